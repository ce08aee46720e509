import type { Expr, VariableExpr } from '../expression/node.js';
import { isLinear, linearView } from '../expression/walk.js';
import type { Row } from '../problem/problem.js';
import { SAFE_RATIO, solvedFor } from '../problem/rows.js';
import type { Occurrences } from './occurrences.js';
import type { Reduction } from './reduction.js';

/** `SAFE_RATIO` for a variable that only the objective uses. */
const SINGLETON_RATIO = 1e8;

/** Eliminates one variable of each linear equation in two. */
export function aggregatePairs(reduction: Reduction, uses: Occurrences, mergeEqual: boolean): void {
  const solver = new EquationSolver(reduction);
  reduction.rows = reduction.rows.map((row) => {
    const { children, coefficients } = linearView(row.body);
    if (row.lower !== row.upper || children.length !== 2 || !isLinear(row.body)) return row;
    if (!mergeEqual && coefficients[0] === -coefficients[1] && row.lower === 0) return row;
    const nonlinear = (k: number): number => uses.nonlinear[(children[k] as VariableExpr).index];
    // Nonlinear terms keep their own variable where they can, and with it their shape.
    for (const k of nonlinear(1) > nonlinear(0) ? [0, 1] : [1, 0]) {
      const ratio = coefficients[1 - k] / coefficients[k];
      const shift = row.lower / coefficients[k];
      const staysInteger = children[1 - k].integer && Number.isInteger(ratio) && Number.isInteger(shift);
      if (children[k].integer && !staysInteger) continue;
      if (Math.abs(ratio) > SAFE_RATIO || Math.abs(ratio) < 1 / SAFE_RATIO || Math.abs(shift) > 1e6) continue;
      const remainder = solver.solve(row, k, row.lower);
      if (remainder) return remainder;
    }
    return row;
  });
}

/**
 * Eliminates continuous linear variables that a row defines: one that no other row uses (a slack, or the usual
 * variable for the objective), or one that equals a single nonlinear term.
 */
export function substituteDefined(reduction: Reduction, uses: Occurrences): void {
  const solver = new EquationSolver(reduction);
  reduction.rows = reduction.rows.map((row) => {
    const { children, coefficients } = linearView(row.body);
    const largest = coefficients.reduce((most, a) => Math.max(most, Math.abs(a)), 0);
    let best = -1;
    let side = NaN;
    children.forEach((child, k) => {
      if (child.kind !== 'variable' || child.integer || uses.nonlinear[child.index]) return;
      const alone = uses.rows[child.index] === 1;
      if (!alone && (children.length > 2 || isLinear(row.body))) return;
      if (largest > (alone ? SINGLETON_RATIO : SAFE_RATIO) * Math.abs(coefficients[k])) return;
      if (best >= 0 && width(children[best]) >= width(child)) return;
      const binding = row.lower === row.upper ? row.lower : alone ? bindingSide(reduction, uses, row, k) : NaN;
      if (Number.isFinite(binding)) [best, side] = [k, binding];
    });
    return (best >= 0 && solver.solve(row, best, side)) || row;
  });
}

function width(node: Expr): number {
  return node.hi - node.lo;
}

/** The side of an inequality that stops the objective's push on a variable before its own bound can; else NaN. */
function bindingSide(reduction: Reduction, uses: Occurrences, row: Row, k: number): number {
  const { children, coefficients } = linearView(row.body);
  const variable = children[k] as VariableExpr;
  const cost = uses.cost[variable.index];
  if (cost === 0) return NaN;
  const side = cost * coefficients[k] > 0 ? row.lower : row.upper;
  const bound = cost > 0 ? variable.lo : variable.hi;
  if (!Number.isFinite(side) || !Number.isFinite(bound)) return side;
  // Finding the range is linear in the row, so try it only for the last variable, where writers put an objective's.
  if (children.length > 50 && children[k + 1]?.kind === 'variable') return NaN;
  const { dag } = reduction.problem;
  const value = dag.affine(dag.sum([row.body, variable], [1, -coefficients[k]], -side), -1 / coefficients[k]);
  return (cost > 0 ? value.lo >= bound : value.hi <= bound) ? side : NaN;
}

/** Solves rows for variables, so that no variable is both eliminated and part of a replacement. */
class EquationSolver {
  private readonly needed = new Set<Expr>();

  constructor(private readonly reduction: Reduction) {}

  /** Replaces term `k` of `row.body = side`. Returns the row that carries the variable's bounds from now on. */
  solve(row: Row, k: number, side: number): Row | undefined {
    const { reduction, needed } = this;
    const { dag } = reduction.problem;
    const { children, coefficients, constant } = linearView(row.body);
    const variable = children[k] as VariableExpr;
    const [lower, upper] = [reduction.lower[variable.index], reduction.upper[variable.index]];
    if (needed.has(variable) || lower === upper || children.some((child) => reduction.replacements.has(child))) {
      return undefined;
    }
    const a = coefficients[k];
    const others = children.filter((_, i) => i !== k);
    const weights = coefficients.filter((_, i) => i !== k);
    const target = side - constant;
    reduction.replacements.set(variable, solvedFor(dag, row.body, k, side));
    reduction.changed = true;
    for (const other of others) needed.add(other);
    return {
      body: dag.sum(others, weights),
      lower: target - a * (a > 0 ? upper : lower),
      upper: target - a * (a > 0 ? lower : upper),
    };
  }
}
