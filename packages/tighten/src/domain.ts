import type { Box } from '@couenne-ts/core';

/** A derived bound must gain this share of the range to be worth its consequences. */
const MIN_GAIN = 0.005;
/** Derived bounds beyond this only hurt the LP. Leaving one out, or pulling it back to this size, loses no point. */
const FAR = 1e15;
const FARTHEST = 1e30;
/** Bounds that cross by less than this, relative to their size, prove nothing. */
const TOUCHING = 1e-9;

function touches(bound: number, opposite: number): boolean {
  return Math.abs(bound - opposite) <= TOUCHING * Math.max(1, Math.abs(opposite));
}

export interface DomainListener {
  boundChanged(variable: number, upper: boolean): void;
}

/** The bounds of the lifted variables in a node, with a trail to undo changes. Bounds never cross. */
export class Domain implements Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  listener: DomainListener | undefined;
  private readonly trailVariable: number[] = [];
  private readonly trailLower: number[] = [];
  private readonly trailUpper: number[] = [];
  private trailSize = 0;
  private readonly listed: Uint8Array;

  constructor(
    box: Box,
    readonly integer: Uint8Array,
  ) {
    this.lower = box.lower.slice();
    this.upper = box.upper.slice();
    this.listed = new Uint8Array(integer.length);
  }

  /** The number of changes so far; `undo` returns to it. */
  get mark(): number {
    return this.trailSize;
  }

  /** The variable of the change at this position of the trail. */
  changedAt(position: number): number {
    return this.trailVariable[position];
  }

  undo(mark: number): void {
    while (this.trailSize > mark) {
      const k = --this.trailSize;
      const j = this.trailVariable[k];
      this.lower[j] = this.trailLower[k];
      this.upper[j] = this.trailUpper[k];
    }
  }

  reset(box: Box): void {
    this.lower.set(box.lower);
    this.upper.set(box.upper);
    this.trailSize = 0;
  }

  /** Makes the current bounds the ones that `undo(0)` and `changes` start from. */
  forget(): void {
    this.trailSize = 0;
  }

  /** The changed ranges, as triples `variable, lower, upper`. */
  changes(): number[] {
    const { listed } = this;
    const triples: number[] = [];
    for (let k = 0; k < this.trailSize; k++) {
      const j = this.trailVariable[k];
      if (!listed[j]) triples.push(j, this.lower[j], this.upper[j]);
      listed[j] = 1;
    }
    for (let k = 0; k < triples.length; k += 3) listed[triples[k]] = 0;
    return triples;
  }

  /** Applies triples that were propagated before: no trail, no listener. Returns false if a range becomes empty. */
  intersectSilently(triples: readonly number[]): boolean {
    const { lower, upper } = this;
    for (let k = 0; k < triples.length; k += 3) {
      const j = triples[k] | 0;
      const lo = Math.max(lower[j], triples[k + 1]);
      const hi = Math.min(upper[j], triples[k + 2]);
      if (lo > hi) return false;
      lower[j] = lo;
      upper[j] = hi;
    }
    return true;
  }

  isFixed(j: number): boolean {
    return this.lower[j] === this.upper[j];
  }

  /** Intersects with exactly this range. Returns false, and changes nothing, if that leaves no value. */
  restrict(j: number, lo: number, hi: number): boolean {
    const { lower, upper } = this;
    if (lo > upper[j] || hi < lower[j] || lo > hi) return false;
    if (lo > lower[j]) this.change(j, lo, false);
    if (hi < upper[j]) this.change(j, hi, true);
    return true;
  }

  /** Takes a derived lower bound if it gains enough. Returns false if it proves the node empty. */
  raise(j: number, bound: number): boolean {
    const lo = this.lower[j];
    const hi = this.upper[j];
    if (!(bound > lo) || bound < -FAR) return true;
    if (this.integer[j]) bound = Math.ceil(bound) + 0;
    if (bound > hi) return touches(bound, hi);
    bound = Math.min(bound, FARTHEST);
    if (bound > lo && (this.gains(j, bound - lo, lo) || (lo < 0 && bound >= 0))) this.change(j, bound, false);
    return true;
  }

  /** The same for an upper bound. */
  lowerTo(j: number, bound: number): boolean {
    const lo = this.lower[j];
    const hi = this.upper[j];
    if (!(bound < hi) || bound > FAR) return true;
    if (this.integer[j]) bound = Math.floor(bound) + 0;
    if (bound < lo) return touches(bound, lo);
    bound = Math.max(bound, -FARTHEST);
    if (bound < hi && (this.gains(j, hi - bound, hi) || (hi > 0 && bound <= 0))) this.change(j, bound, true);
    return true;
  }

  private gains(j: number, step: number, old: number): boolean {
    if (step === Infinity) return true;
    const width = this.upper[j] - this.lower[j];
    if (step === width || (this.integer[j] && width <= 1e3)) return true;
    const size = Math.abs(old);
    return step > MIN_GAIN * Math.min(width, Math.max(size, 1)) && step > 1e-11 * size && step > 1e-30;
  }

  private change(j: number, bound: number, upper: boolean): void {
    const k = this.trailSize++;
    this.trailVariable[k] = j;
    this.trailLower[k] = this.lower[j];
    this.trailUpper[k] = this.upper[j];
    (upper ? this.upper : this.lower)[j] = bound;
    this.listener?.boundChanged(j, upper);
  }
}
