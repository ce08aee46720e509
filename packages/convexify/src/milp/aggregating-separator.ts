import type { Implication, LiftedProblem } from '@couenne-ts/core';
import { hasIntegers } from './integrality.js';
import { KnapsackCutter } from './knapsack-cutter.js';

/** What the families share that differ only in how they choose the rows to aggregate. */
export abstract class AggregatingSeparator {
  /** The work of choosing. */
  protected ownWork = 0;
  private made: KnapsackCutter | undefined;

  constructor(
    protected readonly problem: LiftedProblem,
    private readonly implications: readonly Implication[] = [],
  ) {}

  static applies(problem: LiftedProblem): boolean {
    return hasIntegers(problem);
  }

  get work(): number {
    return this.ownWork + (this.made?.work ?? 0);
  }

  protected get cutter(): KnapsackCutter {
    return (this.made ??= new KnapsackCutter(this.problem, this.implications));
  }
}
