import { multiplyIntervals } from './arithmetic.js';
import { Interval } from './interval.js';
import { findRoot, type Equation } from './root.js';
import { addDown, addUp, mulDown, mulUp, TINY } from './rounding.js';

/** A stretch of the line on which the polynomial is strictly monotone, or else a narrow one where it may turn. */
interface Stretch {
  readonly lo: number;
  readonly hi: number;
  /** Encloses the values on a stretch where the polynomial may turn. */
  readonly turn: Interval | undefined;
}

/**
 * Rigorous ranges and solution sets of a polynomial whose ascending coefficients are known to within rounding. The
 * roots of each derivative split the line into monotone stretches for the one before it; they are found on first use.
 */
export class PolynomialEnclosure implements Equation {
  private readonly degree: number;
  private cachedDerivative: PolynomialEnclosure | undefined = undefined;
  private cachedStretches: Stretch[] | undefined = undefined;
  /** The equation that `findRoot` is solving is `sign * (p(x) - target) = 0`. */
  private sign = 1;
  private target = 0;

  constructor(
    private readonly lower: readonly number[],
    private readonly upper: readonly number[],
  ) {
    this.degree = lower.length - 1;
  }

  get derivative(): PolynomialEnclosure {
    return (this.cachedDerivative ??= new PolynomialEnclosure(
      this.lower.slice(1).map((coefficient, k) => mulDown(coefficient, k + 1)),
      this.upper.slice(1).map((coefficient, k) => mulUp(coefficient, k + 1)),
    ));
  }

  estimate(x: number): number {
    let sum = this.lower[this.degree];
    for (let k = this.degree - 1; k >= 0; k--) sum = sum * x + this.lower[k];
    return sum;
  }

  /** An upper bound on `sign * p(x)`. Horner's rule runs on `|x|`, so that every rounding pushes the same way. */
  private above(sign: number, x: number): number {
    const size = Math.abs(x);
    const flip = x < 0 ? -1 : 1;
    if (this.degree & 1) sign *= flip;
    let sum = sign > 0 ? this.upper[this.degree] : -this.lower[this.degree];
    for (let k = this.degree - 1; k >= 0; k--) {
      sign *= flip;
      sum = addUp(mulUp(sum, size), sign > 0 ? this.upper[k] : -this.lower[k]);
    }
    return sum;
  }

  image(lo: number, hi: number, out: Interval): void {
    out.set(0 - this.above(-1, lo), this.above(1, lo));
    if (lo === hi) return;
    out.include(0 - this.above(-1, hi), this.above(1, hi));
    for (const stretch of this.stretches) {
      if (stretch.turn !== undefined && stretch.hi > lo && stretch.lo < hi)
        out.include(stretch.turn.lo, stretch.turn.hi);
    }
  }

  preimage(valueLo: number, valueHi: number, lo: number, hi: number, out: Interval): void {
    const stretches = this.stretches;
    let first = NaN;
    let last = NaN;
    for (let k = 0; k < stretches.length && Number.isNaN(first); k++) {
      first = this.entry(stretches[k], valueLo, valueHi, lo, hi, true);
    }
    for (let k = stretches.length - 1; k >= 0 && Number.isNaN(last) && !Number.isNaN(first); k--) {
      last = this.entry(stretches[k], valueLo, valueHi, lo, hi, false);
    }
    if (first <= last) out.set(first, last);
    else out.setEmpty();
  }

  /** Writes the middles of the enclosures of the turning points within `[lo, hi]`, and returns their number. */
  turningPoints(lo: number, hi: number, out: number[]): number {
    let count = 0;
    for (const stretch of this.stretches) {
      const x = 0.5 * (stretch.lo + stretch.hi);
      if (stretch.turn !== undefined && x >= lo && x <= hi) out[count++] = x;
    }
    return count;
  }

  /** A point of the stretch before which, walking within `[lo, hi]`, no value is in range. NaN if none ever is. */
  private entry(stretch: Stretch, valueLo: number, valueHi: number, lo: number, hi: number, forward: boolean): number {
    lo = Math.max(lo, stretch.lo);
    hi = Math.min(hi, stretch.hi);
    if (lo > hi) return NaN;
    const from = forward ? lo : hi;
    const to = forward ? hi : lo;
    if (stretch.turn !== undefined) return stretch.turn.lo <= valueHi && stretch.turn.hi >= valueLo ? from : NaN;
    if (valueLo > -Infinity && this.above(1, from) < valueLo) return this.climb(1, valueLo, from, to);
    if (valueHi < Infinity && this.above(-1, from) < -valueHi) return this.climb(-1, -valueHi, from, to);
    return from;
  }

  /** How far the monotone `sign * p` certainly stays below `level` on the way from `from` to `to`; NaN if all along. */
  private climb(sign: number, level: number, from: number, to: number): number {
    const atEnd = this.above(sign, to);
    if (atEnd <= level) return atEnd === level ? to : NaN;
    const direction = to > from ? 1 : -1;
    this.sign = sign * direction;
    this.target = sign * level;
    const lo = Math.min(from, to);
    const hi = Math.max(from, to);
    let x = this.degree === 2 ? this.quadraticRoot() : NaN;
    if (!(x >= lo && x <= hi && Number.isFinite(x))) x = findRoot(this, lo, hi, NaN);
    for (let step = Math.max(Number.EPSILON * Math.abs(x), TINY); x >= lo && x <= hi && x !== from; step *= 4) {
      if (this.above(sign, x) <= level) return x;
      x -= direction * step;
    }
    return from;
  }

  /** The root at which the residual rises, by whichever form of the formula does not cancel. */
  private quadraticRoot(): number {
    const constant = this.lower[0] - this.target;
    const linear = this.lower[1];
    const slope = this.sign * Math.sqrt(linear * linear - 4 * this.lower[2] * constant);
    return slope * linear > 0 ? (-2 * constant) / (linear + slope) : (slope - linear) / (2 * this.lower[2]);
  }

  residual(x: number): number {
    return this.sign * (this.estimate(x) - this.target);
  }

  slope(x: number): number {
    return this.sign * this.derivative.estimate(x);
  }

  private get stretches(): Stretch[] {
    return (this.cachedStretches ??= this.findStretches());
  }

  private findStretches(): Stretch[] {
    const stretches: Stretch[] = [];
    let start = -Infinity;
    for (const { lo, hi } of this.degree < 2 ? [] : this.derivative.roots()) {
      stretches.push({ lo: start, hi: lo, turn: undefined }, { lo, hi, turn: this.meanValueForm(lo, hi) });
      start = hi;
    }
    stretches.push({ lo: start, hi: Infinity, turn: undefined });
    return stretches;
  }

  /** Disjoint ascending intervals that hold every root. */
  private roots(): Interval[] {
    const roots: Interval[] = [];
    for (const stretch of this.stretches) {
      const lo = this.entry(stretch, 0, 0, -Infinity, Infinity, true);
      const hi = this.entry(stretch, 0, 0, -Infinity, Infinity, false);
      if (!(lo <= hi)) continue;
      if (roots.length === 0 || roots[roots.length - 1].hi < lo) {
        roots.push(new Interval());
        roots[roots.length - 1].lo = lo;
      }
      roots[roots.length - 1].hi = hi;
    }
    return roots;
  }

  private meanValueForm(lo: number, hi: number): Interval {
    const values = new Interval();
    this.derivative.image(lo, hi, values);
    multiplyIntervals(values.lo, values.hi, 0, addUp(hi, -lo), values);
    values.set(addDown(0 - this.above(-1, lo), values.lo), addUp(this.above(1, lo), values.hi));
    return values;
  }
}
