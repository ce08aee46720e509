import { multiplyIntervals, narrowFactor } from '../interval/arithmetic.js';
import { Interval } from '../interval/interval.js';
import { BinaryBase, grouped, narrowX, narrowY, setPartials, times } from './base.js';
import { power, raise, signPower } from './power.js';
import {
  Curvature,
  Monotonicity,
  type BinaryOperator,
  type Partials,
  type Rectangle,
  type UnaryOperator,
} from './types.js';

/** Exponents such as 0.3 and 0.7 are meant to add up to 1, whatever their floats do. */
const DEGREE_SLACK = 4 * Number.EPSILON;

const left = new Interval();
const right = new Interval();
const scratch = new Interval();

/** The image of `f(x) * g(y)` on the part of the box with `x >= xMin` and `y >= 0`. */
export function encloseSeparable(
  f: UnaryOperator,
  g: UnaryOperator,
  xMin: number,
  box: Rectangle,
  out: Interval,
): void {
  f.image(Math.max(box.xLo, xMin), box.xHi, left);
  g.image(Math.max(box.yLo, 0), box.yHi, right);
  if (left.isEmpty || right.isEmpty) out.setEmpty();
  else multiplyIntervals(left.lo, left.hi, right.lo, right.hi, out);
}

/** The preimage of `f(x) * g(y)`, for a box within `y >= 0`. */
export function invertSeparable(
  f: UnaryOperator,
  g: UnaryOperator,
  valueLo: number,
  valueHi: number,
  box: Rectangle,
): boolean {
  f.image(box.xLo, box.xHi, left);
  g.image(box.yLo, box.yHi, right);
  if (left.isEmpty || right.isEmpty) return false;
  narrowFactor(valueLo, valueHi, right.lo, right.hi, left.lo, left.hi, left);
  f.preimage(left.lo, left.hi, box.xLo, box.xHi, scratch);
  if (!narrowX(box, scratch)) return false;
  narrowFactor(valueLo, valueHi, left.lo, left.hi, right.lo, right.hi, right);
  g.preimage(right.lo, right.hi, box.yLo, box.yHi, scratch);
  return narrowY(box, scratch);
}

/** `x^p` for nonnegative `x`, where `p` may be 1. */
function factor(p: number): UnaryOperator {
  return p === 1 ? signPower(1) : power(p);
}

function jointCurvature(a: number, b: number): Curvature {
  if (a < 0 && b < 0) return Curvature.Convex;
  if (a > 0 && b > 0) return a + b <= 1 + DEGREE_SLACK ? Curvature.Concave : Curvature.Unknown;
  return a + b >= 1 - DEGREE_SLACK * Math.max(a, b) && Math.max(a, b) > 1 ? Curvature.Convex : Curvature.Unknown;
}

class Monomial extends BinaryBase {
  private readonly f: UnaryOperator;
  private readonly g: UnaryOperator;

  constructor(
    private readonly a: number,
    private readonly b: number,
  ) {
    super('monomial', [a, b]);
    this.f = factor(a);
    this.g = factor(b);
    if (Number.isInteger(a) && Number.isInteger(b) && a > 0 && b > 0) this.integrality = 'on-integers';
  }

  override format(x: string, y: string): string {
    return `${this.a === 1 ? grouped(x) : this.f.format(x)}*${this.b === 1 ? grouped(y) : this.g.format(y)}`;
  }

  value(x: number, y: number): number {
    return x >= 0 && y >= 0 ? this.f.value(x) * this.g.value(y) : NaN;
  }

  partials(x: number, y: number, out: Partials): void {
    if (!(x >= 0 && y >= 0)) return setPartials(out, NaN, NaN, NaN, NaN, NaN);
    const { a, b } = this;
    const f = raise(x + 0, a);
    const g = raise(y + 0, b);
    const df = a * raise(x + 0, a - 1);
    const dg = b * raise(y + 0, b - 1);
    const ddf = times(a * (a - 1), raise(x + 0, a - 2));
    const ddg = times(b * (b - 1), raise(y + 0, b - 2));
    setPartials(out, times(df, g), times(f, dg), times(ddf, g), times(df, dg), times(f, ddg));
  }

  override isDefinedOn(box: Rectangle): boolean {
    return (this.a > 0 ? box.xLo >= 0 : box.xLo > 0) && (this.b > 0 ? box.yLo >= 0 : box.yLo > 0);
  }

  protected enclose(box: Rectangle, out: Interval): void {
    encloseSeparable(this.f, this.g, 0, box, out);
  }

  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    box.xLo = Math.max(box.xLo, 0);
    box.yLo = Math.max(box.yLo, 0);
    return invertSeparable(this.f, this.g, valueLo, valueHi, box);
  }

  monotonicity(operand: 0 | 1): Monotonicity {
    return (operand === 0 ? this.a : this.b) > 0 ? Monotonicity.Increasing : Monotonicity.Decreasing;
  }

  curvature(box: Rectangle): Curvature {
    const joint = jointCurvature(this.a, this.b);
    if (joint !== Curvature.Unknown) return joint;
    if (box.yLo === box.yHi) return this.f.curvature(0, Infinity);
    return box.xLo === box.xHi ? this.g.curvature(0, Infinity) : Curvature.Unknown;
  }
}

/** `x^a * y^b` for nonzero exponents, on `x, y >= 0`; an operand with a negative exponent is positive. */
export function monomial(a: number, b: number): BinaryOperator {
  return new Monomial(a, b);
}
