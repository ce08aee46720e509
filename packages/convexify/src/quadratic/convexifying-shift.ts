import { addUp, symmetricEigen } from '@couenne-ts/core';
import { ULP } from '../milp/safe-inequality.js';

/** A symmetric matrix by its lower triangle: `value[k]` stands at `(row[k], column[k])`, each place once. */
export interface SymmetricMatrix {
  readonly size: number;
  readonly row: readonly number[];
  readonly column: readonly number[];
  readonly value: readonly number[];
}

/** `matrix + diag(alpha) - diag(surplus)` is positive semidefinite, where the fixed variables are left out. */
export interface Shift {
  readonly alpha: Float64Array;
  readonly surplus: Float64Array;
}

const LARGEST_FOR_EIGENVALUES = 30;
const LARGEST_FOR_CHOLESKY = 250;
/** The share of each diagonal entry that a proof by factorisation leaves unused. */
const SURPLUS = 1e-11;

/** Scaled diagonal dominance (Gershgorin). Any positive scaling is valid; the widths make the shift small. */
function dominanceShift({ size, row, column, value }: SymmetricMatrix, width: Float64Array): Shift | undefined {
  const alpha = new Float64Array(size);
  const unit = (i: number): number => 2 ** Math.round(Math.log2(Math.min(width[i], 1e9)));
  value.forEach((a, k) => {
    const i = row[k];
    const j = column[k];
    if (width[i] === 0 || width[j] === 0) return;
    alpha[i] = addUp(alpha[i], i === j ? -a : (Math.abs(a) * unit(j)) / unit(i));
    if (i !== j) alpha[j] = addUp(alpha[j], (Math.abs(a) * unit(i)) / unit(j));
  });
  if (alpha.some((a, i) => a > 0 && width[i] === Infinity)) return undefined;
  return { alpha: alpha.map((a) => Math.max(a, 0)), surplus: new Float64Array(size) };
}

/**
 * A proof of positive definiteness in floating point: Cholesky's method succeeds although the diagonal was lowered by
 * more than its rounding errors can make up (Rump 2006), and by the surplus. Destroys the matrix.
 */
function isPositiveDefinite(a: Float64Array, n: number): boolean {
  for (let i = 0; i < n; i++) {
    a[i * n + i] *= 1 - SURPLUS - 2 * ULP * n * (n + 2);
    for (let j = 0; j <= i; j++) {
      let rest = a[i * n + j];
      for (let k = 0; k < j; k++) rest -= a[i * n + k] * a[j * n + k];
      if (j === i && !(rest > 1e-150)) return false;
      a[i * n + j] = j < i ? rest / a[j * n + j] : Math.sqrt(rest);
    }
  }
  return true;
}

/** The shift `t / width^2`, where `-t` is a proved bound on the least eigenvalue of the matrix scaled by the widths. */
function eigenvalueShift(matrix: SymmetricMatrix, width: Float64Array): Shift | undefined {
  const moving = [...width.keys()].filter((i) => width[i] > 0);
  const n = moving.length;
  if (n > LARGEST_FOR_CHOLESKY) return undefined;
  const place = new Map(moving.map((i, p) => [i, p]));
  const dense = new Float64Array(n * n);
  matrix.value.forEach((a, k) => {
    const p = place.get(matrix.row[k]);
    const q = place.get(matrix.column[k]);
    if (p !== undefined && q !== undefined) dense[p * n + q] = dense[q * n + p] = a;
  });
  const attempt = (t: number): Shift | undefined => {
    const shift = { alpha: new Float64Array(matrix.size), surplus: new Float64Array(matrix.size) };
    const shifted = dense.slice();
    moving.forEach((i, p) => {
      shift.alpha[i] = t / width[i] ** 2;
      shifted[p * n + p] += shift.alpha[i];
      shift.surplus[i] = 0.9 * SURPLUS * shifted[p * n + p];
    });
    return isPositiveDefinite(shifted, n) ? shift : undefined;
  };
  let best = attempt(0);
  if (best) return best;

  const finite = moving.map((i) => (width[i] < Infinity ? width[i] : 0));
  const scaled = dense.map((a, k) => a * finite[k % n] * finite[Math.floor(k / n)]);
  const norm = Math.sqrt(scaled.reduce((total, a) => total + a * a, 0));
  if (n <= LARGEST_FOR_EIGENVALUES) {
    const least = symmetricEigen(scaled, n).values.reduce((a, b) => Math.min(a, b), 0);
    best = attempt(-least * (1 + 1e-9) + 1e-10 * norm);
    if (best) return best;
  }
  // Too large for eigenvalues, or with unbounded variables, which take no shift: bisect on the logarithm.
  let low = 1e-10 * (norm || 1);
  let high = 1e10 * (norm || 1);
  while (high > 1.02 * low) {
    const middle = Math.sqrt(low * high);
    const shift = attempt(middle);
    if (shift) [best, high] = [shift, middle];
    else low = middle;
  }
  return best;
}

/** The diagonal shift that makes a matrix convex at the least loss on a box of these widths, if one is found. */
export function convexifyingShift(matrix: SymmetricMatrix, width: Float64Array): Shift | undefined {
  const loss = ({ alpha }: Shift): number => alpha.reduce((total, a, i) => total + (a && a * width[i] ** 2), 0);
  const dominance = dominanceShift(matrix, width);
  const eigenvalue = eigenvalueShift(matrix, width);
  return dominance && !(eigenvalue && loss(eigenvalue) <= loss(dominance)) ? dominance : eigenvalue;
}
