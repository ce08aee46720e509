import type { Budget } from '../budget.js';
import { Filter } from './filter.js';
import { Direction, type State } from './state.js';

/** The constants of Wächter and Biegler (2006): γθ, γφ, ηφ, sθ, sφ, γα, pmax and κsoc. */
const INFEASIBILITY_MARGIN = 1e-5;
const MERIT_MARGIN = 1e-8;
const ARMIJO = 1e-8;
const INFEASIBILITY_POWER = 1.1;
const SLOPE_POWER = 2.3;
const SHORTEST_STEP_SAFETY = 0.05;
const MAX_CORRECTIONS = 4;
const CORRECTION_GAIN = 0.99;

const MAX_BACKTRACKS = 40;
/** Below this, changes in the infeasibility are rounding, and only the merit counts. */
const NEGLIGIBLE_INFEASIBILITY = 1e-9;

/** The filter line search with second-order corrections. */
export class LineSearch {
  readonly filter = new Filter();
  /** Of the last search. */
  length = 0.0;
  backtracks = 0;
  private smallInfeasibility = NaN;
  private largeInfeasibility = NaN;
  private slope = NaN;
  /** Whether the last trial was judged by its merit alone, which leaves the filter as it is. */
  private byMerit = false;
  private readonly corrected: Direction;
  private readonly correctedResidual: Float64Array;

  constructor(
    private readonly state: State,
    private readonly budget: Budget,
  ) {
    this.corrected = new Direction(state.nlp, state.bounds.count);
    this.correctedResidual = new Float64Array(state.nlp.m);
  }

  reset(): void {
    const reference = Math.max(1, this.state.current.infeasibility);
    this.smallInfeasibility = 1e-4 * reference;
    this.largeInfeasibility = 1e4 * reference;
    this.filter.clear();
  }

  /** Takes a step along the direction, halved at most `maxBacktracks` times. Returns whether it found one. */
  search(mu: number, direction: Direction, maxBacktracks = MAX_BACKTRACKS): boolean {
    const { state } = this;
    this.slope = state.slope(mu, direction);
    const shortest = this.shortestStep();
    let length = direction.primalLimit;
    for (let backtracks = 0; backtracks <= maxBacktracks; backtracks++) {
      this.backtracks = backtracks;
      this.budget.work += 8 * direction.point.length;
      if (state.tryStep(direction, length)) {
        if (this.acceptable(mu, length)) return this.take(mu, direction, length);
        if (backtracks === 0 && maxBacktracks > 0 && this.correct(mu, length)) return true;
      }
      length /= 2;
      if (length < shortest || this.budget.exhausted) break;
    }
    return false;
  }

  private shortestStep(): number {
    const { infeasibility } = this.state.current;
    const descent = -this.slope;
    let shortest = INFEASIBILITY_MARGIN;
    if (descent > 0) {
      shortest = Math.min(shortest, (MERIT_MARGIN * infeasibility) / descent);
      if (infeasibility <= this.smallInfeasibility) {
        shortest = Math.min(shortest, infeasibility ** INFEASIBILITY_POWER / descent ** SLOPE_POWER);
      }
    }
    return SHORTEST_STEP_SAFETY * shortest;
  }

  private acceptable(mu: number, length: number): boolean {
    const { current, trial } = this.state;
    const { infeasibility } = current;
    const merit = current.merit(mu);
    const rise = trial.merit(mu) - merit - 10 * Number.EPSILON * Math.abs(merit);
    if (trial.infeasibility > this.largeInfeasibility || rise > 1e5 * Math.max(10, Math.abs(merit))) return false;
    this.byMerit = trial.infeasibility < NEGLIGIBLE_INFEASIBILITY && rise <= 0;
    if (this.byMerit) return true;
    const switching = this.slope < 0 && length * (-this.slope) ** SLOPE_POWER > infeasibility ** INFEASIBILITY_POWER;
    this.byMerit = switching && rise <= ARMIJO * length * this.slope;
    const improves =
      switching && infeasibility <= this.smallInfeasibility
        ? this.byMerit
        : trial.infeasibility < (1 - INFEASIBILITY_MARGIN) * infeasibility || rise <= -MERIT_MARGIN * infeasibility;
    return improves && this.filter.admits(trial.infeasibility, merit + rise);
  }

  /** Bends a rejected first trial back toward the rows, against the Maratos effect. */
  private correct(mu: number, firstLength: number): boolean {
    const { state, corrected, correctedResidual } = this;
    const { current, trial } = state;
    if (trial.infeasibility <= current.infeasibility) return false;
    correctedResidual.set(current.residual);
    let length = firstLength;
    for (let round = 0; round < MAX_CORRECTIONS; round++) {
      const before = trial.infeasibility;
      for (let i = 0; i < correctedResidual.length; i++) {
        correctedResidual[i] = length * correctedResidual[i] + trial.residual[i];
      }
      state.findDirection(mu, correctedResidual, corrected);
      length = corrected.primalLimit;
      if (!state.tryStep(corrected, length)) break;
      if (this.acceptable(mu, firstLength)) return this.take(mu, corrected, length);
      if (trial.infeasibility > CORRECTION_GAIN * before) break;
    }
    return false;
  }

  private take(mu: number, direction: Direction, length: number): true {
    const { current } = this.state;
    const { infeasibility } = current;
    if (!this.byMerit) {
      this.filter.add((1 - INFEASIBILITY_MARGIN) * infeasibility, current.merit(mu) - MERIT_MARGIN * infeasibility);
    }
    this.length = length;
    this.state.accept(mu, direction);
    return true;
  }
}
