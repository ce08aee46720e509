import type { Effort } from './kernel/codes.js';
import type { Basis, LpOutcome } from './types.js';

export type EngineName = 'simplex' | 'highs' | 'glpk';

export interface SolveRequest {
  cutoff: number;
  iterations: number;
  deadline: number;
  effort: Effort;
  /** Nothing has changed since the last solve stopped early: go on as if it had not. */
  resume: boolean;
}

/** What an engine says about an LP. None of it is believed unchecked. The arrays hold until its next call. */
export interface LpClaim {
  outcome: LpOutcome;
  primal: Float64Array;
  /** Row multipliers, positive on a row's lower side; with `infeasible`, a Farkas ray. */
  duals: Float64Array;
  /** With `unbounded`, an improving direction. */
  ray: Float64Array;
}

/** An LP engine. It reads the `LpProblem` that it was made for, and is told after its cost or rows have changed. */
export interface LpSolver {
  readonly name: EngineName;
  readonly iterations: number;
  readonly work: number;

  costChanged(): void;
  rowsAdded(): void;
  rowsRemoved(remove: Uint8Array): void;

  isColumnBasic(column: number): boolean;
  isRowBasic(row: number): boolean;
  getBasis(): Basis;
  setBasis(basis: Basis): void;
  saveState(): void;
  restoreState(): void;
  /** See `Tableau.multipliers`. */
  multipliers(column: number, out: Float64Array): boolean;

  solve(request: Readonly<SolveRequest>): LpClaim;
  dispose(): void;
}
