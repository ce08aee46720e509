/** Why a run of iterations ended. */
export type Stop = 'optimal' | 'infeasible' | 'unbounded' | 'cutoff' | 'limit';

/** Work between two looks at the clock. */
const CLOCK_INTERVAL = 200_000;

/** Counts iterations against the limits of a solve, and supplies its repeatable random numbers. */
export class Budget {
  iterations = 0;
  /** Passes of the loops, with or without a pivot; it ends a solve that goes round in circles. */
  stepsLeft = 0;
  iterationLimit = Infinity;
  deadline = Infinity;
  private nextLook = 0;
  private seed = 0x2545f491;

  begin(iterations: number, deadline: number, work: number): void {
    this.iterationLimit = this.iterations + iterations;
    this.deadline = deadline;
    this.nextLook = work + CLOCK_INTERVAL;
  }

  isOutOfTime(work: number): boolean {
    if (work < this.nextLook) return false;
    this.nextLook = work + CLOCK_INTERVAL;
    return performance.now() >= this.deadline;
  }

  /** Counts a step, if the limits allow another. */
  takeStep(): boolean {
    return this.iterations < this.iterationLimit && this.stepsLeft-- > 0;
  }

  /** In [1, 2), by Marsaglia's xorshift. */
  random(): number {
    let seed = this.seed;
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    this.seed = seed ^= seed << 5;
    return 1 + (seed >>> 0) / 2 ** 32;
  }
}
