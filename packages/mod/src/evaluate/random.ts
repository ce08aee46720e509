/** AMPL's random functions, on a generator of our own (mulberry32) that gives the same numbers in every run. */
export class Random {
  private state = 1;

  seed(seed: number): void {
    this.state = seed | 0;
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  }

  /** Box and Muller's transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (!(shape > 0 && shape < Infinity)) return NaN;
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const v = (1 + x / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(this.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** Counts arrivals, skipping most of a long wait with one gamma variate (Knuth, section 3.4.1). */
  poisson(mean: number): number {
    if (!(mean >= 0 && mean < 2 ** 53)) return NaN;
    let count = 0;
    while (mean > 1000) {
      // Half the mean is over 20 standard deviations short of the end.
      const arrivals = Math.floor(mean / 2);
      count += arrivals;
      mean -= this.gamma(arrivals);
    }
    while ((mean -= this.exponential()) > 0) count++;
    return count;
  }
}
