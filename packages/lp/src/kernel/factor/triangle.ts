import type { float, int } from '../numbers.js';
import { PackedLists } from './packed-lists.js';
import type { SparseVector } from './sparse-vector.js';

/** A solve is dense when more than one in this many of the ranks hold a nonzero. */
const SPARSITY = 6;

/**
 * A matrix that is triangular once its rows and columns are sorted by `rank`, stored both ways.
 *
 * A solve visits only nonzeros. It keeps the pending ones in a two-level bitmap over the ranks, which gives them back
 * in order at a fraction of the cost of the usual depth-first search. Once the result proves dense, it goes on
 * without the bitmap.
 */
export class Triangle {
  readonly columns: PackedLists;
  readonly rows: PackedLists;
  readonly diagonal: Float64Array;
  readonly rank: Int32Array;
  /** The inverse of `rank`. */
  readonly order: Int32Array;
  /** Ranks in use, some of them vacated by updates. */
  rankCount: int;
  work: float = 0;

  private readonly pending: Int32Array;
  private readonly pendingWords: Int32Array;
  /** `rank ^ reversal` counts the ranks backward. */
  private readonly reversal: int;

  constructor(size: int, rankLimit: int) {
    this.rankCount = size;
    this.columns = new PackedLists(size);
    this.rows = new PackedLists(size);
    this.diagonal = new Float64Array(size).fill(1);
    this.rank = new Int32Array(size);
    this.order = new Int32Array(rankLimit);
    const span = 1 << (32 - Math.clz32(rankLimit | 31));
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
    this.rankCount = other.rankCount;
  }

  /** Substitutes in place through `lists`, which are the rows or the columns. Results up to `drop` become zero. */
  substitute(vector: SparseVector, lists: PackedLists, ascending: boolean, drop: float): void {
    const { rank, order, diagonal, pending, pendingWords } = this;
    const { start, end, index, value } = lists;
    const { value: x, index: nonzeros } = vector;
    const { rankCount } = this;
    if (SPARSITY * vector.count > rankCount) {
      vector.count = 0;
      return this.substituteDensely(vector, lists, ascending, drop, ascending ? 0 : rankCount - 1);
    }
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
            x[target] -= xi * value[k];
            const key = rank[target] ^ flip;
            pending[key >> 5] |= 1 << key;
            pendingWords[key >> 10] |= 1 << (key >> 5);
          }
        }
        pendingWords[top] &= ~(1 << word);
        const reached = (word << 5) ^ flip;
        if (count > 8 && SPARSITY * count > (ascending ? rankCount - reached : reached)) {
          pending.fill(0);
          pendingWords.fill(0);
          vector.count = count;
          this.work += 2 * entries + 6 * count;
          return this.substituteDensely(vector, lists, ascending, drop, reached + (ascending ? 1 : -1));
        }
      }
    }
    vector.count = count;
    this.work += 2 * entries + 6 * count + 10;
  }

  /** Goes on from the rank `first`, and appends to the vector's list. */
  private substituteDensely(
    vector: SparseVector,
    lists: PackedLists,
    ascending: boolean,
    drop: float,
    first: int,
  ): void {
    const { rank, order, diagonal, rankCount } = this;
    const { start, end, index, value } = lists;
    const { value: x, index: nonzeros } = vector;
    const step = ascending ? 1 : -1;
    let count = vector.count;
    let entries = 0;
    for (let r = first; r >= 0 && r < rankCount; r += step) {
      const i = order[r];
      const rest = x[i];
      if (rest === 0 || rank[i] !== r) continue;
      if (!(Math.abs(rest) > drop)) {
        x[i] = 0;
        continue;
      }
      const xi = rest / diagonal[i];
      x[i] = xi;
      nonzeros[count++] = i;
      const stop = end[i];
      let k = start[i];
      entries += stop - k;
      for (; k < stop; k++) x[index[k]] -= xi * value[k];
    }
    this.work += (ascending ? Math.max(0, rankCount - first) : first + 1) + entries + 3 * (count - vector.count);
    vector.count = count;
  }
}
