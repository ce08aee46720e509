import { withRoom } from '../kernel/arrays.js';
import type { LpProblem } from '../problem.js';

/** Twice the unit roundoff: the spare factor covers the rounding of the error terms themselves. */
const EPSILON = 2 ** -52;
/** Added to the size of each product, which may have underflowed. */
const UNDERFLOW = 1e-290;
/** Smaller multipliers count as zero, so that underflow cannot make a reduced cost look like rounding. */
const LEAST_MULTIPLIER = 1e-100;
/** A reduced cost within this many error bounds of zero is at rounding level. */
const ROUNDING_LEVEL = 32;
/** From here on a bound is treated like an infinite one when its reduced cost is at rounding level. */
const HUGE_BOUND = 1e8;
/** A multiplier may be noise if its row's terms are this small beside the largest term of all. */
const NOISE_SHARE = 1e-9;
const REPAIR_PASSES = 6;

/**
 * Turns any row multipliers `y` into a proved bound (Neumaier and Shcherbina 2004): with `d = c - A'y`, every feasible
 * `x` has `c'x = y'Ax + d'x`, and both terms are bounded over the rows' sides and the box. Each sum carries a running
 * bound on its rounding error (Higham 2002, section 3.3). With `c = 0`, a positive bound proves infeasibility.
 *
 * One step is not rigorous: a reduced cost at rounding level counts as zero toward an infinite or huge bound. The
 * bound then holds for an LP whose coefficients in that column differ by a few units in the last place.
 */
export class SafeBound {
  bound = -Infinity;
  /** How much of the bound was given up to rounding errors. */
  margin = 0;
  duals: Float64Array = new Float64Array(16);
  readonly reducedCosts: Float64Array;
  work = 0;

  /** For each column, the sum of the sizes of all terms and partial sums of its reduced cost. */
  private readonly sizes: Float64Array;
  /** Columns whose reduced cost points at an infinite or huge bound. */
  private readonly exposed: Uint8Array;
  private exposedCount = 0;

  constructor(private readonly problem: LpProblem) {
    this.reducedCosts = new Float64Array(problem.columnCount);
    this.sizes = new Float64Array(problem.columnCount);
    this.exposed = new Uint8Array(problem.columnCount);
  }

  /** Bounds the objective, or with `farkas` the zero function. `point` can only weaken the bound. */
  prove(multipliers: Float64Array, point: Float64Array, farkas: boolean): number {
    const { rowLower, rowUpper } = this.problem;
    const rowCount = this.problem.rows.length;
    if (this.duals.length < rowCount) this.duals = withRoom(this.duals, rowCount);
    const duals = this.duals;
    for (let i = 0; i < rowCount; i++) {
      const y = multipliers[i];
      duals[i] = (y > LEAST_MULTIPLIER ? rowLower[i] > -Infinity : y < -LEAST_MULTIPLIER && rowUpper[i] < Infinity)
        ? y
        : 0;
    }
    this.evaluate(point, farkas);
    for (let pass = 0; pass < REPAIR_PASSES && this.exposedCount > 0 && this.dropNoise(); pass++) {
      this.evaluate(point, farkas);
    }
    return this.bound;
  }

  /** Records a bound that needs no multipliers. */
  setTrivial(bound: number): void {
    this.bound = bound;
    this.margin = 0;
    this.duals = withRoom(this.duals, this.problem.rows.length).fill(0);
    this.reducedCosts.fill(0);
  }

  private evaluate(point: Float64Array, farkas: boolean): void {
    const { columnCount, cost, lower, upper, rowStart, rowLower, rowUpper, index, value } = this.problem;
    const { duals, reducedCosts, sizes, exposed } = this;
    const rowCount = this.problem.rows.length;
    if (farkas) reducedCosts.fill(0);
    else reducedCosts.set(cost);
    if (this.exposedCount > 0) exposed.fill(0);

    let sum = 0;
    let sumSize = 0;
    let entries = 0;
    for (let i = 0; i < rowCount; i++) {
      const y = duals[i];
      if (y === 0) continue;
      const side = y * (y > 0 ? rowLower[i] : rowUpper[i]);
      sum += side;
      sumSize += Math.abs(side) + Math.abs(sum) + UNDERFLOW;
      const end = rowStart[i + 1];
      entries += end - rowStart[i];
      for (let k = rowStart[i]; k < end; k++) {
        const j = index[k];
        const term = y * value[k];
        const rest = reducedCosts[j] - term;
        reducedCosts[j] = rest;
        sizes[j] += Math.abs(term) + Math.abs(rest) + UNDERFLOW;
      }
    }

    let margin = 0;
    let exposedCount = 0;
    for (let j = 0; j < columnCount; j++) {
      const d = reducedCosts[j];
      const error = EPSILON * sizes[j];
      if (d === 0 && error === 0) continue;
      sizes[j] = 0;
      const size = Math.abs(d);
      let side = d > 0 ? lower[j] : upper[j];
      if (size > ROUNDING_LEVEL * error) {
        reducedCosts[j] = d > 0 ? d - 2 * error : d + 2 * error;
        if (error > 0) margin += error * Math.abs(side);
        if ((d > 0 ? side <= -HUGE_BOUND : side >= HUGE_BOUND) && side !== point[j]) {
          exposed[j] = 1;
          exposedCount++;
        }
      } else {
        reducedCosts[j] = 0;
        let low = lower[j];
        let high = upper[j];
        if (low <= -HUGE_BOUND || high >= HUGE_BOUND) {
          // In place of a huge side, charge the error at the size of the engine's point.
          const reach = Math.abs(point[j]) < Infinity ? Math.abs(point[j]) : 0;
          if (low <= -HUGE_BOUND) low = Math.max(low, Math.min(-reach, high));
          if (high >= HUGE_BOUND) high = Math.min(high, Math.max(reach, low));
          side = d > 0 ? low : high;
        }
        margin += error * Math.max(-low, high);
      }
      const term = d * side;
      sum += term;
      sumSize += Math.abs(term) + Math.abs(sum) + UNDERFLOW;
    }
    margin += EPSILON * sumSize;
    const bound = sum - margin * (1 + 2 ** -20);
    // An overflow or a NaN anywhere above ends here as NaN or an infinity.
    this.bound = bound < Infinity ? bound : -Infinity;
    this.margin = this.bound > -Infinity ? margin : 0;
    this.exposedCount = exposedCount;
    this.work += 2 * (rowCount + entries + columnCount);
  }

  /** Zeroes the negligible multipliers of rows that touch an exposed column. Returns whether there were any. */
  private dropNoise(): boolean {
    const { rowStart, index, value } = this.problem;
    const { duals, exposed } = this;
    const rowCount = this.problem.rows.length;
    let largest = 0;
    for (let i = 0; i < rowCount; i++) {
      if (duals[i] === 0) continue;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) largest = Math.max(largest, Math.abs(duals[i] * value[k]));
      this.work += 2 * (rowStart[i + 1] - rowStart[i]);
    }
    let dropped = false;
    for (let i = 0; i < rowCount; i++) {
      if (duals[i] === 0) continue;
      let touches = false;
      let size = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        touches ||= exposed[index[k]] === 1;
        size = Math.max(size, Math.abs(duals[i] * value[k]));
      }
      if (touches && size <= NOISE_SHARE * largest) {
        duals[i] = 0;
        dropped = true;
      }
    }
    return dropped;
  }
}
