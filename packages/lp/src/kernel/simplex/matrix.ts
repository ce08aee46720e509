import { withRoom } from '../arrays.js';
import { PackedLists } from '../factor/packed-lists.js';
import { SparseVector } from '../factor/sparse-vector.js';
import { TwoWayMatrix } from '../factor/two-way-matrix.js';
import type { FlatProblem } from '../flat-problem.js';
import type { float, int } from '../numbers.js';
import { ColumnScaling, powerOfTwoNear } from './scaling.js';

/**
 * The scaled constraint matrix, both ways. Each column and each row's activity is a variable, columns first. A row
 * keeps its variable for life, so removing others renumbers nothing.
 */
export class ScaledMatrix extends TwoWayMatrix {
  rowCount = 0;
  rowVariable: Int32Array = new Int32Array(16);
  /** A variable's true value is its scaled value times this power of two. */
  unit: Float64Array;
  work: float = 0;

  private spareRows = new PackedLists(0);
  /** Variables of removed rows. */
  private vacant: Int32Array = new Int32Array(16);
  private vacantCount = 0;
  private readonly scaling: ColumnScaling;
  private readonly touched: SparseVector;

  constructor(private readonly problem: FlatProblem) {
    super(problem.columnCount);
    this.unit = new Float64Array(problem.columnCount).fill(1);
    this.scaling = new ColumnScaling(problem);
    this.touched = new SparseVector(problem.columnCount);
  }

  get entryCount(): int {
    return this.problem.entryCount;
  }

  /** Takes in the rows that the problem has gained. */
  appendRows(): void {
    const rowCount = this.problem.rowCount;
    const variableLimit = this.columnCount + rowCount;
    if (this.rowVariable.length < rowCount) this.rowVariable = withRoom(this.rowVariable, rowCount);
    if (this.unit.length < variableLimit) this.unit = withRoom(this.unit, variableLimit);
    if (this.rows.used > 3 * this.problem.entryCount + 1000) this.compactRows();
    this.rows.reserveLists(variableLimit);
    for (let i = this.rowCount; i < rowCount; i++) {
      const v = (this.rowVariable[i] = this.vacantCount > 0 ? this.vacant[--this.vacantCount] : this.variableCount++);
      this.writeRow(i);
      const { start, end, index, value } = this.rows;
      for (let k = start[v]; k < end[v]; k++) this.columns.push(index[k], v, value[k]);
    }
    this.rowCount = rowCount;
  }

  removeRows(remove: Uint8Array): void {
    const { rowVariable, touched, rows, columns } = this;
    this.vacant = withRoom(this.vacant, this.variableCount);
    let kept = 0;
    for (let i = 0; i < this.rowCount; i++) {
      const v = rowVariable[i];
      if (!remove[i]) {
        rowVariable[kept++] = v;
        continue;
      }
      for (let k = rows.start[v]; k < rows.end[v]; k++) {
        if (touched.value[rows.index[k]] === 0) touched.push(rows.index[k], 1);
      }
      rows.end[v] = rows.start[v];
      this.vacant[this.vacantCount++] = v;
    }
    this.work += 2 * this.rowCount;
    this.rowCount = kept;
    for (let t = 0; t < touched.count; t++) {
      const j = touched.index[t];
      this.work += 2 * columns.length(j);
      for (let k = columns.end[j] - 1; k >= columns.start[j]; k--) {
        if (rows.length(columns.index[k]) === 0) columns.removeAt(j, k);
      }
    }
    touched.clear();
  }

  /** Chooses all units afresh. */
  rescale(): void {
    this.scaling.chooseUnits(this.unit);
    this.rows.clear();
    for (let i = 0; i < this.rowCount; i++) this.writeRow(i);
    this.columns.transposeFrom(this.rows, 2);
    this.work += 20 * this.problem.entryCount;
  }

  /** Makes a cleared vector the coefficients that give this variable from the columns. */
  loadNormal(variable: int, into: SparseVector): void {
    if (variable < this.columnCount) return into.push(variable, 1);
    const { start, end, index, value } = this.rows;
    for (let k = start[variable], stop = end[variable]; k < stop; k++) into.push(index[k], value[k]);
  }

  /** Adds a multiple of a variable's normal to a dense vector. */
  addNormal(variable: int, factor: float, into: Float64Array): void {
    if (variable < this.columnCount) into[variable] += factor;
    const { start, end, index, value } = this.rows;
    for (let k = start[variable], stop = end[variable]; k < stop; k++) into[index[k]] += factor * value[k];
  }

  /** A row's value at these columns. */
  activity(variable: int, x: Float64Array): float {
    const { start, end, index, value } = this.rows;
    let sum: float = 0;
    for (let k = start[variable], stop = end[variable]; k < stop; k++) sum += value[k] * x[index[k]];
    return sum;
  }

  /** The sum of the sizes of the terms of a variable's value. */
  termSize(variable: int, x: Float64Array): float {
    if (variable < this.columnCount) return Math.abs(x[variable]);
    const { start, end, index, value } = this.rows;
    let sum: float = 0;
    for (let k = start[variable], stop = end[variable]; k < stop; k++) sum += Math.abs(value[k] * x[index[k]]);
    return sum;
  }

  /** Scales a row to a length near 1. */
  private writeRow(row: int): void {
    const { rowStart, index, value } = this.problem;
    const { unit, rows } = this;
    const v = this.rowVariable[row];
    const start = rowStart[row];
    const end = rowStart[row + 1];
    let squares: float = 0;
    for (let k = start; k < end; k++) {
      const entry = value[k] * unit[index[k]];
      squares += entry * entry;
    }
    unit[v] = powerOfTwoNear(Math.sqrt(squares));
    const scale = 1 / unit[v];
    rows.open(v, end - start);
    for (let k = start; k < end; k++) rows.push(v, index[k], value[k] * unit[index[k]] * scale);
    this.work += 30 + 8 * (end - start);
  }

  private compactRows(): void {
    const { rows, spareRows } = this;
    spareRows.reserveLists(rows.start.length);
    spareRows.clear();
    for (let i = 0; i < this.rowCount; i++) {
      const v = this.rowVariable[i];
      spareRows.open(v, rows.length(v));
      for (let k = rows.start[v]; k < rows.end[v]; k++) spareRows.push(v, rows.index[k], rows.value[k]);
    }
    this.rows = spareRows;
    this.spareRows = rows;
  }
}
