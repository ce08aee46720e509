/**
 * The convex envelope of `x / y` (Tawarmalani and Sahinidis 2001), which contains the McCormick and Zamora-Grossmann
 * estimators. Reflections make `y` positive. The quotient is linear in `x`, so a plane is valid if it is valid on the two
 * edges where `x` is at a bound; each slope in `y` thus fixes a best plane, and the best slope is one of a few.
 */
import { divDown, divUp, mulDown, Rectangle, sqrtDown } from '@couenne-ts/core';
import { adoptRootIntercept, chord, covers, Estimator, interceptBelow, SAFE_SLOPE, STEEP_SLOPE } from './estimator.js';

const reflected = new Rectangle();
const reflectedRoot = new Rectangle();
const candidate = new Estimator();

function reflect(box: Rectangle, xSign: number, ySign: number, out: Rectangle): void {
  out.set(
    xSign > 0 ? box.xLo : 0 - box.xHi,
    xSign > 0 ? box.xHi : 0 - box.xLo,
    ySign > 0 ? box.yLo + 0 : 0 - box.yHi,
    ySign > 0 ? box.yHi : 0 - box.yLo,
  );
}

/** A lower bound on `x / y - slope * y` over the box's range of `y`. */
function edgeIntercept(x: number, slope: number, box: Rectangle): number {
  const { yLo, yHi } = box;
  if (x > 0 && slope < 0) {
    const contact = Math.sqrt(x) / Math.sqrt(-slope);
    if (contact >= yLo * (1 - 1e-15) && contact <= yHi * (1 + 1e-15)) return 2 * sqrtDown(mulDown(x, -slope));
  }
  return Math.min(interceptBelow(slope, yLo, divDown(x, yLo)), interceptBelow(slope, yHi, divDown(x, yHi)));
}

/** A lower bound on `x / y - xSlope * x - ySlope * y` over a box. */
function planeIntercept(xSlope: number, ySlope: number, box: Rectangle): number {
  const { xLo, xHi } = box;
  if (box.yLo < 0 || (xLo === -Infinity && xHi === Infinity)) return -Infinity;
  if (xHi === Infinity && xSlope > divDown(1, box.yHi)) return -Infinity;
  if (xLo === -Infinity && xSlope < divUp(1, box.yLo)) return -Infinity;
  return Math.min(
    xLo > -Infinity ? interceptBelow(xSlope, xLo, edgeIntercept(xLo, ySlope, box)) : Infinity,
    xHi < Infinity ? interceptBelow(xSlope, xHi, edgeIntercept(xHi, ySlope, box)) : Infinity,
  );
}

/** Replaces `out` by the best plane with this slope in `y`, if that is higher at the point. */
function trySlope(ySlope: number, x: number, y: number, out: Estimator): void {
  const box = reflected;
  const { xLo, xHi } = box;
  if (!Number.isFinite(ySlope)) return;
  // Next to the pole the slope is limited, unless the whole box is steep.
  const nearest = Math.max(xLo, 0) / (box.yHi * box.yHi);
  if (ySlope < -STEEP_SLOPE && y < 1e-3 * box.yHi) ySlope = Math.max(ySlope, -Math.max(SAFE_SLOPE, 1e3 * nearest));
  if (xLo < xHi && Number.isFinite(xHi - xLo)) {
    if (!chord(xLo, edgeIntercept(xLo, ySlope, box), xHi, edgeIntercept(xHi, ySlope, box), candidate)) return;
  } else {
    const xSlope = xLo === xHi ? 0 : xHi === Infinity ? divDown(1, box.yHi) : divUp(1, box.yLo);
    if (!candidate.set(xSlope, 0, planeIntercept(xSlope, ySlope, box), false)) return;
  }
  candidate.y = ySlope;
  if (candidate.valueAt(x, y) > out.valueAt(x, y)) out.set(candidate.x, ySlope, candidate.constant, false);
}

/** The slope of the hyperbola `x / y`, kept finite at the pole. */
function hyperbolaSlope(x: number, y: number): number {
  return Math.max(-x / (y * y), -1e300);
}

function searchSlopes(x: number, y: number, out: Estimator): void {
  const { xLo, xHi, yLo, yHi } = reflected;
  // An edge with a negative x is concave, and offers its secant.
  if (xLo <= 0) trySlope(xLo === 0 ? 0 : -xLo / yLo / yHi + 0, x, y, out);
  if (xHi <= 0) return trySlope(xHi === 0 ? 0 : -xHi / yLo / yHi + 0, x, y, out);
  if (xLo === xHi || !Number.isFinite(xHi - xLo)) {
    const edge = xHi < Infinity ? xHi : xLo;
    if (edge > 0) trySlope(hyperbolaSlope(edge, y), x, y, out);
    return;
  }
  // The point is a mean of one point on each edge. Their hyperbolas have equal slopes, unless one stops at a corner.
  const left = (xHi - x) / (xHi - xLo);
  const right = (x - xLo) / (xHi - xLo);
  if (xLo >= 0) trySlope(hyperbolaSlope((left * Math.sqrt(xLo) + right * Math.sqrt(xHi)) ** 2, y), x, y, out);
  trySlope(hyperbolaSlope(xHi, right > 0 ? Math.min(yLo + (y - yLo) / right, yHi) : yHi), x, y, out);
  if (xLo > 0 && yHi < Infinity) {
    trySlope(hyperbolaSlope(xLo, left > 0 ? Math.max(yHi - (yHi - y) / left, yLo) : yLo), x, y, out);
  }
}

export function underestimateQuotient(
  sign: number,
  box: Rectangle,
  atX: number,
  atY: number,
  root: Rectangle,
  out: Estimator,
): boolean {
  if (box.yLo < 0 && box.yHi > 0) return false;
  // With a free numerator, the half ulp by which the reciprocal may be off has no bound to be charged to.
  if (box.yLo === box.yHi && box.xLo === -Infinity && box.xHi === Infinity) {
    return out.set(sign / box.yLo, 0, 0, root.yLo === root.yHi);
  }
  const ySign = box.yLo >= 0 ? 1 : -1;
  const xSign = sign * ySign;
  reflect(box, xSign, ySign, reflected);
  out.set(0, 0, -Infinity, false);
  if (reflected.yHi > 0) searchSlopes(xSign * atX, ySign * atY, out);
  if (out.constant === -Infinity) return false;
  if (covers(box, root)) out.global = true;
  else {
    reflect(root, xSign, ySign, reflectedRoot);
    adoptRootIntercept(out, planeIntercept(out.x, out.y, reflectedRoot));
  }
  return out.set(xSign * out.x + 0, ySign * out.y + 0, out.constant, out.global);
}
