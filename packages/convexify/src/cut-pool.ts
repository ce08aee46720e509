import { activity } from '@couenne-ts/core';
import type { Cut, SeparationContext, Separator } from './separator.js';

/** A cut is forgotten after this many looks in a row at points that satisfy it with room to spare. */
const MAX_AGE = 100;

/** Global cuts that took effort to find. They leave the LP when slack, and come back from here when violated. */
export class CutPool implements Separator {
  readonly name = 'cut pool';
  work = 0;
  private readonly ages = new Map<Cut, number>();

  add(cut: Cut): void {
    if (cut.global) this.ages.set(cut, 0);
  }

  separate({ point }: SeparationContext, out: Cut[]): void {
    for (const [cut, age] of this.ages) {
      this.work += 30 + 2 * cut.index.length;
      const violation = activity(cut, point) - cut.upper;
      if (violation > 1e-5) out.push(cut);
      if (violation > -1e-7) this.ages.set(cut, 0);
      else if (age < MAX_AGE) this.ages.set(cut, age + 1);
      else this.ages.delete(cut);
    }
  }
}
