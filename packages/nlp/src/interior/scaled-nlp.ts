import { clamp, type SparsePattern, type Tape } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import type { LocalSettings } from '../request.js';
import { largestMagnitude } from '../vectors.js';
import type { Nlp } from './nlp.js';

/** Each function is scaled down until its gradient has no larger entry. */
const ROW_SLOPE = 10;
const OBJECTIVE_SLOPE = 100;
const MIN_SCALE = 1e-12;
/** A scale is out of date when it is too small by this factor. */
const OVERSCALED = 1e-3;
/** Stands for an infinite derivative at the edge of a domain. */
const STEEP = 1e20;

/** A tape whose last root is the objective, with gradient scaling and slightly widened inequalities. */
export class ScaledNlp implements Nlp {
  readonly n: number;
  readonly m: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly jacobianPattern: SparsePattern;
  readonly hessianPattern: SparsePattern;
  /** For the rows and then the objective. */
  readonly scale: Float64Array;
  private readonly roots: Float64Array;
  private readonly slopes: Float64Array;

  /** The bounds are those of the variables and then the rows. */
  constructor(
    private readonly tape: Tape,
    private readonly trueLower: Float64Array,
    private readonly trueUpper: Float64Array,
    private readonly settings: LocalSettings,
    private readonly budget: Budget,
  ) {
    const n = (this.n = tape.variableCount);
    const m = (this.m = trueLower.length - n);
    const { start, index } = tape.jacobianPattern;
    this.jacobianPattern = { start: start.subarray(0, m + 1), index: index.subarray(0, start[m]) };
    this.hessianPattern = tape.hessianPattern;
    this.lower = trueLower.slice();
    this.upper = trueUpper.slice();
    this.scale = new Float64Array(m + 1);
    this.roots = new Float64Array(m + 1);
    this.slopes = new Float64Array(index.length);
  }

  get objectiveScale(): number {
    return this.scale[this.m];
  }

  /** Chooses the scales from the gradients at `x`. */
  scaleAt(x: Float64Array): void {
    const { n, m, scale, slopes, trueLower, trueUpper } = this;
    const { boundRelaxFactor, feasibilityTolerance } = this.settings;
    const { start } = this.tape.jacobianPattern;
    const margin = (side: number): number =>
      Math.min(boundRelaxFactor * Math.max(1, Math.abs(side)), 0.1 * feasibilityTolerance) || 0;
    this.tape.jacobian(x, slopes);
    for (let i = 0; i <= m; i++) {
      const steepest = largestMagnitude(slopes, start[i], start[i + 1]);
      const factor = steepest < Infinity ? clamp(this.wantedSlope(i) / steepest, MIN_SCALE, 1) : 1;
      // Powers of two scale without rounding.
      scale[i] = factor === 1 ? 1 : 2 ** Math.round(Math.log2(factor));
    }
    for (let i = 0; i < m; i++) {
      const lower = trueLower[n + i];
      const upper = trueUpper[n + i];
      const isEquality = upper - lower <= 0.1 * feasibilityTolerance;
      this.lower[n + i] = scale[i] * (isEquality ? lower : lower - margin(lower));
      this.upper[n + i] = scale[i] * (isEquality ? lower : upper + margin(upper));
    }
  }

  /** Whether a gradient that was scaled down a lot has since become tiny. */
  isBadlyScaled(gradient: Float64Array, jacobian: Float64Array): boolean {
    const { m, scale } = this;
    const { start } = this.jacobianPattern;
    for (let i = 0; i <= m; i++) {
      if (scale[i] >= OVERSCALED) continue;
      const steepest = i < m ? largestMagnitude(jacobian, start[i], start[i + 1]) : largestMagnitude(gradient);
      if (steepest < OVERSCALED * this.wantedSlope(i)) return true;
    }
    return false;
  }

  /** The largest unscaled violation of a row, beyond the rounding error of its terms. */
  violation(x: Float64Array, rows: Float64Array, jacobian: Float64Array): number {
    const { n, scale, trueLower, trueUpper } = this;
    const { start, index } = this.jacobianPattern;
    let largest = 0;
    for (let i = 0; i < this.m; i++) {
      const value = rows[i] / scale[i];
      const excess = Math.max(trueLower[n + i] - value, value - trueUpper[n + i]);
      if (excess <= largest) continue;
      let magnitude = 0;
      for (let k = start[i]; k < start[i + 1]; k++) magnitude += Math.abs(jacobian[k] * x[index[k]]);
      largest = Math.max(largest, excess - Math.min(1e-4, (Number.EPSILON * magnitude) / scale[i]));
    }
    return largest;
  }

  evaluate(x: Float64Array, rows: Float64Array): number {
    const { m, roots, scale } = this;
    this.budget.work += this.tape.evaluationWork;
    this.tape.evaluate(x, roots);
    let total = roots[m];
    for (let i = 0; i < m; i++) total += rows[i] = scale[i] * roots[i];
    return Number.isFinite(total) ? scale[m] * roots[m] : NaN;
  }

  differentiate(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    const { m, slopes, scale } = this;
    const { start, index } = this.tape.jacobianPattern;
    this.budget.work += 2 * this.tape.jacobianWork;
    this.tape.jacobian(x, slopes);
    for (let i = 0; i < m; i++) {
      for (let k = start[i], end = start[i + 1]; k < end; k++) jacobian[k] = scale[i] * tame(slopes[k]);
    }
    gradient.fill(0);
    for (let k = start[m]; k < start[m + 1]; k++) gradient[index[k]] = scale[m] * tame(slopes[k]);
  }

  hessian(x: Float64Array, weight: number, y: Float64Array, entries: Float64Array): void {
    const { m, roots, scale } = this;
    this.budget.work += this.tape.hessianWork;
    for (let i = 0; i < m; i++) roots[i] = scale[i] * y[i];
    roots[m] = scale[m] * weight;
    this.tape.hessian(x, roots, entries);
    for (let k = this.hessianPattern.index.length - 1; k >= 0; k--) if (!Number.isFinite(entries[k])) entries[k] = 0;
  }

  private wantedSlope(root: number): number {
    return root < this.m ? ROW_SLOPE : OBJECTIVE_SLOPE;
  }
}

/** An undefined slope comes from a kink such as that of a norm at 0, where 0 is a subgradient. */
function tame(slope: number): number {
  return Math.abs(slope) <= STEEP ? slope : slope > 0 ? STEEP : slope < 0 ? -STEEP : 0;
}
