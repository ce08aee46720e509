import { fractionality } from '@couenne-ts/core';
import { fixAndPropagate } from './fixing.js';
import { type Heuristic, type HeuristicContext, mustStop } from './heuristic.js';

const MAX_ROUNDS = 30;
/** The objective's share in the distance fades by this factor each round (Achterberg and Berthold 2007). */
const FADE = 0.7;

/** Alternates between rounding and the nearest LP point (Fischetti, Glover and Lodi 2005), until the two meet. */
export class FeasibilityPump implements Heuristic {
  readonly name = 'feasibility pump';
  readonly usesLp = true;

  isPromising({ discrete, incumbent }: HeuristicContext): boolean {
    return discrete.length > 0 && !incumbent();
  }

  async run(context: HeuristicContext): Promise<void> {
    const { problem, discrete, relaxation, propagator, random, local } = context;
    const { domain } = propagator;

    const costNorm = Math.sqrt(problem.cost.reduce((sum, c) => sum + c * c, 0)) || 1;
    const seen = new Set<string>();
    let point = context.point;
    for (let round = 1; round <= MAX_ROUNDS && !mustStop(context); round++) {
      const mark = domain.mark;
      const rounded = fixAndPropagate(propagator, discrete, point, () => mustStop(context));
      domain.undo(mark);
      const met = discrete.every((j) => fractionality(point[j]) < 1e-6);
      if (rounded && context.submit(rounded)) return;
      if (rounded && (met || round % 5 === 0) && local.isNew(rounded)) {
        if (await local.complete(rounded, context.workLeft())) return;
      }

      const target = discrete.map((j) => Math.round((rounded ?? point)[j]));
      const cycling = met || seen.has(target.join());
      seen.add(target.join());
      const weight = (FADE ** round * Math.sqrt(discrete.length)) / costNorm;
      const cost = problem.cost.map((c) => weight * c);
      discrete.forEach((j, k) => {
        const flip = cycling && random.next() < fractionality(point[j]) + 3 / discrete.length;
        const atEnd = target[k] <= domain.lower[j] ? 1 : target[k] >= domain.upper[j] ? -1 : 0;
        const bounded = domain.upper[j] - domain.lower[j] < Infinity;
        if (bounded) cost[j] += (flip ? -1 : 1) * (atEnd || Math.sign(point[j] - target[k]) / 10);
      });
      relaxation.lp.setCost(cost);
      if ((await relaxation.solve(Infinity, 2000)) !== 'optimal') return;
      point = relaxation.lp.primal.slice(0, problem.variableCount);
    }
  }
}
