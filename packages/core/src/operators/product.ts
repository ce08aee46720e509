import { divideIntervals, multiplyIntervals, narrowFactor } from '../interval/arithmetic.js';
import { Interval } from '../interval/interval.js';
import { divDown, divUp } from '../interval/rounding.js';
import { BinaryBase, curvatureFromBend, grouped, monotonicityFromSlope } from './base.js';
import { narrowX, narrowY, setPartials, zeroIfInside } from './base.js';
import {
  Curvature,
  Monotonicity,
  type BinaryOperator,
  type Integrality,
  type Partials,
  type Rectangle,
} from './types.js';

const scratch = new Interval();

class Product extends BinaryBase {
  override integrality: Integrality = 'on-integers';

  override format(x: string, y: string): string {
    return `${grouped(x)}*${grouped(y)}`;
  }

  value(x: number, y: number): number {
    return x * y;
  }

  partials(x: number, y: number, out: Partials): void {
    setPartials(out, y, x, 0, 1, 0);
  }

  protected enclose(box: Rectangle, out: Interval): void {
    multiplyIntervals(box.xLo, box.xHi, box.yLo, box.yHi, out);
  }

  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    const spannedZero = box.yLo < 0 && box.yHi > 0;
    narrowFactor(valueLo, valueHi, box.yLo, box.yHi, box.xLo, box.xHi, scratch);
    if (!narrowX(box, scratch)) return false;
    narrowFactor(valueLo, valueHi, box.xLo, box.xHi, box.yLo, box.yHi, scratch);
    if (!narrowY(box, scratch)) return false;
    if (!spannedZero || (box.yLo < 0 && box.yHi > 0)) return true;
    // The second factor has just gained a sign, which may rule out a piece of the first.
    narrowFactor(valueLo, valueHi, box.yLo, box.yHi, box.xLo, box.xHi, scratch);
    return narrowX(box, scratch);
  }

  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity {
    return operand === 0 ? monotonicityFromSlope(box.yLo, box.yHi) : monotonicityFromSlope(box.xLo, box.xHi);
  }

  curvature(box: Rectangle): Curvature {
    return box.xLo === box.xHi || box.yLo === box.yHi ? Curvature.Affine : Curvature.Unknown;
  }
}

class Quotient extends BinaryBase {
  override format(x: string, y: string): string {
    return `${grouped(x)}/${grouped(y)}`;
  }

  value(x: number, y: number): number {
    return y === 0 ? NaN : x / y;
  }

  partials(x: number, y: number, out: Partials): void {
    const inverse = 1 / y;
    const slope = -(x / y) * inverse;
    setPartials(out, inverse, slope, 0, -inverse * inverse, -2 * slope * inverse);
  }

  override isDefinedOn(box: Rectangle): boolean {
    return box.yLo > 0 || box.yHi < 0;
  }

  protected enclose(box: Rectangle, out: Interval): void {
    divideIntervals(box.xLo, box.xHi, box.yLo, box.yHi, out);
  }

  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    narrowFactor(box.xLo, box.xHi, valueLo, valueHi, box.yLo, box.yHi, scratch);
    scratch.dropLoneZero();
    if (!narrowY(box, scratch)) return false;
    multiplyIntervals(valueLo, valueHi, box.yLo, box.yHi, scratch);
    if (!narrowX(box, scratch)) return false;
    return box.xLo !== 0 || box.xHi !== 0 || (valueLo <= 0 && valueHi >= 0);
  }

  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity {
    if (box.yLo < 0 && box.yHi > 0) return Monotonicity.Unknown;
    return operand === 0 ? monotonicityFromSlope(box.yLo, box.yHi) : monotonicityFromSlope(-box.xHi, -box.xLo);
  }

  curvature(box: Rectangle): Curvature {
    if (box.yLo === box.yHi) return Curvature.Affine;
    if (box.xLo < box.xHi || (box.yLo < 0 && box.yHi > 0)) return Curvature.Unknown;
    const bend = box.yLo >= 0 ? box.xLo : -box.xLo;
    return curvatureFromBend(bend, bend);
  }

  override singularity(operand: 0 | 1, box: Rectangle): number {
    return operand === 1 ? zeroIfInside(box.yLo, box.yHi) : NaN;
  }
}

class QuotientTowardZero extends Quotient {
  override key = 'quotientTowardZero';

  override value(x: number, y: number): number {
    return y === 0 ? NaN : x > 0 === y > 0 ? divDown(x, y) : divUp(x, y);
  }
}

export const product: BinaryOperator = new Product('product');
export const quotient: BinaryOperator = new Quotient('quotient');
/** Its whole part is that of the exact quotient: 9 for `1 / 0.1`, whose remainder is nearly 0.1. */
export const quotientTowardZero: BinaryOperator = new QuotientTowardZero('quotient');
