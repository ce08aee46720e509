import { greatestMagnitude, leastMagnitude, narrowByMagnitude } from '../interval/arithmetic.js';
import { Interval } from '../interval/interval.js';
import { addDown, addUp, mulDown, mulUp, sqrtDown, sqrtUp } from '../interval/rounding.js';
import { BinaryBase, monotonicityFromSlope, narrowX, narrowY, setPartials } from './base.js';
import { Curvature, type BinaryOperator, type Monotonicity, type Partials, type Rectangle } from './types.js';

const scratch = new Interval();

/** Narrows one leg `[lo, hi]` of a right triangle, given the hypotenuse and the other leg. */
function narrowLeg(valueLo: number, valueHi: number, otherLo: number, otherHi: number, lo: number, hi: number): void {
  const least = leastMagnitude(otherLo, otherHi);
  const greatest = greatestMagnitude(otherLo, otherHi);
  if (valueHi < least) return scratch.setEmpty();
  const squareLo = valueLo > greatest ? mulDown(addDown(valueLo, -greatest), addDown(valueLo, greatest)) : 0;
  const squareHi = mulUp(addUp(valueHi, -least), addUp(valueHi, least));
  narrowByMagnitude(sqrtDown(squareLo), Math.min(sqrtUp(squareHi), valueHi), lo, hi, scratch);
}

class Hypot extends BinaryBase {
  /** `Math.hypot` is slow, so it is kept for squares that overflow or underflow. */
  value(x: number, y: number): number {
    const square = x * x + y * y;
    return square > 1e-280 && square < Infinity ? Math.sqrt(square) : Math.hypot(x, y);
  }

  /** At the origin, the subgradient zero. */
  partials(x: number, y: number, out: Partials): void {
    const length = this.value(x, y);
    if (length === 0) return setPartials(out, 0, 0, 0, 0, 0);
    const u = x / length;
    const v = y / length;
    setPartials(out, u, v, (v * v) / length, (-u * v) / length, (u * u) / length);
  }

  protected enclose(box: Rectangle, out: Interval): void {
    const xNear = leastMagnitude(box.xLo, box.xHi);
    const yNear = leastMagnitude(box.yLo, box.yHi);
    const xFar = greatestMagnitude(box.xLo, box.xHi);
    const yFar = greatestMagnitude(box.yLo, box.yHi);
    out.set(
      Math.max(sqrtDown(addDown(mulDown(xNear, xNear), mulDown(yNear, yNear))), xNear, yNear),
      Math.min(sqrtUp(addUp(mulUp(xFar, xFar), mulUp(yFar, yFar))), addUp(xFar, yFar)),
    );
  }

  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    narrowLeg(valueLo, valueHi, box.yLo, box.yHi, box.xLo, box.xHi);
    if (!narrowX(box, scratch)) return false;
    narrowLeg(valueLo, valueHi, box.xLo, box.xHi, box.yLo, box.yHi);
    return narrowY(box, scratch);
  }

  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity {
    return operand === 0 ? monotonicityFromSlope(box.xLo, box.xHi) : monotonicityFromSlope(box.yLo, box.yHi);
  }

  curvature(): Curvature {
    return Curvature.Convex;
  }
}

/** `sqrt(x^2 + y^2)`. */
export const hypot: BinaryOperator = new Hypot('hypot');
