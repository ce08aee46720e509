import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { factorsOf, isBinaryValued, linearView, type Power, powerView } from '../expression/walk.js';
import { Side } from '../lifted/lifted-problem.js';
import { exp, log, monomial, perspective, power, product, quotient } from '../operators/index.js';
import type { Row } from '../problem/problem.js';
import { isLog } from './exponentials.js';

/** Exponents such as 0.1 + 0.2 + 0.7 are meant to add up to 1. */
const EXPONENT_SLACK = 1e-14;

/** A product of any length as operators of two operands. Binaries come last: a product with one is exact. */
export function splitProduct(dag: Dag, factors: readonly Expr[]): Expr {
  const chain = (list: readonly Expr[]): Expr | undefined =>
    list.length === 0 ? undefined : list.reduce((a, b) => multiply(dag, a, b));
  const divisors = factors.filter((factor) => powerView(factor).exponent === -1);
  const others = factors.filter((factor) => powerView(factor).exponent !== -1);
  const top = chain(others.filter((factor) => !isBinaryValued(factor)));
  const bottom = chain(divisors.map((factor) => factor.children[0]));
  const smooth = bottom ? (top ? dag.binary(quotient, top, bottom) : dag.power(bottom, -1)) : top;
  return chain([smooth, chain(others.filter(isBinaryValued))].filter((part) => part !== undefined)) as Expr;
}

export function multiply(dag: Dag, a: Expr, b: Expr): Expr {
  if (a === b) return dag.power(a, 2);
  return a.id < b.id ? dag.binary(product, a, b) : dag.binary(product, b, a);
}

/** A product of powers in a form with a better relaxation than a chain of products, if it has one. */
export function rewriteMonomial(dag: Dag, factors: readonly Expr[], sides: number): Expr | undefined {
  const powers = factors.map(powerView);
  const allFall = sides === Side.Under && powers.every(({ exponent }) => exponent < 0);
  const curved = allFall && hasLogForm(powers) ? undefined : curvedMonomial(dag, powers, sides);
  const isSignomial = allFall || powers.some(({ exponent }) => !Number.isInteger(exponent));
  if (curved) return curved;
  if (isSignomial && hasLogForm(powers)) return dag.unary(exp, logOf(dag, powers));
  return sides === Side.Over ? asPowerOfMean(dag, powers) : undefined;
}

/** A long product of sums that is pushed up is nonconvex only in one variable: their geometric mean, which is concave. */
function asPowerOfMean(dag: Dag, powers: readonly Power[]): Expr | undefined {
  const isLongSum = ({ base, exponent }: Power): boolean =>
    exponent > 0 && base.lo >= 0 && linearView(base).children.length > 2;
  if (powers.length < 3 || !powers.every(isLongSum)) return undefined;
  const { base, exponent } = meanOf(dag, powers);
  return dag.power(base, exponent);
}

/** Long monomials share the logarithms of their variables, and then need one nonlinear term each. */
function hasLogForm(powers: readonly Power[]): boolean {
  return powers.length > 2 && powers.every(({ base }) => base.lo > 0);
}

function logOf(dag: Dag, powers: readonly Power[]): Expr {
  return dag.sum(
    powers.map(({ base }) => dag.unary(log, base)),
    powers.map(({ exponent }) => exponent),
  );
}

/** The logarithm of a positive monomial as a sum of logarithms, if each of those is convex on the side that matters. */
export function expandLogarithm(dag: Dag, node: Expr, sides: number, imageOf: (node: Expr) => Expr): Expr | undefined {
  if (!isLog(node)) return undefined;
  const { children, coefficients, constant } = linearView(node.children[0]);
  if (children.length !== 1 || constant !== 0 || coefficients[0] < 0) return undefined;
  const powers = factorsOf(children[0]).map(powerView);
  const isConvex = ({ base, exponent }: Power): boolean =>
    base.lo > 0 && sides === (exponent > 0 ? Side.Over : Side.Under);
  if (powers[0].base === children[0] || !powers.every(isConvex)) return undefined;
  const images = powers.map(({ base, exponent }) => ({ base: imageOf(base), exponent }));
  return dag.affine(logOf(dag, images), 1, Math.log(coefficients[0]));
}

/** A row that bounds one long monomial is separable in logarithms. */
export function monomialRowInLogs(dag: Dag, row: Row): Row {
  const { children, coefficients, constant } = linearView(row.body);
  if (children.length !== 1 || children[0].kind !== 'product') return row;
  const powers = children[0].children.map(powerView);
  if (!hasLogForm(powers) || powers.every(({ exponent }) => Number.isInteger(exponent))) return row;
  const [lo, hi] = [row.lower, row.upper].map((side) => (side - constant) / coefficients[0]).sort((a, b) => a - b);
  return hi > 0 ? { body: logOf(dag, powers), lower: Math.log(Math.max(lo, 0)), upper: Math.log(hi) } : row;
}

/** A product of powers that is convex or concave on the side that matters, built from operators that show it. */
function curvedMonomial(dag: Dag, powers: readonly Power[], sides: number): Expr | undefined {
  const rising = powers.filter(({ exponent }) => exponent > 0);
  const falling = powers.filter(({ exponent }) => exponent < 0);
  const degree = powers.reduce((sum, { exponent }) => sum + exponent, 0);
  if (falling.some(({ base }) => base.lo < 0)) return undefined;

  if (sides === Side.Under && powers.length === 2 && rising[0]?.exponent === 2 && falling[0]?.exponent === -1) {
    return dag.binary(perspective(power(2)), rising[0].base, falling[0].base);
  }
  if (rising.some(({ base }) => base.lo < 0)) return undefined;
  const concave = falling.length === 0 && degree <= 1 + EXPONENT_SLACK;
  const convex = rising.length === 0 || (rising.length === 1 && falling.length > 0 && degree >= 1 - EXPONENT_SLACK);
  if (!((sides === Side.Over && concave) || (sides === Side.Under && convex))) return undefined;

  const [first, ...rest] = rising.concat(falling);
  const mean = meanOf(dag, rest);
  return dag.binary(monomial(first.exponent, mean.exponent), first.base, mean.base);
}

/** A balanced tree of means needs fewer rounds of tangents than a chain. */
function meanOf(dag: Dag, powers: readonly Power[]): Power {
  const queue = powers.slice();
  for (let k = 0; k + 1 < queue.length; k += 2) queue.push(geometricMean(dag, queue[k], queue[k + 1]));
  return queue[queue.length - 1];
}

/** `x^a * y^b` as one power of a weighted geometric mean, which is concave. The exponents have one sign. */
function geometricMean(dag: Dag, x: Power, y: Power): Power {
  const exponent = x.exponent + y.exponent;
  const share = x.exponent / exponent;
  return { base: dag.binary(monomial(share, 1 - share), x.base, y.base), exponent };
}

/** A product of sums, multiplied out. */
export function expand(dag: Dag, factors: readonly Expr[]): Expr {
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
