import { multiplyIntervals, narrowFactor } from '../interval/arithmetic.js';
import { Interval } from '../interval/interval.js';
import { powDown, powUp } from '../interval/powers.js';
import { BinaryBase, curvatureFromBend, grouped, monotonicityFromSlope } from './base.js';
import { narrowX, narrowY, setPartials, times, zeroIfInside } from './base.js';
import { expDown, expUp, logDown, logUp } from './exponential.js';
import { Curvature, Monotonicity, type BinaryOperator, type Partials, type Rectangle } from './types.js';

const scratch = new Interval();
const bases = new Interval();
const exponents = new Interval();
const keptX = new Interval();
const keptY = new Interval();

/** Sets `exponents` to the hull of the even (`parity` 0) or odd (1) integers of a range, and says if there are any. */
function selectIntegers(lo: number, hi: number, parity: number): boolean {
  const first = Math.ceil(lo) + 0;
  const last = Math.floor(hi);
  exponents.set(
    Number.isSafeInteger(first) && Math.abs(first % 2) !== parity ? first + 1 : first,
    Number.isSafeInteger(last) && Math.abs(last % 2) !== parity ? last - 1 : last,
  );
  return !exponents.isEmpty;
}

/** Sets `scratch` to the image of positive bases. The power is monotone in each operand, so corners decide. */
function enclosePositive(xLo: number, xHi: number, yLo: number, yHi: number): void {
  scratch.set(
    Math.min(powDown(yLo >= 0 ? xLo : xHi, yLo), powDown(yHi >= 0 ? xLo : xHi, yHi)),
    Math.max(powUp(yLo >= 0 ? xHi : xLo, yLo), powUp(yHi >= 0 ? xHi : xLo, yHi)),
  );
}

/** Narrows `bases`, which are positive, and `exponents` by `log value = y log x`. */
function narrowPositive(valueLo: number, valueHi: number): boolean {
  if (valueHi <= 0) return false;
  const logLo = valueLo > 0 ? logDown(valueLo) : -Infinity;
  const logHi = logUp(valueHi);
  narrowFactor(logLo, logHi, exponents.lo, exponents.hi, logDown(bases.lo), logUp(bases.hi), scratch);
  if (scratch.isEmpty) return false;
  bases.intersect(expDown(scratch.lo), expUp(scratch.hi));
  narrowFactor(logLo, logHi, scratch.lo, scratch.hi, exponents.lo, exponents.hi, exponents);
  return !bases.isEmpty && !exponents.isEmpty;
}

function keep(xLo: number, xHi: number, yLo: number, yHi: number): void {
  keptX.include(xLo, xHi);
  keptY.include(yLo, yHi);
}

/** The domain has three parts: positive bases, the base zero, and negative bases with integer exponents. */
class Pow extends BinaryBase {
  override format(x: string, y: string): string {
    return `${grouped(x)}^${grouped(y)}`;
  }

  value(x: number, y: number): number {
    return (x === 0 && y < 0) || Number.isNaN(x) ? NaN : Math.pow(x, y);
  }

  /** For a base that is not positive, the exponent cannot move, or does not matter: its derivatives are 0. */
  partials(x: number, y: number, out: Partials): void {
    const logarithm = x > 0 ? Math.log(x) : 0;
    const lowered = Math.pow(x, y - 1);
    const slope = times(Math.pow(x, y), logarithm);
    const mixed = x > 0 ? lowered * (1 + y * logarithm) : 0;
    setPartials(out, times(y, lowered), slope, times(y * (y - 1), Math.pow(x, y - 2)), mixed, slope * logarithm);
  }

  override isDefinedOn(box: Rectangle): boolean {
    if (box.xLo > 0) return true;
    if (box.xLo < 0 && !(box.yLo === box.yHi && Number.isInteger(box.yLo))) return false;
    return box.yLo >= 0 || box.xHi < 0;
  }

  protected enclose(box: Rectangle, out: Interval): void {
    const { xLo, xHi, yLo, yHi } = box;
    out.setEmpty();
    if (xHi > 0) {
      enclosePositive(Math.max(xLo, 0), xHi, yLo, yHi);
      out.include(scratch.lo, scratch.hi);
    }
    if (xLo <= 0 && xHi >= 0 && yHi >= 0) out.include(yHi > 0 ? 0 : 1, yLo <= 0 ? 1 : 0);
    for (let parity = 0; parity < 2 && xLo < 0; parity++) {
      if (!selectIntegers(yLo, yHi, parity)) continue;
      enclosePositive(Math.max(-xHi, 0), -xLo, exponents.lo, exponents.hi);
      if (parity === 0) out.include(scratch.lo, scratch.hi);
      else out.include(0 - scratch.hi, 0 - scratch.lo);
    }
  }

  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    const { xLo, xHi, yLo, yHi } = box;
    keptX.setEmpty();
    keptY.setEmpty();
    bases.set(Math.max(xLo, 0), xHi);
    exponents.set(yLo, yHi);
    if (xHi > 0 && narrowPositive(valueLo, valueHi)) keep(bases.lo, bases.hi, exponents.lo, exponents.hi);
    if (xLo <= 0 && xHi >= 0) {
      if (yHi > 0 && valueLo <= 0 && valueHi >= 0) keep(0, 0, Math.max(yLo, 0), yHi);
      if (yLo <= 0 && yHi >= 0 && valueLo <= 1 && valueHi >= 1) keep(0, 0, 0, 0);
    }
    for (let parity = 0; parity < 2 && xLo < 0; parity++) {
      bases.set(Math.max(-xHi, 0), -xLo);
      if (
        selectIntegers(yLo, yHi, parity) &&
        (parity === 0 ? narrowPositive(valueLo, valueHi) : narrowPositive(-valueHi, -valueLo)) &&
        selectIntegers(exponents.lo, exponents.hi, parity)
      ) {
        keep(0 - bases.hi, 0 - bases.lo, exponents.lo, exponents.hi);
      }
    }
    return narrowX(box, keptX) && narrowY(box, keptY);
  }

  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity {
    if (box.xLo < 0) return Monotonicity.Unknown;
    return operand === 0 ? monotonicityFromSlope(box.yLo, box.yHi) : monotonicityFromSlope(box.xLo - 1, box.xHi - 1);
  }

  curvature(box: Rectangle): Curvature {
    if (box.xLo > 0 && box.xLo === box.xHi) return Curvature.Convex;
    if (box.xLo < 0 || box.yLo < box.yHi) return Curvature.Unknown;
    multiplyIntervals(box.yLo, box.yLo, box.yLo - 1, box.yLo - 1, scratch);
    return curvatureFromBend(scratch.lo, scratch.hi);
  }

  override singularity(operand: 0 | 1, box: Rectangle): number {
    if (operand === 0) return zeroIfInside(box.xLo, box.xHi);
    return box.xLo <= 0 && box.xHi >= 0 ? zeroIfInside(box.yLo, box.yHi) : NaN;
  }
}

class SharpPow extends Pow {
  override key = 'sharpPow';
}

/** `x^y` as in C: `0^0` is 1, and a negative base needs an integer exponent. */
export const pow: BinaryOperator = new Pow('pow');

/** The same, but never rewritten with a logarithm, which would lose its exact values. */
export const sharpPow: BinaryOperator = new SharpPow('pow');
