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

  get isEmpty(): boolean {
    return !(this.lo <= this.hi);
  }
}
