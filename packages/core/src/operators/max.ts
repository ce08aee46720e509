import type { Interval } from '../interval/interval.js';
import { BinaryBase, setPartials } from './base.js';
import {
  Curvature,
  Monotonicity,
  type BinaryOperator,
  type Integrality,
  type Partials,
  type Rectangle,
} from './types.js';

class Max extends BinaryBase {
  override integrality: Integrality = 'on-integers';

  value(x: number, y: number): number {
    return Math.max(x, y);
  }

  partials(x: number, y: number, out: Partials): void {
    setPartials(out, x >= y ? 1 : 0, x >= y ? 0 : 1, 0, 0, 0);
  }

  protected enclose(box: Rectangle, out: Interval): void {
    out.set(Math.max(box.xLo, box.yLo), Math.max(box.xHi, box.yHi));
  }

  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    box.xHi = Math.min(box.xHi, valueHi);
    box.yHi = Math.min(box.yHi, valueHi);
    if (box.yHi < valueLo) box.xLo = Math.max(box.xLo, valueLo);
    if (box.xHi < valueLo) box.yLo = Math.max(box.yLo, valueLo);
    return box.xLo <= box.xHi && box.yLo <= box.yHi;
  }

  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity {
    const dominated = operand === 0 ? box.xHi <= box.yLo : box.yHi <= box.xLo;
    return dominated ? Monotonicity.Constant : Monotonicity.Increasing;
  }

  curvature(box: Rectangle): Curvature {
    return box.xHi <= box.yLo || box.yHi <= box.xLo ? Curvature.Affine : Curvature.Convex;
  }

  /** The kink is a diagonal, which one branching removes only if the other operand is fixed. */
  override singularity(operand: 0 | 1, box: Rectangle): number {
    if (operand === 0) return box.yLo === box.yHi && box.xLo < box.yLo && box.yLo < box.xHi ? box.yLo : NaN;
    return box.xLo === box.xHi && box.yLo < box.xLo && box.xLo < box.yHi ? box.xLo : NaN;
  }
}

export const max: BinaryOperator = new Max('max');
