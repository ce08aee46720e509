import { addUp } from '@couenne-ts/core';
import type { Box, LinearRow } from '@couenne-ts/core';
import { CutBuilder } from '../cut-builder.js';
import type { Cut } from '../separator.js';

/** Twice the unit roundoff: bounds the relative error of one operation with room to spare. */
export const ULP = 2.3e-16;
/** A coefficient this far below the largest is noise to an LP. */
const TINY = 2e-7;

/** The exact rounding error of `sum = a + b` (Knuth), in absolute value. */
export function sumError(a: number, b: number, sum: number): number {
  const virtual = sum - a;
  return Math.abs(a - (sum - virtual) + (b - virtual));
}

/** The exact rounding error of `product = a * b` (Dekker), in absolute value. */
export function productError(a: number, b: number, product: number): number {
  const aSplit = 134217729 * a;
  const bSplit = 134217729 * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return Math.abs(aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow));
}

/** The distance from a point to a cut's half-space; negative inside it. */
export function efficacy(cut: LinearRow, point: Float64Array): number {
  const { index, value } = cut;
  let violation = -cut.upper;
  let squares = 0;
  for (let k = 0; k < index.length; k++) {
    violation += value[k] * point[index[k]];
    squares += value[k] * value[k];
  }
  return violation / Math.sqrt(squares);
}

/**
 * Accumulates `sum(coefficient[j] * x[j]) <= side` with a bound on each number's rounding error. Exact operations
 * leave no error, so a variable without bounds can cancel, and integer data stays integer.
 */
export class SafeInequality {
  readonly coefficient: Float64Array;
  readonly error: Float64Array;
  readonly columns: Int32Array;
  count = 0;
  side = 0;
  sideError = 0;
  private readonly used: Uint8Array;
  private builder: CutBuilder | undefined;

  constructor(private readonly integer: Uint8Array) {
    const n = integer.length;
    this.coefficient = new Float64Array(n);
    this.error = new Float64Array(n);
    this.columns = new Int32Array(n);
    this.used = new Uint8Array(n);
  }

  /** No less than the exact side. */
  get upper(): number {
    return addUp(this.side, 1.01 * this.sideError);
  }

  clear(): void {
    const { columns, coefficient, error, used } = this;
    for (let k = 0; k < this.count; k++) {
      const j = columns[k];
      coefficient[j] = error[j] = used[j] = 0;
    }
    this.count = this.side = this.sideError = 0;
  }

  add(column: number, value: number, error = 0): void {
    if (!this.used[column]) {
      this.used[column] = 1;
      this.columns[this.count++] = column;
      this.coefficient[column] = value;
      this.error[column] = error;
      return;
    }
    const old = this.coefficient[column];
    const sum = old + value;
    this.coefficient[column] = sum;
    this.error[column] += error + sumError(old, value, sum);
  }

  addProduct(column: number, a: number, b: number): void {
    const product = a * b;
    this.add(column, product, productError(a, b, product));
  }

  /** Adds `a * b` to the side. */
  addToSide(a: number, b: number): void {
    const product = a * b;
    const sum = this.side + product;
    this.sideError += productError(a, b, product) + sumError(this.side, product, sum);
    this.side = sum;
  }

  /** Adds a multiple of the row's terms, and nothing to the side. */
  addTerms(row: LinearRow, multiplier: number): void {
    const { index, value } = row;
    for (let k = 0; k < index.length; k++) this.addProduct(index[k], value[k], multiplier);
  }

  /** Adds a multiple of the row's upper side if the multiplier is positive, and of its lower side otherwise. */
  addRow(row: LinearRow, multiplier: number): void {
    this.addTerms(row, multiplier);
    this.addToSide(multiplier, multiplier > 0 ? row.upper : row.lower);
  }

  /**
   * Makes a column's coefficient exact: its error goes into the side or, on a long range, into a slightly weaker
   * coefficient. A free variable offers neither way. It passes only if the error is confined to the coefficient's last
   * digits, where it is no more than the error of evaluating the row.
   */
  settle(column: number, box: Box): boolean {
    const error = this.error[column];
    if (error === 0) return true;
    const lower = Math.abs(box.lower[column]);
    const upper = Math.abs(box.upper[column]);
    const size = Math.abs(this.coefficient[column]);
    this.error[column] = 0;
    if (Math.max(lower, upper) <= 1e6) {
      this.sideError += error * Math.max(lower, upper);
    } else if (Math.min(lower, upper) < Infinity) {
      const step = 1.01 * error + ULP * size;
      this.coefficient[column] += lower <= upper ? -step : step;
      this.sideError += 3 * step * Math.min(lower, upper);
    } else {
      return error <= 8 * ULP * size;
    }
    return true;
  }

  /** Ends the cut and clears the sum. Returns it if it is safe in `box` and at least `minEfficacy` from the point. */
  finish(box: Box, global: boolean, point: Float64Array, minEfficacy: number): Cut | undefined {
    const cut = this.build(box, global, point);
    this.clear();
    return cut && efficacy(cut, point) >= minEfficacy ? cut : undefined;
  }

  /** Ends an inequality that holds in `box` and need not be violated, and clears the sum. */
  toRow(box: Box): LinearRow | undefined {
    const row = this.build(box, false);
    this.clear();
    return row;
  }

  private build(box: Box, global: boolean, point?: Float64Array): Cut | undefined {
    const { columns, coefficient, count, integer } = this;
    let largest = 0;
    let integral = true;
    for (let k = 0; k < count; k++) {
      const j = columns[k];
      if (!this.settle(j, box)) return undefined;
      const a = coefficient[j];
      if (a === 0) continue;
      if (box.lower[j] !== box.upper[j]) largest = Math.max(largest, Math.abs(a));
      integral &&= integer[j] === 1 && Number.isInteger(a);
    }
    if (!(largest > 1e-100 && largest < 1e100)) return undefined;
    // A power of two scales without rounding.
    const scale = integral && largest <= 1000 ? 1 : 2 ** -Math.round(Math.log2(largest));
    const builder = (this.builder ??= new CutBuilder(integer.length));
    for (let k = 0; k < count; k++) {
      const j = columns[k];
      const tiny = coefficient[j] !== 0 && Math.abs(coefficient[j]) < TINY * largest;
      if (tiny && point) this.removeTiny(j, TINY * largest, box, point[j]);
      builder.add(j, scale * coefficient[j]);
    }
    const upper = integral && this.sideError < 1e-9 && scale === 1 ? Math.floor(this.upper + 1e-6) : this.upper;
    return builder.finish(scale * upper, box, global, point);
  }

  /** Moves a tiny coefficient to zero or, where the bound for that is too far, away from zero to the given size. */
  private removeTiny(column: number, size: number, box: Box, at: number): void {
    const a = this.coefficient[column];
    const dropping = a > 0 ? box.lower[column] : box.upper[column];
    const growing = a > 0 ? box.upper[column] : box.lower[column];
    const dropLoss = Math.abs(a * (at - dropping));
    if (dropLoss === Infinity && Math.abs(growing) === Infinity) return;
    const drop = dropLoss <= size * (100 + Math.abs(at - growing));
    this.coefficient[column] = drop ? 0 : Math.sign(a) * size;
    this.addToSide(-a, drop ? dropping : growing);
    if (!drop) this.addToSide(this.coefficient[column], growing);
  }
}
