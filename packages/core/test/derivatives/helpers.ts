import { Dag, type SparsePattern, type Tape } from '../../src/index.js';

export function freeVariables(count: number) {
  const bound = (value: number) => new Float64Array(count).fill(value);
  const dag = new Dag(bound(-Infinity), bound(Infinity), new Uint8Array(count));
  return { dag, x: Array.from({ length: count }, (_, j) => dag.variable(j)) };
}

function dense({ start, index }: SparsePattern, columnCount: number, write: (out: Float64Array) => void) {
  const entries = new Float64Array(index.length);
  write(entries);
  return Array.from({ length: start.length - 1 }, (_, i) => {
    const row = new Array<number>(columnCount).fill(0);
    for (let k = start[i]; k < start[i + 1]; k++) row[index[k]] += entries[k];
    return row;
  });
}

export function valuesOf(tape: Tape, x: ArrayLike<number>) {
  const values = new Float64Array(tape.jacobianPattern.start.length - 1);
  tape.evaluate(x, values);
  return Array.from(values);
}

export const jacobianOf = (tape: Tape, x: ArrayLike<number>) =>
  dense(tape.jacobianPattern, tape.variableCount, (out) => tape.jacobian(x, out));

/** The lower triangle, with zeros above it. */
export const hessianOf = (tape: Tape, x: ArrayLike<number>, weights: number[]) =>
  dense(tape.hessianPattern, tape.variableCount, (out) => tape.hessian(x, weights, out));

export const relativeError = (found: number, expected: number) =>
  Math.abs(found - expected) / Math.max(1, Math.abs(expected));
