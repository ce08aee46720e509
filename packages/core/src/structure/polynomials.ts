import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { type LinearView, powerView } from '../expression/walk.js';
import { polynomial } from '../operators/index.js';
import type { Regrouping } from './quadratic-blocks.js';

const HIGHEST_DEGREE = 12;

/**
 * Joins the whole powers of one variable in a sum into a polynomial, whose range and envelope are exact where those of
 * separate powers ignore that they move together. `isFree(k)` says whether term `k` may be taken.
 */
export function groupPolynomials(dag: Dag, sum: LinearView, isFree: (term: number) => boolean): Regrouping[] {
  const byBase = new Map<Expr, number[]>();
  // Children are sorted by id, so going backwards meets a variable's powers before the variable.
  for (let k = sum.children.length - 1; k >= 0; k--) {
    const { base, exponent } = powerView(sum.children[k]);
    if (base.kind !== 'variable' || !Number.isInteger(exponent) || exponent < 1 || exponent > HIGHEST_DEGREE) continue;
    if (!isFree(k)) continue;
    if (byBase.has(base)) byBase.get(base)?.push(k);
    else if (exponent > 1) byBase.set(base, [k]);
  }
  const groups: Regrouping[] = [];
  for (const [base, terms] of byBase) {
    if (terms.length < 2) continue;
    const coefficients = new Array<number>(HIGHEST_DEGREE + 1).fill(0);
    for (const k of terms) coefficients[powerView(sum.children[k]).exponent] = sum.coefficients[k];
    coefficients.length = coefficients.findLastIndex((a) => a !== 0) + 1;
    // A power of two scales exactly, and keeps the sign of the leading coefficient outside.
    const leading = coefficients[coefficients.length - 1];
    const size = coefficients.length === 3 ? Math.abs(leading) : Math.max(...coefficients.map(Math.abs));
    const scale = Math.sign(leading) * 2 ** Math.round(Math.log2(size));
    const scaled = coefficients.map((a) => a / scale + 0);
    if (scaled.every((a) => Math.abs(a) <= 1e6)) {
      groups.push({ terms, value: dag.affine(dag.unary(polynomial(scaled), base), scale) });
    }
  }
  return groups;
}
