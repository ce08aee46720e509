import type { Clock } from '@couenne-ts/core';

/** The work between two looks at the clock: about a millisecond. */
const CLOCK_INTERVAL = 500_000;

/** Counts the work of one solve, and says when it must stop. */
export class Budget {
  // V8 stores -0 as a double. A field that turned into one later would discard the compiled code of every inner loop.
  work = -0;
  iterations = 0;
  private nextLook = -0;
  private late = false;

  constructor(
    readonly clock: Clock,
    private readonly workLimit = Infinity,
    private readonly iterationLimit = Infinity,
  ) {}

  /** Whether work or time has run out. Cheap enough for inner loops. */
  get exhausted(): boolean {
    if (this.work >= this.nextLook) {
      this.nextLook = this.work + CLOCK_INTERVAL;
      this.late = this.clock.expired;
    }
    return this.late || this.work > this.workLimit;
  }

  /** Whether only enough work is left to finish up. */
  get nearlyExhausted(): boolean {
    return this.work > 0.85 * this.workLimit;
  }

  get allowsIteration(): boolean {
    return this.iterations < this.iterationLimit && !this.exhausted && !this.clock.expired;
  }
}
