import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { factorsOf, isBinaryValued, isBounded, isLinear, linearView, mapNodes, powerView } from '../expression/walk.js';
import { log, perspective } from '../operators/index.js';
import { mapProblem, type Problem, rootsOf } from '../problem/problem.js';

const LARGEST_EXPANSION = 2500;
const LARGEST_BINARY_EXPANSION = 64;
/** Multiplying out `(x - c)(y - d)` loses digits as the shifts grow. */
const LARGEST_SHIFT = 1e3;
const PERSPECTIVE_DEPTH = 4;

/** Rewrites products and their powers into the shapes that structure detection knows. */
export function normalize(problem: Problem): Problem {
  const { dag } = problem;
  const imageOf = mapNodes(rootsOf(problem), (original, children) => {
    const node = dag.rebuild(original, children);
    const { children: parts, coefficients, constant } = linearView(node);
    if (original.kind === 'sum' || parts.length !== 1) return node;
    const better = rewrite(dag, parts[0]);
    return better ? dag.affine(better, coefficients[0], constant) : node;
  });
  return mapProblem(problem, dag, imageOf);
}

function rewrite(dag: Dag, node: Expr): Expr | undefined {
  if (node.kind === 'product') {
    if (node.children.length > 2) return expandBinaries(dag, node.children);
    const [a, b] = node.children;
    return (
      asPerspective(dag, a, b) ??
      asPerspective(dag, b, a) ??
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

/** `t * g(x/t)` with linear `x` and `t >= 0`: a sum of perspective functions, each as convex as its `g`. */
function asPerspective(dag: Dag, t: Expr, g: Expr): Expr | undefined {
  if (t.lo < 0 || !isLinear(t) || isLinear(g) || powerView(g).exponent === -1) return undefined;
  let divided = false;

  const timesT = (node: Expr, depth: number): Expr | undefined => {
    if (depth > PERSPECTIVE_DEPTH || node.kind === 'variable') return undefined;
    if (node.kind === 'sum') {
      const parts = node.children.map((child) => timesT(child, depth + 1));
      if (!parts.every((part) => part !== undefined)) return undefined;
      return dag.sum([t].concat(parts), [node.constant].concat(node.coefficients));
    }
    const factors = factorsOf(node);
    const divisor = factors.find((factor) => powerView(factor).base === t && powerView(factor).exponent < 0);
    if (divisor) {
      divided = true;
      const rest = dag.product(factors.filter((factor) => factor !== divisor));
      const order = -powerView(divisor).exponent;
      if (order === 1) return rest;
      return powerView(rest).exponent === order && rest.kind === 'unary'
        ? dag.binary(perspective(rest.operator), rest.children[0], t)
        : undefined;
    }
    if (node.kind !== 'unary' || node.operator.jumps) return undefined;
    const [argument] = node.children;
    const scaled = timesT(argument, depth + 1);
    if (scaled && isLinear(scaled)) return dag.binary(perspective(node.operator), scaled, t);
    // t * log(t/u) = -t * log(u/t), the relative entropy.
    if (node.operator !== log || argument.kind !== 'product' || argument.children.length !== 2) return undefined;
    const { base: u, exponent } = powerView(argument.children[argument.children[0] === t ? 1 : 0]);
    if (!argument.children.includes(t) || exponent !== -1) return undefined;
    divided = true;
    return dag.affine(dag.binary(perspective(log), u, t), -1);
  };

  const result = timesT(g, 0);
  return divided ? result : undefined;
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
  return coefficients.every((a) => Math.abs(constant) > LARGEST_SHIFT * Math.abs(a));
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

function expand(dag: Dag, factors: readonly Expr[]): Expr {
  const one = dag.constant(1);
  return factors.reduce((product, factor) => {
    const terms: Expr[] = [];
    const weights: number[] = [];
    const [left, right] = [linearView(product), linearView(factor)];
    for (let i = -1; i < left.children.length; i++) {
      for (let k = -1; k < right.children.length; k++) {
        const weight = (left.coefficients[i] ?? left.constant) * (right.coefficients[k] ?? right.constant);
        if (weight === 0) continue;
        terms.push(dag.product([left.children[i] ?? one, right.children[k] ?? one]));
        weights.push(weight);
      }
    }
    return dag.sum(terms, weights);
  });
}
