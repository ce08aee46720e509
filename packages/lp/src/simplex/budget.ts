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

  /** Whether another step may start. */
  allowsStep(work: number): boolean {
    if (this.iterations >= this.iterationLimit || this.stepsLeft <= 0) return false;
    if (work >= this.nextLook) {
      this.nextLook = work + CLOCK_INTERVAL;
      if (performance.now() >= this.deadline) return false;
    }
    this.stepsLeft--;
    return true;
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
