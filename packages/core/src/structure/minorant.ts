import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBounded, type LinearView, linearView, powerView } from '../expression/walk.js';
import { max } from '../operators/index.js';
import { groupPolynomials } from './polynomials.js';
import { quadraticOperands } from './quadratic-blocks.js';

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
  const rest = separable.coefficients.slice();
  const groups = groupPolynomials(dag, separable, () => true);
  for (const k of groups.flatMap((group) => group.terms)) rest[k] = 0;
  const values = groups.map((group) => group.value);
  const minorant = dag.sum(separable.children.concat(values), rest.concat(values.map(() => 1)), separable.constant);
  return dag.binary(max, image, minorant);
}
