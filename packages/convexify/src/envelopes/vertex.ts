import { Interval, Rectangle, type BinaryOperator } from '@couenne-ts/core';
import { interceptBelow, leastOf, type Estimator } from './estimator.js';

/** How far to look into the box for the limit at a corner that lies on an open edge of the domain. */
const LIMIT_REACH = 1e-100;

const corner = new Rectangle();
const scratch = new Interval();

function cornerValue(operator: BinaryOperator, sign: number, box: Rectangle, x: number, y: number): number {
  operator.image(corner.set(x, x, y, y), scratch);
  if (scratch.isEmpty) {
    const xReach = x === 0 ? LIMIT_REACH : 0;
    const yReach = y === 0 ? LIMIT_REACH : 0;
    corner.set(Math.max(x - xReach, box.xLo), Math.min(x + xReach, box.xHi), y, y + yReach);
    operator.image(corner, scratch);
  }
  return leastOf(sign, scratch);
}

/**
 * The convex envelope of a `sign * f` that is concave in each operand: the better of the two triangles that its corners
 * span. Toward an infinite bound the plane takes the given slope of `sign * f`, which is NaN if there is no finite one.
 */
export function underestimateByVertices(
  operator: BinaryOperator,
  sign: number,
  box: Rectangle,
  atX: number,
  atY: number,
  slopeToLeft: number,
  slopeToRight: number,
  out: Estimator,
): boolean {
  const x0 = box.xLo > -Infinity ? box.xLo : box.xHi;
  const x1 = box.xHi < Infinity ? box.xHi : box.xLo;
  const y0 = box.yLo > -Infinity ? box.yLo : box.yHi;
  const y1 = box.yHi < Infinity ? box.yHi : box.yLo;
  if (!Number.isFinite(x1 - x0) || !Number.isFinite(y1 - y0)) return false;
  const f00 = cornerValue(operator, sign, box, x0, y0);
  const f10 = cornerValue(operator, sign, box, x1, y0);
  const f01 = cornerValue(operator, sign, box, x0, y1);
  const f11 = cornerValue(operator, sign, box, x1, y1);

  // The envelope folds along the lower diagonal, and the triangle that holds the point has one side along each axis.
  const u = x1 > x0 ? (atX - x0) / (x1 - x0) : 0;
  const v = y1 > y0 ? (atY - y0) / (y1 - y0) : 0;
  const mainDiagonal = f00 + f11 <= f10 + f01;
  const usesTop = mainDiagonal ? v > u : u + v > 1;
  const usesRight = mainDiagonal ? !usesTop : usesTop;
  let xSlope = x1 > x0 ? (usesTop ? f11 - f01 : f10 - f00) / (x1 - x0) : 0;
  let ySlope = y1 > y0 ? (usesRight ? f11 - f10 : f01 - f00) / (y1 - y0) : 0;
  if (box.xHi - box.xLo === Infinity) xSlope = box.xHi === Infinity ? slopeToRight : slopeToLeft;
  if (box.yHi - box.yLo === Infinity) ySlope = box.yHi === Infinity ? slopeToRight : slopeToLeft;

  const bottom = Math.min(interceptBelow(xSlope, x0, f00), interceptBelow(xSlope, x1, f10));
  const top = Math.min(interceptBelow(xSlope, x0, f01), interceptBelow(xSlope, x1, f11));
  return out.set(xSlope, ySlope, Math.min(interceptBelow(ySlope, y0, bottom), interceptBelow(ySlope, y1, top)), false);
}
