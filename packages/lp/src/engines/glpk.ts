import type { GLPK } from 'glpk.js/node';
import type { LpProblem } from '../problem.js';
import type { LibraryRequest, LibraryResult, LpLibrary } from './external-solver.js';

/** GLPK can cycle, and glpk.js offers no iteration limit, so a solve ends after many times what its size calls for. */
function patienceFor({ rows, columnCount, entryCount }: LpProblem): number {
  return Math.min(0.25 + 1e-6 * (rows.length + columnCount) * entryCount, 60);
}

export async function loadGlpk(): Promise<LpLibrary> {
  const glpk = await (await import('glpk.js/node')).default();
  return (problem, request) => solve(glpk, problem, request);
}

function solve(glpk: GLPK, problem: LpProblem, request: LibraryRequest): LibraryResult {
  const { cost, lower, upper, rows, rowStart, index, value } = problem;
  const range = (low: number, high: number): { type: number; lb: number; ub: number } => {
    if (low === -Infinity) return { type: high < Infinity ? glpk.GLP_UP : glpk.GLP_FR, lb: 0, ub: high };
    if (high === Infinity) return { type: glpk.GLP_LO, lb: low, ub: 0 };
    return { type: low === high ? glpk.GLP_FX : glpk.GLP_DB, lb: low, ub: high };
  };
  const start = performance.now();
  const seconds = Math.min(patienceFor(problem), (Math.max(0, request.deadline - start) + 2) / 1000);
  const { result } = glpk.solve(
    {
      name: 'lp',
      objective: {
        direction: glpk.GLP_MIN,
        name: 'cost',
        vars: Array.from(cost, (coef, j) => ({ name: `x${j}`, coef })),
      },
      subjectTo: rows.map((row, i) => ({
        name: `r${i}`,
        vars: Array.from(index.subarray(rowStart[i], rowStart[i + 1]), (j, k) => ({
          name: `x${j}`,
          coef: value[rowStart[i] + k],
        })),
        bnds: range(row.lower, row.upper),
      })),
      bounds: Array.from(lower, (low, j) => ({ name: `x${j}`, ...range(low, upper[j]) })),
    },
    // Only its presolver makes GLPK scale the problem.
    { msglev: glpk.GLP_MSG_OFF, presol: request.careful, tmlim: seconds },
  );
  const end = performance.now();
  const stop = end >= request.deadline ? 'limit' : end - start >= 1000 * seconds ? 'failed' : 'no optimum';
  return {
    status: result.status === glpk.GLP_OPT ? 'optimal' : stop,
    primal: cost.map((_, j) => result.vars[`x${j}`] ?? 0),
    duals: Float64Array.from(rows, (_, i) => result.dual?.[`r${i}`] ?? 0),
    iterations: 0,
  };
}
