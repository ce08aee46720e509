import { type Cut, Relaxation, TermCuts } from '@couenne-ts/convexify';
import { type Box, clamp, type LiftedProblem } from '@couenne-ts/core';
import { createLp, formatLp, type Lp, type LpOutcome } from '@couenne-ts/lp';
import { type Domain, type Propagator, SettledJumps } from '@couenne-ts/tighten';
import type { SolverOptions } from '../options/index.js';
import type { Run, Tally } from '../run.js';
import { makePropagator, type Stage } from '../stage.js';
import { Cutoffs } from './cutoffs.js';
import { KnownOptimum } from './known-optimum.js';
import { Violations } from './violations.js';

/** The state that the steps of one tree work on: the node's box, its LP, and what is known globally. */
export class Workspace {
  readonly problem: LiftedProblem;
  readonly propagator: Propagator;
  readonly domain: Domain;
  /** Bounds that hold in the whole tree. They only shrink. */
  readonly root: Box;
  readonly termCuts: TermCuts;
  readonly relaxation: Relaxation;
  readonly cutoffs: Cutoffs;
  readonly violations: Violations;
  readonly knownOptimum: KnownOptimum | undefined;
  readonly hasNonconvexTerms: boolean;

  /** Work done outside the LP, the propagator and the envelopes. */
  otherWork: number;
  nodes = 0;
  private readonly settledJumps: SettledJumps | undefined;
  private readonly lpTally: Tally;

  static async create(run: Run, options: SolverOptions, stage: Stage, isMain: boolean): Promise<Workspace> {
    const engine = options.lp_solver === 'clp' ? 'simplex' : options.lp_solver;
    const logLevel = options.lp_log_level;
    const { wrapEngine } = run.hooks;
    const lp = await createLp(stage.problem.variableCount, { engine, log: run.logAt(logLevel), logLevel, wrapEngine });
    return new Workspace(run, options, stage, isMain, lp);
  }

  private constructor(
    readonly run: Run,
    readonly options: SolverOptions,
    readonly stage: Stage,
    /** False in a heuristic's tree, whose counts and bounds are not the run's. */
    readonly isMain: boolean,
    readonly lp: Lp,
  ) {
    const problem = (this.problem = stage.problem);
    this.otherWork = stage.work;
    this.propagator = makePropagator(problem, options);
    this.domain = this.propagator.domain;
    this.settledJumps = SettledJumps.of(problem);
    this.root = { lower: problem.lower.slice(), upper: problem.upper.slice() };
    this.cutoffs = new Cutoffs(problem, run.incumbents);
    this.violations = new Violations(problem, options.integer_tolerance, options.feas_tolerance / 10);
    this.knownOptimum = isMain ? KnownOptimum.of(run, stage) : undefined;
    this.lpTally = this.tally('node LP', 'relaxation');

    const termCuts = (this.termCuts = new TermCuts(problem, this.root));
    const linearized = problem.terms.map((term) => termCuts.isLinearizable(term));
    this.hasNonconvexTerms = termCuts.nonconvex.some((sides, t) => sides !== 0 && !linearized[t]);
    const permanent: Cut[] = [];
    const first: Cut[] = [];
    problem.terms.forEach((term, t) => {
      if (t % 1024 === 0) run.clock.throwIfExpired();
      termCuts.initial(term, options.convexification_points, linearized[t] ? permanent : first);
    });
    this.knownOptimum?.checkCuts('linearization', permanent.concat(first));
    this.relaxation = new Relaxation(lp, problem.rows.concat(permanent), problem.cost, run.clock);
    run.clock.throwIfExpired();
    this.relaxation.add(first);
    this.relaxation.added += permanent.length;
    run.clock.throwIfExpired();
  }

  get work(): number {
    return this.lp.work + this.propagator.work + this.termCuts.work + this.violations.work + this.otherWork;
  }

  get isLean(): boolean {
    return this.isMain && this.work < this.run.leanUntil;
  }

  /** The LP's own objective leaves out the constant. */
  get lpCutoff(): number {
    return this.cutoffs.prune - this.problem.offset;
  }

  get lpBound(): number {
    return this.lp.bound + this.problem.offset;
  }

  /** A heuristic's tree is charged to that heuristic, so its own tallies go nowhere. */
  tally(name: string, kind: Tally['kind']): Tally {
    return this.isMain ? this.run.tally(name, kind) : { name, kind, calls: 0, seconds: 0, gains: 0, work: 0 };
  }

  /** Solves the relaxation over the current box. */
  async solveLp(): Promise<LpOutcome> {
    const [start, work] = [performance.now(), this.lp.work];
    this.relaxation.setBox(this.domain);
    if (this.isMain && this.options.check_lp) this.run.hooks.onLp?.(formatLp(this.lp));
    const { iteration_limit: limit } = this.options;
    const left = limit > 0 ? Math.max(1, limit - this.run.lpIterations - this.lp.iterations) : Infinity;
    const outcome = await this.relaxation.solve(this.lpCutoff, left);
    this.lpTally.calls++;
    this.lpTally.work += this.lp.work - work;
    this.lpTally.seconds += (performance.now() - start) / 1000;
    return outcome;
  }

  /** Checks a lifted point against the model. Returns its objective, or Infinity. */
  offer(point: Float64Array, source: string): number {
    const { incumbents, model } = this.run;
    this.otherWork += 200 + 10 * model.variables.count + 2 * model.expressions.op.length;
    const value = incumbents.offer(this.stage.toModel(point), source);
    this.cutoffs.update();
    return value;
  }

  /** At the root, the node's bounds hold everywhere. */
  globalizeBounds(): void {
    this.root.lower.set(this.domain.lower);
    this.root.upper.set(this.domain.upper);
  }

  /** Propagates pending changes and the cutoff. */
  propagate(): boolean {
    const { propagator, settledJumps } = this;
    propagator.setCutoff(this.cutoffs.keep - this.problem.offset);
    const holds = propagator.propagate();
    if (!holds || !settledJumps) return holds;
    this.otherWork += settledJumps.workPerCall;
    return settledJumps.settle(this.domain) && propagator.propagate();
  }

  /** The middle of the box, or its point nearest to zero where it is too wide to have one. */
  centre(): Float64Array {
    const { lower, upper } = this.domain;
    return lower.map((lo, j) => (upper[j] - lo < 1e9 ? (lo + upper[j]) / 2 : clamp(0, lo, upper[j])));
  }

  /** The objective's least value over the box alone. */
  intervalBound(): number {
    const { cost, offset } = this.problem;
    const { lower, upper } = this.domain;
    let sum = offset;
    let size = Math.abs(offset);
    for (let j = 0; j < cost.length; j++) {
      if (cost[j] === 0) continue;
      const term = cost[j] * (cost[j] > 0 ? lower[j] : upper[j]);
      sum += term;
      size += Math.abs(term) + Math.abs(sum);
    }
    return size < Infinity ? sum - 2.3e-16 * size : -Infinity;
  }

  /** Adds this tree's counts to the run's, and frees its LP. */
  finish(): void {
    const { run, lp } = this;
    run.lpSolves += lp.solves;
    run.lpIterations += lp.iterations;
    if (this.isMain) run.totalCuts += this.relaxation.added;
    lp.dispose();
  }
}
