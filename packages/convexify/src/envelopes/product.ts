import { mulUp, type Rectangle } from '@couenne-ts/core';
import type { Estimator } from './estimator.js';

/**
 * McCormick's underestimator of `sign * x * y`: the tangent plane at the better of the two corners at which
 * `sign * (x - cornerX) * (y - cornerY)` is nonnegative on the box. It is global if that corner is the root's.
 */
export function underestimateProduct(
  sign: number,
  box: Rectangle,
  atX: number,
  atY: number,
  root: Rectangle,
  out: Estimator,
): boolean {
  const { xLo, xHi, yLo, yHi } = box;
  if (xLo === xHi) return out.set(0, sign * xLo + 0, 0, root.xLo === root.xHi);
  if (yLo === yHi) return out.set(sign * yLo + 0, 0, 0, root.yLo === root.yHi);

  const leftY = sign > 0 ? yLo : yHi;
  const rightY = sign > 0 ? yHi : yLo;
  const leftGlobal = xLo === root.xLo && leftY === (sign > 0 ? root.yLo : root.yHi);
  const rightGlobal = xHi === root.xHi && rightY === (sign > 0 ? root.yHi : root.yLo);
  const leftGap = Number.isFinite(xLo * leftY) ? Math.abs((atX - xLo) * (atY - leftY)) : Infinity;
  const rightGap = Number.isFinite(xHi * rightY) ? Math.abs((atX - xHi) * (atY - rightY)) : Infinity;
  const left = leftGap === rightGap ? leftGlobal || !rightGlobal : leftGap < rightGap;
  const cornerX = left ? xLo : xHi;
  const cornerY = left ? leftY : rightY;
  return out.set(
    sign * cornerY + 0,
    sign * cornerX + 0,
    0 - mulUp(sign * cornerX, cornerY),
    left ? leftGlobal : rightGlobal,
  );
}
