import type { float, int } from '../numbers.js';

/** Stands in for a listed entry that has cancelled, so that it is not listed twice. Solves drop it. */
export const CANCELLED = 1e-100;

/** A dense array with a list of its nonzeros. */
export class SparseVector {
  readonly value: Float64Array;
  readonly index: Int32Array;
  count = 0;

  constructor(size: int) {
    this.value = new Float64Array(size);
    // One more, so that an index can be written before it is known to be new.
    this.index = new Int32Array(size + 1);
  }

  clear(): void {
    const { value, index, count } = this;
    if (count > 32 && 4 * count > value.length) value.fill(0);
    else for (let k = 0; k < count; k++) value[index[k]] = 0;
    this.count = 0;
  }

  /** Sets an entry that is not listed yet to a nonzero value. */
  push(i: int, value: float): void {
    this.value[i] = value;
    this.index[this.count++] = i;
  }

  /** Becomes the first entries of a dense array. */
  load(dense: Float64Array): void {
    const { value, index } = this;
    let count = 0;
    for (let i = 0; i < value.length; i++) {
      value[i] = dense[i];
      if (dense[i] !== 0) index[count++] = i;
    }
    this.count = count;
  }
}
