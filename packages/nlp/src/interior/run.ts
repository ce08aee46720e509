import type { Budget } from '../budget.js';
import type { LocalSettings, LocalStatus } from '../request.js';
import { T } from '../tune.js';
import { clamp, largestMagnitude } from '../vectors.js';
import { ElasticNlp, PENALTY } from './elastic-nlp.js';
import { InteriorPoint } from './interior-point.js';
import { KktSystem } from './kkt.js';
import type { ScaledNlp } from './scaled-nlp.js';
import { pushInside } from './start.js';
import { State } from './state.js';

const DIVERGED = 1e20;
/** How many acceptable iterates in a row end the run. */
const ACCEPTABLE_RUN = 5;

export function boundPush(settings: LocalSettings): number {
  return settings.warm ? T('wpush', 1e-5) : T('push', 1e-2);
}

/** One solve of a scaled problem: the main iterations, their restoration phases, and the decision to stop. */
export class Run {
  /** The variables of the result, and the multipliers of the scaled rows. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The unscaled objective at `x`, once that is feasible. */
  private bestObjective = Infinity;
  private state!: State;
  private method!: InteriorPoint;
  private restoration?: { nlp: ElasticNlp; method: InteriorPoint };
  private restorations = 0;

  constructor(
    private readonly nlp: ScaledNlp,
    private readonly kkt: KktSystem,
    start: Float64Array,
    private readonly settings: LocalSettings,
    private readonly budget: Budget,
  ) {
    this.x = start;
    this.y = new Float64Array(nlp.m);
  }

  async solve(): Promise<LocalStatus> {
    this.settings.log?.('iter       objective  violation dual error         mu      shift       step');
    this.nlp.scaleAt(this.x);
    this.begin(this.settings.warm);
    const status = await this.iterate();
    if (status === 'optimal') this.y.set(this.state.y);
    if (status === 'optimal' || this.bestObjective === Infinity) this.keepCurrent();
    return status;
  }

  private begin(warm: boolean): void {
    const { nlp, settings } = this;
    const { n, m, lower, upper } = nlp;
    const state = (this.state = new State(nlp, this.kkt));
    const { point, rows, gap } = state.current;
    point.set(this.x);
    nlp.evaluate(point, rows);
    for (let i = 0; i < m; i++) point[n + i] = pushInside(rows[i], lower[n + i], upper[n + i], boundPush(settings));
    state.current.evaluate();
    const mu = warm ? T('wmu', 1e-4) : T('mu0', 0.1);
    for (let k = 0; k < gap.length; k++) state.z[k] = warm ? mu / gap[k] : T('z0', 1) * Math.min(1, T('zcap', 1e30) / gap[k]);
    this.method = new InteriorPoint(state, settings.muStrategy === 'adaptive', this.smallestMu, this.budget);
    this.guessRowMultipliers();
    this.method.begin(mu);
  }

  /** Gives each inequality the multiplier that its slack's bounds call for, and each equality none. */
  private guessRowMultipliers(): void {
    const { y, z, bounds } = this.state;
    y.fill(0);
    if (T('y0', 1)) for (let k = 0; k < z.length; k++) if (bounds.index[k] >= this.nlp.n) y[bounds.index[k] - this.nlp.n] -= bounds.sign[k] * z[k];
  }

  private get smallestMu(): number {
    return Math.min(this.settings.tolerance, this.settings.acceptableTolerance) * Math.max(1e-3, this.nlp.scale[this.nlp.m]) / 20;
  }

  private async iterate(): Promise<LocalStatus> {
    const { nlp, settings, budget, state, method } = this;
    let acceptableRun = 0;
    let shortSteps = 0;
    let stuck = false;
    for (;;) {
      if (budget.clock.due) await budget.clock.pause();
      const { point, objective } = state.current;
      const feasible = this.record(method, ' ') <= settings.feasibilityTolerance;
      const error = state.error(0);
      const gapError = state.complementarity * state.bounds.count / Math.max(nlp.scale[nlp.m], Math.abs(objective));
      const acceptable = feasible && error <= settings.acceptableTolerance && gapError <= 100 * settings.acceptableTolerance;
      acceptableRun = acceptable ? acceptableRun + 1 : 0;
      if (feasible && error <= settings.tolerance && gapError <= 100 * settings.tolerance) return 'optimal';
      if (acceptable && (stuck || acceptableRun >= ACCEPTABLE_RUN || !budget.allowsIteration)) return 'optimal';
      if (largestMagnitude(point, 0, nlp.n) > DIVERGED || (feasible && objective < -DIVERGED)) return 'diverged';
      if (!budget.allowsIteration) return 'limit';
      const jammed = !feasible && state.primalError > 1e-6 && (shortSteps >= T('short', 10) || state.largestMultiplier > T('ymax', 1e10));
      if (stuck || jammed) {
        if (feasible && state.primalError < settings.tolerance) return 'failed';
        const outcome = await this.restore();
        if (outcome !== 'restored') return outcome;
        stuck = false;
        shortSteps = 0;
        continue;
      }
      stuck = !method.step();
      shortSteps = method.lineSearch.length < T('shortlen', 1e-2) ? shortSteps + 1 : 0;
    }
  }

  /** Minimises the violation until the main method can go on. */
  private async restore(): Promise<LocalStatus | 'restored'> {
    const { state, method, budget, settings } = this;
    if (++this.restorations > T('maxres', 10)) return 'failed';
    if (!this.restoration) {
      const nlp = new ElasticNlp(this.nlp);
      const kkt = KktSystem.create(nlp, budget);
      if (!kkt) return 'limit';
      const adaptive = settings.muStrategy === 'adaptive' && T('radapt', 1) === 1;
      this.restoration = { nlp, method: new InteriorPoint(new State(nlp, kkt), adaptive, this.smallestMu, budget) };
    }
    const { nlp, method: inner } = this.restoration;
    const { current } = state;
    const goal = (this.restorations === 1 ? T('goal1', 0.1) : T('goal2', 1e-3)) * current.infeasibility;
    method.lineSearch.barCurrent(method.mu);
    const mu = Math.max(T('rmu',1) ? Math.min(method.mu, state.primalError * PENALTY) : method.mu, state.primalError, this.smallestMu);
    inner.state.current.point.set(nlp.centreOn(current, mu));
    inner.state.current.evaluate();
    inner.state.y.fill(0);
    inner.state.current.gap.forEach((gap, k) => (inner.state.z[k] = Math.min(PENALTY, mu / gap)));
    inner.begin(mu);
    for (;;) {
      if (budget.clock.due) await budget.clock.pause();
      if (!budget.allowsIteration) return 'limit';
      const moved = inner.step();
      nlp.narrow(inner.state.current.point, current.point);
      current.evaluate();
      this.nlp.differentiate(current.point, state.gradient, this.kkt.jacobian);
      const feasible = this.record(inner, 'r') <= settings.feasibilityTolerance;
      if (feasible || current.infeasibility <= goal) break;
      if (!moved) return budget.exhausted ? 'limit' : 'failed';
      const { dualError, complementarity, bounds } = inner.state;
      const converged = inner.state.primalError <= 1e-3 * current.infeasibility && dualError <= T('rdual', 1e-3) &&
        complementarity * bounds.count <= T('rgap', 1e-2) * PENALTY * current.infeasibility;
      const wanted = T('prox',1)*Math.sqrt(inner.mu);
      if (converged && nlp.proximity <= T('rprox',1e-2)) return 'infeasible';
      if (wanted < 0.5 * nlp.proximity || converged) {
        nlp.proximity = Math.min(wanted, converged ? 0.01 * nlp.proximity : Infinity);
        inner.state.current.evaluate();
        inner.state.measure();
        inner.lineSearch.filter.clear();
      }
    }
    const resumeMu = clamp(T('resmu', 0) ? inner.mu : method.mu, this.smallestMu, T('resmax',1));
    current.gap.forEach((gap, k) => (state.z[k] = Math.min(PENALTY, resumeMu / gap)));
    this.guessRowMultipliers();
    method.begin(resumeMu);
    return 'restored';
  }

  /** Logs the current point, and keeps it if it is the best feasible one. Returns its violation. */
  private record(method: InteriorPoint, phase: string): number {
    const { nlp, settings } = this;
    const { point, rows } = this.state.current;
    const objective = this.state.current.objective / nlp.scale[nlp.m];
    const violation = nlp.violation(point, rows, this.kkt.jacobian);
    if (violation <= settings.feasibilityTolerance && objective < this.bestObjective) {
      this.bestObjective = objective;
      this.keepCurrent();
    }
    if (settings.log) {
      const figures = [violation, method.state.dualError, method.mu, method.state.kkt.shift, method.lineSearch.length];
      const columns = figures.map((figure) => figure.toExponential(2).padStart(11)).join('');
      settings.log(`${String(this.budget.iterations).padStart(4)}${phase}${objective.toExponential(7).padStart(15)}${columns}` + (T('dbg',0) ? ` bt${method.lineSearch.backtracks} ${method['free']?'F':'m'} y${method.state.largestMultiplier.toExponential(1)} th${method.state.current.infeasibility.toExponential(1)} c${method.state.complementarity.toExponential(1)} ad${method['direction'].dualLimit.toExponential(1)} ${method.state.kkt['dependentRows']?'D':''} ${method.state.kkt['ldl'].threshold.toExponential(0)}` : ''));
    }
    return violation;
  }

  private keepCurrent(): void {
    this.x.set(this.state.current.point.subarray(0, this.nlp.n));
  }
}
