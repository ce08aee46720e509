import { divideIntervals } from '../interval/arithmetic.js';
import { Interval } from '../interval/interval.js';
import { addDown, addUp, mulDown, mulUp } from '../interval/rounding.js';
import { UnaryBase } from './base.js';
import { Curvature, Monotonicity, type UnaryOperator } from './types.js';

const scratch = new Interval();

/** Piece `k` lies between `knots[k - 1]` and `knots[k]`. It is measured from its anchor, its point closest to zero. */
class PiecewiseLinear extends UnaryBase {
  override polygonal = true;
  private readonly anchors: Float64Array;
  private readonly anchorValuesLo: Float64Array;
  private readonly anchorValuesHi: Float64Array;

  constructor(
    private readonly knots: readonly number[],
    private readonly slopes: readonly number[],
  ) {
    super('piecewiseLinear', knots.concat(slopes));
    if (this.parameters.every(Number.isInteger)) this.integrality = 'on-integers';
    this.anchors = new Float64Array(slopes.length);
    this.anchorValuesLo = new Float64Array(slopes.length);
    this.anchorValuesHi = new Float64Array(slopes.length);
    const central = this.pieceAt(0);
    for (let k = central + 1; k < slopes.length; k++) this.setAnchor(k, k - 1, knots[k - 1]);
    for (let k = central - 1; k >= 0; k--) this.setAnchor(k, k + 1, knots[k]);
  }

  private setAnchor(piece: number, neighbour: number, x: number): void {
    this.anchors[piece] = x;
    this.anchorValuesLo[piece] = this.below(neighbour, x);
    this.anchorValuesHi[piece] = this.above(neighbour, x);
  }

  /** The piece that holds `x`; at a knot, the one to its right. */
  private pieceAt(x: number): number {
    let first = 0;
    let last = this.knots.length;
    while (first < last) {
      const middle = (first + last) >> 1;
      if (this.knots[middle] <= x) first = middle + 1;
      else last = middle;
    }
    return first;
  }

  /** The last piece that a range ending at `hi` enters. */
  private lastPiece(first: number, hi: number): number {
    let last = this.pieceAt(hi);
    while (last > first && this.knots[last - 1] === hi) last--;
    return last;
  }

  private below(piece: number, x: number): number {
    const slope = this.slopes[piece];
    const run = slope > 0 ? addDown(x, -this.anchors[piece]) : addUp(x, -this.anchors[piece]);
    return addDown(this.anchorValuesLo[piece], mulDown(slope, run));
  }

  private above(piece: number, x: number): number {
    const slope = this.slopes[piece];
    const run = slope > 0 ? addUp(x, -this.anchors[piece]) : addDown(x, -this.anchors[piece]);
    return addUp(this.anchorValuesHi[piece], mulUp(slope, run));
  }

  override format(argument: string): string {
    return `<<${this.knots.join(', ')}; ${this.slopes.join(', ')}>> (${argument})`;
  }

  value(x: number): number {
    const k = this.pieceAt(x);
    return 0.5 * (this.anchorValuesLo[k] + this.anchorValuesHi[k]) + this.slopes[k] * (x - this.anchors[k]);
  }

  derivative(x: number): number {
    return this.slopes[this.pieceAt(x)];
  }

  secondDerivative(): number {
    return 0;
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    const first = this.pieceAt(lo);
    const last = this.pieceAt(hi);
    out.set(this.below(first, lo), this.above(first, lo));
    out.include(this.below(last, hi), this.above(last, hi));
    for (let k = first; k < last; k++) out.include(this.below(k, this.knots[k]), this.above(k, this.knots[k]));
  }

  /** Adds the solutions on one piece to `out`, and says whether there are any. */
  private addSolutions(k: number, valueLo: number, valueHi: number, lo: number, hi: number, out: Interval): boolean {
    const slope = this.slopes[k];
    const riseLo = addDown(valueLo, -this.anchorValuesHi[k]);
    const riseHi = addUp(valueHi, -this.anchorValuesLo[k]);
    if (slope !== 0) {
      divideIntervals(riseLo, riseHi, slope, slope, scratch);
      scratch.set(addDown(scratch.lo, this.anchors[k]), addUp(scratch.hi, this.anchors[k]));
    } else if (riseLo <= 0 && riseHi >= 0) scratch.set(lo, hi);
    else return false;
    scratch.intersect(
      k > 0 ? Math.max(lo, this.knots[k - 1]) : lo,
      k < this.knots.length ? Math.min(hi, this.knots[k]) : hi,
    );
    out.include(scratch.lo, scratch.hi);
    return !scratch.isEmpty;
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    out.setEmpty();
    let first = this.pieceAt(lo);
    let last = this.pieceAt(hi);
    while (first <= last && !this.addSolutions(first, valueLo, valueHi, lo, hi, out)) first++;
    while (last > first && !this.addSolutions(last, valueLo, valueHi, lo, hi, out)) last--;
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    let flags: number = Monotonicity.Constant;
    for (let k = this.pieceAt(lo), last = this.lastPiece(k, hi); k <= last; k++) {
      if (this.slopes[k] !== 0) flags &= this.slopes[k] > 0 ? Monotonicity.Increasing : Monotonicity.Decreasing;
    }
    return flags as Monotonicity;
  }

  curvature(lo: number, hi: number): Curvature {
    let flags: number = Curvature.Affine;
    for (let k = this.pieceAt(lo), last = this.lastPiece(k, hi); k < last; k++) {
      const bend = this.slopes[k + 1] - this.slopes[k];
      if (bend !== 0) flags &= bend > 0 ? Curvature.Convex : Curvature.Concave;
    }
    return flags as Curvature;
  }

  override singularity(lo: number, hi: number, near: number): number {
    let best = NaN;
    for (let k = this.pieceAt(lo); k < this.knots.length && this.knots[k] < hi; k++) {
      if (!(Math.abs(best - near) <= Math.abs(this.knots[k] - near))) best = this.knots[k];
    }
    return best;
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    let count = 0;
    for (let k = Math.max(this.pieceAt(lo) - 1, 0); k < this.knots.length && this.knots[k] <= hi; k++) {
      if (this.knots[k] >= lo) out[count++] = this.knots[k];
    }
    return count;
  }

  override growth(direction: 1 | -1): number {
    return this.slopes[direction > 0 ? this.knots.length : 0];
  }

  override cancellation(x: number): number {
    const k = this.pieceAt(x);
    return Math.abs(this.anchorValuesHi[k]) + (this.anchorValuesHi[k] - this.anchorValuesLo[k]) / Number.EPSILON;
  }
}

/** The continuous function that is 0 at 0 and has `slopes[k]` left of `breakpoints[k]`, which ascend. */
export function piecewiseLinear(breakpoints: ArrayLike<number>, slopes: ArrayLike<number>): UnaryOperator {
  const knots = Array.from(breakpoints);
  if (slopes.length !== knots.length + 1 || knots.some((knot, k) => k > 0 && !(knot >= knots[k - 1]))) {
    throw new RangeError('A piecewise-linear function needs ascending breakpoints, and one more slope than those.');
  }
  return new PiecewiseLinear(knots, Array.from(slopes));
}

class Identity extends PiecewiseLinear {
  override format(argument: string): string {
    return `(${argument})`;
  }
}

export const identity: UnaryOperator = new Identity([0], [1, 1]);
