import type { Budget } from '../budget.js';
import type { AssemblyTree } from './analysis.js';
import { Front } from './front.js';

/** Delayed pivots may enlarge a front; beyond this order it would take more than 300 MB. */
const MAX_FRONT = 5500;

export type Factorisation = 'done' | 'singular' | 'stopped';

/**
 * Multifrontal LDLᵀ of a symmetric indefinite matrix, with 1×1 and 2×2 pivots (Duff and Reid 1983). A pivot that is
 * too small for its front waits for the parent's, so the inertia is reliable whatever the ordering.
 */
export class SparseLdl {
  /** The least ratio of a pivot to the rest of its row. Larger is more accurate, and gives more fill. */
  threshold = 1e-9;
  negativeCount = 0;
  private readonly size: number;
  private readonly front: Front;
  /** Each row's place in the current front, or -1. */
  private readonly place: Int32Array;

  /** The stack of Schur complements that wait for their parents: rows, and packed upper triangles. */
  private blockCount = 0;
  private readonly blockRowStart: Int32Array;
  private readonly blockValueStart: Int32Array;
  /** How many of a block's first rows are delayed pivots. */
  private readonly blockDelayed: Int32Array;
  private blockRows: Int32Array;
  private blockValues: Float64Array;

  private pivotCount = 0;
  private readonly pivotRow: Int32Array;
  private readonly columnStart: Int32Array;
  private factorRows: Int32Array;
  private factorValues: Float64Array;
  /** D⁻¹: its diagonal, and at the first pivot of a 2×2 block its other entry. */
  private readonly inverse: Float64Array;
  private readonly coupling: Float64Array;

  constructor(
    private readonly tree: AssemblyTree,
    private readonly budget: Budget,
  ) {
    const size = (this.size = tree.order.length);
    this.front = new Front(size);
    this.place = new Int32Array(size).fill(-1);
    this.blockRowStart = new Int32Array(size + 1);
    this.blockValueStart = new Int32Array(size + 1);
    this.blockDelayed = new Int32Array(size);
    this.blockRows = new Int32Array(size);
    this.blockValues = new Float64Array(size);
    this.pivotRow = new Int32Array(size);
    this.columnStart = new Int32Array(size + 1);
    this.factorRows = new Int32Array(tree.fill + 2 * size);
    this.factorValues = new Float64Array(tree.fill + 2 * size);
    this.inverse = new Float64Array(size);
    this.coupling = new Float64Array(size);
  }

  /** `values` follows the pattern that was analysed; its diagonal entries are not read. */
  factorise(diagonal: Float64Array, values: Float64Array): Factorisation {
    const { tree, front, budget } = this;
    this.blockCount = this.pivotCount = this.negativeCount = 0;
    for (let f = 0; f < tree.childCount.length; f++) {
      const summed = this.assemble(f, diagonal, values);
      if (summed < 0) return 'stopped';
      let k = 0;
      while (k < summed) {
        const order = front.choosePivot(k, summed, this.threshold);
        if (order === 0) break;
        if (order === 1) this.eliminateOne(k);
        else this.eliminateTwo(k);
        const rest = front.size - k;
        budget.work += order * (10 + 4 * rest + 0.5 * rest * (rest - 1));
        if (budget.exhausted) return 'stopped';
        k += order;
      }
      if (!tree.isRoot[f]) this.pushBlock(k, summed - k);
      else if (k < summed) return 'singular';
    }
    return 'done';
  }

  /** Overwrites the right-hand side with the solution. */
  solve(x: Float64Array): void {
    const { size, pivotRow, columnStart, factorRows, factorValues, inverse, coupling } = this;
    for (let k = 0; k < size; k++) {
      const value = x[pivotRow[k]];
      for (let at = columnStart[k], end = columnStart[k + 1]; at < end; at++) {
        x[factorRows[at]] -= factorValues[at] * value;
      }
    }
    for (let k = 0; k < size; k++) {
      const a = x[pivotRow[k]];
      x[pivotRow[k]] = inverse[k] * a;
      if (coupling[k] === 0) continue;
      const b = x[pivotRow[k + 1]];
      x[pivotRow[k]] += coupling[k] * b;
      x[pivotRow[k + 1]] = coupling[k] * a + inverse[k + 1] * b;
      k++;
    }
    for (let k = size - 1; k >= 0; k--) {
      let value = x[pivotRow[k]];
      for (let at = columnStart[k], end = columnStart[k + 1]; at < end; at++) {
        value -= factorValues[at] * x[factorRows[at]];
      }
      x[pivotRow[k]] = value;
    }
    this.budget.work += 8 * size + 2 * columnStart[size];
  }

  /** Sums a front from the matrix and its children's blocks. Returns how many of its rows are complete, or -1. */
  private assemble(f: number, diagonal: Float64Array, values: Float64Array): number {
    const { order, frontStart, laterStart, later, source } = this.tree;
    const { front, place, blockCount, blockRows, blockValues, blockRowStart } = this;
    const { rows } = front;
    const firstBlock = blockCount - this.tree.childCount[f];
    const first = frontStart[f];
    const last = frontStart[f + 1];

    let size = 0;
    for (let k = first; k < last; k++) rows[(place[order[k]] = size++)] = order[k];
    for (let block = firstBlock; block < blockCount; block++) {
      for (let at = blockRowStart[block], end = at + this.blockDelayed[block]; at < end; at++) {
        rows[(place[blockRows[at]] = size++)] = blockRows[at];
      }
    }
    const summed = size;
    for (let at = blockRowStart[firstBlock], end = blockRowStart[blockCount]; at < end; at++) {
      if (place[blockRows[at]] < 0) rows[(place[blockRows[at]] = size++)] = blockRows[at];
      blockRows[at] = place[blockRows[at]];
    }
    for (let at = laterStart[first], end = laterStart[last]; at < end; at++) {
      if (place[later[at]] < 0) rows[(place[later[at]] = size++)] = later[at];
    }

    if (size <= MAX_FRONT) {
      front.clear(size);
      const { entries } = front;
      for (let k = first; k < last; k++) {
        const row = (k - first) * size;
        entries[row + k - first] = diagonal[order[k]];
        for (let at = laterStart[k], end = laterStart[k + 1]; at < end; at++) {
          entries[row + place[later[at]]] = values[source[at]];
        }
      }
      let from = this.blockValueStart[firstBlock];
      for (let block = firstBlock; block < blockCount; block++) {
        for (let p = blockRowStart[block], end = blockRowStart[block + 1]; p < end; p++) {
          const i = blockRows[p];
          for (let q = p; q < end; q++) {
            const j = blockRows[q];
            entries[i < j ? i * size + j : j * size + i] += blockValues[from++];
          }
        }
      }
    }
    for (let i = 0; i < size; i++) place[rows[i]] = -1;
    this.blockCount = firstBlock;
    this.budget.work += 30 + 2 * size * (size + 3);
    return size <= MAX_FRONT ? summed : -1;
  }

  /** Starts a column of L for the front's row `k`, with the rows from `first` on. Row `i` goes at the result + `i`. */
  private addColumn(k: number, first: number, inverse: number, coupling: number): number {
    const { size, rows } = this.front;
    const pivot = this.pivotCount++;
    const offset = this.columnStart[pivot] - first;
    if (offset + size > this.factorRows.length) {
      this.factorRows = copyInto(new Int32Array(2 * (offset + size)), this.factorRows);
      this.factorValues = copyInto(new Float64Array(2 * (offset + size)), this.factorValues);
    }
    const { factorRows } = this;
    for (let i = first; i < size; i++) factorRows[offset + i] = rows[i];
    this.columnStart[pivot + 1] = offset + size;
    this.pivotRow[pivot] = rows[k];
    this.inverse[pivot] = inverse;
    this.coupling[pivot] = coupling;
    return offset;
  }

  private eliminateOne(k: number): void {
    const { entries, size } = this.front;
    const inverse = 1 / entries[k * size + k];
    if (inverse < 0) this.negativeCount++;
    const offset = this.addColumn(k, k + 1, inverse, 0);
    const { factorValues } = this;
    for (let i = k + 1; i < size; i++) factorValues[offset + i] = inverse * entries[k * size + i];
    this.front.subtract(k, k + 1, factorValues, offset);
  }

  private eliminateTwo(k: number): void {
    const { entries, size } = this.front;
    const row = k * size;
    const a = entries[row + k];
    const b = entries[row + k + 1];
    const c = entries[row + size + k + 1];
    const determinant = a * c - b * b;
    this.negativeCount += determinant < 0 ? 1 : a < 0 ? 2 : 0;
    const first = this.addColumn(k, k + 2, c / determinant, -b / determinant);
    const second = this.addColumn(k + 1, k + 2, a / determinant, 0);
    const { factorValues } = this;
    for (let i = k + 2; i < size; i++) {
      factorValues[first + i] = (c * entries[row + i] - b * entries[row + size + i]) / determinant;
      factorValues[second + i] = (a * entries[row + size + i] - b * entries[row + i]) / determinant;
    }
    this.front.subtract(k, k + 2, factorValues, first);
    this.front.subtract(k + 1, k + 2, factorValues, second);
  }

  /** Stacks the part of the front from row `k` on. */
  private pushBlock(k: number, delayed: number): void {
    const { entries, size, rows } = this.front;
    const block = this.blockCount++;
    let rowAt = this.blockRowStart[block];
    let valueAt = this.blockValueStart[block];
    const rowEnd = (this.blockRowStart[block + 1] = rowAt + size - k);
    const valueEnd = (this.blockValueStart[block + 1] = valueAt + (((size - k) * (size - k + 1)) >> 1));
    this.blockDelayed[block] = delayed;
    if (rowEnd > this.blockRows.length) this.blockRows = copyInto(new Int32Array(2 * rowEnd), this.blockRows);
    if (valueEnd > this.blockValues.length) {
      this.blockValues = copyInto(new Float64Array(2 * valueEnd), this.blockValues);
    }
    const { blockRows, blockValues } = this;
    for (let i = k; i < size; i++) {
      blockRows[rowAt++] = rows[i];
      for (let at = i * size + i, end = (i + 1) * size; at < end; at++) blockValues[valueAt++] = entries[at];
    }
  }
}

function copyInto<T extends Int32Array | Float64Array>(target: T, source: T): T {
  target.set(source);
  return target;
}
