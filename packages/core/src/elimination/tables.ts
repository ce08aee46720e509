import { Tape } from '../derivatives/index.js';
import type { Expr } from '../expression/node.js';

/** A function of binaries. Bit `k` of an index is the value of `scope[k]`. */
export interface Table {
  readonly scope: readonly number[];
  readonly values: Float64Array;
}

/** `weight * node`. The point is scratch space, with an entry for each of the problem's variables. */
export function tabulate(node: Expr, weight: number, scope: readonly number[], point: Float64Array): Table {
  const tape = new Tape([node], point.length);
  const values = new Float64Array(2 ** scope.length);
  const value = new Float64Array(1);
  for (let index = 0; index < values.length; index++) {
    for (let k = 0; k < scope.length; k++) point[scope[k]] = (index >> k) & 1;
    tape.evaluate(point, value);
    values[index] = weight * value[0];
  }
  return { scope, values };
}

/** Turns the coefficients of a multilinear polynomial, indexed by their sets of variables, into its values (Yates). */
export function sumOverSubsets(values: Float64Array): void {
  for (let bit = 1; bit < values.length; bit *= 2) {
    for (let start = bit; start < values.length; start += 2 * bit) {
      for (let k = start; k < start + bit; k++) values[k] += values[k - bit];
    }
  }
}

/** Adds a table to one whose scope includes its own. */
export function addTable(part: Table, { scope, values }: Table): void {
  const strides = scope.map((j) => (part.scope.includes(j) ? 1 << part.scope.indexOf(j) : 0));
  const half = scope.length >> 1;
  const [low, high] = [offsetsOf(strides.slice(0, half)), offsetsOf(strides.slice(half))];
  const source = part.values;
  for (let h = 0, k = 0; h < high.length; h++) {
    for (let l = 0; l < low.length; l++) values[k++] += source[high[h] + low[l]];
  }
}

function offsetsOf(strides: readonly number[]): Int32Array {
  const offsets = new Int32Array(2 ** strides.length);
  strides.forEach((stride, bit) => {
    for (let k = 0; k < 1 << bit; k++) offsets[k + (1 << bit)] = offsets[k] + stride;
  });
  return offsets;
}

/** Minimises over the last variable of the scope. `choices` holds its best value for each value of the others. */
export function minimiseOverLast({ scope, values }: Table): { rest: Table; choices: Uint8Array } {
  const half = values.length / 2;
  const least = new Float64Array(half);
  const choices = new Uint8Array(half);
  for (let k = 0; k < half; k++) {
    choices[k] = values[k + half] < values[k] ? 1 : 0;
    least[k] = Math.min(values[k], values[k + half]);
  }
  return { rest: { scope: scope.slice(0, -1), values: least }, choices };
}
