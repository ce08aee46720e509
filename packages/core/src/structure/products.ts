import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBinaryValued, type Power, powerView } from '../expression/walk.js';
import { Side } from '../lifted/lifted-problem.js';
import { monomial, perspective, power, product, quotient } from '../operators/index.js';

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

/** A product of powers that is convex or concave on the side that matters, built from operators that show it. */
export function curvedMonomial(dag: Dag, factors: readonly Expr[], sides: number): Expr | undefined {
  const powers = factors.map(powerView);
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
  const mean = rest.reduce((a, b) => geometricMean(dag, a, b));
  return dag.binary(monomial(first.exponent, mean.exponent), first.base, mean.base);
}

/** `x^a * y^b` as one power of a weighted geometric mean, which is concave. The exponents have one sign. */
function geometricMean(dag: Dag, x: Power, y: Power): Power {
  const exponent = x.exponent + y.exponent;
  const share = x.exponent / exponent;
  return { base: dag.binary(monomial(share, 1 - share), x.base, y.base), exponent };
}
