import { withRoom } from '../arrays.js';
import { larger } from '../branchless.js';
import type { float, int } from '../numbers.js';
import { CountBuckets } from './count-buckets.js';
import { PackedLists } from './packed-lists.js';

/** No pivot is smaller. */
export const SINGULAR = 1e-11;
/** A difference this small beside its operands is zero. */
const CANCELLATION = 1e-15;
/** Rows and columns examined before the best pivot so far is taken (Zlatev 1980). */
const SEARCH_LIMIT = 4;

/** Gaussian elimination on what the singleton passes leave, with Markowitz's pivot rule and a stability threshold. */
export class MarkowitzElimination {
  /** The entries of each column in rows that are not pivoted yet. */
  readonly active = new PackedLists(0);
  /** Its entries in pivoted rows, which become its column of `U`. */
  readonly finished = new PackedLists(0);
  pivotRow = -1;
  pivotColumn = -1;
  work: float = 0;

  /** The columns in which each row has an active entry. */
  private readonly pattern: PackedLists;
  private readonly rowBuckets = new CountBuckets();
  private readonly columnBuckets = new CountBuckets();
  /** The largest active entry of each column. */
  private largest: Float64Array = new Float64Array(0);
  private readonly multiplier: Float64Array;
  private readonly seen: Uint8Array;
  private largestCount = 0;
  private columnsLeft = 0;

  constructor(private readonly size: int) {
    this.pattern = new PackedLists(size);
    this.multiplier = new Float64Array(size);
    this.seen = new Uint8Array(size);
  }

  /** Makes room for the caller to fill `active` and `finished`. */
  reset(columnCount: int): void {
    this.active.reserveLists(columnCount);
    this.finished.reserveLists(columnCount);
    this.active.used = this.finished.used = this.pattern.used = 0;
    this.largest = withRoom(this.largest, columnCount);
    this.columnsLeft = columnCount;
  }

  /** `rows` lists the rows with active entries, and `rowCounts` says how many each has. */
  begin(rows: Int32Array, rowCount: int, rowCounts: Int32Array): void {
    const { active, pattern, columnsLeft } = this;
    this.largestCount = Math.max(rowCount, columnsLeft);
    this.rowBuckets.reset(this.size, this.largestCount);
    this.columnBuckets.reset(columnsLeft, this.largestCount);
    for (let k = 0; k < rowCount; k++) {
      pattern.open(rows[k], rowCounts[rows[k]] + 4);
      this.rowBuckets.add(rows[k], rowCounts[rows[k]]);
    }
    for (let column = 0; column < columnsLeft; column++) {
      let largest: float = 0;
      for (let k = active.start[column]; k < active.end[column]; k++) {
        pattern.push(active.index[k], column, 0);
        largest = larger(largest, Math.abs(active.value[k]));
      }
      this.largest[column] = largest;
      this.columnBuckets.add(column, active.length(column));
    }
    this.work += 4 * active.used;
  }

  /** Sets `pivotRow` and `pivotColumn`. Returns false when what is left is singular or empty. */
  choosePivot(threshold: float): boolean {
    const { active, pattern, largest, rowBuckets, columnBuckets } = this;
    let bestFill = Infinity;
    let bestShare: float = 0;
    let examined = 0;
    if (this.columnsLeft === 0) return false;
    for (let count = 1; count <= this.largestCount; count++) {
      const leastFill: float = (count - 1) * (count - 1);
      for (let column = columnBuckets.first[count]; column >= 0; column = columnBuckets.next[column]) {
        for (let k = active.start[column], end = active.end[column]; k < end; k++) {
          const size = Math.abs(active.value[k]);
          const share = size / largest[column];
          if (!(share >= threshold && size > SINGULAR)) continue;
          const fill = (count - 1) * (pattern.length(active.index[k]) - 1);
          if (fill < bestFill || (fill === bestFill && share > bestShare)) {
            bestFill = fill;
            bestShare = share;
            this.pivotRow = active.index[k];
            this.pivotColumn = column;
          }
        }
        this.work += 4 * count;
        if (bestFill <= leastFill || (++examined >= SEARCH_LIMIT && bestFill < Infinity)) return true;
      }
      for (let row = rowBuckets.first[count]; row >= 0; row = rowBuckets.next[row]) {
        for (let k = pattern.start[row], end = pattern.end[row]; k < end; k++) {
          const column = pattern.index[k];
          const fill = (count - 1) * (active.length(column) - 1);
          if (fill >= bestFill) continue;
          const size = Math.abs(active.value[active.find(column, row)]);
          const share = size / largest[column];
          // A row singleton changes no other entry, so it cannot make any grow.
          if (!((share >= threshold || count === 1) && size > SINGULAR)) continue;
          bestFill = fill;
          bestShare = share;
          this.pivotRow = row;
          this.pivotColumn = column;
        }
        this.work += 8 * count;
        if (bestFill <= leastFill + count - 1 || (++examined >= SEARCH_LIMIT && bestFill < Infinity)) return true;
      }
    }
    return bestFill < Infinity;
  }

  /** Eliminates with the chosen pivot, writes its column of `L`, and returns its value. */
  eliminate(lower: PackedLists): float {
    const { active, pattern, multiplier, rowBuckets, columnBuckets, pivotRow, pivotColumn } = this;
    const at = active.find(pivotColumn, pivotRow);
    const pivot = active.value[at];
    active.removeAt(pivotColumn, at);
    columnBuckets.remove(pivotColumn);
    rowBuckets.remove(pivotRow);
    this.columnsLeft--;

    lower.open(pivotRow, active.length(pivotColumn));
    for (let k = active.start[pivotColumn], end = active.end[pivotColumn]; k < end; k++) {
      const row = active.index[k];
      multiplier[row] = active.value[k] / pivot || Number.MIN_VALUE;
      lower.push(pivotRow, row, multiplier[row]);
      pattern.removeAt(row, pattern.find(row, pivotColumn));
    }
    for (let k = pattern.start[pivotRow], end = pattern.end[pivotRow]; k < end; k++) {
      const column = pattern.index[k];
      if (column === pivotColumn) continue;
      this.updateColumn(column, lower);
      columnBuckets.remove(column);
      columnBuckets.add(column, active.length(column));
    }
    for (let k = lower.start[pivotRow], end = lower.end[pivotRow]; k < end; k++) {
      const row = lower.index[k];
      multiplier[row] = 0;
      rowBuckets.remove(row);
      rowBuckets.add(row, pattern.length(row));
    }
    this.work += 30 + 10 * lower.length(pivotRow);
    return pivot;
  }

  private updateColumn(column: int, lower: PackedLists): void {
    const { active, pattern, multiplier, seen, pivotRow } = this;
    const at = active.find(column, pivotRow);
    const factor = active.value[at];
    active.removeAt(column, at);
    this.finished.push(column, pivotRow, factor);

    const { index, value } = active;
    let largest: float = 0;
    for (let k = active.end[column] - 1, start = active.start[column]; k >= start; k--) {
      const row = index[k];
      let entry = value[k];
      if (multiplier[row] !== 0) {
        seen[row] = 1;
        const noise = CANCELLATION * Math.abs(entry);
        value[k] = entry -= factor * multiplier[row];
        if (Math.abs(entry) <= noise) {
          active.removeAt(column, k);
          pattern.removeAt(row, pattern.find(row, column));
        }
      }
      largest = larger(largest, Math.abs(entry));
    }
    for (let k = lower.start[pivotRow], end = lower.end[pivotRow]; k < end; k++) {
      const row = lower.index[k];
      if (seen[row] === 1) {
        seen[row] = 0;
        continue;
      }
      const entry = -factor * lower.value[k];
      active.push(column, row, entry);
      pattern.push(row, column, 0);
      largest = larger(largest, Math.abs(entry));
    }
    this.largest[column] = largest;
    this.work += 15 + 3 * (active.length(column) + lower.length(pivotRow));
  }
}
