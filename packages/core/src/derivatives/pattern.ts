/** Compressed rows: row `i` has the ascending columns `index[start[i]]` to `index[start[i + 1] - 1]`. */
export interface SparsePattern {
  readonly start: Int32Array;
  readonly index: Int32Array;
}

/** Up to this length, sorting by insertion is cheaper than making a view for the built-in sort. */
const SHORT_ROW = 24;

/** Builds a pattern row by row from columns that come in any order and may repeat. */
export class PatternBuilder {
  readonly start: Int32Array;
  index: Int32Array;
  private row = 0;
  private size = 0;
  /** One more than the last row that holds each column. */
  private readonly seen: Int32Array;

  constructor(rowCount: number, columnCount: number, expectedSize: number) {
    this.start = new Int32Array(rowCount + 1);
    this.index = new Int32Array(expectedSize + 1);
    this.seen = new Int32Array(columnCount);
  }

  add(column: number): void {
    if (this.seen[column] > this.row) return;
    this.seen[column] = this.row + 1;
    if (this.size === this.index.length) {
      const grown = new Int32Array(2 * this.size);
      grown.set(this.index);
      this.index = grown;
    }
    this.index[this.size++] = column;
  }

  endRow(): void {
    const { index, size } = this;
    const first = this.start[this.row];
    this.start[++this.row] = size;
    if (size - first > SHORT_ROW) {
      index.subarray(first, size).sort();
      return;
    }
    for (let k = first + 1; k < size; k++) {
      const column = index[k];
      let at = k;
      for (; at > first && index[at - 1] > column; at--) index[at] = index[at - 1];
      index[at] = column;
    }
  }

  finish(): SparsePattern {
    return { start: this.start, index: this.index.subarray(0, this.size) };
  }
}
