import type { Expr } from '../expression/node.js';
import { linearView } from '../expression/walk.js';
import type { Row } from '../problem/problem.js';

/** The products of two continuous factors that a row forces to zero. Branching needs those not to be multiplied out. */
export function vanishingProducts({ body, lower, upper }: Row): Expr[] {
  const { children, coefficients, constant } = linearView(body);
  const allHaveSign = (sign: number): boolean =>
    children.every(({ lo, hi }, k) => (sign * coefficients[k] > 0 ? lo >= 0 : hi <= 0));
  const vanishes =
    (children.length === 1 && lower === constant && upper === constant) ||
    (upper === constant && allHaveSign(1)) ||
    (lower === constant && allHaveSign(-1));
  return vanishes ? children.filter(isContinuousPair) : [];
}

function isContinuousPair({ kind, children }: Expr): boolean {
  return kind === 'product' && children.length === 2 && children.every((factor) => !factor.integer);
}
