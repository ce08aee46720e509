import type { Expr } from '../expression/node.js';
import { isLinear, linearView } from '../expression/walk.js';
import { max } from '../operators/max.js';
import type { Row } from '../problem/problem.js';
import type { Occurrences } from './occurrences.js';
import type { Reduction } from './reduction.js';

/** A coefficient further below its row's largest would make the variable's value mostly rounding error. */
const SAFE_RATIO = 1e6;

/**
 * Eliminates each costless continuous variable that can go to infinity in a direction that all of its rows favour.
 * Those rows can always be met and go with it. Its value is the least move that meets them.
 */
export function removeAbsorbers(reduction: Reduction, uses: Occurrences): void {
  const { dag } = reduction.problem;
  const rowsOf = new Map<number, Row[]>();
  for (const row of reduction.rows) {
    for (const child of linearView(row.body).children) {
      if (child.kind !== 'variable' || freeDirection(reduction, uses, child.index) === 0) continue;
      const rows = rowsOf.get(child.index);
      if (rows) rows.push(row);
      else rowsOf.set(child.index, [row]);
    }
  }
  const removed = new Set<Row>();
  for (const [j, rows] of rowsOf) {
    const variable = dag.variable(j);
    // Of two such variables in a row, the second waits for the next round.
    if (rows.some((row) => removed.has(row) || !isSolvable(row, variable))) continue;
    const direction = freeDirection(reduction, uses, j);
    const start = direction > 0 ? reduction.lower[j] : -reduction.upper[j];
    const demands = rows.map((row) => {
      const a = coefficientOf(row, variable);
      const side = a * direction > 0 ? row.lower : row.upper;
      return dag.affine(dag.sum([row.body, variable], [1, -a], -side), -direction / a);
    });
    if (start > -Infinity) demands.push(dag.constant(start));
    const move = demands.reduce((most, demand) => dag.binary(max, most, demand));
    reduction.replacements.set(variable, dag.affine(move, direction));
    for (const row of rows) removed.add(row);
  }
  reduction.rows = reduction.rows.filter((row) => !removed.has(row));
  if (removed.size > 0) reduction.changed = reduction.dropsPoints = true;
}

/** 1 or -1 if the variable can go that way without end and at no cost; else 0. */
function freeDirection({ lower, upper, integer }: Reduction, uses: Occurrences, j: number): number {
  if (integer[j] || uses.nonlinear[j] || uses.cost[j] !== 0) return 0;
  if (upper[j] === Infinity && uses.upLocks[j] === 0) return 1;
  return lower[j] === -Infinity && uses.downLocks[j] === 0 ? -1 : 0;
}

function coefficientOf({ body }: Row, variable: Expr): number {
  const { children, coefficients } = linearView(body);
  return coefficients[children.indexOf(variable)];
}

/** A nonlinear row may also say where its terms are defined. */
function isSolvable(row: Row, variable: Expr): boolean {
  const limit = SAFE_RATIO * Math.abs(coefficientOf(row, variable));
  const hasSide = row.lower > -Infinity || row.upper < Infinity;
  return hasSide && isLinear(row.body) && linearView(row.body).coefficients.every((a) => Math.abs(a) <= limit);
}
