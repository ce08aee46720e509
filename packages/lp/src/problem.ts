import { withRoom } from './arrays.js';
import type { SparseRow } from './types.js';

/** The data of an LP, exactly as given. Engines and checks read it; only the `Lp` that owns it writes. */
export class LpProblem {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: SparseRow[] = [];

  /** The rows again, flat: a pass over these takes a fraction of the time of one over the objects. */
  rowStart: Int32Array = new Int32Array(16);
  rowLower: Float64Array = new Float64Array(16);
  rowUpper: Float64Array = new Float64Array(16);
  index: Int32Array = new Int32Array(64);
  value: Float64Array = new Float64Array(64);

  constructor(readonly columnCount: number) {
    this.cost = new Float64Array(columnCount);
    this.lower = new Float64Array(columnCount).fill(-Infinity);
    this.upper = new Float64Array(columnCount).fill(Infinity);
  }

  get entryCount(): number {
    return this.rowStart[this.rows.length];
  }

  addRows(rows: readonly SparseRow[]): void {
    let used = this.entryCount;
    let needed = used;
    for (const row of rows) needed += row.index.length;
    const rowCount = this.rows.length + rows.length;
    if (rowCount >= this.rowStart.length) {
      this.rowStart = withRoom(this.rowStart, rowCount + 1);
      this.rowLower = withRoom(this.rowLower, rowCount + 1);
      this.rowUpper = withRoom(this.rowUpper, rowCount + 1);
    }
    if (needed > this.index.length) {
      this.index = withRoom(this.index, needed);
      this.value = withRoom(this.value, needed);
    }
    const { index, value } = this;
    for (let i = this.rows.length, r = 0; i < rowCount; i++, r++) {
      const row = rows[r];
      const { index: columns, value: coefficients } = row;
      for (let k = 0; k < columns.length; k++) {
        if (coefficients[k] === 0) continue;
        index[used] = columns[k];
        value[used++] = coefficients[k];
      }
      this.rowLower[i] = row.lower;
      this.rowUpper[i] = row.upper;
      this.rowStart[i + 1] = used;
      this.rows.push(row);
    }
  }

  removeRows(remove: Uint8Array): void {
    const { rows, rowStart, rowLower, rowUpper, index, value } = this;
    const rowCount = rows.length;
    let kept = 0;
    while (kept < rowCount && !remove[kept]) kept++;
    let used = rowStart[kept];
    for (let i = kept; i < rowCount; i++) {
      if (remove[i]) continue;
      for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        index[used] = index[k];
        value[used++] = value[k];
      }
      rows[kept] = rows[i];
      rowLower[kept] = rowLower[i];
      rowUpper[kept] = rowUpper[i];
      rowStart[++kept] = used;
    }
    rows.length = kept;
  }
}

/** Whether no number lies between these bounds. */
export function isEmptyRange(lower: number, upper: number): boolean {
  return lower > upper || lower === Infinity || upper === -Infinity;
}
