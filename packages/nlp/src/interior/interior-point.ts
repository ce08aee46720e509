import type { Budget } from '../budget.js';
import { T } from '../tune.js';
import { clamp } from '../vectors.js';
import { LineSearch } from './line-search.js';
import { Direction, type State } from './state.js';

/** A barrier problem counts as solved at this multiple of its parameter. */
const BARRIER_TOLERANCE = 10;
/** The adaptive rule stays in charge while the error falls below the worst of this many earlier ones. */
const MEMORY = 4;

/**
 * The iterations of the primal-dual method. The barrier parameter follows Mehrotra's predictor while that makes
 * progress, and falls back on the monotone rule otherwise (Nocedal, Wächter and Waltz 2009).
 */
export class InteriorPoint {
  mu = NaN;
  readonly lineSearch: LineSearch;
  private free = false;
  private largestMu = NaN;
  private recentErrors: number[] = [];
  private stalled = false;
  private readonly direction: Direction;

  constructor(
    readonly state: State,
    private readonly adaptive: boolean,
    private readonly smallestMu: number,
    private readonly budget: Budget,
  ) {
    this.lineSearch = new LineSearch(state, budget);
    this.direction = new Direction(state.nlp, state.bounds.count);
  }

  /** Starts from the state's point and multipliers. */
  begin(mu: number): void {
    this.state.measure();
    this.lineSearch.reset();
    this.mu = mu;
    this.largestMu = T('mumax', 1e3) * Math.max(mu, this.state.complementarity);
    this.free = this.adaptive && this.state.bounds.count > 0;
    this.recentErrors = [];
    this.stalled = false;
  }

  /** Returns whether it could take a step. */
  step(): boolean {
    const { state, budget, lineSearch, direction } = this;
    budget.iterations++;
    budget.work += 2000 + 60 * direction.point.length + 4 * state.kkt.jacobian.length;
    this.updateBarrier();
    state.linearise();
    if (!this.factorise()) return false;
    if (this.free) {
      this.predict();
      if (T('corr', 1)) {
      state.findDirection(this.mu, state.current.residual, direction);
      if (direction.primalLimit >= T('cmin', 0.5) * this.affineLimit && lineSearch.search(this.mu, direction, 0)) return true;
      }
    }
    state.target.fill(this.mu);
    state.findDirection(this.mu, state.current.residual, direction);
    if (this.isNegligible()) return this.takeNegligibleStep();
    this.stalled = false;
    if (lineSearch.search(this.mu, direction)) return true;
    if (!this.free) return this.takeErrorStep();
    this.fixBarrier();
    state.target.fill(this.mu);
    state.findDirection(this.mu, state.current.residual, direction);
    return lineSearch.search(this.mu, direction) || this.takeErrorStep();
  }
  private affineLimit = 1;

  private factorise(): boolean {
    const { state } = this;
    const { kkt } = state;
    if (!kkt.factorise(this.mu, 0)) return false;
    state.target.fill(this.free ? 0 : this.mu);
    while (!state.findDirection(this.free ? 0 : this.mu, state.current.residual, this.direction) && kkt.sharpen()) {
      if (!kkt.factorise(this.mu, 0)) return false;
    }
    return true;
  }

  private updateBarrier(): void {
    const { state, recentErrors } = this;
    if (this.adaptive && state.bounds.count > 0) {
      const error = state.primalError + state.dualError + state.complementarity;
      const progress = recentErrors.length < T('mem',MEMORY) || recentErrors.some((earlier) => error < T('prog',0.9999) * earlier);
      if (progress && (this.free || state.error(this.mu) <= BARRIER_TOLERANCE * this.mu)) {
        if (recentErrors.push(error) > T('mem',MEMORY)) recentErrors.shift();
        this.free = true;
        return;
      }
      if (this.free) return this.fixBarrier();
    }
    while (this.mu > this.smallestMu && (this.stalled || state.error(this.mu) <= BARRIER_TOLERANCE * this.mu)) {
      this.setBarrier(Math.min(0.2 * this.mu, this.mu ** 1.5));
      this.stalled = false;
    }
  }

  private fixBarrier(): void {
    this.free = false;
    this.setBarrier(0.8 * this.state.complementarity);
  }

  private setBarrier(mu: number): void {
    this.mu = clamp(mu, this.smallestMu, this.largestMu);
    this.lineSearch.filter.clear();
  }

  /** Chooses the barrier by how far the affine direction gets, and aims past that direction's second-order error. */
  private predict(): void {
    const { z, target, complementarity } = this.state;
    const { index, sign } = this.state.bounds;
    const { gap } = this.state.current;
    const { point, z: dz, primalLimit, dualLimit } = this.direction;
    let products = 0;
    for (let k = 0; k < z.length; k++) {
      products += (gap[k] + primalLimit * sign[k] * point[index[k]]) * (z[k] + dualLimit * dz[k]);
    }
    const centring = clamp((products / z.length / complementarity) ** 3, T('smin', 1e-4), T('smax', 1));
    this.setBarrier(Math.max(centring * complementarity, Math.min(complementarity, T('safe', 0) * Math.max(this.state.primalError, this.state.dualError))));
    this.affineLimit = primalLimit;
    const weight = T('cw', 1) === 1 ? 1 : T('cw',1) === 2 ? primalLimit * dualLimit : Math.min(primalLimit, dualLimit);
    for (let k = 0; k < z.length; k++) target[k] = this.mu - weight * sign[k] * point[index[k]] * dz[k];
  }

  /** Whether the direction is lost in the rounding of the point, where a line search would judge noise. */
  private isNegligible(): boolean {
    const { point } = this.state.current;
    for (let j = 0; j < point.length; j++) {
      if (!(Math.abs(this.direction.point[j]) <= 10 * Number.EPSILON * (1 + Math.abs(point[j])))) return false;
    }
    return this.state.primalError < 1e-4;
  }

  private takeNegligibleStep(): boolean {
    const { state, direction } = this;
    if ((this.stalled && this.mu <= this.smallestMu) || !state.tryStep(direction, direction.primalLimit)) return false;
    this.stalled = true;
    state.accept(this.mu, direction, direction.primalLimit);
    return true;
  }

  private takeErrorStep(): boolean {
    const { state, direction } = this;
    if (state.primalError > T('soft',1e-6) || this.forced >= T('forced',5) || !state.tryStep(direction, direction.primalLimit)) return false;
    if (state.trial.infeasibility > Math.max(1e-6, 10 * state.current.infeasibility)) return false;
    this.forced++;
    this.lineSearch.filter.clear();
    state.accept(this.mu, direction, direction.primalLimit);
    return true;
  }
  private forced = 0;
}
