import {
  Curvature,
  findRoot,
  Interval,
  nextDown,
  nextUp,
  type Equation,
  type UnaryOperator,
  exp,
} from '@couenne-ts/core';
import { leastOf } from './estimator.js';

/** Covers a library function's error and the two roundings of `value - slope * x`. */
const RELATIVE_ERROR = 8 * Number.EPSILON;
/** Next to an inflection at zero, a slope that is off by an ulp moves the point of tangency by 1e-8. */
const ABSOLUTE_ERROR = 1e-22;

const scratch = new Interval();

/** The function `sign * f` on a range within its domain's hull. */
export class Curve implements Equation {
  operator: UnaryOperator = exp;
  sign = 1;
  lo = -Infinity;
  hi = Infinity;
  /** Whether only integer arguments count. */
  integer = false;
  private wantedSlope = 0;

  /** Returns whether any point is left. */
  load(operator: UnaryOperator, sign: number, lo: number, hi: number, integer: boolean): boolean {
    this.operator = operator;
    this.sign = sign;
    this.integer = integer;
    this.lo = Math.max(integer ? Math.ceil(lo) : lo, operator.domainLower);
    this.hi = Math.min(integer ? Math.floor(hi) : hi, operator.domainUpper);
    if (integer && Number.isFinite(this.lo) && !operator.isDefinedOn(this.lo, this.lo)) this.lo++;
    if (integer && Number.isFinite(this.hi) && !operator.isDefinedOn(this.hi, this.hi)) this.hi--;
    return this.lo <= this.hi && this.lo < Infinity && this.hi > -Infinity;
  }

  curvature(): Curvature {
    const curvature = this.operator.curvature(this.lo, this.hi);
    if (this.sign > 0 || curvature === Curvature.Unknown || curvature === Curvature.Affine) return curvature;
    return curvature === Curvature.Convex ? Curvature.Concave : Curvature.Convex;
  }

  /** A lower bound on the whole range. */
  minimum(): number {
    this.operator.image(this.lo, this.hi, scratch);
    return leastOf(this.sign, scratch);
  }

  /** A lower bound on the value at `x`, and on its limits at a jump, a pole or an open end of the domain. */
  below(x: number): number {
    this.operator.image(x, x, scratch);
    if (scratch.isEmpty || (this.operator.jumps && !this.integer)) {
      this.operator.image(Math.max(nextDown(x), this.lo), Math.min(nextUp(x), this.hi), scratch);
    }
    return leastOf(this.sign, scratch);
  }

  /** At infinity, the limit. NaN at a pole. */
  derivative(x: number): number {
    if (Number.isFinite(x)) return this.sign * this.operator.derivative(x);
    return this.sign * this.operator.growth(x > 0 ? 1 : -1);
  }

  /** The derivative at the start (`inward` 1) or the end (-1) of a convex piece, which is infinite at a pole. */
  endSlope(x: number, inward: number): number {
    const slope = this.derivative(x);
    return Number.isNaN(slope) ? -inward * Infinity : slope;
  }

  /** By how much rounding can lift a line of this slope that touches the smooth curve at `x`. */
  roundingError(slope: number, x: number, value: number): number {
    const size = Math.abs(value) + Math.abs(slope * x) + this.operator.cancellation(x);
    return RELATIVE_ERROR * size + (x === 0 ? 0 : ABSOLUTE_ERROR);
  }

  /** A safe intercept for the tangent at `x`. An error in the slope matters only to second order. */
  tangentIntercept(slope: number, x: number): number {
    const value = this.sign * this.operator.value(x);
    return value - slope * x - this.roundingError(slope, x, value);
  }

  /** Where a convex piece has this slope, which lies strictly between those at its ends. */
  pointWithSlope(slope: number, lo: number, hi: number, guess: number): number {
    this.wantedSlope = slope;
    return findRoot(this, lo, hi, guess);
  }

  residual(x: number): number {
    return this.derivative(x) - this.wantedSlope;
  }

  slope(x: number): number {
    return this.sign * this.operator.secondDerivative(x);
  }
}
