import { addDown, addUp, affineDown, affineUp, mulUp, Interval, Rectangle } from '@couenne-ts/core';
import type { BinaryTerm, UnaryTerm } from '@couenne-ts/core';
import { estimateBinary, estimateUnary, Estimator } from '../envelopes/index.js';
import type { SafeInequality } from '../milp/safe-inequality.js';

export type SimpleTerm = UnaryTerm | BinaryTerm;

/** An underestimator of `sign` times a term on given ranges of its arguments. A unary term has only the `x` range. */
export class TermPlane {
  private readonly estimator = new Estimator();
  private readonly operands = new Rectangle();
  private readonly image = new Interval();

  get intercept(): number {
    return this.estimator.constant;
  }

  /** Finds the plane that is highest at `(x, y)`. */
  fit(term: SimpleTerm, sign: number, ranges: Rectangle, x: number, y: number): boolean {
    const { estimator } = this;
    const box = this.operandRanges(term, ranges);
    const { xLo, xHi } = box;
    const found =
      term.kind === 'unary'
        ? estimateUnary(term.operator, xLo, xHi, term.scale * x + term.shift, sign > 0, false, xLo, xHi, estimator)
        : estimateBinary(term.operator, box, x, y, sign > 0, box, estimator);
    if (sign < 0) estimator.negate();
    return found;
  }

  /** An intercept with which the same slopes underestimate on other ranges; tight if those are narrow. */
  interceptOn(term: SimpleTerm, sign: number, ranges: Rectangle): number {
    const { estimator, image } = this;
    const box = this.operandRanges(term, ranges);
    if (term.kind === 'unary') term.operator.image(box.xLo, box.xHi, image);
    else term.operator.image(box, image);
    if (image.isEmpty) return -Infinity;
    const most = (slope: number, lo: number, hi: number): number => slope && mulUp(slope, slope > 0 ? hi : lo);
    const plane = addUp(most(estimator.x, box.xLo, box.xHi), most(estimator.y, box.yLo, box.yHi));
    return addDown(sign > 0 ? image.lo : -image.hi, -plane);
  }

  /** Adds the plane, without its intercept, less `sign` times the term's variable. */
  write(term: SimpleTerm, sign: number, sum: SafeInequality): void {
    const { x, y } = this.estimator;
    sum.add(term.result, -sign);
    if (term.kind === 'unary') {
      sum.addProduct(term.args[0], x, term.scale);
      sum.addToSide(-x, term.shift);
    } else {
      sum.add(term.args[0], x);
      sum.add(term.args[1], y);
    }
  }

  private operandRanges(term: SimpleTerm, ranges: Rectangle): Rectangle {
    if (term.kind === 'binary') return ranges;
    const { scale, shift } = term;
    const lo = affineDown(scale, shift, ranges.xLo, ranges.xHi);
    const hi = affineUp(scale, shift, ranges.xLo, ranges.xHi);
    return this.operands.set(lo, hi, 0, 0);
  }
}
