import { now } from '../clock.js';
import type { float } from '../numbers.js';

/** Work between two looks at the clock. */
const CLOCK_INTERVAL = 200_000;

/** Counts iterations against the limits of a solve, and supplies its repeatable random numbers. */
export class Budget {
  iterations: float = 0;
  /** Passes of the loops, with or without a pivot; it ends a solve that goes round in circles. */
  stepsLeft = 0;
  iterationLimit: float = Infinity;
  deadline: float = Infinity;
  private nextLook: float = 0;
  private seed = 0x2545f491;

  begin(iterations: float, deadline: float, work: float): void {
    this.iterationLimit = this.iterations + iterations;
    this.deadline = deadline;
    this.nextLook = work + CLOCK_INTERVAL;
  }

  isOutOfTime(work: float): boolean {
    if (work < this.nextLook) return false;
    this.nextLook = work + CLOCK_INTERVAL;
    return now() >= this.deadline;
  }

  /** Counts a step, if the limits allow another. */
  takeStep(): boolean {
    return this.iterations < this.iterationLimit && this.stepsLeft-- > 0;
  }

  /** In [1, 2), by Marsaglia's xorshift. */
  random(): float {
    let seed = this.seed;
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    this.seed = seed ^= seed << 5;
    return 1 + seed / 2 ** 32 + (seed < 0 ? 1 : 0);
  }
}
