import type { LiftedProblem } from '@couenne-ts/core';
import type { Workspace } from '../tree/workspace.js';

/** The bound changes of each child, as triples. */
export type SetBranching = readonly [number[], number[]];

function zeroed(members: readonly number[]): number[] {
  return members.flatMap((j) => [j, 0, 0]);
}

/** Splits a set at the centre of its nonzero members: one child clears all before it, the other all after. */
function splitSet(members: readonly number[], type: 1 | 2, point: Float64Array, zero: number): SetBranching {
  const sizes = members.map((j) => (Math.abs(point[j]) > zero ? Math.abs(point[j]) : 0));
  const first = sizes.findIndex((size) => size > 0);
  const last = sizes.findLastIndex((size) => size > 0);
  const centre = sizes.reduce((sum, size, k) => sum + size * k, 0) / sizes.reduce((a, b) => a + b);
  const k = Math.min(Math.max(Math.floor(centre), first + type - 1), last - 1);
  return [zeroed(members.slice(k + 1)), zeroed(members.slice(0, k + 2 - type))];
}

/** Branches on the declared set that is violated the most. */
export function branchOnSet({ problem, violations }: Workspace): SetBranching {
  const { point } = violations;
  const excess = (s: number): number => {
    const { type, members } = problem.sets[s];
    const sizes = members.map((j) => Math.abs(point[j])).sort((a, b) => b - a);
    return sizes[type] ?? sizes[1];
  };
  const worst = violations.sets.reduce((a, b) => (excess(b) > excess(a) ? b : a));
  return splitSet(problem.sets[worst].members, problem.sets[worst].type, point, 0);
}

/** Per binary, the members of a row in which it and other binaries sum to 1. */
export function findPartitions({ rows, integer, lower, upper }: LiftedProblem): Map<number, number[]> {
  const partitions = new Map<number, number[]>();
  for (const row of rows) {
    const members = Array.from(row.index);
    const isMember = (j: number, k: number): boolean =>
      integer[j] === 1 && lower[j] >= 0 && upper[j] <= 1 && row.value[k] === row.upper;
    if (row.lower !== row.upper || members.length < 3 || !members.every(isMember)) continue;
    for (const j of members) if (members.length > (partitions.get(j)?.length ?? 0)) partitions.set(j, members);
  }
  return partitions;
}

/** Splits such a row, if the point spreads it over several members. */
export function branchOnPartition(members: readonly number[], point: Float64Array): SetBranching | undefined {
  return members.filter((j) => point[j] > 1e-6).length > 1 ? splitSet(members, 1, point, 1e-6) : undefined;
}
