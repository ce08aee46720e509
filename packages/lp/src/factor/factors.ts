import { copyStart, withRoom } from '../arrays.js';
import { CANCELLED, type SparseVector } from './sparse-vector.js';
import { Triangle } from './triangle.js';

/** Entries this small are noise in a tableau row or column of the scaled problem. */
export const DROP = 1e-14;
/** For right-hand sides of unknown size: drops nothing that matters. */
export const KEEP_ALL = 1e-60;

/** An intermediate result of a solve, which the next update needs. */
class PartialResult {
  readonly index: Int32Array;
  readonly value: Float64Array;
  count = 0;

  constructor(size: number) {
    this.index = new Int32Array(size);
    this.value = new Float64Array(size);
  }

  keep(vector: SparseVector): void {
    const { index, value } = this;
    const { index: nonzeros, value: x, count } = vector;
    for (let k = 0; k < count; k++) {
      index[k] = nonzeros[k];
      value[k] = x[nonzeros[k]];
    }
    this.count = count;
  }
}

/**
 * `M = L U` with the column replacements of Forrest and Tomlin (1972). A column's position in `M` is the row that it
 * pivots on, so no solve has to permute.
 */
export class Factors {
  readonly lower: Triangle;
  readonly upper: Triangle;
  readonly updateLimit: number;
  updates = 0;
  /** What the updates have added to the cost of solves since the last factorisation. */
  updateBurden = 0;

  /** Row transformations: `x[etaTarget[e]] += sum(etaValue[k] * x[etaIndex[k]])`. */
  private etaCount = 0;
  private readonly etaTarget: Int32Array;
  private readonly etaStart: Int32Array;
  private etaIndex: Int32Array = new Int32Array(64);
  private etaValue: Float64Array = new Float64Array(64);
  private readonly spike: PartialResult;
  private readonly inverseRow: PartialResult;
  private addedEntries = 0;
  private ownWork = 0;
  /** Equal stamps mean equal `L`, which a copy can then skip. */
  private stamp = 0;

  constructor(readonly size: number) {
    this.updateLimit = 100 + (size >> 5);
    this.lower = new Triangle(size, size);
    this.upper = new Triangle(size, size + this.updateLimit);
    this.etaTarget = new Int32Array(this.updateLimit);
    this.etaStart = new Int32Array(this.updateLimit + 1);
    this.spike = new PartialResult(size);
    this.inverseRow = new PartialResult(size);
  }

  /** The work done since the last call. */
  takeWork(): number {
    const work = this.ownWork + this.lower.work + this.upper.work;
    this.ownWork = this.lower.work = this.upper.work = 0;
    return work;
  }

  /** Completes a factorisation whose columns and ranks of `U`, and columns of `L`, have been written. */
  finish(stamp: number): void {
    const { lower, upper } = this;
    upper.rows.transposeFrom(upper.columns, 2);
    if (lower.columns.used > 0) {
      lower.rows.transposeFrom(lower.columns, 0);
      lower.rank.set(upper.rank);
      copyStart(upper.order, lower.order, this.size);
    }
    this.updates = this.etaCount = this.updateBurden = this.addedEntries = 0;
    upper.rankCount = this.size;
    this.stamp = stamp;
    this.ownWork += 8 * this.size + 3 * (upper.columns.used + lower.columns.used);
  }

  copyFrom(other: Factors): void {
    if (this.stamp !== other.stamp) this.lower.copyFrom(other.lower);
    this.stamp = other.stamp;
    this.upper.copyFrom(other.upper);
    this.updates = other.updates;
    this.updateBurden = other.updateBurden;
    this.addedEntries = other.addedEntries;
    this.etaCount = other.etaCount;
    this.etaTarget.set(other.etaTarget);
    this.etaStart.set(other.etaStart);
    const entries = other.etaStart[other.etaCount];
    this.reserveEtas(entries);
    copyStart(other.etaIndex, this.etaIndex, entries);
    copyStart(other.etaValue, this.etaValue, entries);
    this.ownWork += 200 + this.size + ((other.upper.columns.used + other.upper.rows.used) >> 2);
  }

  /** Solves `M x = vector` in place. With `entering`, the vector is the column of the next update. */
  solve(vector: SparseVector, drop: number, entering: boolean): void {
    const { lower, upper, etaStart, etaTarget, etaIndex, etaValue, etaCount } = this;
    if (lower.columns.used > 0) lower.substitute(vector, lower.columns, true, drop);
    const x = vector.value;
    for (let e = 0, k = 0; e < etaCount; e++) {
      let sum = 0;
      for (const end = etaStart[e + 1]; k < end; k++) sum += etaValue[k] * x[etaIndex[k]];
      if (sum === 0) continue;
      const target = etaTarget[e];
      if (x[target] === 0) vector.push(target, sum);
      else x[target] = x[target] + sum || CANCELLED;
    }
    this.ownWork += etaStart[etaCount] + 2 * etaCount;
    if (entering) this.spike.keep(vector);
    upper.substitute(vector, upper.columns, false, drop);
  }

  /** Solves `M' x = vector` in place. With `leaving`, it is the unit vector of the position of the next update. */
  solveTransposed(vector: SparseVector, drop: number, leaving: boolean): void {
    const { lower, upper, etaStart, etaTarget, etaIndex, etaValue } = this;
    upper.substitute(vector, upper.rows, true, drop);
    if (leaving) this.inverseRow.keep(vector);
    const { value: x, index: nonzeros } = vector;
    let count = vector.count;
    let entries = 0;
    for (let e = this.etaCount - 1; e >= 0; e--) {
      const source = x[etaTarget[e]];
      if (!(Math.abs(source) > drop)) continue;
      const end = etaStart[e + 1];
      entries += end - etaStart[e];
      for (let k = etaStart[e]; k < end; k++) {
        const i = etaIndex[k];
        const old = x[i];
        if (old === 0) nonzeros[count++] = i;
        x[i] = old + source * etaValue[k] || CANCELLED;
      }
    }
    vector.count = count;
    this.ownWork += 2 * entries + this.etaCount;
    if (lower.columns.used > 0) lower.substitute(vector, lower.rows, false, drop);
    else if (entries > 0) dropSmall(vector, drop);
  }

  /** Replaces the column at `position` by the entering one, whose solution has `pivot` there. */
  update(position: number, pivot: number): void {
    const { columns, rows, diagonal, rank, order } = this.upper;
    this.appendEta(position, diagonal[position]);
    diagonal[position] *= pivot;

    for (let k = columns.start[position], end = columns.end[position]; k < end; k++) {
      const i = columns.index[k];
      rows.removeAt(i, rows.find(i, position));
    }
    for (let k = rows.start[position], end = rows.end[position]; k < end; k++) {
      const j = rows.index[k];
      columns.removeAt(j, columns.find(j, position));
    }
    const removed = columns.length(position) + rows.length(position);
    rows.end[position] = rows.start[position];

    const { index, value, count } = this.spike;
    columns.open(position, count);
    for (let k = 0; k < count; k++) {
      if (index[k] === position || Math.abs(value[k]) <= DROP) continue;
      columns.push(position, index[k], value[k]);
      rows.push(index[k], position, value[k]);
    }
    rank[position] = this.upper.rankCount++;
    this.updates++;
    order[rank[position]] = position;
    this.addedEntries += count;
    this.updateBurden += 2 * this.etaStart[this.etaCount] + 4 * this.etaCount + 2 * this.addedEntries;
    this.ownWork += 8 * (removed + count) + 3 * this.inverseRow.count;
  }

  /** The multiple of row `position` of the inverse of `U` that clears that row of `U` beside the diagonal. */
  private appendEta(position: number, scale: number): void {
    const { index, value, count } = this.inverseRow;
    if (count <= 1) return;
    let used = this.etaStart[this.etaCount];
    if (used + count > this.etaIndex.length) this.reserveEtas(used + count);
    const { etaIndex, etaValue } = this;
    for (let k = 0; k < count; k++) {
      if (index[k] === position) continue;
      etaIndex[used] = index[k];
      etaValue[used++] = scale * value[k];
    }
    this.etaTarget[this.etaCount++] = position;
    this.etaStart[this.etaCount] = used;
  }

  private reserveEtas(entries: number): void {
    this.etaIndex = withRoom(this.etaIndex, entries);
    this.etaValue = withRoom(this.etaValue, entries);
  }
}

function dropSmall(vector: SparseVector, drop: number): void {
  const { value, index } = vector;
  let count = 0;
  for (let k = 0; k < vector.count; k++) {
    if (Math.abs(value[index[k]]) > drop) index[count++] = index[k];
    else value[index[k]] = 0;
  }
  vector.count = count;
}
