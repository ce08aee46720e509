import {
  addDown,
  addUp,
  affineDown,
  affineUp,
  type BinaryTerm,
  CANCELLATION,
  divDown,
  divUp,
  DOMAIN_SLACK,
  Interval,
  multiplyIntervals,
  pow,
  power,
  type QuadraticTerm,
  Rectangle,
  type Term,
  type UnaryTerm,
} from '@couenne-ts/core';
import type { Domain } from './domain.js';

/** A reverse step magnifies the rounding in a model's data where the function is flat, so values get this much room. */
const VALUE_SLACK = 1e-13;

/** Forward and reverse interval steps through one term. Each returns false if the term cannot hold in the domain. */
export class TermPropagation {
  private readonly range = new Interval();
  private readonly box = new Rectangle();

  constructor(
    private readonly domain: Domain,
    private readonly tolerance: number,
  ) {}

  run(term: Term): boolean {
    if (term.kind === 'unary') return this.unary(term);
    return term.kind === 'binary' ? this.binary(term) : this.quadratic(term);
  }

  private unary({ operator, args, result, scale, shift }: UnaryTerm): boolean {
    const { domain, range } = this;
    const x = args[0];
    const plain = scale === 1 && shift === 0;
    let lo = domain.lower[x];
    let hi = domain.upper[x];
    if (!plain) {
      const least = affineDown(scale, shift, lo, hi);
      hi = affineUp(scale, shift, lo, hi);
      lo = least;
    }
    const noise = DOMAIN_SLACK + CANCELLATION * Math.abs(shift);
    if (hi < operator.domainLower && hi >= operator.domainLower - noise) hi = operator.domainLower;
    if (lo > operator.domainUpper && lo <= operator.domainUpper + noise) lo = operator.domainUpper;
    operator.image(lo, hi, range);
    if (range.isEmpty) return false;
    const binds = domain.lower[result] > range.lo || domain.upper[result] < range.hi;
    const meets = this.meets(result);
    if (!this.takeImage(result)) return false;
    if (!meets || (!binds && lo >= operator.domainLower && hi <= operator.domainUpper && !domain.integer[x]))
      return true;

    // A solution just beyond the last integer counts as that one, also where a gap parts it from the others.
    const reach = domain.integer[x] && !operator.jumps ? DOMAIN_SLACK * Math.abs(scale) : 0;
    operator.preimage(this.lowestValue(result), this.highestValue(result), lo - reach, hi + reach, range);
    // An open end is one float wide, which shifting would round away.
    if (operator.jumps && domain.integer[x] && Number.isInteger(scale) && Number.isInteger(shift)) {
      range.set(Math.ceil(range.lo), Math.floor(range.hi));
    }
    if (range.isEmpty) return false;
    if (range.lo <= lo && range.hi >= hi) return true;
    if (!plain) {
      const [from, to] = [addDown(range.lo, -shift), addUp(range.hi, -shift)];
      range.set(divDown(scale > 0 ? from : to, scale), divUp(scale > 0 ? to : from, scale));
    }
    return this.takeArgument(x, range.lo, range.hi);
  }

  private binary({ operator, args, result }: BinaryTerm): boolean {
    const { domain, range, box } = this;
    const { lower, upper } = domain;
    const x = args[0];
    const y = args[1];
    box.set(lower[x], upper[x], lower[y], upper[y]);
    // A base that rounding has moved off zero keeps its zero.
    if (operator === pow && box.xHi < 0 && box.xHi >= -DOMAIN_SLACK) box.xHi = 0;
    if (operator === pow && box.xLo > 0 && box.xLo <= DOMAIN_SLACK) box.xLo = 0;
    operator.image(box, range);
    if (range.isEmpty) return false;
    const binds = lower[result] > range.lo || upper[result] < range.hi;
    const meets = this.meets(result);
    if (!this.takeImage(result)) return false;
    if (!meets || (!binds && operator.isDefinedOn(box))) return true;
    return (
      operator.preimage(this.lowestValue(result), this.highestValue(result), box) &&
      this.takeArgument(x, box.xLo, box.xHi) &&
      this.takeArgument(y, box.yLo, box.yHi)
    );
  }

  private quadratic({ args, entries, result }: QuadraticTerm): boolean {
    const { range } = this;
    const { lower, upper } = this.domain;
    let lo = 0;
    let hi = 0;
    for (const { first, second, coefficient } of entries) {
      const [x, y] = [args[first], args[second]];
      if (x === y) power(2).image(lower[x], upper[x], range);
      else multiplyIntervals(lower[x], upper[x], lower[y], upper[y], range);
      multiplyIntervals(range.lo, range.hi, coefficient, coefficient, range);
      lo = addDown(lo, range.lo);
      hi = addUp(hi, range.hi);
    }
    range.set(lo, hi);
    return this.takeImage(result);
  }

  private lowestValue(result: number): number {
    const bound = this.domain.lower[result];
    return this.domain.integer[result] ? bound : bound - VALUE_SLACK * Math.abs(bound);
  }

  private highestValue(result: number): number {
    const bound = this.domain.upper[result];
    return this.domain.integer[result] ? bound : bound + VALUE_SLACK * Math.abs(bound);
  }

  private meets(result: number): boolean {
    return this.range.lo <= this.domain.upper[result] && this.range.hi >= this.domain.lower[result];
  }

  /** A result's bound may be a row of the model, which has its tolerance. */
  private takeImage(result: number): boolean {
    const { domain, range, tolerance } = this;
    if (range.lo > domain.upper[result] + tolerance) return domain.raise(result, range.lo);
    if (range.hi < domain.lower[result] - tolerance) return domain.lowerTo(result, range.hi);
    if (range.lo <= domain.upper[result]) domain.raise(result, range.lo);
    if (range.hi >= domain.lower[result]) domain.lowerTo(result, range.hi);
    return true;
  }

  /** An integer just outside the range stays, as it may meet the model within its tolerance. */
  private takeArgument(j: number, lo: number, hi: number): boolean {
    const { domain } = this;
    const slack = domain.integer[j] ? 1e-6 : 0;
    return domain.raise(j, lo - slack) && domain.lowerTo(j, hi + slack);
  }
}
