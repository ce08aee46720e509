// Functions of sums of exponentials. The rewritten forms also have values where an exponential overflows, which only
// relaxes the problem: every point is checked on the model itself.
import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isLinear, linearView, powerView } from '../expression/walk.js';
import { Side } from '../lifted/lifted-problem.js';
import { exp, log, logistic, softplus } from '../operators/index.js';

export function isExponential(node: Expr): boolean {
  return node.kind === 'unary' && node.operator === exp;
}

export function isLog(node: Expr): boolean {
  return node.kind === 'unary' && node.operator === log;
}

/** `1 / (a*exp(u) + b)` as the logistic function that it is, whose envelope is far tighter than those of its parts. */
export function asLogistic(dag: Dag, node: Expr): Expr | undefined {
  const { base, exponent } = powerView(node);
  const { children, coefficients, constant } = linearView(base);
  if (exponent !== -1 || children.length !== 1 || !isExponential(children[0])) return undefined;
  const shift = Math.log(coefficients[0] / constant);
  if (!Number.isFinite(shift)) return undefined;
  return dag.affine(dag.unary(logistic, dag.affine(children[0].children[0], -1, -shift)), 1 / constant);
}

/** Shows that `log(sum of exp(u))` is convex for linear `u`, term by term: `log(e^s + e^u) = u + softplus(s - u)`. */
export function asLogSumExp(dag: Dag, node: Expr, sides: number): Expr | undefined {
  if (!isLog(node) || sides !== Side.Under) return undefined;
  const { children, coefficients, constant } = linearView(node.children[0]);
  const isTerm = (child: Expr, k: number): boolean =>
    coefficients[k] > 0 && isExponential(child) && isLinear(child.children[0]);
  if (children.length === 0 || constant < 0 || !children.every(isTerm)) return undefined;
  const exponents = children.map((child, k) => dag.affine(child.children[0], 1, Math.log(coefficients[k])));
  if (constant > 0) exponents.push(dag.constant(Math.log(constant)));
  return exponents.reduce((sum, u) => dag.sum([u, dag.unary(softplus, dag.difference(sum, u))], [1, 1]));
}
