import { copyStart } from '../arrays.js';
import type { float, int } from '../numbers.js';
import { RowEtas } from './row-etas.js';
import type { SparseVector } from './sparse-vector.js';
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

  constructor(size: int) {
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
  readonly updateLimit: int;
  updates = 0;
  /** What the updates have added to the cost of solves since the last factorisation. */
  updateBurden: float = 0;

  private readonly etas: RowEtas;
  private readonly spike: PartialResult;
  private readonly inverseRow: PartialResult;
  private addedEntries: float = 0;
  private ownWork: float = 0;
  /** Equal stamps mean equal `L`, which a copy can then skip. */
  private stamp = 0;

  constructor(readonly size: int) {
    this.updateLimit = 100 + (size >> 5);
    this.lower = new Triangle(size, size);
    this.upper = new Triangle(size, size + this.updateLimit);
    this.etas = new RowEtas(size, this.updateLimit);
    this.spike = new PartialResult(size);
    this.inverseRow = new PartialResult(size);
  }

  /** The work done since the last call. */
  takeWork(): float {
    const work = this.ownWork + this.lower.work + this.upper.work;
    this.ownWork = this.lower.work = this.upper.work = 0;
    return work;
  }

  /** Completes a factorisation whose columns and ranks of `U`, and columns of `L`, have been written. */
  finish(stamp: int): void {
    const { lower, upper } = this;
    upper.rows.transposeFrom(upper.columns, 2);
    if (lower.columns.used > 0) {
      lower.rows.transposeFrom(lower.columns, 0);
      lower.rank.set(upper.rank);
      copyStart(upper.order, lower.order, this.size);
    }
    this.etas.clear();
    this.updates = 0;
    this.updateBurden = this.addedEntries = 0;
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
    this.etas.copyFrom(other.etas);
    this.ownWork += 200 + this.size + ((other.upper.columns.used + other.upper.rows.used) >> 2);
  }

  /** Solves `M x = vector` in place. With `entering`, the vector is the column of the next update. */
  solve(vector: SparseVector, drop: float, entering: boolean): void {
    const { lower, upper } = this;
    if (lower.columns.used > 0) lower.substitute(vector, lower.columns, true, drop);
    const etaWork = this.etas.apply(vector);
    this.ownWork += etaWork;
    if (entering) {
      this.spike.keep(vector);
      this.updateBurden += 2 * etaWork;
    }
    upper.substitute(vector, upper.columns, false, drop);
  }

  /** Solves `M' x = vector` in place. With `leaving`, it is the unit vector of the position of the next update. */
  solveTransposed(vector: SparseVector, drop: float, leaving: boolean): void {
    const { lower, upper } = this;
    upper.substitute(vector, upper.rows, true, drop);
    if (leaving) this.inverseRow.keep(vector);
    const etaWork = this.etas.applyTransposed(vector, drop);
    this.ownWork += etaWork;
    if (lower.columns.used > 0) lower.substitute(vector, lower.rows, false, drop);
    else if (etaWork > 0) dropSmall(vector, drop);
  }

  /** Replaces the column at `position` by the entering one, whose solution has `pivot` there. */
  update(position: int, pivot: float): void {
    const { columns, rows, diagonal, rank, order } = this.upper;
    // This multiple of the row of the inverse of `U` clears that row of `U` beside the diagonal.
    const { inverseRow } = this;
    this.etas.append(position, diagonal[position], inverseRow.index, inverseRow.value, inverseRow.count);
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
    // A solve meets the added entries about in proportion to its density.
    this.updateBurden += 2 * this.addedEntries * Math.min(1, (100 * count) / this.size);
    this.ownWork += 8 * (removed + count) + 3 * inverseRow.count;
  }
}

function dropSmall(vector: SparseVector, drop: float): void {
  const { value, index } = vector;
  let count = 0;
  for (let k = 0; k < vector.count; k++) {
    if (Math.abs(value[index[k]]) > drop) index[count++] = index[k];
    else value[index[k]] = 0;
  }
  vector.count = count;
}
