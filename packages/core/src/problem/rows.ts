import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { linearView } from '../expression/walk.js';
import type { Row } from './problem.js';

/** Largest ratio of an equation's coefficients at which a variable that other rows use is still solved for. */
export const SAFE_RATIO = 1e3;

/** What term `k` of the body equals where `body = side`. */
export function solvedFor(dag: Dag, body: Expr, k: number, side: number): Expr {
  const { children, coefficients, constant } = linearView(body);
  const others = children.filter((_, i) => i !== k);
  const weights = coefficients.filter((_, i) => i !== k).map((weight) => -weight / coefficients[k]);
  return dag.sum(others, weights, (side - constant) / coefficients[k]);
}

/** A row with just one side, as `sign * (terms + offset) <= 0`. */
export function asInequality({ body, lower, upper }: Row): { sign: number; offset: number } | undefined {
  if (lower > -Infinity === upper < Infinity) return undefined;
  const sign = upper < Infinity ? 1 : -1;
  return { sign, offset: linearView(body).constant - (sign > 0 ? upper : lower) };
}
