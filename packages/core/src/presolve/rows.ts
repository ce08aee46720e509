import type { Expr, VariableExpr } from '../expression/node.js';
import { linearView } from '../expression/walk.js';
import { addDown, addUp } from '../interval/index.js';
import type { Row } from '../problem/problem.js';
import { clamp, roundedLower, roundedUpper } from '../problem/tolerances.js';
import type { Reduction } from './reduction.js';

/** Drops rows that always hold, turns rows of one variable into bounds, and merges rows with the same terms. */
export function simplifyRows(reduction: Reduction, tolerance: number, keepSingletons: boolean): void {
  const { dag } = reduction.problem;
  // What is left of an equation after its terms have cancelled must not be solved for a variable.
  const noise = 1e-6 * tolerance;
  const byTerms = new Map<Expr, Row>();
  for (const row of reduction.rows) {
    const { body } = row;
    const { children, coefficients, constant } = linearView(body);
    const slack = tolerance + 1e-13 * Math.abs(constant);
    const unreachable = body.lo > row.upper + slack || body.hi < row.lower - slack;
    if (unreachable || row.lower > row.upper + slack || row.lower === Infinity || row.upper === -Infinity) {
      reduction.infeasible = true;
      return;
    }
    const lower = body.lo >= row.lower && row.lower !== row.upper ? -Infinity : row.lower;
    const upper = body.hi <= row.upper && row.lower !== row.upper ? Infinity : row.upper;
    if (children.length === 0 || (body.total && body.lo >= row.lower - noise && body.hi <= row.upper + noise)) continue;

    const [first] = children;
    if (children.length === 1 && first.kind === 'variable') {
      const exact = first.integer || (constant === 0 && Math.abs(coefficients[0]) === 1);
      if (exact || !keepSingletons) {
        boundVariable(reduction, first, coefficients[0], lower - constant, upper - constant, slack);
        continue;
      }
    }
    const sign = Math.sign(coefficients[0]);
    const terms = sign > 0 && constant === 0 ? body : dag.sum([body], [sign], -sign * constant);
    const [lo, hi] = [addDown(lower, -constant), addUp(upper, -constant)];
    const equation = lower === upper;
    const sides = equation ? [sign * (lower - constant), sign * (lower - constant)] : sign > 0 ? [lo, hi] : [-hi, -lo];
    const twin = byTerms.get(terms);
    const merged = {
      body: terms,
      lower: Math.max(sides[0], twin?.lower ?? -Infinity),
      upper: Math.min(sides[1], twin?.upper ?? Infinity),
    };
    if (merged.lower > merged.upper + slack) reduction.infeasible = true;
    if (merged.lower > merged.upper) merged.lower = merged.upper = (merged.lower + merged.upper) / 2;
    byTerms.set(terms, merged);
  }
  reduction.rows = Array.from(byTerms.values());
}

function boundVariable(
  reduction: Reduction,
  { index: j, integer }: VariableExpr,
  a: number,
  rowLower: number,
  rowUpper: number,
  slack: number,
): void {
  let lo = (a > 0 ? rowLower : rowUpper) / a;
  let hi = (a > 0 ? rowUpper : rowLower) / a;
  const [lower, upper] = [reduction.lower[j], reduction.upper[j]];
  const reach = slack / Math.abs(a);
  if (integer) {
    // An integer is admitted if it misses the bound narrowly, and the row within its tolerance.
    lo = Math.max(roundedLower(lo), Math.ceil(lo - reach));
    hi = Math.min(roundedUpper(hi), Math.floor(hi + reach));
  }
  const allowance = integer ? 0 : Math.max(reach, 1e-15 * Math.min(Math.abs(lo), Math.abs(hi)));
  if (lo > Math.min(hi, upper) + allowance || hi < lower - allowance) reduction.infeasible = true;
  else reduction.restrict(j, clamp(Math.min(lo, hi), lower, upper), clamp(hi, lower, upper));
}
