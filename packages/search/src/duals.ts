import type { Problem } from '@couenne-ts/core';
import { LocalSolver } from '@couenne-ts/nlp';
import type { Run } from './run.js';

/** Duals are a courtesy, so they get little time, and none past the time limit. */
const MOST_WORK = 3e8;
/** Multipliers belong to the incumbent only if the local solve ends at the same value. */
const SAME_VALUE = 1e-3;

/** The multipliers of the model's rows at the incumbent, with its integers and the zeros of its sets fixed. */
export async function findDuals(run: Run, problem: Problem): Promise<Float64Array | undefined> {
  const { incumbents, model, clock, options } = run;
  if (!incumbents.best || clock.expired) return undefined;
  const { values } = incumbents.best;
  const fixed = problem.integer.slice();
  for (const member of problem.sets.flatMap((set) => set.members)) {
    if (member.kind === 'variable' && Math.abs(values[member.index]) <= options.feas_tolerance) fixed[member.index] = 1;
  }
  const count = model.constraints.count;
  if (!fixed.includes(0)) return new Float64Array(count);
  const result = await new LocalSolver(problem).solve({
    start: values,
    lower: problem.lower.map((bound, j) => (fixed[j] ? values[j] : bound)),
    upper: problem.upper.map((bound, j) => (fixed[j] ? values[j] : bound)),
    clock,
    warm: true,
    maxIterations: 100,
    workLimit: MOST_WORK,
  });
  const same = Math.abs(result.objective - incumbents.value) <= SAME_VALUE * Math.max(1, Math.abs(incumbents.value));
  if (result.status !== 'optimal' || !same) return undefined;
  // The local optimum often has more correct digits than a point that only had to close the gap.
  incumbents.offer(result.x, 'final local solve');
  return result.multipliers.slice(0, count).map((multiplier) => incumbents.sense * multiplier + 0);
}
