import { clamp } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import { LineSearch } from './line-search.js';
import { Direction, type State } from './state.js';

/** A barrier problem counts as solved at this multiple of its parameter. */
const BARRIER_TOLERANCE = 10;
/** The adaptive rule is in charge while the error falls below the worst of this many earlier ones. */
const MEMORY = 4;
/** The least factors by which the adaptive rule lowers the barrier: with the exact Hessian, and with a shifted one. */
const LEAST_CENTRING = 1e-4;
const LEAST_SHIFTED_CENTRING = 0.1;
/** The corrector is tried if it gets this share as far as the predictor. */
const CORRECTOR_REACH = 0.5;
/** At most this many steps are taken against the line search, where the violation is below the given one. */
const MAX_FORCED_STEPS = 5;
const NOISY_VIOLATION = 1e-6;

/**
 * The iterations of the primal-dual method. The barrier parameter follows Mehrotra's predictor while that makes
 * progress, and the monotone rule otherwise (Nocedal, Wächter and Waltz 2009).
 */
export class InteriorPoint {
  mu = NaN;
  readonly lineSearch: LineSearch;
  /** Whether the adaptive rule is in charge. */
  private free = false;
  private largestMu = NaN;
  private recentErrors: number[] = [];
  /** Whether the last step was too short to move the point. */
  private stalled = false;
  private forcedSteps = 0;
  private readonly direction: Direction;

  constructor(
    readonly state: State,
    readonly adaptive: boolean,
    readonly smallestMu: number,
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
    this.largestMu = 1e3 * Math.max(mu, this.state.complementarity);
    this.recentErrors = [];
    this.stalled = false;
  }

  /** Returns whether it could take a step. */
  step(): boolean {
    const { state, budget, lineSearch, direction } = this;
    budget.iterations++;
    budget.work += 4000 + 100 * direction.point.length + 6 * state.kkt.jacobian.length;
    this.updateBarrier();
    state.linearise();
    if (!this.factorise()) return false;
    if (this.free) {
      if (this.takeCorrectedStep()) return true;
      this.aimAt(this.mu);
    } else if (this.shiftFloor() > 2 * this.mu) {
      this.setBarrier(this.shiftFloor());
      this.aimAt(this.mu);
    }
    if (this.isNegligible()) return this.takeNegligibleStep();
    this.stalled = false;
    if (lineSearch.search(this.mu, direction)) return true;
    if (this.free) {
      this.leaveAdaptiveRule();
      this.aimAt(this.mu);
      if (lineSearch.search(this.mu, direction)) return true;
    }
    return this.forceStep();
  }

  /** Also finds the first direction: the predictor if the adaptive rule is in charge. */
  private factorise(): boolean {
    const { kkt, current } = this.state;
    do {
      if (!kkt.factorise(this.mu, current.point)) return false;
    } while (!this.aimAt(this.free ? 0 : this.mu) && kkt.sharpen());
    return true;
  }

  /** Finds the direction to the central path. Returns whether it is accurate. */
  private aimAt(mu: number): boolean {
    const { state } = this;
    state.target.fill(mu);
    return state.findDirection(mu, state.current.residual, this.direction);
  }

  private updateBarrier(): void {
    const { state, recentErrors } = this;
    if (this.adaptive && state.bounds.count > 0) {
      const error = state.primalError + state.dualError + state.complementarity;
      if (recentErrors.length < MEMORY || recentErrors.some((earlier) => error < 0.9999 * earlier)) {
        if (recentErrors.push(error) > MEMORY) recentErrors.shift();
        this.free = true;
        return;
      }
      if (this.free) return this.leaveAdaptiveRule();
    }
    while (this.mu > this.smallestMu && (this.stalled || state.error(this.mu) <= BARRIER_TOLERANCE * this.mu)) {
      this.setBarrier(Math.min(0.2 * this.mu, this.mu ** 1.5));
      this.stalled = false;
    }
  }

  private leaveAdaptiveRule(): void {
    this.free = false;
    this.setBarrier(0.8 * this.state.complementarity);
  }

  private setBarrier(mu: number): void {
    this.mu = clamp(mu, this.smallestMu, this.largestMu);
    this.lineSearch.filter.clear();
  }

  /**
   * A shifted step stops short, and its shift's term hints at the gain still to come. A barrier far below that gain
   * would press the iterates against bounds that they must leave again.
   */
  private shiftFloor(): number {
    const { kkt, bounds, complementarity } = this.state;
    if (kkt.shift === 0 || bounds.count === 0) return 0;
    const gain = this.direction.primalLimit * kkt.shiftTerm(this.direction.point);
    return Math.min(10 * Math.max(this.mu, complementarity), (0.01 * gain) / bounds.count);
  }

  /** Chooses the barrier by how far the predictor gets, and tries one step that makes up for its second-order error. */
  private takeCorrectedStep(): boolean {
    const { state, direction } = this;
    const { z, target, complementarity } = state;
    const { index, sign } = state.bounds;
    const { gap, residual } = state.current;
    const { point, z: dz, primalLimit, dualLimit } = direction;
    let products = 0;
    for (let k = 0; k < z.length; k++) {
      products += (gap[k] + primalLimit * sign[k] * point[index[k]]) * (z[k] + dualLimit * dz[k]);
    }
    const least = state.kkt.shift > 0 ? LEAST_SHIFTED_CENTRING : LEAST_CENTRING;
    const centring = clamp((products / z.length / complementarity) ** 3, least, 1);
    this.setBarrier(Math.max(centring * complementarity, this.shiftFloor()));
    for (let k = 0; k < z.length; k++) target[k] = this.mu - sign[k] * point[index[k]] * dz[k];
    state.findDirection(this.mu, residual, direction);
    return direction.primalLimit >= CORRECTOR_REACH * primalLimit && this.lineSearch.search(this.mu, direction, 0);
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
    state.accept(this.mu, direction);
    return true;
  }

  /** Near a solution, rounding in the functions can make the line search refuse a good step. */
  private forceStep(): boolean {
    const { state, direction } = this;
    if (state.primalError > NOISY_VIOLATION || this.forcedSteps >= MAX_FORCED_STEPS) return false;
    if (!state.tryStep(direction, direction.primalLimit)) return false;
    if (state.trial.infeasibility > Math.max(NOISY_VIOLATION, 10 * state.current.infeasibility)) return false;
    this.forcedSteps++;
    this.lineSearch.filter.clear();
    state.accept(this.mu, direction);
    return true;
  }
}
