/** `lower <= sum(value[k] * x[index[k]]) <= upper`. Indices are distinct. Never changed once made. */
export interface SparseRow {
  readonly index: Int32Array;
  readonly value: Float64Array;
  readonly lower: number;
  readonly upper: number;
}

export { BasisStatus } from './kernel/codes.js';

/** One `BasisStatus` per column and per row. Only a hint: an engine repairs a singular or miscounted basis. */
export interface Basis {
  readonly columns: Uint8Array;
  readonly rows: Uint8Array;
}

export interface LpLimits {
  /** The solve may stop once the bound reaches this value. */
  readonly cutoff?: number;
  readonly iterations?: number;
  /** In `performance.now()` milliseconds. A later solve resumes where this one stopped, on the same path. */
  readonly deadline?: number;
}

/**
 * - `optimal`: `primal` solves the LP within tolerances.
 * - `infeasible`: proved by a checked Farkas ray or by crossed bounds.
 * - `cutoff`: the safe bound reaches the cutoff.
 * - `unbounded`: `primal` is feasible and `ray` improves on it without end, as far as the engine can tell.
 * - `limit`: out of iterations or time; the bound still holds.
 * - `failed`: no rung of the ladder gave an answer that passed its check; the bound still holds.
 */
export type LpOutcome = 'optimal' | 'infeasible' | 'cutoff' | 'unbounded' | 'limit' | 'failed';

/** Access to the simplex tableau of the last optimal solve. */
export interface Tableau {
  isBasic(column: number): boolean;
  /**
   * Writes the row multipliers `y` for which `y'A` has coefficient 1 on this basic column and 0 on the other basic
   * ones. Returns false when the engine has no factorisation. Any `y` gives a valid aggregation, so errors are harmless.
   */
  multipliers(column: number, out: Float64Array): boolean;
}

/**
 * A minimisation LP with a fixed set of columns, whose answers are checked and not trusted.
 * Result arrays are owned by the LP, may be longer than needed, and hold until the next change.
 */
export interface Lp {
  readonly columnCount: number;
  readonly rows: readonly SparseRow[];
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  /** Keeps the basis: the next solve starts with the primal method if that basis is still feasible. */
  setCost(cost: Float64Array): void;
  setColumnBounds(column: number, lower: number, upper: number): void;
  /** Copies the first `columnCount` entries; cheap where few differ. */
  setBounds(lower: Float64Array, upper: Float64Array): void;
  /** Appends rows with basic slacks, keeping the warm start. */
  addRows(rows: readonly SparseRow[]): void;
  /** Removes the rows with `remove[i] = 1`, keeping the order of the others and as much of the basis as possible. */
  removeRows(remove: Uint8Array): void;
  isRowBasic(row: number): boolean;
  getBasis(): Basis;
  setBasis(basis: Basis): void;
  /**
   * Remembers basis, factorisation and weights, for strong branching. Removing one of the present rows forgets them.
   * Rows added later may come and go; those that remain are basic in the restored state.
   */
  saveState(): void;
  /** Returns to the saved state, any number of times. Bounds are the caller's to restore. */
  restoreState(): void;

  solve(limits?: LpLimits): LpOutcome;
  /**
   * After `failed`: loads the remaining engines and climbs the rest of the ladder. With an engine that is loaded on
   * demand, `createLp` has already waited for it.
   */
  recover(limits?: LpLimits): Promise<LpOutcome>;

  /** A proved lower bound on the LP's value, after any outcome: Infinity if infeasible, -Infinity if none is known. */
  readonly bound: number;
  /** `cost'primal`: an estimate, never a bound. */
  readonly objective: number;
  readonly primal: Float64Array;
  /** The multipliers behind `bound`, positive on a row's lower side; after `infeasible`, the Farkas ray. */
  readonly duals: Float64Array;
  /**
   * The reduced costs `d` behind `bound`, shrunk toward zero by their rounding error, so that every feasible `x` has
   * `cost'x >= bound + d[j] * (x[j] - lower[j])` if `d[j] > 0`, and `>= bound + d[j] * (x[j] - upper[j])` if `d[j] < 0`.
   */
  readonly reducedCosts: Float64Array;
  readonly ray: Float64Array;
  readonly tableau: Tableau;

  /** Totals over all solves. `work` is repeatable, and a unit is roughly one inner-loop step (a few nanoseconds). */
  readonly solves: number;
  readonly iterations: number;
  readonly work: number;

  /** Frees what an engine holds outside the JavaScript heap. */
  dispose(): void;
}
