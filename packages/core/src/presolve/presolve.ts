import type { Clock } from '../clock.js';
import { reachable } from '../expression/walk.js';
import type { Box } from '../lifted/lifted-problem.js';
import { type Problem, rootsOf } from '../problem/problem.js';
import { removeAbsorbers } from './absorbers.js';
import { findImpliedIntegers, fixDominated } from './columns.js';
import { Occurrences } from './occurrences.js';
import { type Presolved, Reduction } from './reduction.js';
import { boundByLeadingPowers } from './root-bounds.js';
import { simplifyRows } from './rows.js';
import { aggregatePairs, substituteDefined } from './substitution.js';
import { unfoldSwitchedCones } from './switched-cones.js';
import { keepOnlyVertices } from './vertices.js';

const MAX_ROUNDS = 12;

export interface PresolveSettings {
  /** The violation that still counts as feasible. */
  readonly tolerance: number;
  /** Allows steps that keep some optimal point but not every one. */
  readonly dualReductions: boolean;
  readonly mergeEqualVariables: boolean;
  readonly substituteDefinitions: boolean;
  /** False to do no more than adopt the box and remove fixed variables. */
  readonly reduce: boolean;
  readonly clock?: Clock;
}

function hasJumps(problem: Problem): boolean {
  return reachable(rootsOf(problem)).some((node) =>
    node.kind === 'binary'
      ? node.operator.name === 'pow' && node.children[0].lo < 0
      : node.kind === 'unary' && node.operator.jumps,
  );
}

/** Shrinks the problem, first to `box` if one is given. Returns nothing if it is infeasible. */
export async function presolve(
  start: Presolved,
  settings: PresolveSettings,
  box?: Box,
): Promise<Presolved | undefined> {
  const { clock } = settings;
  // Solving a row for a variable rounds, and beside a jump the last bit decides.
  const delicate = hasJumps(start.problem);
  let current = start;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    await clock?.checkpoint();
    const reduction = new Reduction(current.problem);
    if (round === 0) adoptBounds(reduction, box ?? current.problem, settings.tolerance);
    if (reduction.infeasible) return undefined;
    if (!settings.reduce) return reduction.apply(current);
    if (round === 0 && box) {
      // Going on in a copy leaves the caller's DAG as it was, and gives the rows their new ranges.
      current = reduction.apply(current);
      continue;
    }
    simplifyRows(reduction, settings.tolerance, delicate);
    if (!reduction.infeasible) findImpliedIntegers(reduction);
    if (reduction.infeasible) return undefined;

    boundByLeadingPowers(reduction);
    reduction.rows = unfoldSwitchedCones(current.problem.dag, reduction.rows);
    const simplified = { ...current.problem, rows: reduction.rows };
    const uses = new Occurrences(simplified);
    if (settings.dualReductions) fixDominated(reduction, uses);
    if (!delicate) aggregatePairs(reduction, uses, settings.mergeEqualVariables);
    if (!reduction.changed && settings.dualReductions) removeAbsorbers(reduction, uses);
    if (!reduction.changed && !delicate && settings.substituteDefinitions) substituteDefined(reduction, uses);
    if (!reduction.changed && settings.dualReductions) keepOnlyVertices(reduction);
    if (!reduction.changed) return { ...current, problem: simplified };
    current = reduction.apply(current);
  }
  return current;
}

function adoptBounds(reduction: Reduction, box: Box, tolerance: number): void {
  const { lower, upper, integer } = reduction;
  for (let j = 0; j < lower.length; j++) {
    reduction.restrict(j, box.lower[j], box.upper[j]);
    if (lower[j] > upper[j] && !integer[j] && lower[j] - upper[j] <= tolerance) upper[j] = lower[j];
    reduction.infeasible ||= lower[j] > upper[j] || lower[j] === Infinity || upper[j] === -Infinity;
    reduction.changed ||= lower[j] === upper[j];
  }
}
