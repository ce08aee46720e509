/**
 * Tangent planes of the jointly convex forms. A homogeneous function touches its plane along a whole ray, where no
 * constant could absorb an error in a slope, so the slopes themselves are rounded to the safe side.
 */
import {
  addDown,
  addUp,
  divideIntervals,
  hypot,
  Interval,
  type BinaryOperator,
  type Rectangle,
  type UnaryOperator,
} from '@couenne-ts/core';
import { nearestFinite, interiorPoint, SAFE_SLOPE, STEEP_SLOPE, type Estimator } from './estimator.js';
import { estimateUnary } from './unary.js';

/** The logarithm of the ratio of any two floats is below this. */
const LOG_RANGE = 1500;

const ratios = new Interval();
const rootRatios = new Interval();

/** At the origin every direction supports; the one into the box is the most useful. */
export function underestimateHypot(box: Rectangle, x: number, y: number, out: Estimator): boolean {
  if (x === 0 && y === 0) {
    x = interiorPoint(box.xLo, box.xHi);
    y = interiorPoint(box.yLo, box.yHi);
  }
  if (x === 0 || y === 0) return out.set(Math.sign(x), Math.sign(y), 0, true);
  const scale = Math.max(Math.abs(x), Math.abs(y));
  const length = hypot.value(x / scale, y / scale) * (1 + 4 * Number.EPSILON);
  return out.set(x / scale / length, y / scale / length, 0, true);
}

function steepness(plane: Estimator): number {
  return Math.max(Math.abs(plane.x), Math.abs(plane.y));
}

function monomialPlane(operator: BinaryOperator, sign: number, x: number, y: number, out: Estimator): boolean {
  const a = operator.parameters[0];
  const b = operator.parameters[1];
  const value = sign * operator.value(x, y);
  // Exponents that only nearly add up to 1 are convex up to a factor such as y^1e-16.
  const excess = Math.max(addUp(a, b) - 1, 1 - addDown(a, b));
  const error = 16 * Number.EPSILON + (excess < 1e-13 ? LOG_RANGE * excess : 0);
  const xSlope = (a * value) / x;
  const ySlope = (b * value) / y;
  const slack = excess === 0 ? 0 : error * (1 + Math.abs(a) + Math.abs(b)) * Math.abs(value);
  const constant = (excess === 0 ? 0 : (1 - a - b) * value) - slack;
  // Underflow, in a slope or in a factor of the value, costs the relative precision that the rounding relies on.
  const precise =
    Math.min(Math.abs(value), Math.abs(xSlope), Math.abs(ySlope)) > 1e-200 &&
    Math.abs(a * Math.log(x)) < 400 &&
    Math.abs(b * Math.log(y)) < 400;
  return precise && out.set(xSlope - error * Math.abs(xSlope), ySlope - error * Math.abs(ySlope), constant, true);
}

/** For a `sign * x^a * y^b` that is convex on the quadrant. Where it is too steep, the point moves into the box. */
export function underestimateConvexMonomial(
  operator: BinaryOperator,
  sign: number,
  box: Rectangle,
  x: number,
  y: number,
  out: Estimator,
): boolean {
  if (monomialPlane(operator, sign, x, y, out) && steepness(out) <= STEEP_SLOPE) return true;
  const dx = interiorPoint(box.xLo, box.xHi) - x;
  const dy = interiorPoint(box.yLo, box.yHi) - y;
  for (let share = 2 ** -42; share <= 1; share *= 4) {
    if (monomialPlane(operator, sign, x + share * dx, y + share * dy, out) && steepness(out) <= SAFE_SLOPE) return true;
  }
  return monomialPlane(operator, sign, x, y, out);
}

/** A line `slope * r + intercept` below `sign * f(r)` gives the plane `slope * x + intercept * y`, for any `f`. */
export function underestimatePerspective(
  f: UnaryOperator,
  sign: number,
  box: Rectangle,
  x: number,
  y: number,
  root: Rectangle,
  out: Estimator,
): boolean {
  divideIntervals(box.xLo, box.xHi, box.yLo, box.yHi, ratios);
  divideIntervals(root.xLo, root.xHi, Math.max(root.yLo, 0), root.yHi, rootRatios);
  const { lo, hi } = ratios;
  let ratio = x / y;
  if (Number.isNaN(ratio)) ratio = interiorPoint(box.xLo, box.xHi) / interiorPoint(box.yLo, box.yHi);
  ratio = nearestFinite(Number.isFinite(ratio) ? ratio : Math.sign(x) * STEEP_SLOPE, lo, hi);
  // The intercept grows with the ratio, so close to y = 0 the ratio retreats until the plane is usable.
  for (let limit = y > 0 ? STEEP_SLOPE : SAFE_SLOPE; ; limit = SAFE_SLOPE) {
    if (!estimateUnary(f, lo, hi, ratio, sign > 0, false, rootRatios.lo, rootRatios.hi, out)) return false;
    const next = nearestFinite(nearestFinite(0.25 * ratio, -STEEP_SLOPE, STEEP_SLOPE), lo, hi);
    if (Math.abs(out.constant) <= limit || Math.abs(ratio) <= 1 || next === ratio) break;
    ratio = next;
  }
  return out.set(sign * out.x + 0, sign * out.constant + 0, 0, out.global);
}
