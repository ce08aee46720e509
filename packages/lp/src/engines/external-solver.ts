import type { EngineName, LpClaim, LpSolver, SolveRequest } from '../engine.js';
import { Effort } from '../kernel/codes.js';
import { LpProblem } from '../problem.js';
import { BasisStatus, type Basis } from '../types.js';

export interface LibraryRequest {
  readonly iterations: number;
  readonly deadline: number;
  readonly careful: boolean;
  readonly basis?: Basis;
}

export interface LibraryResult {
  /** `no optimum` stands for infeasible and unbounded alike. */
  readonly status: 'optimal' | 'no optimum' | 'limit' | 'failed';
  readonly primal: Float64Array;
  readonly duals: Float64Array;
  readonly iterations: number;
  readonly basis?: Basis;
}

/** One call of an LP library, which keeps nothing afterwards. */
export type LpLibrary = (problem: LpProblem, request: LibraryRequest) => LibraryResult;

/** A least total violation above this is claimed as infeasibility. */
const INFEASIBLE_VIOLATION = 1e-9;

/** An engine on top of a library. Rays come from auxiliary LPs, as not every library gives them. */
export class ExternalSolver implements LpSolver {
  iterations = 0;
  work = 0;
  private basis: Basis;
  private saved: Basis | undefined;

  constructor(
    readonly name: EngineName,
    private readonly problem: LpProblem,
    private readonly library: LpLibrary,
  ) {
    this.basis = {
      columns: new Uint8Array(problem.columnCount).fill(BasisStatus.Free),
      rows: new Uint8Array(problem.rows.length),
    };
  }

  costChanged(): void {
    // Every solve passes the whole problem.
  }

  rowsAdded(): void {
    this.setBasis(this.basis);
  }

  rowsRemoved(remove: Uint8Array): void {
    this.basis = { columns: this.basis.columns, rows: this.basis.rows.filter((_, i) => !remove[i]) };
    if (this.saved?.rows.some((_, i) => remove[i])) this.saved = undefined;
  }

  isColumnBasic(column: number): boolean {
    return this.basis.columns[column] === BasisStatus.Basic;
  }

  isRowBasic(row: number): boolean {
    return this.basis.rows[row] === BasisStatus.Basic;
  }

  getBasis(): Basis {
    return { columns: this.basis.columns.slice(), rows: this.basis.rows.slice() };
  }

  setBasis(basis: Basis): void {
    const columns = new Uint8Array(this.problem.columnCount);
    const rows = new Uint8Array(this.problem.rows.length);
    columns.set(basis.columns.subarray(0, columns.length));
    rows.set(basis.rows.subarray(0, rows.length));
    this.basis = { columns, rows };
  }

  saveState(): void {
    this.saved = this.basis;
  }

  restoreState(): void {
    if (this.saved) this.setBasis(this.saved);
  }

  multipliers(): boolean {
    return false;
  }

  solve({ iterations, deadline, effort }: Readonly<SolveRequest>): LpClaim {
    const { problem } = this;
    const { columnCount } = problem;
    const careful = effort !== Effort.Normal;
    const iterationLimit = this.iterations + iterations;
    const run = (lp: LpProblem, basis?: Basis): LibraryResult => {
      const result = this.library(lp, { iterations: iterationLimit - this.iterations, deadline, careful, basis });
      this.iterations += result.iterations;
      this.work += 100_000 + (100 + result.iterations) * (lp.entryCount + lp.columnCount);
      return result;
    };
    const ray = new Float64Array(columnCount);

    const result = run(problem, effort === Effort.ColdStart ? undefined : this.basis);
    if (result.status === 'optimal') this.basis = result.basis ?? statusesAt(problem, result);
    else this.basis = result.basis ?? this.basis;
    if (result.status !== 'no optimum') return { ...result, outcome: result.status, ray };

    const elastic = run(leastViolationLp(problem));
    const { primal, duals } = elastic;
    if (elastic.status !== 'optimal') return { outcome: stopOf(elastic), primal, duals, ray };
    const violation = primal.subarray(columnCount).reduce((sum, value) => sum + value, 0);
    if (violation > INFEASIBLE_VIOLATION) return { outcome: 'infeasible', primal, duals, ray };
    const recession = run(recessionLp(problem));
    const outcome = recession.status === 'optimal' ? 'unbounded' : stopOf(recession);
    return { outcome, primal, duals, ray: recession.primal };
  }

  dispose(): void {
    this.saved = undefined;
  }
}

function stopOf(result: LibraryResult): 'limit' | 'failed' {
  return result.status === 'limit' ? 'limit' : 'failed';
}

/** For a library that gives no basis: rows with a multiplier and columns on a bound count as nonbasic. */
function statusesAt({ columnCount, lower, upper }: LpProblem, { primal, duals }: LibraryResult): Basis {
  const [AtLower, AtUpper, Basic] = [BasisStatus.AtLower, BasisStatus.AtUpper, BasisStatus.Basic];
  return {
    columns: Uint8Array.from({ length: columnCount }, (_, j) =>
      primal[j] === lower[j] ? AtLower : primal[j] === upper[j] ? AtUpper : Basic,
    ),
    rows: Uint8Array.from(duals, (y) => (y > 0 ? AtLower : y < 0 ? AtUpper : Basic)),
  };
}

/** Minimises the rows' total violation. If that is positive, its multipliers are a Farkas ray. */
function leastViolationLp({ columnCount, lower, upper, rows }: LpProblem): LpProblem {
  const lp = new LpProblem(columnCount + 2 * rows.length);
  lp.cost.fill(1, columnCount);
  lp.lower.fill(0).set(lower);
  lp.upper.set(upper);
  lp.addRows(
    rows.map((row, i) => ({
      index: Int32Array.from([...row.index, columnCount + 2 * i, columnCount + 2 * i + 1]),
      value: Float64Array.from([...row.value.subarray(0, row.index.length), 1, -1]),
      lower: row.lower,
      upper: row.upper,
    })),
  );
  return lp;
}

/** Minimises the cost over the directions in the unit box that no bound or row stops. */
function recessionLp({ columnCount, cost, lower, upper, rows }: LpProblem): LpProblem {
  const cone = (side: number): number => (Number.isFinite(side) ? 0 : side);
  const lp = new LpProblem(columnCount);
  lp.cost.set(cost);
  lp.lower.set(lower.map((side) => Math.sign(cone(side))));
  lp.upper.set(upper.map((side) => Math.sign(cone(side))));
  lp.addRows(rows.map(({ index, value, lower, upper }) => ({ index, value, lower: cone(lower), upper: cone(upper) })));
  return lp;
}
