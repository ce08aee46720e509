import type { Box } from '@couenne-ts/core';
import type { Cut } from './separator.js';

/** Largest ratio between a cut's coefficients. */
const COEFFICIENT_RANGE = 1e7;
/** A term that cannot be dropped, or whose loss would undo the cut, may stay down to this ratio. The LP scales it. */
const LAST_RESORT_RANGE = 1e10;
const LARGEST_SIDE = 1e15;

/** Collects `sum(a[j] * x[j]) <= upper` term by term, and makes it safe for an LP. */
export class CutBuilder {
  private readonly coefficient: Float64Array;
  private readonly used: Uint8Array;
  private readonly columns: Int32Array;
  private count = 0;

  constructor(variableCount: number) {
    this.coefficient = new Float64Array(variableCount);
    this.used = new Uint8Array(variableCount);
    this.columns = new Int32Array(variableCount);
  }

  add(column: number, value: number): void {
    if (this.used[column]) {
      this.coefficient[column] += value;
    } else if (value !== 0) {
      this.used[column] = 1;
      this.columns[this.count++] = column;
      this.coefficient[column] = value;
    }
  }

  negate(): void {
    for (let k = 0; k < this.count; k++) this.coefficient[this.columns[k]] *= -1;
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) this.used[this.columns[k]] = 0;
    this.count = 0;
  }

  /**
   * Ends the cut and clears the builder. `box` must hold wherever the cut is to hold: a fixed variable or a tiny
   * coefficient goes only by relaxing the side with its bound there. Returns nothing if the cut cannot be made safe,
   * or if a `point` is given and the safe cut does not exceed `minViolation` at it.
   */
  finish(upper: number, box: Box, global: boolean, point?: Float64Array, minViolation = 0): Cut | undefined {
    const { coefficient, columns, count } = this;
    this.clear();
    let largest = 0;
    let violation = -upper;
    for (let k = 0; k < count; k++) {
      const j = columns[k];
      if (box.lower[j] !== box.upper[j]) largest = Math.max(largest, Math.abs(coefficient[j]));
      if (point) violation += coefficient[j] * point[j];
    }
    if (!(largest < Infinity) || (point && !(violation > minViolation))) return undefined;

    let kept = 0;
    for (let k = 0; k < count; k++) {
      const j = columns[k];
      const a = coefficient[j];
      if (a === 0) continue;
      const fixed = box.lower[j] === box.upper[j];
      if (fixed || Math.abs(a) * COEFFICIENT_RANGE < largest) {
        const least = a * (a > 0 ? box.lower[j] : box.upper[j]);
        const loss = point ? a * point[j] - least : 0;
        if (fixed || (least > -Infinity && (!point || loss <= 0.1 * violation))) {
          const side = upper - least;
          upper = least === 0 ? side : side + 4e-16 * (Math.abs(upper) + Math.abs(least));
          violation -= loss;
          continue;
        }
        if (Math.abs(a) * LAST_RESORT_RANGE < largest) return undefined;
      }
      columns[kept++] = j;
    }
    if (kept === 0 || !(Math.abs(upper) <= LARGEST_SIDE * largest)) return undefined;
    if (point && !(violation > minViolation)) return undefined;

    const index = columns.slice(0, kept);
    const value = new Float64Array(kept);
    for (let k = 0; k < kept; k++) value[k] = coefficient[index[k]];
    return { index, value, lower: -Infinity, upper, global };
  }
}
