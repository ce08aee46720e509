import type { LiftedProblem } from '@couenne-ts/core';
import { fixAndPropagate } from './fixing.js';
import { discreteVariables, type Heuristic, type HeuristicContext, mustStop } from './heuristic.js';

/** Rounds the LP point with propagation, and lets a local solve place the continuous variables. */
export class RoundingHeuristic implements Heuristic {
  readonly name = 'rounding';
  readonly usesLp = false;
  private readonly discrete: number[];

  constructor(problem: LiftedProblem) {
    this.discrete = discreteVariables(problem);
  }

  isPromising(): boolean {
    return true;
  }

  async run(context: HeuristicContext): Promise<void> {
    const { local } = context;
    const point = fixAndPropagate(context.propagator, this.discrete, context.point, () => mustStop(context));
    if (!point || (this.discrete.length > 0 && !local.isNew(point))) return;
    context.submit(point);
    await local.complete(point, context.workLeft());
  }
}
