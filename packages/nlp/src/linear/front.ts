/** A row with no larger entry counts as zero. */
const NEGLIGIBLE = 1e-30;

/** A dense symmetric matrix under elimination. Entry (i, j) with i ≤ j is at `entries[i * size + j]`. */
export class Front {
  size = 0;
  entries = new Float64Array(64);
  /** The rows of the whole matrix that the front's rows stand for. */
  readonly rows: Int32Array;

  constructor(maxSize: number) {
    this.rows = new Int32Array(maxSize);
  }

  clear(size: number): void {
    this.size = size;
    if (size * size > this.entries.length) this.entries = new Float64Array(Math.ceil(1.3 * size * size));
    const { entries } = this;
    for (let i = 0; i < size; i++) for (let at = i * size + i, end = (i + 1) * size; at < end; at++) entries[at] = 0;
  }

  /**
   * Finds a stable pivot among the rows `k` to `summed - 1` by the threshold tests of Duff and Reid (1983), and moves
   * it to `k`. Returns its order, 1 or 2, or 0 if there is none.
   */
  choosePivot(k: number, summed: number, threshold: number): number {
    const { entries, size } = this;
    for (let i = k; i < summed; i++) {
      const a = entries[i * size + i];
      if (Math.abs(a) > Math.max(NEGLIGIBLE, threshold * this.largestBeside(i, k, i))) {
        this.swap(k, i, k);
        return 1;
      }
      let mate = -1;
      let b = NEGLIGIBLE;
      for (let j = k; j < summed; j++) {
        const magnitude = Math.abs(j < i ? entries[j * size + i] : entries[i * size + j]);
        if (j === i || !(magnitude > b)) continue;
        b = magnitude;
        mate = j;
      }
      if (mate < 0) continue;
      const c = entries[mate * size + mate];
      const determinant = Math.abs(a * c - b * b);
      const restA = this.largestBeside(i, k, mate);
      const restC = this.largestBeside(mate, k, i);
      const growth = Math.max(Math.abs(c) * restA + b * restC, b * restA + Math.abs(a) * restC);
      if (determinant > threshold * Math.max(growth, b * b)) {
        this.swap(k, Math.min(i, mate), k);
        this.swap(k + 1, Math.max(i, mate), k);
        return 2;
      }
    }
    return 0;
  }

  /** Subtracts from the rows from `first` on their multiples of row `k`; that of row `i` is at `offset + i`. */
  subtract(k: number, first: number, multipliers: Float64Array, offset: number): void {
    const { entries, size } = this;
    const pivotRow = k * size;
    let i = first;
    // Two rows at a time halve the loads of the pivot row.
    for (; i + 1 < size; i += 2) {
      const p = multipliers[offset + i];
      const q = multipliers[offset + i + 1];
      if (p === 0 && q === 0) continue;
      const row = i * size;
      const nextRow = row + size;
      entries[row + i] -= p * entries[pivotRow + i];
      for (let j = i + 1; j < size; j++) {
        const value = entries[pivotRow + j];
        entries[row + j] -= p * value;
        entries[nextRow + j] -= q * value;
      }
    }
    if (i < size) entries[i * size + i] -= multipliers[offset + i] * entries[pivotRow + i];
  }

  /** The largest off-diagonal magnitude of row `i` in the columns from `k` on, other than `skipped`. */
  private largestBeside(i: number, k: number, skipped: number): number {
    const { entries, size } = this;
    let largest = 0;
    for (let j = k; j < size; j++) {
      const magnitude = Math.abs(j < i ? entries[j * size + i] : entries[i * size + j]);
      if (magnitude > largest && j !== i && j !== skipped) largest = magnitude;
    }
    return largest;
  }

  /** Exchanges rows and columns `p ≤ q` within the part from `k` on. */
  private swap(p: number, q: number, k: number): void {
    if (p === q) return;
    const { entries, size, rows } = this;
    const row = rows[p];
    rows[p] = rows[q];
    rows[q] = row;
    for (let j = k; j < size; j++) {
      if (j === q) continue;
      const from = j < p ? j * size + p : p * size + j;
      const to = j === p ? q * size + q : j < q ? j * size + q : q * size + j;
      const value = entries[from];
      entries[from] = entries[to];
      entries[to] = value;
    }
  }
}
