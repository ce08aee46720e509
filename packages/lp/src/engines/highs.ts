import type { BasisStatus as HighsStatus, Highs, InitOptions, Model } from 'highs';
import type { LpProblem } from '../problem.js';
import { BasisStatus, type Basis } from '../types.js';
import type { LibraryRequest, LibraryResult, LpLibrary } from './external-solver.js';

/** HiGHS's basis statuses by ours, and ours by HiGHS's. */
const TO_HIGHS: readonly HighsStatus[] = [1, 0, 2, 3];
const FROM_HIGHS = [BasisStatus.AtLower, BasisStatus.Basic, BasisStatus.AtUpper, BasisStatus.Free, BasisStatus.Free];

export async function loadHighs(): Promise<LpLibrary> {
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  const module = (await import('highs')) as unknown as { default: (options: InitOptions) => Promise<Highs> };
  const silent = (): void => undefined;
  const highs = await module.default({ print: silent, printErr: silent });
  return (problem, request) => {
    const model = highs.createModel();
    try {
      return solve(highs, model, problem, request);
    } finally {
      model.dispose();
    }
  };
}

function solve(highs: Highs, model: Model, problem: LpProblem, request: LibraryRequest): LibraryResult {
  const { columnCount: numCols, entryCount } = problem;
  const numRows = problem.rows.length;
  const tolerance = request.careful ? 1e-10 : 1e-9;
  model.options.set({
    output_flag: false,
    solver: 'simplex',
    presolve: 'off',
    primal_feasibility_tolerance: 10 * tolerance,
    dual_feasibility_tolerance: tolerance,
    small_matrix_value: 1e-12,
    large_matrix_value: 1e30,
    simplex_iteration_limit: Math.max(0, Math.min(request.iterations, 10_000 + 100 * (numCols + numRows))),
  });
  if (request.deadline < Infinity) {
    // A millisecond more, so that the deadline has passed by our clock too when HiGHS stops.
    model.options.set('time_limit', (Math.max(0, request.deadline - performance.now()) + 1) / 1000);
  }
  model.passModel({
    numCols,
    numRows,
    colCost: problem.cost,
    colLower: problem.lower,
    colUpper: problem.upper,
    rowLower: problem.rowLower.subarray(0, numRows),
    rowUpper: problem.rowUpper.subarray(0, numRows),
    matrix: {
      format: 'csr',
      numRows,
      numCols,
      starts: problem.rowStart.subarray(0, numRows + 1),
      indices: problem.index.subarray(0, entryCount),
      values: problem.value.subarray(0, entryCount),
    },
  });
  if (request.basis && isWarmStart(request.basis)) {
    model.setBasis({
      colStatus: Int32Array.from(request.basis.columns, (status) => TO_HIGHS[status]),
      rowStatus: Int32Array.from(request.basis.rows, (status) => TO_HIGHS[status]),
    });
  }
  const status = statusOf(highs, model.run().modelStatus);
  const { colValue, rowDual } = model.getSolution();
  const { colStatus, rowStatus } = model.getBasis();
  const basis = {
    columns: Uint8Array.from(colStatus, (code) => FROM_HIGHS[code]),
    rows: Uint8Array.from(rowStatus, (code) => FROM_HIGHS[code]),
  };
  const iterations = Math.max(0, Number(model.info.get('simplex_iteration_count')));
  return { status, primal: colValue, duals: rowDual, iterations, basis };
}

/** Whether the basis has the right size, and is more than the slacks. */
function isWarmStart({ columns, rows }: Basis): boolean {
  const basicColumns = columns.filter((status) => status === BasisStatus.Basic).length;
  return basicColumns > 0 && basicColumns === rows.filter((status) => status !== BasisStatus.Basic).length;
}

function statusOf(highs: Highs, code: number): LibraryResult['status'] {
  const codes = highs.constants.modelStatus;
  switch (code) {
    case codes.optimal:
    case codes.empty:
      return 'optimal';
    case codes.infeasible:
    case codes.unbounded:
    case codes.unboundedOrInfeasible:
      return 'no optimum';
    case codes.timeLimit:
    case codes.iterationLimit:
      return 'limit';
    default:
      return 'failed';
  }
}
