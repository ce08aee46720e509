import type { Box, LiftedProblem, LinearRow } from '@couenne-ts/core';

/** A value closer than this to an integer gives no cut worth having. */
export const FRACTIONAL = 1e-4;

export function hasIntegers(problem: LiftedProblem): boolean {
  return problem.integer.includes(1);
}

export function isBinary(problem: LiftedProblem, box: Box, column: number): boolean {
  return problem.integer[column] === 1 && box.lower[column] === 0 && box.upper[column] === 1;
}

/** Whether the row's activity is an integer at every true point. */
export function isIntegral(row: LinearRow, integer: Uint8Array): boolean {
  const { index, value } = row;
  for (let k = 0; k < index.length; k++) if (!integer[index[k]] || !Number.isInteger(value[k])) return false;
  return true;
}
