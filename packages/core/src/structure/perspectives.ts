import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { factorsOf, isBinaryValued, isLinear, linearView, powerView } from '../expression/walk.js';
import { log, perspective, xLogX } from '../operators/index.js';
import { isLog } from './exponentials.js';

const PERSPECTIVE_DEPTH = 4;

/** `t * g(x/t)` with linear `x` and `t >= 0`: a sum of perspective functions, each as convex as its `g`. */
export function asPerspective(dag: Dag, t: Expr, g: Expr): Expr | undefined {
  if (t.lo < 0 || !isLinear(t) || isLinear(g) || powerView(g).exponent === -1) return undefined;
  let divided = false;

  const timesT = (node: Expr, depth: number): Expr | undefined => {
    if (depth > PERSPECTIVE_DEPTH) return undefined;
    if (node.kind === 'variable') {
      // The hull form of a disjunction has `t = b + epsilon` and terms in the binary `b` itself.
      const { children, coefficients, constant } = linearView(t);
      const isOwnBinary = depth === 1 && children.length === 1 && children[0] === node && isBinaryValued(node);
      return isOwnBinary ? dag.affine(node, coefficients[0] + constant) : undefined;
    }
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

/** `t * (log t - log u + ...)`: each log of `t` is paired with one of a linear `u` as a relative entropy, which is convex. */
export function asEntropy(dag: Dag, t: Expr, g: Expr): Expr | undefined {
  const { children, coefficients, constant } = linearView(g);
  const own = children.findIndex((child) => isLog(child) && child.children[0] === t);
  if (own < 0) return undefined;
  let unpaired = coefficients[own];
  const terms = [t];
  const weights = [constant];
  children.forEach((child, k) => {
    if (k === own) return;
    const a = coefficients[k];
    const pairs = isLog(child) && isLinear(child.children[0]) && a * unpaired < 0 && Math.abs(a) <= Math.abs(unpaired);
    if (pairs) unpaired += a;
    terms.push(pairs ? dag.binary(perspective(log), child.children[0], t) : dag.product([t, child]));
    weights.push(a);
  });
  return dag.sum(terms.concat(dag.unary(xLogX, t)), weights.concat(unpaired));
}
