import type { Expr, VariableExpr } from '../expression/node.js';
import { factorsOf, isBounded, isLinear, linearView, powerView } from '../expression/walk.js';
import { addDown, addUp, Interval, multiplyIntervals } from '../interval/index.js';
import type { Row } from '../problem/problem.js';
import type { Reduction } from './reduction.js';

const HIGHEST_DEGREE = 20;
/** Far more than the rounding in the coefficients. */
const SAFETY = 1.01;
const LARGEST_BOUND = 1e9;

/**
 * Bounds a free variable in which a row is a polynomial with bounded coefficients: far enough out, the leading power
 * decides the sign. Propagation cannot see that, since the powers' ranges add up to infinity less infinity.
 */
export function boundByLeadingPowers(reduction: Reduction): void {
  for (const row of reduction.rows) {
    const polynomial = isBounded(row.body) || isLinear(row.body) ? undefined : asPolynomial(row);
    if (!polynomial) continue;
    const { variable, coefficients } = polynomial;
    const degree = coefficients.length - 1;
    const { lo, hi } = coefficients[degree];
    if (degree < 2 || (lo <= 0 && hi >= 0)) continue;
    const [below, above] = [-1, 1].map((direction) => {
      const side = Math.sign(lo) * direction ** degree > 0 ? row.upper : row.lower;
      const reach = reachOf(coefficients, side);
      return direction * (reach <= LARGEST_BOUND ? reach : Infinity);
    });
    const j = variable.index;
    const lower = reduction.lower[j] > -Infinity ? reduction.lower[j] : Math.floor(below);
    const upper = reduction.upper[j] < Infinity ? reduction.upper[j] : Math.ceil(above);
    // A range that this would empty is left to propagation.
    if (lower < upper) reduction.restrict(j, lower, upper);
  }
}

/** No root of `polynomial = side` is larger than this (Fujiwara 1916). */
function reachOf(coefficients: readonly Interval[], side: number): number {
  const degree = coefficients.length - 1;
  const leading = Math.min(Math.abs(coefficients[degree].lo), Math.abs(coefficients[degree].hi));
  const roots = coefficients.slice(0, degree).map(({ lo, hi }, k) => {
    const size = Math.max(-lo, hi) + (k === 0 ? Math.abs(side) : 0);
    return (size / leading) ** (1 / (degree - k));
  });
  return 2 * SAFETY * Math.max(1, ...roots);
}

/** The body by powers of its one unbounded variable, if that is all that keeps it from being bounded. */
function asPolynomial({ body }: Row): { variable: VariableExpr; coefficients: Interval[] } | undefined {
  const { children, coefficients: weights, constant } = linearView(body);
  const coefficients = [rangeOf([], constant)];
  let variable: VariableExpr | undefined;
  for (const [k, child] of children.entries()) {
    const [open, ...others] = factorsOf(child).filter((factor) => !isBounded(factor));
    let degree = 0;
    if (open) {
      const { base, exponent } = powerView(open);
      if (others.length > 0 || base.kind !== 'variable' || base !== (variable ??= base)) return undefined;
      if (!Number.isInteger(exponent) || exponent < 1 || exponent > HIGHEST_DEGREE) return undefined;
      degree = exponent;
    }
    while (coefficients.length <= degree) coefficients.push(rangeOf([], 0));
    const { lo, hi } = rangeOf(factorsOf(child).filter(isBounded), weights[k]);
    coefficients[degree].set(addDown(coefficients[degree].lo, lo), addUp(coefficients[degree].hi, hi));
  }
  return variable && { variable, coefficients };
}

function rangeOf(factors: readonly Expr[], weight: number): Interval {
  const range = new Interval();
  range.set(weight, weight);
  for (const { lo, hi } of factors) multiplyIntervals(range.lo, range.hi, lo, hi, range);
  return range;
}
