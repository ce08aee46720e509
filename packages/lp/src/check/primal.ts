import type { LpProblem } from '../problem.js';

const ABSOLUTE_TOLERANCE = 2e-7;
/** Relative to the sum of the sizes of a row's terms. */
const RELATIVE_TOLERANCE = 1e-11;
/** How far a ray may leave a row, relative to the sum of the sizes of its terms. */
const RAY_TOLERANCE = 1e-11;

/** Whether `x` is finite and satisfies all bounds and rows within the tolerances. */
export function isFeasible(problem: LpProblem, x: Float64Array): boolean {
  const { columnCount, lower, upper, rowStart, rowLower, rowUpper, index, value } = problem;
  for (let j = 0; j < columnCount; j++) {
    const tolerance = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(x[j]);
    if (!(x[j] + tolerance >= lower[j] && x[j] - tolerance <= upper[j])) return false;
  }
  for (let i = 0, k = 0, rowCount = problem.rows.length; i < rowCount; i++) {
    let activity = 0;
    for (const end = rowStart[i + 1]; k < end; k++) activity += value[k] * x[index[k]];
    if (activity + ABSOLUTE_TOLERANCE >= rowLower[i] && activity - ABSOLUTE_TOLERANCE <= rowUpper[i]) continue;
    const tolerance = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * termSize(problem, i, x);
    if (!(activity + tolerance >= rowLower[i] && activity - tolerance <= rowUpper[i])) return false;
  }
  return true;
}

/** Whether `ray` lowers the cost, and no bound or row stops it. */
export function isImprovingRay(problem: LpProblem, ray: Float64Array): boolean {
  const { columnCount, cost, lower, upper, rowStart, rowLower, rowUpper, index, value } = problem;
  let slope = 0;
  let slopeSize = 0;
  for (let j = 0; j < columnCount; j++) {
    if ((ray[j] > 0 && upper[j] < Infinity) || (ray[j] < 0 && lower[j] > -Infinity)) return false;
    slope += cost[j] * ray[j];
    slopeSize += Math.abs(cost[j] * ray[j]);
  }
  for (let i = 0; i < problem.rows.length; i++) {
    let change = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) change += value[k] * ray[index[k]];
    const blocked = change > 0 ? rowUpper[i] < Infinity : rowLower[i] > -Infinity;
    if (blocked && !(Math.abs(change) <= RAY_TOLERANCE * termSize(problem, i, ray))) return false;
  }
  return slope < -RAY_TOLERANCE * slopeSize;
}

function termSize({ rowStart, index, value }: LpProblem, row: number, x: Float64Array): number {
  let size = 0;
  for (let k = rowStart[row]; k < rowStart[row + 1]; k++) size += Math.abs(value[k] * x[index[k]]);
  return size;
}
