import type { Rows } from '../model.js';
import { grown, trimmed } from '../growable.js';

/** Collects rows whose expressions and linear parts arrive separately and in any order. */
export class RowsBuffer {
  /** -1 until the row's expression has been read. */
  readonly expression: Int32Array;
  termCount = 0;
  private readonly first: Int32Array;
  private readonly length: Int32Array;
  private variable: Int32Array;
  private coefficient: Float64Array;
  private currentRow = -1;
  private inOrder = true;

  constructor(count: number, expectedTerms: number) {
    this.expression = new Int32Array(count).fill(-1);
    this.first = new Int32Array(count);
    this.length = new Int32Array(count);
    this.variable = new Int32Array(expectedTerms);
    this.coefficient = new Float64Array(expectedTerms);
  }

  hasTerms(row: number): boolean {
    return this.length[row] > 0;
  }

  beginTerms(row: number): void {
    if (row < this.currentRow) this.inOrder = false;
    this.currentRow = row;
    this.first[row] = this.termCount;
  }

  addTerm(variable: number, coefficient: number): void {
    const position = this.termCount++;
    if (position === this.variable.length) {
      this.variable = grown(this.variable, this.termCount);
      this.coefficient = grown(this.coefficient, this.termCount);
    }
    this.variable[position] = variable;
    this.coefficient[position] = coefficient;
    this.length[this.currentRow]++;
  }

  finish(count = this.expression.length): Rows {
    const start = new Int32Array(count + 1);
    for (let row = 0; row < count; row++) start[row + 1] = start[row] + this.length[row];
    const variable = this.inOrder ? trimmed(this.variable, this.termCount) : new Int32Array(this.termCount);
    const coefficient = this.inOrder ? trimmed(this.coefficient, this.termCount) : new Float64Array(this.termCount);
    for (let row = 0; row < count && !this.inOrder; row++) {
      for (let term = 0; term < this.length[row]; term++) {
        variable[start[row] + term] = this.variable[this.first[row] + term];
        coefficient[start[row] + term] = this.coefficient[this.first[row] + term];
      }
    }
    return { count, expression: trimmed(this.expression, count), start, variable, coefficient };
  }
}
