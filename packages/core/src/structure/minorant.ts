import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBounded, type LinearView, linearView, powerView } from '../expression/walk.js';
import { max } from '../operators/index.js';
import { groupPolynomials } from './polynomials.js';
import { quadraticOperands, regrouped } from './quadratic-blocks.js';

/**
 * A product of free variables has no lower bound, even where their higher powers outgrow it. By
 * `2|xy| <= x^2 + y^2` the sum is at least a separable one, which does have a bound and passes a cutoff on to each
 * variable. Returns the maximum of the two, whose value is the sum's; or nothing if there is no such product.
 */
export function withSeparableMinorant(
  dag: Dag,
  sum: LinearView,
  image: Expr,
  imageOf: (node: Expr) => Expr,
): Expr | undefined {
  const isOpenProduct = (node: Expr): boolean =>
    node.kind === 'product' && quadraticOperands(node)?.some((x) => !isBounded(x)) === true;
  const hasHighPower = (node: Expr): boolean => powerView(node).exponent >= 4 && !isBounded(node);
  if (!sum.children.some(isOpenProduct) || !sum.children.some(hasHighPower)) return undefined;

  const terms: Expr[] = [];
  const weights: number[] = [];
  sum.children.forEach((child, k) => {
    const a = sum.coefficients[k];
    for (const term of isOpenProduct(child) ? child.children.map((x) => dag.power(x, 2)) : [imageOf(child)]) {
      terms.push(term);
      weights.push(isOpenProduct(child) ? -Math.abs(a) / 2 : a);
    }
  });
  const separable = linearView(dag.sum(terms, weights, sum.constant));
  const groups = groupPolynomials(dag, separable, () => true);
  return dag.binary(max, image, regrouped(dag, separable, groups));
}
