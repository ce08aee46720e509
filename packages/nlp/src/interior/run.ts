import { clamp } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import type { LocalSettings, LocalStatus } from '../request.js';
import { PENALTY } from './elastic-nlp.js';
import { InteriorPoint } from './interior-point.js';
import type { KktSystem } from './kkt.js';
import { PROGRESS_HEADER, progressLine } from './progress.js';
import { projectOntoRows } from './projection.js';
import { Restoration } from './restoration.js';
import type { ScaledNlp } from './scaled-nlp.js';
import { initialise, pushInside } from './start.js';
import { State } from './state.js';
import { Termination } from './termination.js';

/** The method has jammed, and needs restoration, after this many short steps in a row or at such a multiplier. */
const MAX_SHORT_STEPS = 10;
const SHORT_STEP = 1e-2;
const HUGE_MULTIPLIER = 1e10;
const MAX_RESTORATIONS = 10;
/** The share of the violation that the first restoration, and each later one, may leave. */
const FIRST_GOAL = 0.1;
const LATER_GOAL = 1e-3;
/** Multipliers that have swollen on the way to feasibility are cut back, at most once in so many iterations. */
const SWOLLEN_MULTIPLIER = 1e4;
const CUT_MULTIPLIER = 100;
const CUT_INTERVAL = 30;
const MAX_RESCALINGS = 4;
const RESCALING_INTERVAL = 4;
/** A scaled violation below this is left to projection when the run ends. */
const NEARLY_FEASIBLE = 1e-3;
const MAX_PROJECTIONS = 6;

/** One solve of a problem: the main iterations, their restoration phases and rescalings, and the final projection. */
export class Run {
  /** The multipliers of the scaled rows at an optimum. */
  readonly y: Float64Array;
  /** The unscaled objective at `x`, once that is feasible. */
  private bestObjective = Infinity;
  private method!: InteriorPoint;
  private restoration?: Restoration;
  private restorations = 0;
  private rescalings = 0;
  private nextRescaling = RESCALING_INTERVAL - 1;
  private nextCut = CUT_INTERVAL;

  /** `x` holds the start, and receives the result. */
  constructor(
    private readonly nlp: ScaledNlp,
    private readonly kkt: KktSystem,
    private readonly x: Float64Array,
    private readonly settings: LocalSettings,
    private readonly budget: Budget,
  ) {
    this.y = new Float64Array(nlp.m);
  }

  async solve(): Promise<LocalStatus> {
    this.settings.log?.(PROGRESS_HEADER);
    this.begin(this.x, this.settings.warm);
    let status = await this.iterate();
    for (; status === 'rescale'; status = await this.iterate()) this.rescale();
    if (status === 'limit' || status === 'failed') this.project();
    if (status === 'optimal' || this.bestObjective === Infinity) this.keepCurrent();
    return status === 'infeasible' && this.bestObjective < Infinity ? 'failed' : status;
  }

  private begin(x: Float64Array, warm: boolean): void {
    const { nlp, settings } = this;
    nlp.scaleAt(x);
    const tolerance = Math.min(settings.tolerance, settings.acceptableTolerance);
    const smallestMu = (tolerance * nlp.objectiveScale) / Math.max(20, nlp.lower.length / 10);
    const state = new State(nlp, this.kkt);
    this.method = new InteriorPoint(state, settings.muStrategy === 'adaptive', smallestMu, this.budget);
    this.method.begin(initialise(state, x, warm));
    this.restoration = undefined;
  }

  private async iterate(): Promise<LocalStatus | 'rescale'> {
    const { budget, method } = this;
    const { state } = method;
    const termination = new Termination(this.settings, this.nlp.objectiveScale, this.y);
    let shortSteps = 0;
    let stuck = false;
    for (;;) {
      if (budget.clock.due) await budget.clock.pause();
      const feasible = this.record(method, ' ');
      const wantsProjection = !feasible && state.primalError < NEARLY_FEASIBLE;
      const spent = !budget.allowsIteration || (wantsProjection && budget.nearlyExhausted);
      const verdict = termination.judge(method, feasible, stuck || spent);
      // An objective that was scaled down too far looks optimal too soon.
      if (verdict === 'optimal' && !spent && this.nlp.objectiveScale < 1e-4 && this.needsRescaling()) return 'rescale';
      if (verdict) return verdict;
      if (spent) return 'limit';
      if (budget.iterations >= this.nextRescaling && this.needsRescaling()) return 'rescale';
      const jammed = shortSteps >= MAX_SHORT_STEPS || state.largestMultiplier > HUGE_MULTIPLIER;
      if (stuck || (jammed && !feasible && state.primalError > 1e-6)) {
        if (feasible && state.primalError < this.settings.tolerance) return 'failed';
        const outcome = await this.restore();
        if (outcome) return outcome;
        stuck = false;
        shortSteps = 0;
      } else {
        this.cutSwollenMultipliers();
        stuck = !method.step();
        shortSteps = method.lineSearch.length < SHORT_STEP ? shortSteps + 1 : 0;
      }
    }
  }

  /** Lowers the violation until the main method can go on, or returns why it cannot. */
  private async restore(): Promise<LocalStatus | 'rescale' | undefined> {
    const { method, budget } = this;
    const { state } = method;
    if (++this.restorations > MAX_RESTORATIONS) return 'failed';
    const restoration = (this.restoration ??= Restoration.create(method, budget));
    if (!restoration) return 'limit';
    const goal = (this.restorations === 1 ? FIRST_GOAL : LATER_GOAL) * state.current.infeasibility;
    restoration.begin();
    for (;;) {
      if (budget.clock.due) await budget.clock.pause();
      if (!budget.allowsIteration) return 'limit';
      const outcome = restoration.step();
      if (this.record(restoration.method, 'r') || state.current.infeasibility <= goal) break;
      if ((outcome || budget.iterations >= this.nextRescaling) && this.needsRescaling()) return 'rescale';
      if (outcome) return budget.exhausted ? 'limit' : outcome;
    }
    const mu = clamp(method.mu, 1e-2, 1e3);
    state.resetMultipliers((gap) => Math.min(PENALTY, mu / gap));
    method.begin(mu);
    return undefined;
  }

  /**
   * Without an interior, multipliers grow large and cancel each other. Their curvature does not cancel, and the shift
   * that it calls for makes the steps crawl.
   */
  private cutSwollenMultipliers(): void {
    const { method, budget } = this;
    const { state } = method;
    if (budget.iterations <= this.nextCut || this.kkt.shift === 0) return;
    if (state.largestMultiplier < SWOLLEN_MULTIPLIER || state.primalError > NEARLY_FEASIBLE) return;
    this.nextCut = budget.iterations + CUT_INTERVAL;
    state.resetMultipliers((_, z) => Math.min(z, CUT_MULTIPLIER));
    method.begin(clamp(method.mu, 1e-6, 1e-2));
  }

  private needsRescaling(): boolean {
    this.nextRescaling = this.budget.iterations + RESCALING_INTERVAL;
    return this.rescalings < MAX_RESCALINGS && this.nlp.isBadlyScaled(this.method.state.gradient, this.kkt.jacobian);
  }

  private rescale(): void {
    const { nlp } = this;
    const { current, trial } = this.method.state;
    const x = current.point.slice(0, nlp.n);
    const pushed = x.map((value, j) => pushInside(value, nlp.lower[j], nlp.upper[j], 1e-3));
    this.rescalings++;
    this.begin(Number.isNaN(nlp.evaluate(pushed, trial.rows)) ? x : pushed, false);
  }

  /** Turns a last iterate that is nearly feasible into a feasible one, unless a better one is known. */
  private project(): void {
    const { method, budget } = this;
    const { state } = method;
    state.measure();
    if (state.primalError > NEARLY_FEASIBLE) return;
    if (state.current.objective / this.nlp.objectiveScale >= this.bestObjective) return;
    for (let round = 0; round < MAX_PROJECTIONS && !budget.exhausted; round++) {
      if (!projectOntoRows(state) || this.record(method, 'p')) return;
    }
  }

  /** Logs the current point, and keeps it if it is the best feasible one. Returns whether it is feasible. */
  private record(method: InteriorPoint, phase: string): boolean {
    const { nlp, settings } = this;
    const { current } = this.method.state;
    const objective = current.objective / nlp.objectiveScale;
    const violation = nlp.violation(current.point, current.rows, this.kkt.jacobian);
    const feasible = violation <= settings.feasibilityTolerance;
    if (feasible && objective < this.bestObjective) {
      this.bestObjective = objective;
      this.keepCurrent();
    }
    settings.log?.(progressLine(this.budget.iterations, phase, objective, violation, method));
    return feasible;
  }

  private keepCurrent(): void {
    this.x.set(this.method.state.current.point.subarray(0, this.nlp.n));
  }
}
