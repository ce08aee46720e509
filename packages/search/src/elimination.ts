import { Elimination } from '@couenne-ts/core';
import type { Run } from './run.js';
import type { Stage } from './stage.js';

const NAME = 'elimination';

/** Nothing where dynamic programming does not apply, or has been tried. */
export function planElimination(
  { options, plugins }: Run,
  { isUnconstrained, presolved }: Stage,
): Elimination | undefined {
  if (!options.eliminate_binaries || !isUnconstrained || presolved.problem.variableCount === 0) return undefined;
  const plan = plugins.some(({ name }) => name === NAME) ? undefined : Elimination.of(presolved.problem);
  return plan && plan.bytes < options.memory_limit * 2 ** 20 ? plan : undefined;
}

/** Offers the stage's best point, and returns its bound. Returns nothing if the model rejects that point. */
export async function runElimination(run: Run, stage: Stage, elimination: Elimination): Promise<number | undefined> {
  const tally = run.tally(NAME, 'relaxation');
  const start = performance.now();
  const { point, bound } = await elimination.solve(run.clock);
  const isAccepted = run.incumbents.offer(stage.toModel(point), NAME) < Infinity;
  tally.calls++;
  tally.gains += Number(isAccepted);
  tally.work += elimination.work;
  tally.seconds += (performance.now() - start) / 1000;
  return isAccepted ? bound : undefined;
}
