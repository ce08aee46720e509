import type { Expr } from '../expression/node.js';
import { factorsOf, linearView, powerView, reachable } from '../expression/walk.js';
import type { Reduction } from './reduction.js';

/**
 * Makes a variable in [0, 1] binary if no row has it and the objective is concave along it: from any point, one of its
 * two ends is then no worse (Hansen, Jaumard, Ruiz and Xiong 1993).
 */
export function keepOnlyVertices(reduction: Reduction): void {
  const { problem, rows, lower, upper, integer } = reduction;
  const isUnitRange = (j: number): boolean => !integer[j] && lower[j] === 0 && upper[j] === 1;
  if (!lower.some((_, j) => isUnitRange(j))) return;
  const { children, coefficients } = linearView(problem.objective);
  const isConcaveAlongEach = (term: Expr, k: number): boolean => {
    const { base, exponent } = powerView(term);
    if (exponent === 2) return base.kind === 'variable' && coefficients[k] < 0;
    const factors = factorsOf(term);
    return factors.every(({ kind }) => kind === 'variable') && new Set(factors).size === factors.length;
  };
  const others = children.filter((term, k) => !isConcaveAlongEach(term, k));
  const isHeld = new Uint8Array(lower.length);
  const holders = others.concat(
    rows.map(({ body }) => body),
    problem.sets.flatMap(({ members }) => members),
  );
  for (const node of reachable(holders)) if (node.kind === 'variable') isHeld[node.index] = 1;
  for (let j = 0; j < lower.length; j++) {
    if (isHeld[j] || !isUnitRange(j)) continue;
    integer[j] = 1;
    reduction.changed = reduction.dropsPoints = true;
  }
}
