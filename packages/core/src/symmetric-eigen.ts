const MAX_SWEEPS = 40;

export interface EigenDecomposition {
  readonly values: Float64Array;
  /** Eigenvector `k` is at `k * n` to `k * n + n - 1`. */
  readonly vectors: Float64Array;
}

/** Eigenvalues and orthonormal eigenvectors of a dense symmetric matrix, by cyclic Jacobi rotations. */
export function symmetricEigen(matrix: Float64Array, n: number): EigenDecomposition {
  const a = matrix.slice(0, n * n);
  const vectors = new Float64Array(n * n);
  for (let i = 0; i < n; i++) vectors[i * n + i] = 1;
  const negligible = 1e-16 * a.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);

  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const off = a[p * n + q];
        if (!(Math.abs(off) > negligible)) continue;
        rotated = true;
        const theta = (a[q * n + q] - a[p * n + p]) / (2 * off);
        const t = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        const c = 1 / Math.sqrt(t * t + 1);
        rotate(a, p * n, q * n, 1, n, c, t * c);
        rotate(a, p, q, n, n, c, t * c);
        rotate(vectors, p * n, q * n, 1, n, c, t * c);
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
  return { values: Float64Array.from({ length: n }, (_, i) => a[i * n + i]), vectors };
}

function rotate(data: Float64Array, p: number, q: number, stride: number, count: number, c: number, s: number): void {
  for (let k = 0; k < count; k++, p += stride, q += stride) {
    const first = data[p];
    data[p] = c * first - s * data[q];
    data[q] = s * first + c * data[q];
  }
}
