import { Interval } from '../interval/interval.js';
import { addDown, addUp, divDown, divUp, libraryDown, libraryUp, mulDown, mulUp, TINY } from '../interval/rounding.js';
import { DOMAIN_SLACK } from '../problem/tolerances.js';
import { BinaryBase, monotonicityFromSlope, narrowX, narrowY, setPartials, zeroIfInside } from './base.js';
import { Curvature, Monotonicity, type BinaryOperator, type Partials, type Rectangle } from './types.js';

/** The float just above pi; `Math.PI` is just below. */
const PI_HI = 3.1415926535897936;

const scratch = new Interval();
const rises = new Interval();
const runs = new Interval();
const keptX = new Interval();
const keptY = new Interval();

/** Adding zero turns -0 into 0, so the cut belongs to the upper half plane and the origin has the angle 0. */
function angle(rise: number, run: number): number {
  return Math.atan2(rise + 0, run + 0);
}

/** Sets `scratch` to the angles of a box in the closed upper half plane. */
function encloseUpperHalf(riseLo: number, riseHi: number, runLo: number, runHi: number): void {
  const greatest = libraryUp(angle(runLo >= 0 ? riseHi : riseLo, runLo));
  scratch.set(
    libraryDown(angle(runHi >= 0 ? riseLo : riseHi, runHi)),
    riseHi > 0 ? Math.max(greatest, TINY) : greatest,
  );
}

/** Narrows `rises` and `runs` to the part of the first quadrant between two angles. */
function narrowToCone(angleLo: number, angleHi: number): boolean {
  rises.intersect(0, Infinity);
  runs.intersect(0, Infinity);
  if (angleHi < 0 || angleLo > PI_HI / 2 || rises.isEmpty || runs.isEmpty) return false;
  if (angleLo > 0) {
    const slope = libraryDown(Math.tan(Math.min(angleLo, Math.PI / 2)));
    rises.intersect(mulDown(slope, runs.lo), Infinity);
    if (slope > 0) runs.intersect(0, divUp(rises.hi, slope));
  }
  if (angleHi < Math.PI / 2 && !rises.isEmpty && !runs.isEmpty) {
    const slope = libraryUp(Math.tan(angleHi));
    rises.intersect(0, mulUp(slope, runs.hi));
    if (slope > 0) runs.intersect(divDown(rises.lo, slope), Infinity);
  }
  return !rises.isEmpty && !runs.isEmpty;
}

function includeSigned(hull: Interval, range: Interval, positive: boolean): void {
  if (positive) hull.include(range.lo, range.hi);
  else hull.include(0 - range.hi, 0 - range.lo);
}

/** Whether the box holds points on both sides of the cut, or the origin. */
function meetsJump(box: Rectangle): boolean {
  return box.xLo <= 0 && box.xHi >= 0 && box.yLo <= 0 && (box.xLo < 0 || box.yHi >= 0);
}

class Atan2 extends BinaryBase {
  value(x: number, y: number): number {
    return angle(x, y);
  }

  partials(x: number, y: number, out: Partials): void {
    const square = x * x + y * y;
    if (square === 0) return setPartials(out, 0, 0, 0, 0, 0);
    const u = x / square;
    const v = y / square;
    setPartials(out, v, -u, -2 * u * v, u * u - v * v, 2 * u * v);
  }

  protected enclose(box: Rectangle, out: Interval): void {
    out.setEmpty();
    if (box.xHi >= 0) {
      encloseUpperHalf(Math.max(box.xLo, 0), box.xHi, box.yLo, box.yHi);
      includeSigned(out, scratch, true);
    }
    if (box.xLo < 0) {
      encloseUpperHalf(Math.max(-box.xHi, 0), -box.xLo, box.yLo, box.yHi);
      includeSigned(out, scratch, false);
    }
  }

  /** Each quadrant is reflected onto the first. */
  protected invert(valueLo: number, valueHi: number, box: Rectangle): boolean {
    keptX.setEmpty();
    keptY.setEmpty();
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const upper = quadrant < 2;
      const right = quadrant % 2 === 0;
      if ((!upper && box.xLo >= 0) || (!right && box.yLo >= 0)) continue;
      rises.set(upper ? box.xLo : -box.xHi, upper ? box.xHi : -box.xLo);
      runs.set(right ? box.yLo : -box.yHi, right ? box.yHi : -box.yLo);
      // The widening lets the float nearest to pi stand for pi.
      const low = libraryDown(upper ? valueLo : -valueHi);
      const high = libraryUp(upper ? valueHi : -valueLo);
      if (right ? narrowToCone(low, high) : narrowToCone(addDown(Math.PI, -high), addUp(PI_HI, -low))) {
        includeSigned(keptX, rises, upper);
        includeSigned(keptY, runs, right);
      }
    }
    if (!narrowX(box, keptX) || !narrowY(box, keptY)) return false;
    // Every cone holds the origin, whatever its angles. Its angle may miss the value by a rounded coefficient.
    this.enclose(box, rises);
    return rises.lo <= valueHi + DOMAIN_SLACK && rises.hi >= valueLo - DOMAIN_SLACK;
  }

  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity {
    if (meetsJump(box)) return Monotonicity.Unknown;
    return operand === 0 ? monotonicityFromSlope(box.yLo, box.yHi) : monotonicityFromSlope(-box.xHi, -box.xLo);
  }

  curvature(): Curvature {
    return Curvature.Unknown;
  }

  override singularity(operand: 0 | 1, box: Rectangle): number {
    if (!meetsJump(box)) return NaN;
    return operand === 0 ? zeroIfInside(box.xLo, box.xHi) : zeroIfInside(box.yLo, box.yHi);
  }
}

/** The angle, in `(-pi, pi]`, of the point with ordinate `x` and abscissa `y`; 0 at the origin. */
export const atan2: BinaryOperator = new Atan2('atan2');
