import type { SparsePattern } from '@couenne-ts/core';
import type { Iterate } from './iterate.js';
import type { Nlp } from './nlp.js';

/** The price of a unit of violation. */
export const PENALTY = 1000;

/**
 * The restoration problem: minimise the 1-norm of the violation, plus a fading pull toward the point where the main
 * method got stuck. Each finite side of a row has an elastic variable; these follow the original variables.
 */
export class ElasticNlp implements Nlp {
  readonly n: number;
  readonly m: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly jacobianPattern: SparsePattern;
  readonly hessianPattern: SparsePattern;
  /** The weight of the pull. */
  proximity = 0.0;
  private readonly elasticRow: number[] = [];
  private readonly elasticSign: number[] = [];
  private readonly centre: Float64Array;
  private readonly pull: Float64Array;
  private readonly innerJacobian: Float64Array;

  constructor(private readonly inner: Nlp) {
    const { n, m } = inner;
    const { elasticRow, elasticSign } = this;
    const innerStart = inner.jacobianPattern.start;
    const start = new Int32Array(m + 1);
    const index = new Int32Array(innerStart[m] + 2 * m);
    for (let i = 0, at = 0; i < m; i++) {
      for (let k = innerStart[i]; k < innerStart[i + 1]; k++) index[at++] = inner.jacobianPattern.index[k];
      for (let sign = -1; sign <= 1; sign += 2) {
        if (!Number.isFinite(sign > 0 ? inner.lower[n + i] : inner.upper[n + i])) continue;
        index[at++] = n + elasticRow.length;
        elasticRow.push(i);
        elasticSign.push(sign);
      }
      start[i + 1] = at;
    }
    this.n = n + elasticRow.length;
    this.m = m;
    this.jacobianPattern = { start, index: index.subarray(0, start[m]) };
    const hessianStart = new Int32Array(this.n + 1).fill(inner.hessianPattern.index.length);
    hessianStart.set(inner.hessianPattern.start);
    this.hessianPattern = { start: hessianStart, index: inner.hessianPattern.index };
    this.lower = this.widen(inner.lower, 0);
    this.upper = this.widen(inner.upper, Infinity);
    this.centre = new Float64Array(n);
    this.pull = new Float64Array(n);
    this.innerJacobian = new Float64Array(innerStart[m]);
  }

  /** Centres the pull on a stuck point, and returns that point with the elastics that are central for `mu`. */
  centreOn(stuck: Iterate, mu: number): Float64Array {
    const { n } = this.inner;
    const point = this.widen(stuck.point, 0);
    for (let j = 0; j < n; j++) {
      this.centre[j] = point[j];
      this.pull[j] = 1 / Math.max(1, point[j] * point[j]);
    }
    const floor = mu / (2 * PENALTY);
    this.elasticRow.forEach((i, e) => {
      const half = (-this.elasticSign[e] * stuck.residual[i]) / 2;
      const root = Math.hypot(half, floor);
      point[n + e] = floor + (half > 0 ? half + root : (floor * floor) / (root - half));
    });
    this.proximity = Math.sqrt(mu);
    return point;
  }

  /** Copies the original variables and the slacks out of a point of this problem. */
  narrow(point: Float64Array, out: Float64Array): void {
    out.set(point.subarray(0, this.inner.n));
    out.set(point.subarray(this.n), this.inner.n);
  }

  evaluate(x: Float64Array, rows: Float64Array): number {
    const { n } = this.inner;
    const { elasticRow, elasticSign, centre, pull } = this;
    if (Number.isNaN(this.inner.evaluate(x, rows))) return NaN;
    let violation = 0;
    for (let e = 0; e < elasticRow.length; e++) {
      rows[elasticRow[e]] += elasticSign[e] * x[n + e];
      violation += x[n + e];
    }
    let distance = 0;
    for (let j = 0; j < n; j++) distance += pull[j] * (x[j] - centre[j]) * (x[j] - centre[j]);
    return PENALTY * violation + 0.5 * this.proximity * distance;
  }

  differentiate(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    const { n } = this.inner;
    const { index } = this.jacobianPattern;
    this.inner.differentiate(x, gradient, this.innerJacobian);
    for (let at = 0, k = 0; at < index.length; at++) {
      jacobian[at] = index[at] < n ? this.innerJacobian[k++] : this.elasticSign[index[at] - n];
    }
    gradient.fill(PENALTY, n, this.n);
    for (let j = 0; j < n; j++) gradient[j] = this.proximity * this.pull[j] * (x[j] - this.centre[j]);
  }

  hessian(x: Float64Array, weight: number, y: Float64Array, entries: Float64Array, diagonal: Float64Array): void {
    this.inner.hessian(x, 0, y, entries, diagonal);
    for (let j = 0; j < this.inner.n; j++) diagonal[j] += weight * this.proximity * this.pull[j];
  }

  private widen(vector: Float64Array, filler: number): Float64Array {
    const wide = new Float64Array(this.n + this.m).fill(filler);
    wide.set(vector.subarray(0, this.inner.n));
    wide.set(vector.subarray(this.inner.n), this.n);
    return wide;
  }
}
