import { Op } from '@couenne-ts/nl';
import type { Expr } from '../expression/node.js';
import { isConstant, linearView } from '../expression/walk.js';

/** Beyond these, an argument is better served by structure detection, which arithmetic as written shuts out. */
const MOST_INTEGERS = 3;
const MOST_NODES = 100;

/**
 * Whether the first operand depends on a few integers only, and may land on the edge of a closed domain, as in
 * `sqrt(3.3 - 1.1*n)`. Such a point has no neighbours that could stand in for it, so its last bit decides.
 */
export function mayLandOnEdge(op: number, [argument, exponent]: readonly Expr[]): boolean {
  const isReached = (edge: number): boolean =>
    argument.lo <= edge && edge <= argument.hi && !(edge === 0 && hasNoNegativePart(argument));
  return edgesOf(op, exponent).some(isReached) && hasFewIntegers(argument);
}

/** Nothing cancels in such a sum, a norm's for one, so it is zero in any order or in none. */
function hasNoNegativePart(argument: Expr): boolean {
  const { children, coefficients, constant } = linearView(argument);
  return children.length > 0 && constant >= 0 && children.every((child, k) => coefficients[k] > 0 && child.lo >= 0);
}

function edgesOf(op: number, exponent: Expr): readonly number[] {
  switch (op) {
    case Op.Sqrt:
      return [0];
    case Op.Pow:
    case Op.PowConstantExponent:
      return isConstant(exponent) && exponent.integer ? [] : [0];
    case Op.Asin:
    case Op.Acos:
      return [-1, 1];
    case Op.Acosh:
      return [1];
    default:
      return [];
  }
}

function hasFewIntegers(argument: Expr): boolean {
  let budget = MOST_NODES;
  const seen = new Set([argument]);
  let integers = 0;
  for (const node of seen) {
    if ((budget -= node.children.length) < 0) return false;
    if (node.kind === 'variable' && node.lo < node.hi && !(node.integer && ++integers <= MOST_INTEGERS)) return false;
    for (const child of node.children) seen.add(child);
  }
  return true;
}
