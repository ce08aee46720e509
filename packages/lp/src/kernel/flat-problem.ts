import { withRoom } from './arrays.js';
import type { int } from './numbers.js';

/** The data of an LP in flat arrays, with the matrix by rows. */
export class FlatProblem {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  rowCount = 0;
  rowStart: Int32Array = new Int32Array(16);
  rowLower: Float64Array = new Float64Array(16);
  rowUpper: Float64Array = new Float64Array(16);
  index: Int32Array = new Int32Array(64);
  value: Float64Array = new Float64Array(64);

  constructor(readonly columnCount: int) {
    this.cost = new Float64Array(columnCount);
    this.lower = new Float64Array(columnCount).fill(-Infinity);
    this.upper = new Float64Array(columnCount).fill(Infinity);
  }

  get entryCount(): int {
    return this.rowStart[this.rowCount];
  }

  /** Makes room for this many rows and entries in all. */
  reserve(rowCount: int, entryCount: int): void {
    if (rowCount >= this.rowStart.length) {
      this.rowStart = withRoom(this.rowStart, rowCount + 1);
      this.rowLower = withRoom(this.rowLower, rowCount + 1);
      this.rowUpper = withRoom(this.rowUpper, rowCount + 1);
    }
    if (entryCount > this.index.length) {
      this.index = withRoom(this.index, entryCount);
      this.value = withRoom(this.value, entryCount);
    }
  }

  removeRows(remove: Uint8Array): void {
    const { rowCount, rowStart, rowLower, rowUpper, index, value } = this;
    let kept = 0;
    while (kept < rowCount && !remove[kept]) kept++;
    let used = rowStart[kept];
    for (let i = kept; i < rowCount; i++) {
      if (remove[i]) continue;
      for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        index[used] = index[k];
        value[used++] = value[k];
      }
      rowLower[kept] = rowLower[i];
      rowUpper[kept] = rowUpper[i];
      rowStart[++kept] = used;
    }
    this.rowCount = kept;
  }
}
