import { clamp, type Random } from '@couenne-ts/core';
import { fixAndPropagate } from './fixing.js';
import { type Heuristic, type HeuristicContext, mustStop } from './heuristic.js';

/** Local solves from random points, with the integers relaxed first and then rounded. */
export class MultistartHeuristic implements Heuristic {
  readonly name = 'multistart';
  readonly usesLp = false;

  private calls = 0;

  isPromising({ local }: HeuristicContext): boolean {
    return local.hasContinuous;
  }

  async run(context: HeuristicContext): Promise<void> {
    const { local, random, propagator, problem, discrete } = context;
    // The whole problem and the node in turn: the node is where the bound says that a better point could be.
    const box = this.calls++ % 2 === 0 ? context.root : propagator.domain;
    let start: Float64Array | undefined = context.point.map((value, j) =>
      sample(box.lower[j], box.upper[j], value, random),
    );
    if (discrete.length > 0) {
      const relaxed = await local.solve(start, propagator.domain, context.workLeft());
      if (relaxed.violation < 1e-3) start.set(relaxed.x.subarray(0, problem.variableCount));
      start = fixAndPropagate(propagator, discrete, start, () => mustStop(context));
    }
    if (start) await local.complete(start, context.workLeft());
  }
}

/** Uniform in a moderate range; otherwise at a random scale around a reference value. */
function sample(lo: number, hi: number, reference: number, random: Random): number {
  if (hi - lo <= 1e4) return lo + random.next() * (hi - lo);
  const centre = Math.abs(reference) < 1e6 ? reference : clamp(0, lo, hi);
  const reach = (1 + Math.abs(centre)) * 10 ** (3 * random.next() - 1);
  const [from, to] = [Math.max(lo, centre - reach), Math.min(hi, centre + reach)];
  return clamp(from + random.next() * (to - from), lo, hi);
}
