import { PackedLists } from './packed-lists.js';
import type { SparseVector } from './sparse-vector.js';

/**
 * A matrix that is triangular once its rows and columns are sorted by `rank`, stored both ways.
 *
 * A solve visits only nonzeros. It keeps the pending ones in a two-level bitmap over the ranks, which gives them back
 * in order at a fraction of the cost of the usual depth-first search.
 */
export class Triangle {
  readonly columns: PackedLists;
  readonly rows: PackedLists;
  readonly diagonal: Float64Array;
  readonly rank: Int32Array;
  /** The inverse of `rank`. */
  readonly order: Int32Array;
  work = 0;

  private readonly pending: Int32Array;
  private readonly pendingWords: Int32Array;
  /** `rank ^ reversal` counts the ranks backward. */
  private readonly reversal: number;

  constructor(size: number, rankCount: number) {
    this.columns = new PackedLists(size);
    this.rows = new PackedLists(size);
    this.diagonal = new Float64Array(size).fill(1);
    this.rank = new Int32Array(size);
    this.order = new Int32Array(rankCount);
    const span = 1 << (32 - Math.clz32(rankCount | 31));
    this.reversal = span - 1;
    this.pending = new Int32Array(span >> 5);
    this.pendingWords = new Int32Array((span + 1023) >> 10);
  }

  copyFrom(other: Triangle): void {
    this.columns.copyFrom(other.columns);
    this.rows.copyFrom(other.rows);
    this.diagonal.set(other.diagonal);
    this.rank.set(other.rank);
    this.order.set(other.order);
  }

  /** Substitutes in place through `lists`, which are the rows or the columns. Results up to `drop` become zero. */
  substitute(vector: SparseVector, lists: PackedLists, ascending: boolean, drop: number): void {
    const { rank, order, diagonal, pending, pendingWords } = this;
    const { start, end, index, value } = lists;
    const { value: x, index: nonzeros } = vector;
    const flip = ascending ? this.reversal : 0;
    for (let k = 0, count = vector.count; k < count; k++) {
      const key = rank[nonzeros[k]] ^ flip;
      pending[key >> 5] |= 1 << key;
      pendingWords[key >> 10] |= 1 << (key >> 5);
    }
    let count = 0;
    let entries = 0;
    for (let top = pendingWords.length - 1; top >= 0; top--) {
      while (pendingWords[top] !== 0) {
        const word = (top << 5) | (31 - Math.clz32(pendingWords[top]));
        for (let bits = pending[word]; bits !== 0; bits = pending[word]) {
          const bit = 31 - Math.clz32(bits);
          pending[word] = bits ^ (1 << bit);
          const i = order[((word << 5) | bit) ^ flip];
          if (!(Math.abs(x[i]) > drop)) {
            x[i] = 0;
            continue;
          }
          const xi = x[i] / diagonal[i];
          x[i] = xi;
          nonzeros[count++] = i;
          const stop = end[i];
          let k = start[i];
          entries += stop - k;
          for (; k < stop; k++) {
            const target = index[k];
            const old = x[target];
            x[target] = old - xi * value[k];
            if (old === 0) {
              const key = rank[target] ^ flip;
              pending[key >> 5] |= 1 << key;
              pendingWords[key >> 10] |= 1 << (key >> 5);
            }
          }
        }
        pendingWords[top] &= ~(1 << word);
      }
    }
    vector.count = count;
    this.work += 2 * entries + 6 * count + 10;
  }
}
