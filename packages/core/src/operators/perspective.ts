import { divideIntervals, multiplyIntervals, narrowFactor } from '../interval/arithmetic.js';
import { Interval } from '../interval/interval.js';
import { addDown, addUp, mulDown, mulUp, TINY } from '../interval/rounding.js';
import {
  BinaryBase,
  grouped,
  monotonicityFromSlope,
  narrowX,
  narrowY,
  setPartials,
  times,
  zeroIfInside,
} from './base.js';
import { encloseSeparable, invertSeparable } from './monomial.js';
import { power } from './power.js';
import {
  Curvature,
  Monotonicity,
  type BinaryOperator,
  type Partials,
  type Rectangle,
  type UnaryOperator,
} from './types.js';

const INTERCEPT_ERROR = 16 * Number.EPSILON;

const ratios = new Interval();
const values = new Interval();
const scratch = new Interval();

/**
 * With `r = x / y`, the partial derivatives are `f'(r)` and the intercept of the tangent at `r`, `f(r) - r f'(r)`. For a
 * convex `f` the intercept falls with the distance of `r` from zero.
 */
class Perspective extends BinaryBase {
  /** For `f = x^p` the perspective is `x^p * y^(1-p)`, in which each operand occurs once: ranges are then exact. */
  private readonly cofactor: UnaryOperator | undefined;
  /** Whether the domain of `f` depends only on the sign of its argument. */
  private readonly conicDomain: boolean;

  constructor(readonly inner: UnaryOperator) {
    super('perspective', inner.parameters);
    this.key = `perspective(${inner.key})`;
    const p = inner.name === 'power' || inner.name === 'signPower' ? inner.parameters[0] : NaN;
    this.cofactor = addUp(1, -p) === addDown(1, -p) ? power(1 - p) : undefined;
    this.conicDomain = inner.domainUpper === Infinity && (inner.domainLower === 0 || inner.domainLower === -Infinity);
  }

  override format(x: string, y: string): string {
    return `${grouped(y)}*${this.inner.format(`${grouped(x)}/${grouped(y)}`)}`;
  }

  value(x: number, y: number): number {
    return y > 0 ? y * this.inner.value(x / y) : NaN;
  }

  partials(x: number, y: number, out: Partials): void {
    const r = y > 0 ? x / y : NaN;
    const slope = this.inner.derivative(r);
    const bend = this.inner.secondDerivative(r) / y;
    setPartials(out, slope, this.inner.value(r) - times(r, slope), bend, -times(r, bend), times(r * r, bend));
  }

  /** Sets `ratios` to the range of `x / y`, and says whether the box reaches `y > 0`. */
  private findRatios(box: Rectangle): boolean {
    if (box.yHi <= 0) return false;
    divideIntervals(box.xLo, box.xHi, Math.max(box.yLo, 0), box.yHi, ratios);
    return true;
  }

  override isDefinedOn(box: Rectangle): boolean {
    return box.yLo > 0 && this.findRatios(box) && this.inner.isDefinedOn(ratios.lo, ratios.hi);
  }

  /** Whether `f`, on `ratios`, is defined on all or none of each segment along which only `y` varies. */
  private hasWholeSegments(): boolean {
    return this.conicDomain || this.inner.isDefinedOn(ratios.lo, ratios.hi);
  }

  /** Sets `scratch` to the image on the edge at `y`; at 0, to the limits there. */
  private encloseEdge(box: Rectangle, y: number): void {
    const f = this.inner;
    if (y === Infinity) return scratch.set(-Infinity, Infinity);
    if (y > 0) {
      divideIntervals(box.xLo, box.xHi, y, y, scratch);
      f.image(scratch.lo, scratch.hi, scratch);
      if (scratch.isEmpty) scratch.set(-Infinity, Infinity);
      else scratch.set(mulDown(scratch.lo, y), mulUp(scratch.hi, y));
      return;
    }
    const xLo = Math.max(box.xLo, f.domainLower === 0 ? 0 : -Infinity);
    const first = f.growth(xLo < 0 ? -1 : 1);
    const last = f.growth(box.xHi < 0 ? -1 : 1);
    scratch.set(
      Math.min(mulDown(xLo, first), mulDown(box.xHi, last)),
      Math.max(mulUp(xLo, first), mulUp(box.xHi, last)),
    );
    // Close to the origin, the limit depends on the direction.
    if (xLo <= 0 && box.xHi >= 0) scratch.include(0, 0);
  }

  protected enclose(box: Rectangle, out: Interval): void {
    if (!this.findRatios(box)) return out.setEmpty();
    if (this.cofactor !== undefined) return encloseSeparable(this.inner, this.cofactor, -Infinity, box, out);
    const yLo = Math.max(box.yLo, 0);
    this.inner.image(ratios.lo, ratios.hi, out);
    if (out.isEmpty) return;
    multiplyIntervals(out.lo, out.hi, yLo, box.yHi, out);
    const curvature = this.inner.curvature(ratios.lo, ratios.hi);
    if (yLo === box.yHi || curvature === Curvature.Unknown || !this.hasWholeSegments()) return;

    // Along y, a convex function is greatest at an end, and a monotone one is also least at an end.
    const monotone = this.monotonicityInY() !== Monotonicity.Unknown;
    this.encloseEdge(box, yLo);
    values.set(scratch.lo, scratch.hi);
    this.encloseEdge(box, box.yHi);
    values.include(scratch.lo, scratch.hi);
    if (!monotone && curvature === Curvature.Convex) values.lo = this.tangentBound(1, box, yLo);
    if (!monotone && curvature === Curvature.Concave) values.hi = -this.tangentBound(-1, box, yLo);
    out.intersect(values.lo, values.hi);
  }

  /** A lower bound on the convex `sign * value`, from the tangent plane along the ray through the box's centre. */
  private tangentBound(sign: number, box: Rectangle, yLo: number): number {
    const xLo = Math.max(box.xLo, this.inner.domainLower === 0 ? 0 : -Infinity);
    const r = (xLo + box.xHi) / (yLo + box.yHi);
    if (!(r >= ratios.lo && r <= ratios.hi) || this.inner.polygonal) return -Infinity;
    const slope = sign * this.inner.derivative(r);
    const intercept = -this.interceptAbove(-sign, r);
    if (!Number.isFinite(slope + intercept)) return -Infinity;
    const error = INTERCEPT_ERROR * Math.abs(slope);
    multiplyIntervals(slope - error, slope + error, xLo, box.xHi, scratch);
    return addDown(scratch.lo, mulDown(intercept, intercept > 0 ? yLo : box.yHi));
  }

  /** An upper bound on `sign * (f(r) - r f'(r))`. */
  private interceptAbove(sign: number, r: number): number {
    const f = this.inner;
    if (r === 0) {
      f.image(0, f.isDefinedOn(0, 0) ? 0 : TINY, scratch);
      return f.isDefinedOn(0, 0) || f.domainLower === 0 ? (sign > 0 ? scratch.hi : -scratch.lo) : Infinity;
    }
    const value = f.value(r);
    const rise = r * f.derivative(r);
    const error = INTERCEPT_ERROR * (Math.abs(value) + Math.abs(rise) + f.cancellation(r)) + TINY;
    const bound = sign * (value - rise) + error;
    return Number.isFinite(bound) ? bound : Infinity;
  }

  /** Needs `ratios`. */
  private monotonicityInY(): Monotonicity {
    const f = this.inner;
    const lo = Math.max(ratios.lo, f.domainLower);
    const hi = Math.min(ratios.hi, f.domainUpper);
    const curvature = f.curvature(lo, hi);
    // At a kink, the one-sided derivative may be that of a piece outside the range.
    if (curvature === Curvature.Unknown || f.polygonal || !(lo <= hi)) return Monotonicity.Unknown;
    const sign = curvature === Curvature.Concave ? -1 : 1;
    const greatest = this.interceptAbove(sign, Math.min(Math.max(0, lo), hi));
    const least = -Math.max(this.interceptAbove(-sign, lo), this.interceptAbove(-sign, hi));
    return sign > 0 ? monotonicityFromSlope(least, greatest) : monotonicityFromSlope(-greatest, -least);
  }

  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    if (!this.findRatios(box)) return false;
    box.yLo = Math.max(box.yLo, 0);
    if (this.cofactor !== undefined) {
      return invertSeparable(this.inner, this.cofactor, valueLo, valueHi, box) && box.yHi > 0;
    }
    divideIntervals(valueLo, valueHi, box.yLo, box.yHi, values);
    this.inner.preimage(values.lo, values.hi, ratios.lo, ratios.hi, ratios);
    this.inner.image(ratios.lo, ratios.hi, values);
    if (values.isEmpty) return false;
    narrowFactor(valueLo, valueHi, values.lo, values.hi, box.yLo, box.yHi, scratch);
    if (!narrowY(box, scratch)) return false;
    narrowFactor(box.xLo, box.xHi, ratios.lo, ratios.hi, box.yLo, box.yHi, scratch);
    if (!narrowY(box, scratch)) return false;
    multiplyIntervals(ratios.lo, ratios.hi, box.yLo, box.yHi, scratch);
    if (!narrowX(box, scratch) || !this.findRatios(box)) return false;

    const direction = this.hasWholeSegments() ? this.monotonicityInY() : Monotonicity.Unknown;
    if (direction === Monotonicity.Unknown) return true;
    const rising = direction === Monotonicity.Increasing;
    return (
      this.narrowOnEdge(-Infinity, valueHi, box, rising ? box.yLo : box.yHi) &&
      this.narrowOnEdge(valueLo, Infinity, box, rising ? box.yHi : box.yLo)
    );
  }

  /** Keeps the `x` whose value on the edge at `y` lies in the range. */
  private narrowOnEdge(valueLo: number, valueHi: number, box: Rectangle, y: number): boolean {
    if (y === 0 || y === Infinity) return true;
    divideIntervals(valueLo, valueHi, y, y, values);
    divideIntervals(box.xLo, box.xHi, y, y, scratch);
    this.inner.preimage(values.lo, values.hi, scratch.lo, scratch.hi, scratch);
    if (scratch.isEmpty) return false;
    scratch.set(mulDown(scratch.lo, y), mulUp(scratch.hi, y));
    return narrowX(box, scratch);
  }

  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity {
    if (!this.findRatios(box)) return Monotonicity.Unknown;
    if (operand === 0) return this.inner.monotonicity(ratios.lo, ratios.hi);
    if (this.cofactor === undefined) return this.monotonicityInY();
    this.inner.image(box.xLo, box.xHi, values);
    const rising = this.cofactor.parameters[0] > 0;
    return rising ? monotonicityFromSlope(values.lo, values.hi) : monotonicityFromSlope(-values.hi, -values.lo);
  }

  curvature(box: Rectangle): Curvature {
    return this.findRatios(box) ? this.inner.curvature(ratios.lo, ratios.hi) : Curvature.Unknown;
  }

  override singularity(operand: 0 | 1, box: Rectangle): number {
    return operand === 0 && this.inner.singularity(-1, 1, 0) === 0 ? zeroIfInside(box.xLo, box.xHi) : NaN;
  }
}

/** `y * f(x / y)` on `y > 0`. It has the curvature of `f`, which is its `inner`. */
export function perspective(f: UnaryOperator): BinaryOperator {
  return new Perspective(f);
}
