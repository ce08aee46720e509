import type { SparsePattern } from '@couenne-ts/core';

/** Minimise f(x) subject to c(x) = s, with bounds on x and s. A row is an equality where its bounds are equal. */
export interface Nlp {
  readonly n: number;
  readonly m: number;
  /** For x and then s. No variable is fixed. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly jacobianPattern: SparsePattern;
  /** The lower triangle. */
  readonly hessianPattern: SparsePattern;
  /** Writes c(x) and returns f(x), or NaN if any of them is not finite. */
  evaluate(x: Float64Array, rows: Float64Array): number;
  differentiate(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void;
  /** The Hessian of `weight`·f + yᵀc is the sum of what is written to `entries` and what is added to `diagonal`. */
  hessian(x: Float64Array, weight: number, y: Float64Array, entries: Float64Array, diagonal: Float64Array): void;
}
