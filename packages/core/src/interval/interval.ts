/** A closed set of reals, empty unless `lo <= hi`. Operations write into one that the caller owns: no allocation. */
export class Interval {
  lo = -Infinity;
  hi = Infinity;

  set(lo: number, hi: number): void {
    this.lo = lo;
    this.hi = hi;
  }

  setEmpty(): void {
    this.set(Infinity, -Infinity);
  }

  intersect(lo: number, hi: number): void {
    if (lo > this.lo) this.lo = lo;
    if (hi < this.hi) this.hi = hi;
    if (this.isEmpty) this.setEmpty();
  }

  /** Grows to the hull of itself and `[lo, hi]`, which may be empty. */
  include(lo: number, hi: number): void {
    if (!(lo <= hi)) return;
    if (this.isEmpty) return this.set(lo, hi);
    if (lo < this.lo) this.lo = lo;
    if (hi > this.hi) this.hi = hi;
  }

  /** For a set known to exclude zero: becomes empty if nothing else is left. */
  dropLoneZero(): void {
    if (this.lo === 0 && this.hi === 0) this.setEmpty();
  }

  get isEmpty(): boolean {
    return !(this.lo <= this.hi);
  }
}
