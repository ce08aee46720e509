// What the compiled kernel exports. Objects and arrays leave it as addresses, which only `Kernel` can read.
import { withRoom } from './arrays.js';
import { type Effort, Floats, type Stop } from './codes.js';
import { FlatProblem } from './flat-problem.js';
import type { float, int } from './numbers.js';
import { Simplex } from './simplex/simplex.js';

/** The kernel's own copy of an LP, and the method that solves it. */
class KernelLp {
  /** Carries a basis or a choice of rows in or out. */
  flags: Uint8Array = new Uint8Array(0);

  constructor(
    readonly problem: FlatProblem,
    readonly simplex: Simplex,
  ) {}
}

export function create(columnCount: int): KernelLp {
  const problem = new FlatProblem(columnCount);
  return new KernelLp(problem, new Simplex(problem));
}

export function floats(lp: KernelLp, which: Floats): Float64Array {
  const { problem, simplex } = lp;
  if (which === Floats.Cost) return problem.cost;
  if (which === Floats.Lower) return problem.lower;
  if (which === Floats.Upper) return problem.upper;
  if (which === Floats.RowLower) return problem.rowLower;
  if (which === Floats.RowUpper) return problem.rowUpper;
  if (which === Floats.Value) return problem.value;
  if (which === Floats.Primal) return simplex.primal;
  return which === Floats.Duals ? simplex.duals : simplex.ray;
}

export function rowStart(lp: KernelLp): Int32Array {
  return lp.problem.rowStart;
}

export function index(lp: KernelLp): Int32Array {
  return lp.problem.index;
}

/** Has room for a flag per column and row. */
export function flags(lp: KernelLp): Uint8Array {
  return (lp.flags = withRoom(lp.flags, lp.problem.columnCount + lp.problem.rowCount));
}

/** The caller then writes the new rows, and calls `rowsAdded`. */
export function growTo(lp: KernelLp, rowCount: int, entryCount: int): void {
  lp.problem.reserve(rowCount, entryCount);
  lp.problem.rowCount = rowCount;
}

export function rowsAdded(lp: KernelLp): void {
  lp.simplex.rowsAdded();
}

export function removeFlaggedRows(lp: KernelLp): void {
  lp.problem.removeRows(lp.flags);
  lp.simplex.rowsRemoved(lp.flags);
}

export function costChanged(lp: KernelLp): void {
  lp.simplex.costChanged();
}

export function isColumnBasic(lp: KernelLp, column: int): boolean {
  return lp.simplex.isColumnBasic(column);
}

export function isRowBasic(lp: KernelLp, row: int): boolean {
  return lp.simplex.isRowBasic(row);
}

export function basisToFlags(lp: KernelLp): void {
  lp.simplex.getBasis(flags(lp));
}

export function basisFromFlags(lp: KernelLp): void {
  lp.simplex.setBasis(lp.flags);
}

export function saveState(lp: KernelLp): void {
  lp.simplex.saveState();
}

export function restoreState(lp: KernelLp): void {
  lp.simplex.restoreState();
}

export function multipliers(lp: KernelLp, column: int): boolean {
  return lp.simplex.multipliers(column);
}

export function solve(
  lp: KernelLp,
  cutoff: float,
  limit: float,
  deadline: float,
  effort: Effort,
  resume: boolean,
): Stop {
  return lp.simplex.solve(cutoff, limit, deadline, effort, resume);
}

export function iterations(lp: KernelLp): float {
  return lp.simplex.iterations;
}

export function work(lp: KernelLp): float {
  return lp.simplex.work;
}
