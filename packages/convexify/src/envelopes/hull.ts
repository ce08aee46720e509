import { ROOT_TOLERANCE } from '@couenne-ts/core';
import { nearestFinite, interceptBelow, SAFE_SLOPE, type Estimator } from './estimator.js';
import type { Curve } from './curve.js';

const MAX_PIVOTS = 40;
const RELATIVE_GAP = 1e-13;
/** A derivative beyond this counts as infinite. */
const VERTICAL_SLOPE = 1e15;

/**
 * The convex envelope of a curve that is convex or concave between its breakpoints. Validity rests on `intercept` alone,
 * which finds the highest line of a given slope below the curve; `estimate` only searches for the best slope.
 */
export class Hull {
  private readonly breakpoints: number[] = [];
  /** The ends of the pieces, with lower bounds on their values. */
  private readonly xs: number[] = [];
  private readonly values: number[] = [];
  private count = 0;
  /** The slopes of the lines that stay below the curve toward infinite ends. */
  private leastSlope = -Infinity;
  private greatestSlope = Infinity;
  /** Where the last line of `intercept` touched the curve. */
  private contactX = NaN;
  private contactValue = NaN;

  constructor(private readonly curve: Curve) {}

  /** Splits the curve's current range into pieces. Returns false if no line can be shown to stay below it. */
  load(): boolean {
    const { curve, breakpoints } = this;
    const { operator, lo, hi } = curve;
    this.leastSlope = lo === -Infinity ? curve.derivative(lo) : -Infinity;
    this.greatestSlope = hi === Infinity ? curve.derivative(hi) : Infinity;
    if (this.leastSlope > this.greatestSlope || this.leastSlope === Infinity || this.greatestSlope === -Infinity)
      return false;
    if (!operator.isDefinedOn(lo, hi) && curve.minimum() === -Infinity) return false;

    const breakpointCount = operator.breakpoints(lo, hi, breakpoints);
    this.count = 0;
    this.addVertex(lo);
    for (let k = 0; k < breakpointCount; k++) {
      if (curve.integer && operator.polygonal) {
        for (let offset = -1; offset <= 1; offset++) this.addVertex(Math.round(breakpoints[k]) + offset);
      } else this.addVertex(breakpoints[k]);
    }
    // An affine function on the whole line has no other finite vertex.
    if (this.count === 1 && lo === -Infinity && hi === Infinity) this.addVertex(0);
    this.addVertex(hi);
    return breakpointCount >= 0;
  }

  private addVertex(x: number): void {
    if (x < this.curve.lo || x > this.curve.hi || (this.count > 0 && x <= this.xs[this.count - 1])) return;
    this.xs[this.count] = x;
    this.values[this.count++] = Number.isFinite(x) ? this.curve.below(x) : Infinity;
  }

  /** A lower bound on `curve(x) - slope * x`. It is least at a vertex, or where a convex piece has that slope. */
  intercept(slope: number): number {
    if (!(slope >= this.leastSlope && slope <= this.greatestSlope)) return -Infinity;
    const { curve, xs, values } = this;
    const smooth = !curve.operator.polygonal;
    const lastContact = this.contactX;
    let least = Infinity;
    for (let k = 0; k < this.count; k++) {
      if (!Number.isFinite(xs[k])) continue;
      let candidate = interceptBelow(slope, xs[k], values[k]);
      if (smooth && Number.isFinite(candidate)) candidate -= curve.roundingError(slope, xs[k], values[k]);
      if (candidate < least) least = this.touch(xs[k], values[k], candidate);
    }
    for (let k = 1; smooth && k < this.count; k++) {
      if (!(curve.endSlope(xs[k - 1], 1) < slope && slope < curve.endSlope(xs[k], -1))) continue;
      const x = curve.pointWithSlope(slope, xs[k - 1], xs[k], lastContact);
      // The true point of contact is only close to x.
      const miss = 2 * ROOT_TOLERANCE * Math.abs(x * (curve.derivative(x) - slope));
      const candidate = curve.tangentIntercept(slope, x) - miss;
      if (Number.isNaN(candidate)) return -Infinity;
      if (candidate < least) least = this.touch(x, curve.sign * curve.operator.value(x), candidate);
    }
    // A level line may touch only at infinity.
    return slope === 0 ? curve.minimum() : least;
  }

  private touch(x: number, value: number, intercept: number): number {
    this.contactX = x;
    this.contactValue = value;
    return intercept;
  }

  /**
   * Keeps a point of the curve on each side of `at`, and lowers their chord until it supports the curve; the point that
   * it then touches replaces one of them. This is the simplex method, and for a double tangent it is Newton's.
   */
  estimate(at: number, out: Estimator): boolean {
    const { curve, xs, values } = this;
    const last = this.count - 1;
    const atValue = curve.below(at);
    let slope = curve.derivative(at);
    const vertical = !(Math.abs(slope) < VERTICAL_SLOPE);
    const fromEnds = vertical || curve.operator.polygonal;
    const lowestSlope = vertical ? nearestFinite(-SAFE_SLOPE, this.leastSlope, this.greatestSlope) : this.leastSlope;
    const highestSlope = vertical ? nearestFinite(SAFE_SLOPE, this.leastSlope, this.greatestSlope) : this.greatestSlope;
    let leftX = fromEnds && Number.isFinite(xs[0]) ? xs[0] : at;
    let leftValue = leftX === at ? atValue : values[0];
    let rightX = fromEnds && Number.isFinite(xs[last]) ? xs[last] : at;
    let rightValue = rightX === at ? atValue : values[last];
    // Cancellation far from the point must not excuse a loose estimator.
    const reach = 1 + Math.abs(at);
    let best = -Infinity;
    this.contactX = at;

    for (let pivot = 0; pivot < MAX_PIVOTS; pivot++) {
      const previous = pivot === 0 ? NaN : slope;
      let ceiling = atValue;
      if (leftX < rightX) {
        slope = (rightValue - leftValue) / (rightX - leftX);
        ceiling = at - leftX < rightX - at ? leftValue + slope * (at - leftX) : rightValue - slope * (rightX - at);
      }
      slope = nearestFinite(slope, lowestSlope, highestSlope);
      // A chord that no longer moves is held down by the rounding error of its far end: tilt it away from that end.
      const stalled = Math.abs(slope - previous) <= 8 * Number.EPSILON * Math.abs(slope);
      if (stalled) {
        const tilt = 64 * Number.EPSILON * Math.abs(slope) * Math.sign(at - this.contactX);
        slope = nearestFinite(slope + tilt, lowestSlope, highestSlope);
        if (slope === previous) break;
      }
      const intercept = this.intercept(slope);
      const height = slope * at + intercept;
      if (height > best && Number.isFinite(height)) {
        best = height;
        out.set(slope, 0, intercept, false);
      }
      if (stalled || this.contactX === at) break;
      const size =
        Math.abs(slope * at) +
        Math.abs(height) +
        curve.operator.cancellation(nearestFinite(this.contactX, -reach, reach));
      if (ceiling - height <= RELATIVE_GAP * size) break;
      if (this.contactX < at) {
        leftX = this.contactX;
        leftValue = this.contactValue;
      } else {
        rightX = this.contactX;
        rightValue = this.contactValue;
      }
    }
    return best > -Infinity;
  }
}
