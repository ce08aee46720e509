import { fixAndPropagate } from './fixing.js';
import { type Heuristic, type HeuristicContext, mustStop } from './heuristic.js';

/** Rounds the LP point with propagation, and lets a local solve place the continuous variables. */
export class RoundingHeuristic implements Heuristic {
  readonly name = 'rounding';
  readonly usesLp = false;

  isPromising(): boolean {
    return true;
  }

  async run(context: HeuristicContext): Promise<void> {
    const { local, discrete } = context;
    const point = fixAndPropagate(context.propagator, discrete, context.point, () => mustStop(context));
    if (!point || (discrete.length > 0 && !local.isNew(point))) return;
    context.submit(point);
    await local.complete(point, context.workLeft());
  }
}
