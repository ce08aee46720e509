import type { Expr } from '../expression/node.js';
import { linearView } from '../expression/walk.js';
import type { OrderedSet, Row } from '../problem/problem.js';

/**
 * The products of two continuous factors that a row forces to zero, as sets with at most one nonzero member. One
 * branching settles such a set, whereas splitting a factor's range never reaches zero.
 */
export function exclusionsOf({ body, lower, upper }: Row): OrderedSet<Expr>[] {
  const { children, coefficients, constant } = linearView(body);
  const allHaveSign = (sign: number): boolean =>
    children.every(({ lo, hi }, k) => (sign * coefficients[k] > 0 ? lo >= 0 : hi <= 0));
  const vanishes =
    (children.length === 1 && lower === constant && upper === constant) ||
    (upper === constant && allHaveSign(1)) ||
    (lower === constant && allHaveSign(-1));
  return vanishes ? children.filter(isContinuousPair).map((node) => ({ type: 1, members: node.children })) : [];
}

function isContinuousPair({ kind, children }: Expr): boolean {
  return kind === 'product' && children.length === 2 && children.every((factor) => !factor.integer);
}
