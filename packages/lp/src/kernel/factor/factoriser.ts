import { withRoom } from '../arrays.js';
import { BasisStatus } from '../codes.js';
import type { float, int } from '../numbers.js';
import type { Factors } from './factors.js';
import { MarkowitzElimination, SINGULAR } from './markowitz.js';
import type { TwoWayMatrix } from './two-way-matrix.js';

/**
 * Factorises the matrix whose columns are the normals of the nonbasic variables: a unit vector for a column at a
 * bound, and the coefficients of an active row. Unit vectors cost nothing, and singletons cause no fill.
 */
export class Factoriser {
  work: float = 0;

  /** For an active row that has no pivot yet, its entries in unpivoted columns; otherwise 0. */
  private openEntries: Int32Array = new Int32Array(0);
  private activeRows: Int32Array = new Int32Array(0);
  private queue: Int32Array = new Int32Array(0);
  /** For an unpivoted column, how many open rows have it, and their exclusive or: the row itself if there is one. */
  private readonly occurrences: Int32Array;
  private readonly occurrenceXor: Int32Array;
  private readonly markowitz: MarkowitzElimination;
  private activeCount = 0;
  private pivotCount = 0;
  private stamp = 0;

  constructor(
    private readonly matrix: TwoWayMatrix,
    private readonly factors: Factors,
    /** Receives the variable at each position. */
    private readonly head: Int32Array,
  ) {
    this.occurrences = new Int32Array(factors.size);
    this.occurrenceXor = new Int32Array(factors.size);
    this.markowitz = new MarkowitzElimination(factors.size);
  }

  /** Takes any set of nonbasic variables. Dependent rows become basic, and columns fill the gaps, as `Free`. */
  factorise(status: Uint8Array, threshold: float): void {
    const { lower, upper, size } = this.factors;
    const { variableCount } = this.matrix;
    if (this.queue.length < variableCount) {
      this.queue = withRoom(this.queue, variableCount);
      this.activeRows = withRoom(this.activeRows, variableCount);
      this.openEntries = withRoom(this.openEntries, variableCount);
    }
    lower.columns.clear();
    upper.columns.clear();
    this.pivotCount = 0;
    const rank = upper.rank;
    for (let j = 0; j < size; j++) {
      if (status[j] === BasisStatus.Basic) rank[j] = -1;
      else this.recordPivot(j, j, 1);
    }
    this.pivotShortRows(status);
    this.pivotLoneColumns();
    this.pivotNucleus(threshold);

    const { head, activeRows } = this;
    for (let j = 0; j < size && this.pivotCount < size; j++) {
      if (rank[j] >= 0) continue;
      this.recordPivot(j, j, 1);
      status[j] = BasisStatus.Free;
    }
    const placed = this.openEntries;
    for (let j = 0; j < size; j++) placed[head[j]] = -1;
    for (let k = 0; k < this.activeCount; k++)
      if (placed[activeRows[k]] >= 0) status[activeRows[k]] = BasisStatus.Basic;
    this.factors.finish(++this.stamp);
    this.work += 200 + 4 * size + variableCount + this.markowitz.work;
    this.markowitz.work = 0;
  }

  private recordPivot(position: int, variable: int, pivot: float): void {
    const upper = this.factors.upper;
    this.head[position] = variable;
    upper.diagonal[position] = pivot;
    upper.rank[position] = this.pivotCount;
    upper.order[this.pivotCount++] = position;
  }

  /** Pivots on active rows with one unpivoted column, as long as there are any. */
  private pivotShortRows(status: Uint8Array): void {
    const { openEntries, activeRows, queue } = this;
    const { start, end, index, value } = this.matrix.rows;
    const { start: columnStart, end: columnEnd, index: columnIndex } = this.matrix.columns;
    const { rank, columns: upper } = this.factors.upper;
    let activeCount = 0;
    let queued = 0;
    let work = 0;
    for (let v = this.factors.size, stop = this.matrix.variableCount; v < stop; v++) {
      let open = 0;
      if (status[v] !== BasisStatus.Basic) {
        activeRows[activeCount++] = v;
        for (let k = start[v], last = end[v]; k < last; k++) open -= rank[index[k]] >> 31;
        if (open === 1) queue[queued++] = v;
        work += 15 + 4 * (end[v] - start[v]);
      }
      openEntries[v] = open;
    }
    for (let next = 0; next < queued; next++) {
      const v = queue[next];
      if (openEntries[v] !== 1) continue;
      openEntries[v] = 0;
      let at = start[v];
      while (rank[index[at]] >= 0) at++;
      if (!(Math.abs(value[at]) > SINGULAR)) continue;
      const j = index[at];
      upper.open(j, end[v] - start[v] - 1);
      for (let k = start[v], last = end[v]; k < last; k++) if (k !== at) upper.push(j, index[k], value[k]);
      this.recordPivot(j, v, value[at]);
      for (let k = columnStart[j], last = columnEnd[j]; k < last; k++) {
        const other = columnIndex[k];
        if (openEntries[other] > 0 && --openEntries[other] === 1) queue[queued++] = other;
      }
      work += columnEnd[j] - columnStart[j];
    }
    this.activeCount = activeCount;
    this.work += work;
  }

  /** Pivots on columns that occur in one open row, as long as there are any. */
  private pivotLoneColumns(): void {
    const { openEntries, activeRows, queue, occurrences, occurrenceXor } = this;
    const { start, end, index, value } = this.matrix.rows;
    const { rank, columns: upper } = this.factors.upper;
    const lower = this.factors.lower.columns;
    occurrences.fill(0);
    occurrenceXor.fill(0);
    for (let a = 0; a < this.activeCount; a++) {
      const v = activeRows[a];
      if (openEntries[v] === 0) continue;
      for (let k = start[v], last = end[v]; k < last; k++) {
        occurrences[index[k]]++;
        occurrenceXor[index[k]] ^= v;
      }
    }
    let queued = 0;
    for (let j = 0; j < occurrences.length; j++) if (occurrences[j] === 1 && rank[j] < 0) queue[queued++] = j;
    for (let next = 0; next < queued; next++) {
      const j = queue[next];
      if (occurrences[j] !== 1) continue;
      const v = occurrenceXor[j];
      const pivot = value[this.matrix.rows.find(v, j)];
      if (!(Math.abs(pivot) > SINGULAR)) continue;
      lower.open(j, openEntries[v] - 1);
      upper.open(j, end[v] - start[v] - openEntries[v]);
      openEntries[v] = 0;
      for (let k = start[v], last = end[v]; k < last; k++) {
        const other = index[k];
        if (other === j) continue;
        if (rank[other] >= 0) upper.push(j, other, value[k]);
        else {
          lower.push(j, other, value[k] / pivot);
          occurrenceXor[other] ^= v;
          if (--occurrences[other] === 1) queue[queued++] = other;
        }
      }
      this.recordPivot(j, v, pivot);
    }
  }

  private pivotNucleus(threshold: float): void {
    const { openEntries, activeRows, queue, occurrences, markowitz } = this;
    const { start, end, index, value } = this.matrix.rows;
    const { rank, columns: upper } = this.factors.upper;
    const { active, finished } = markowitz;
    let count = 0;
    for (let a = 0; a < this.activeCount; a++) if (openEntries[activeRows[a]] > 0) queue[count++] = activeRows[a];
    if (count === 0) return;
    markowitz.reset(count);
    for (let t = 0; t < count; t++) {
      const v = queue[t];
      active.open(t, openEntries[v] + 4);
      finished.open(t, end[v] - start[v] + 4);
      for (let k = start[v]; k < end[v]; k++) (rank[index[k]] < 0 ? active : finished).push(t, index[k], value[k]);
    }
    const openColumns = this.occurrenceXor;
    let openCount = 0;
    for (let j = 0; j < rank.length; j++) if (rank[j] < 0 && occurrences[j] > 0) openColumns[openCount++] = j;
    markowitz.begin(openColumns, openCount, occurrences);

    while (markowitz.choosePivot(threshold)) {
      const { pivotRow: j, pivotColumn: t } = markowitz;
      upper.open(j, finished.length(t));
      for (let k = finished.start[t]; k < finished.end[t]; k++) upper.push(j, finished.index[k], finished.value[k]);
      this.recordPivot(j, queue[t], markowitz.eliminate(this.factors.lower.columns));
    }
  }
}
