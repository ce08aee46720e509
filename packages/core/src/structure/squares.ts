import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';

/** An entry left by elimination that is this small, against the diagonal it started from, is rounding error. */
const NOISE = 2e-14;
/** A pivot that has shrunk below this share of its first value waits for the others. */
const WEAK_PIVOT = 1e-3;
const MAX_ELIMINATION_STEPS = 4e6;

/** A symmetric matrix by rows; both triangles are stored. */
export type SymmetricMatrix = Map<number, number>[];

export interface Square {
  readonly weight: number;
  readonly form: Expr;
}

export interface SumOfSquares {
  readonly squares: readonly Square[];
  /** What the squares could not absorb of the linear part, and the constant that they leave. */
  readonly remainder: Expr;
}

/**
 * Writes `x'Qx + linear'x` as a sum of squares of affine forms, by a sparse LDL' factorisation. Returns nothing unless
 * `Q` is positive semidefinite. Each square then has its own tangents, and such an extended formulation needs far
 * fewer of them than the whole form (Tawarmalani and Sahinidis 2005).
 */
export function completeSquares(
  dag: Dag,
  variables: readonly Expr[],
  matrix: SymmetricMatrix,
  linear: readonly number[] = variables.map(() => 0),
): SumOfSquares | undefined {
  const diagonal = matrix.map((row, i) => row.get(i) ?? 0);
  if (diagonal.some((value) => !(value > 0))) return undefined;
  const rows = matrix.map((row) => new Map(row));
  const rest = linear.slice();
  const squares: Square[] = [];
  const noise = NOISE * Math.sqrt(variables.length);
  let constant = 0;
  let steps = 0;

  let waiting = variables.map((_, i) => i).sort((i, k) => rows[i].size - rows[k].size);
  for (let threshold = WEAK_PIVOT; waiting.length > 0 && threshold > noise; threshold *= WEAK_PIVOT) {
    const deferred: number[] = [];
    for (const p of waiting) {
      const pivot = rows[p].get(p) ?? 0;
      if (pivot < -noise * diagonal[p]) return undefined;
      if (pivot < threshold * diagonal[p]) {
        deferred.push(p);
        continue;
      }
      const entries = Array.from(rows[p]).filter(
        ([i, value]) => i !== p && Math.abs(value) > noise * Math.sqrt(diagonal[i] * diagonal[p]),
      );
      if ((steps += entries.length ** 2) > MAX_ELIMINATION_STEPS) return undefined;
      for (const i of rows[p].keys()) if (i !== p) rows[i].delete(p);
      const shift = rest[p] / (2 * pivot);
      for (const [i, value] of entries) {
        for (const [k, other] of entries) rows[i].set(k, (rows[i].get(k) ?? 0) - (value * other) / pivot);
        const absorbed = 2 * value * shift;
        rest[i] = Math.abs(rest[i] - absorbed) <= noise * Math.abs(absorbed) ? 0 : rest[i] - absorbed;
      }
      constant -= pivot * shift * shift;
      rest[p] = 0;
      const terms = [variables[p]].concat(entries.map(([i]) => variables[i]));
      squares.push({
        weight: pivot,
        form: dag.sum(terms, [1].concat(entries.map(([, value]) => value / pivot)), shift),
      });
    }
    waiting = deferred;
  }
  for (const p of waiting) {
    for (const [i, value] of rows[p])
      if (Math.abs(value) > noise * Math.sqrt(diagonal[i] * diagonal[p])) return undefined;
  }
  return { squares, remainder: dag.sum(variables, rest, constant) };
}
