import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBinaryValued, isBounded, isLinear, linearView, NodeMap, powerView } from '../expression/walk.js';
import { mapProblem, type Problem, rootsOf } from '../problem/problem.js';
import { clearDenominators } from './denominators.js';
import { objectiveOnEquations } from './equations.js';
import { vanishingProducts } from './vanishing.js';
import { isExponential } from './exponentials.js';
import { asEntropy, asPerspective } from './perspectives.js';
import { expand, monomialRowInLogs } from './products.js';
import { exp } from '../operators/index.js';

const LARGEST_EXPANSION = 2500;
const LARGEST_BINARY_EXPANSION = 64;
/** Multiplying out `(x - c)(y - d)` loses digits as the shifts grow. */
const LARGEST_SHIFT = 1e3;

/** Rewrites products and their powers into the shapes that structure detection knows. */
export function normalize(original: Problem): Problem {
  const { dag } = original;
  const problem = {
    ...original,
    objective: objectiveOnEquations(original),
    rows: original.rows.map((row) => clearDenominators(dag, monomialRowInLogs(dag, row))),
  };
  const vanishing = new Set(original.rows.flatMap(vanishingProducts));
  const images = new NodeMap(dag.size);
  images.extend(rootsOf(problem), (old, children) => {
    const node = dag.withChildren(old, children);
    const { children: parts, coefficients, constant } = linearView(node);
    if (old.kind === 'sum' || vanishing.has(old) || parts.length !== 1) return node;
    const better = rewrite(dag, parts[0]);
    return better ? dag.affine(better, coefficients[0], constant) : node;
  });
  return mapProblem(problem, dag, images.imageOf);
}

function rewrite(dag: Dag, node: Expr): Expr | undefined {
  if (node.kind === 'product') {
    if (node.children.filter(isExponential).length > 1) return joinExponentials(dag, node.children);
    if (node.children.length > 2) return expandBinaries(dag, node.children);
    const [a, b] = node.children;
    return (
      asPerspective(dag, a, b) ??
      asPerspective(dag, b, a) ??
      asEntropy(dag, a, b) ??
      asEntropy(dag, b, a) ??
      divideOut(dag, a, b) ??
      divideOut(dag, b, a) ??
      (shouldExpand(a, b) ? expand(dag, node.children) : undefined)
    );
  }
  if (node.kind !== 'unary') return undefined;
  const { base, exponent } = powerView(node);
  if (exponent === 2 && base.kind === 'sum' && base.children.length <= 2) return expandBinaries(dag, [base, base]);
  if (base.kind === 'product' && !Number.isInteger(exponent) && base.children.every((factor) => factor.lo >= 0)) {
    return dag.product(base.children.map((factor) => dag.power(factor, exponent)));
  }
  return undefined;
}

function joinExponentials(dag: Dag, factors: readonly Expr[]): Expr {
  const exponents = factors.filter(isExponential).map((factor) => factor.children[0]);
  const joined = dag.unary(
    exp,
    dag.sum(
      exponents,
      exponents.map(() => 1),
    ),
  );
  return dag.product(factors.filter((factor) => !isExponential(factor)).concat(joined));
}

/** `(a*d + b) / d = a + b/d`, which has one nonlinear term and a known curvature. */
function divideOut(dag: Dag, numerator: Expr, reciprocal: Expr): Expr | undefined {
  const { base, exponent } = powerView(reciprocal);
  if (exponent !== -1) return undefined;
  const top = linearView(numerator);
  const bottom = linearView(base);
  if (top.children.length !== 1 || bottom.children.length !== 1 || top.children[0] !== bottom.children[0]) {
    return undefined;
  }
  const ratio = top.coefficients[0] / bottom.coefficients[0];
  return Math.abs(ratio) <= 1e6 ? dag.affine(reciprocal, top.constant - ratio * bottom.constant, ratio) : undefined;
}

function shouldExpand(a: Expr, b: Expr): boolean {
  const [first, second] = [linearView(a), linearView(b)];
  if ((a.kind !== 'sum' && b.kind !== 'sum') || hasLargeShift(a) || hasLargeShift(b)) return false;
  if (first.children.length * second.children.length > LARGEST_EXPANSION || !isLinear(a) || !isLinear(b)) return false;
  if (first.children.length === 1 && second.children.length === 1) return true;
  // A sum of unbounded variables may have bounds of its own, which its terms would not inherit.
  return (isBounded(a) && isBounded(b)) || first.children.some((child) => second.children.includes(child));
}

function hasLargeShift(node: Expr): boolean {
  const { coefficients, constant } = linearView(node);
  const width = isBounded(node) ? node.hi - node.lo : 0;
  return coefficients.every((a) => Math.abs(constant) > LARGEST_SHIFT * Math.max(Math.abs(a), width));
}

/** A small polynomial in binaries is a linear function of their products. */
function expandBinaries(dag: Dag, factors: readonly Expr[]): Expr | undefined {
  let size = 1;
  for (const factor of factors) {
    const { children, constant } = linearView(factor);
    if (!children.every(isBinaryValued) || hasLargeShift(factor)) return undefined;
    size *= children.length + (constant === 0 ? 0 : 1);
  }
  return size > 1 && size <= LARGEST_BINARY_EXPANSION ? expand(dag, factors) : undefined;
}
