import { linearView } from '../expression/walk.js';
import { clamp } from '../problem/tolerances.js';
import type { Occurrences } from './occurrences.js';
import type { Reduction } from './reduction.js';

/** Fixing a variable further out than this would drown the other terms of its rows. */
const LARGEST_FIXING = 1e9;

/** Fixes a linear variable at a bound when moving it there harms neither the objective nor any row. */
export function fixDominated(reduction: Reduction, uses: Occurrences): void {
  const { lower, upper } = reduction;
  for (let j = 0; j < lower.length; j++) {
    if (uses.nonlinear[j]) continue;
    const down = uses.downLocks[j] === 0 && uses.cost[j] >= 0;
    const up = uses.upLocks[j] === 0 && uses.cost[j] <= 0;
    if (!down && !up) continue;
    const value = down && up ? clamp(0, lower[j], upper[j]) : down ? lower[j] : upper[j];
    if (!(Math.abs(value) <= LARGEST_FIXING)) continue;
    reduction.dropsPoints ||= lower[j] < upper[j];
    reduction.restrict(j, value, value);
  }
}

/** The only continuous variable of an equation with integer data is an integer. */
export function findImpliedIntegers(reduction: Reduction): void {
  const { lower, upper, integer } = reduction;
  for (const row of reduction.rows) {
    if (row.lower !== row.upper) continue;
    const { children, coefficients, constant } = linearView(row.body);
    const k = children.findIndex((child) => !child.integer);
    const variable = children[k];
    if (variable?.kind !== 'variable' || children.length < 2) continue;
    const a = coefficients[k];
    const divides = (value: number): boolean => value % a === 0 && Math.abs(value / a) <= 1e6;
    if (!divides(row.lower - constant)) continue;
    if (!children.every((child, i) => i === k || (child.integer && divides(coefficients[i])))) continue;
    const j = variable.index;
    integer[j] = 1;
    lower[j] = Math.ceil(lower[j] - 1e-6) + 0;
    upper[j] = Math.floor(upper[j] + 1e-6) + 0;
    reduction.changed = true;
    reduction.infeasible ||= lower[j] > upper[j];
  }
}
