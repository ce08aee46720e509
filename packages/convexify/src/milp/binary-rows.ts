import type { Box, LiftedProblem, LinearRow } from '@couenne-ts/core';
import { isBinary } from './integrality.js';
import { type SafeInequality, ULP } from './safe-inequality.js';

/**
 * `sum(weights[k] * literals[k]) <= capacity`, by falling weight. The literal `2 * column` is a binary, and
 * `2 * column + 1` its complement. The capacity is generous, so that rounding never makes a feasible set overfull.
 */
export interface BinaryRow {
  readonly literals: readonly number[];
  readonly weights: readonly number[];
  readonly capacity: number;
}

export function literalValue(literal: number, point: Float64Array): number {
  return literal & 1 ? 1 - point[literal >> 1] : point[literal >> 1];
}

export function addLiteral(sum: SafeInequality, literal: number, coefficient: number): void {
  sum.add(literal >> 1, literal & 1 ? -coefficient : coefficient);
  if (literal & 1) sum.addToSide(-coefficient, 1);
}

function relaxToBinaries(problem: LiftedProblem, root: Box, row: LinearRow, sign: number): BinaryRow | undefined {
  const { index, value } = row;
  let capacity = sign > 0 ? row.upper : -row.lower;
  let size = Math.abs(capacity);
  let total = 0;
  const binaries: number[] = [];
  for (let k = 0; k < index.length && capacity < Infinity; k++) {
    const a = sign * value[k];
    if (a === 0) continue;
    const least = a * (a > 0 ? root.lower : root.upper)[index[k]];
    capacity -= least;
    size += Math.abs(least);
    if (!isBinary(problem, root, index[k])) continue;
    binaries.push(k);
    total += Math.abs(a);
  }
  capacity += 1e-6 + 2 * ULP * index.length * (size + total);
  if (binaries.length < 2 || !(capacity >= 0 && capacity < total)) return undefined;
  binaries.sort((p, q) => Math.abs(value[q]) - Math.abs(value[p]));
  return {
    literals: binaries.map((k) => 2 * index[k] + (sign * value[k] < 0 ? 1 : 0)),
    weights: binaries.map((k) => Math.abs(value[k])),
    capacity,
  };
}

/** The sides of the problem's rows that still constrain their binaries when all other variables are at their best. */
export function binaryRows(problem: LiftedProblem, root: Box): BinaryRow[] {
  return problem.rows.flatMap((row) => [1, -1].flatMap((sign) => relaxToBinaries(problem, root, row, sign) ?? []));
}
