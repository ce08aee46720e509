import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { factorsOf, linearView, powerView } from '../expression/walk.js';
import type { Row } from '../problem/problem.js';

const MOST_DENOMINATORS = 3;

/** Multiplies a row by a positive denominator that all its terms share: `x/z + y/z <= 1` is `x + y <= z`. */
export function clearDenominators(dag: Dag, row: Row): Row {
  const isRange = row.lower > -Infinity && row.upper < Infinity && row.lower !== row.upper;
  const side = row.upper < Infinity ? row.upper : row.lower;
  if (isRange || !Number.isFinite(side)) return row;
  const { children, coefficients, constant } = linearView(row.body);
  if (children.length === 0) return row;
  const isDivisor = (factor: Expr): boolean => powerView(factor).exponent === -1 && factor.children[0].lo > 0;
  const shared = factorsOf(children[0])
    .filter((factor) => isDivisor(factor) && children.every((child) => factorsOf(child).includes(factor)))
    .slice(0, MOST_DENOMINATORS);

  if (shared.length === 0 || children.some((child) => isCurved(child, shared))) return row;
  const terms = children.map((child) => dag.product(factorsOf(child).filter((factor) => !shared.includes(factor))));
  const denominator = dag.product(shared.map((factor) => factor.children[0]));
  const body = dag.sum(terms.concat(denominator), coefficients.concat(constant - side));
  return { body, lower: row.lower - side, upper: row.upper - side };
}

/** Whether the term is a convex monomial, whose row would turn nonconvex with a product on its other side. */
function isCurved(term: Expr, divisors: readonly Expr[]): boolean {
  const exponents = factorsOf(term).map((factor) => powerView(factor).exponent);
  const rising = exponents.filter((exponent) => exponent > 0).length;
  return divisors.length > 1 && (rising === 0 || (rising === 1 && exponents.reduce((a, b) => a + b) >= 1));
}
