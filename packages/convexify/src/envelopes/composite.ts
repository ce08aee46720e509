/**
 * Estimators of functions without joint curvature, chained from those of their parts (McCormick 1976). Each link errs by
 * the square of its range's width, and so does the chain.
 */
import {
  addDown,
  atan,
  divideIntervals,
  exp,
  Interval,
  log,
  mulDown,
  multiplyIntervals,
  mulUp,
  nextUp,
  power,
  Rectangle,
  signPower,
  type BinaryOperator,
  type UnaryOperator,
} from '@couenne-ts/core';
import { nearestFinite, Estimator, safeCoefficient } from './estimator.js';
import { underestimateProduct } from './product.js';
import { underestimateQuotient } from './quotient.js';
import { underestimateUnary } from './unary.js';

const outer = new Estimator();
const middle = new Estimator();
const inner = new Estimator();
const first = new Interval();
const second = new Interval();
const factors = new Rectangle();

function signOf(x: number): number {
  return x < 0 ? -1 : 1;
}

/** The slope of a line below `weight * f` on `[lo, hi]`, whose intercept is added to `out`. NaN if there is none. */
function chainUnary(weight: number, f: UnaryOperator, lo: number, hi: number, at: number, out: Estimator): number {
  if (weight === 0) return 0;
  if (!underestimateUnary(f, signOf(weight), lo, hi, at, inner)) return NaN;
  out.constant = addDown(out.constant, mulDown(Math.abs(weight), inner.constant));
  return safeCoefficient(Math.abs(weight), inner.x, lo, hi, out);
}

function powerOf(p: number): UnaryOperator {
  return p === 1 ? signPower(1) : power(p);
}

export function underestimateMonomial(
  operator: BinaryOperator,
  sign: number,
  box: Rectangle,
  x: number,
  y: number,
  out: Estimator,
): boolean {
  const f = powerOf(operator.parameters[0]);
  const g = powerOf(operator.parameters[1]);
  f.image(box.xLo, box.xHi, first);
  g.image(box.yLo, box.yHi, second);
  factors.set(first.lo, first.hi, second.lo, second.hi);
  const u = nearestFinite(f.value(x), first.lo, first.hi);
  const v = nearestFinite(g.value(y), second.lo, second.hi);
  if (!underestimateProduct(sign, factors, u, v, factors, middle)) return false;
  out.constant = middle.constant;
  const xSlope = chainUnary(middle.x, f, box.xLo, box.xHi, x, out);
  const ySlope = chainUnary(middle.y, g, box.yLo, box.yHi, y, out);
  return out.set(xSlope, ySlope, out.constant, false);
}

/** `x^y = exp(y * log x)` for positive bases. Other bases get a slope only from a fixed exponent. */
export function underestimatePow(sign: number, box: Rectangle, x: number, y: number, out: Estimator): boolean {
  const { xLo, xHi, yLo, yHi } = box;
  if (yLo === yHi)
    return (
      yLo !== 0 && underestimateUnary(powerOf(yLo), sign, xLo, xHi, x, out) && out.set(out.x, 0, out.constant, false)
    );
  if (xLo <= 0) return false;
  log.image(xLo, xHi, first);
  multiplyIntervals(first.lo, first.hi, yLo, yHi, second);
  if (!underestimateUnary(exp, sign, second.lo, second.hi, y * Math.log(x), outer)) return false;
  const weight = Math.abs(outer.x);
  if (xLo === xHi && yLo === -Infinity && yHi === Infinity) {
    // The rounded slope is that of a neighbouring tangent, whose intercept is this close.
    const error = 16 * Number.EPSILON * (weight + Math.abs(outer.constant));
    return out.set(0, outer.x * Math.log(x), outer.constant - error, false);
  }
  factors.set(first.lo, first.hi, yLo, yHi);
  if (!underestimateProduct(signOf(outer.x), factors, Math.log(x), y, factors, middle)) return false;
  out.constant = addDown(outer.constant, mulDown(weight, middle.constant));
  const logWeight = safeCoefficient(weight, middle.x, first.lo, first.hi, out);
  const ySlope = safeCoefficient(weight, middle.y, yLo, yHi, out);
  const xSlope = chainUnary(logWeight, log, xLo, xHi, x, out);
  return out.set(xSlope, ySlope, out.constant, false);
}

/**
 * Away from the origin, `atan2` is `atan(x / y)` or `-atan(y / x)` plus a multiple of pi. Across the cut, each side's
 * formula bounds the other side too.
 */
export function underestimateAtan2(sign: number, box: Rectangle, x: number, y: number, out: Estimator): boolean {
  const { xLo, xHi, yLo, yHi } = box;
  const rise = Math.max(xLo, -xHi);
  const run = Math.max(yLo, -yHi);
  if (rise <= 0 && run <= 0) return false;
  const swapped = rise > run;
  let halfTurns = 0;
  if (swapped) halfTurns = xLo > 0 ? 0.5 : -0.5;
  else if (yHi < 0) halfTurns = (sign > 0 ? xLo < 0 : xHi < 0) ? -1 : 1;

  if (swapped) factors.set(yLo, yHi, xLo, xHi);
  else factors.set(xLo, xHi, yLo, yHi);
  const numerator = swapped ? y : x;
  const denominator = swapped ? x : y;
  divideIntervals(factors.xLo, factors.xHi, factors.yLo, factors.yHi, first);
  if (!underestimateUnary(atan, swapped ? -sign : sign, first.lo, first.hi, numerator / denominator, outer))
    return false;
  if (!underestimateQuotient(signOf(outer.x), factors, numerator, denominator, factors, middle)) return false;
  const weight = Math.abs(outer.x);
  const offset = sign * halfTurns >= 0 ? sign * halfTurns * Math.PI : -mulUp(Math.abs(halfTurns), nextUp(Math.PI));
  out.constant = addDown(addDown(offset, outer.constant), mulDown(weight, middle.constant));
  const numeratorSlope = safeCoefficient(weight, middle.x, factors.xLo, factors.xHi, out);
  const denominatorSlope = safeCoefficient(weight, middle.y, factors.yLo, factors.yHi, out);
  return out.set(
    swapped ? denominatorSlope : numeratorSlope,
    swapped ? numeratorSlope : denominatorSlope,
    out.constant,
    false,
  );
}
