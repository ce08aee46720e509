import { activity, type LiftedProblem } from '@couenne-ts/core';
import type { Workspace } from './workspace.js';

/** A feasible point below this, in a problem without any finite bound on its objective, counts as unboundedness. */
export const UNBOUNDED_BELOW = -1e20;

/**
 * Whether the LP's ray proves that any feasible point can be improved without end: it moves only variables that are
 * in no term or set, in directions in which they have no bound, and leaves every row satisfied.
 */
export function isImprovingRay(problem: LiftedProblem, lpRay: Float64Array): boolean {
  const ray = lpRay.slice(0, problem.variableCount);
  const largest = ray.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  ray.forEach((value, j) => Math.abs(value) < 1e-13 * largest && (ray[j] = 0));
  const isStill = (j: number): boolean => ray[j] === 0;
  if (!problem.terms.every(({ args, result }) => isStill(result) && args.every(isStill))) return false;
  if (!problem.sets.every(({ members }) => members.every(isStill))) return false;
  if (ray.some((d, j) => (d > 0 && problem.upper[j] < Infinity) || (d < 0 && problem.lower[j] > -Infinity)))
    return false;

  const sizeOf = (index: Iterable<number>, value: Float64Array): number =>
    Array.from(index).reduce((sum, j, k) => sum + Math.abs(value[k] * ray[j]), 0);
  const slope = problem.cost.reduce((sum, c, j) => sum + c * ray[j], 0);
  return (
    slope < -1e-9 * sizeOf(ray.keys(), problem.cost) &&
    problem.rows.every((row) => {
      const change = activity(row, ray);
      const noise = 1e-14 * sizeOf(row.index, row.value);
      return (row.upper === Infinity || change <= noise) && (row.lower === -Infinity || change >= -noise);
    })
  );
}

/** A point far along the unbounded LP's ray. Cuts there close the ray, and terms violated there are worth a branch. */
export function pointOnRay({ lp, problem }: Workspace, round: number): Float64Array {
  const n = problem.variableCount;
  let length = 0;
  let reach = 1;
  for (let j = 0; j < n; j++) {
    if (lp.ray[j] === 0) continue;
    length = Math.max(length, Math.abs(lp.ray[j]));
    if (j < problem.originalCount) reach = Math.max(reach, Math.abs(lp.primal[j]));
  }
  const step = length > 0 ? (reach * 4 ** (round + 1)) / length : 0;
  return lp.primal.slice(0, n).map((value, j) => value + step * lp.ray[j]);
}

/** Walks from the incumbent along a direction, in growing steps, for as long as the points stay feasible and improve. */
export function followDirection(workspace: Workspace, direction: Float64Array): void {
  const { run, stage, problem } = workspace;
  const { incumbents } = run;
  const length = direction.subarray(0, problem.originalCount).reduce((most, d) => Math.max(most, Math.abs(d)), 0);
  if (!incumbents.best || !(length > 0 && length < Infinity)) return;
  const start = stage.fromModel(incumbents.best.values);
  for (let step = 1 + start.reduce((most, x) => Math.max(most, Math.abs(x)), 0); step < 1e100; step *= 16) {
    const { count } = incumbents;
    workspace.offer(
      start.map((x, j) => x + (step * direction[j]) / length),
      'ray',
    );
    if (incumbents.count === count || incumbents.value < UNBOUNDED_BELOW) return;
  }
}
