import type { Box, LiftedProblem } from '@couenne-ts/core';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { type ConditionalBounds, type Implication, lazyConditionalBounds } from './conditional-bounds.js';
import { hasIntegers } from './integrality.js';
import { MIN_EFFICACY } from './knapsack-cutter.js';
import { SafeInequality } from './safe-inequality.js';

/** For each bound of each variable, the most violated line between its values at a binary's 0 and 1. */
export class ImpliedBoundSeparator implements Separator {
  readonly name = 'implied bound';
  work = 0;
  private readonly bounds: (root: Box) => ConditionalBounds;
  private sum: SafeInequality | undefined;

  constructor(
    private readonly problem: LiftedProblem,
    implications: readonly Implication[] = [],
  ) {
    this.bounds = lazyConditionalBounds(problem, implications);
  }

  static applies(problem: LiftedProblem): boolean {
    return hasIntegers(problem);
  }

  separate({ root, point }: SeparationContext, out: Cut[]): void {
    const bounds = this.bounds(root);
    const sum = (this.sum ??= new SafeInequality(this.problem.integer));
    this.work += 4 * this.problem.variableCount + 20 * bounds.binary.length;
    for (let j = 0; j < this.problem.variableCount; j++) {
      for (let sign = -1; sign <= 1; sign += 2) {
        if (bounds.tightest(j, sign, root, point) > -MIN_EFFICACY) continue;
        sum.add(j, sign);
        sum.add(bounds.indicator, -sign * bounds.slope);
        sum.addToSide(sign, bounds.constant);
        const cut = sum.finish(root, true, point, MIN_EFFICACY);
        if (cut) out.push(cut);
      }
    }
  }
}
