import type { LpClaim, LpSolver, SolveRequest } from '../engine.js';
import { BasisStatus, Floats, Stop } from '../kernel/codes.js';
import type { LpProblem } from '../problem.js';
import type { Basis, LpOutcome } from '../types.js';
import { type Kernel, type KernelCalls, takeKernel } from './kernel.js';

/** By `Stop`. */
const OUTCOMES: readonly LpOutcome[] = ['optimal', 'infeasible', 'unbounded', 'cutoff', 'limit', 'failed'];

/** Our own engine. It keeps the kernel's copy of the problem up to date, and fetches its answers. */
export class SimplexSolver implements LpSolver {
  readonly name = 'simplex';
  iterations = 0;
  work = 0;

  private readonly calls: KernelCalls;
  private lp: ReturnType<KernelCalls['create']> | undefined;
  /** The rows that the kernel has. */
  private rowCount = 0;

  constructor(
    private readonly problem: LpProblem,
    private readonly kernel: Kernel = takeKernel(),
  ) {
    this.calls = kernel.calls;
    this.lp = this.calls.create(problem.columnCount);
    this.send(Floats.Cost, problem.cost);
    this.rowsAdded();
  }

  costChanged(): void {
    this.send(Floats.Cost, this.problem.cost);
    this.calls.costChanged(this.handle);
    this.countWork();
  }

  rowsAdded(): void {
    const { calls, kernel, handle, problem, rowCount: first } = this;
    const { rowCount, entryCount, rowStart } = problem;
    const firstEntry = rowStart[first];
    calls.growTo(handle, rowCount, entryCount);
    kernel.ints(calls.rowStart(handle), rowCount + 1).set(rowStart.subarray(first, rowCount + 1), first);
    kernel.ints(calls.index(handle), entryCount).set(problem.index.subarray(firstEntry, entryCount), firstEntry);
    this.view(Floats.Value, entryCount).set(problem.value.subarray(firstEntry, entryCount), firstEntry);
    this.view(Floats.RowLower, rowCount).set(problem.rowLower.subarray(first, rowCount), first);
    this.view(Floats.RowUpper, rowCount).set(problem.rowUpper.subarray(first, rowCount), first);
    calls.rowsAdded(handle);
    this.rowCount = rowCount;
    this.countWork();
  }

  rowsRemoved(remove: Uint8Array): void {
    this.flags(this.rowCount).fill(0).set(remove.subarray(0, this.rowCount));
    this.calls.removeFlaggedRows(this.handle);
    this.rowCount = this.problem.rowCount;
    this.countWork();
  }

  isColumnBasic(column: number): boolean {
    // WebAssembly returns 0 or 1.
    return Boolean(this.calls.isColumnBasic(this.handle, column));
  }

  isRowBasic(row: number): boolean {
    return Boolean(this.calls.isRowBasic(this.handle, row));
  }

  getBasis(): Basis {
    const { columnCount } = this.problem;
    this.calls.basisToFlags(this.handle);
    const statuses = this.flags(columnCount + this.rowCount).slice();
    return { columns: statuses.subarray(0, columnCount), rows: statuses.subarray(columnCount) };
  }

  setBasis({ columns, rows }: Basis): void {
    const { columnCount } = this.problem;
    const statuses = this.flags(columnCount + this.rowCount);
    statuses.fill(BasisStatus.Free, 0, columnCount).fill(BasisStatus.Basic, columnCount);
    statuses.set(columns.subarray(0, columnCount));
    statuses.set(rows.subarray(0, this.rowCount), columnCount);
    this.calls.basisFromFlags(this.handle);
    this.countWork();
  }

  saveState(): void {
    this.sendBounds();
    this.calls.saveState(this.handle);
    this.countWork();
  }

  restoreState(): void {
    this.calls.restoreState(this.handle);
    this.countWork();
  }

  multipliers(column: number, out: Float64Array): boolean {
    if (!this.calls.multipliers(this.handle, column)) return false;
    out.set(this.view(Floats.Duals, this.rowCount));
    this.countWork();
    return true;
  }

  solve({ cutoff, iterations, deadline, effort, resume }: Readonly<SolveRequest>): LpClaim {
    const { columnCount } = this.problem;
    this.sendBounds();
    const stop = this.calls.solve(this.handle, cutoff, iterations, deadline, effort, resume);
    this.iterations = this.calls.iterations(this.handle);
    this.countWork();
    const primal = this.view(Floats.Primal, columnCount);
    const ray = stop === Stop.Unbounded ? this.view(Floats.Ray, columnCount) : primal;
    return { outcome: OUTCOMES[stop], primal, duals: this.view(Floats.Duals, this.rowCount), ray };
  }

  dispose(): void {
    if (this.lp !== undefined) this.kernel.release();
    this.lp = undefined;
  }

  /** The kernel's memory goes to another LP once this one is disposed of. */
  private get handle(): ReturnType<KernelCalls['create']> {
    if (this.lp === undefined) throw new Error('the LP has been disposed of');
    return this.lp;
  }

  private countWork(): void {
    this.work = this.calls.work(this.handle);
  }

  private view(which: Floats, length: number): Float64Array {
    return this.kernel.floats(this.calls.floats(this.handle, which), length);
  }

  private flags(length: number): Uint8Array {
    return this.kernel.bytes(this.calls.flags(this.handle), length);
  }

  private send(which: Floats, values: Float64Array): void {
    this.view(which, values.length).set(values);
  }

  private sendBounds(): void {
    this.send(Floats.Lower, this.problem.lower);
    this.send(Floats.Upper, this.problem.upper);
  }
}
