import { FlatProblem } from './kernel/flat-problem.js';
import type { SparseRow } from './types.js';

/** The data of an LP, exactly as given. Engines and checks read it; only the `Lp` that owns it writes. */
export class LpProblem extends FlatProblem {
  /** The rows as they were added. A pass over the flat arrays takes a fraction of the time of one over these. */
  readonly rows: SparseRow[] = [];

  addRows(rows: readonly SparseRow[]): void {
    let used = this.entryCount;
    let needed = used;
    for (const row of rows) needed += row.index.length;
    this.rowCount += rows.length;
    this.reserve(this.rowCount, needed);
    const { index, value } = this;
    for (let i = this.rows.length, r = 0; r < rows.length; i++, r++) {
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

  override removeRows(remove: Uint8Array): void {
    const { rows } = this;
    let kept = 0;
    for (let i = 0; i < rows.length; i++) if (!remove[i]) rows[kept++] = rows[i];
    rows.length = kept;
    super.removeRows(remove);
  }
}

/** Whether no number lies between these bounds. */
export function isEmptyRange(lower: number, upper: number): boolean {
  return lower > upper || lower === Infinity || upper === -Infinity;
}
