import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { linearView, powerView } from '../expression/walk.js';
import { exp, logistic } from '../operators/index.js';

/** `1 / (a*exp(u) + b)` as the logistic function that it is, whose envelope is far tighter than those of its parts. */
export function asLogistic(dag: Dag, node: Expr): Expr | undefined {
  const { base, exponent } = powerView(node);
  const { children, coefficients, constant } = linearView(base);
  const [term] = children;
  if (exponent !== -1 || children.length !== 1 || term.kind !== 'unary' || term.operator !== exp) return undefined;
  const shift = Math.log(coefficients[0] / constant);
  // Where the exponential can overflow, the model has no value and the logistic function has.
  if (!Number.isFinite(shift) || !(Math.abs(coefficients[0]) * term.hi < 1e300)) return undefined;
  return dag.affine(dag.unary(logistic, dag.affine(term.children[0], -1, -shift)), 1 / constant);
}
