import type { Nlp } from './nlp.js';

/** The weight of the linear term that keeps the barrier of a one-sided bound from pushing to infinity. */
const DAMPING = 1e-5;

/** The finite bounds of the variables and of the inequalities' slacks, as `sign * (point[index] - value) ≥ 0`. */
export class BoundList {
  count = 0;
  readonly index: Int32Array;
  readonly sign: Float64Array;
  readonly value: Float64Array;
  readonly damping: Float64Array;
  /** The least distance from the bound that floating point can tell. */
  readonly resolution: Float64Array;

  constructor({ lower, upper }: Nlp) {
    const capacity = 2 * lower.length;
    this.index = new Int32Array(capacity);
    this.sign = new Float64Array(capacity);
    this.value = new Float64Array(capacity);
    this.damping = new Float64Array(capacity);
    this.resolution = new Float64Array(capacity);
    for (let j = 0; j < lower.length; j++) {
      if (lower[j] === upper[j]) continue;
      if (lower[j] > -Infinity) this.add(j, 1, lower[j], upper[j]);
      if (upper[j] < Infinity) this.add(j, -1, upper[j], lower[j]);
    }
  }

  private add(index: number, sign: number, value: number, opposite: number): void {
    const k = this.count++;
    this.index[k] = index;
    this.sign[k] = sign;
    this.value[k] = value;
    this.damping[k] = Number.isFinite(opposite) ? 0 : DAMPING;
    this.resolution[k] = Number.EPSILON * Math.abs(value) + 1e-40;
  }
}

/** A primal point with its function values. */
export class Iterate {
  /** The variables and then the slacks. */
  readonly point: Float64Array;
  readonly rows: Float64Array;
  /** Rows minus slacks. */
  readonly residual: Float64Array;
  /** The distance to each bound. */
  readonly gap: Float64Array;
  objective = NaN;
  /** The 1-norm of the residual: θ in the paper. */
  infeasibility = NaN;
  private barrier = NaN;

  constructor(
    private readonly nlp: Nlp,
    private readonly bounds: BoundList,
  ) {
    this.point = new Float64Array(nlp.n + nlp.m);
    this.rows = new Float64Array(nlp.m);
    this.residual = new Float64Array(nlp.m);
    this.gap = new Float64Array(bounds.count);
  }

  /** Brings the rest up to date with `point`. Returns whether the functions are defined there. */
  evaluate(): boolean {
    const { point, rows, residual, gap } = this;
    const { count, index, sign, value, damping, resolution } = this.bounds;
    const { n, m } = this.nlp;
    for (let k = 0; k < count && index[k] < n; k++) {
      if (sign[k] * (point[index[k]] - value[k]) < resolution[k]) point[index[k]] = value[k] + sign[k] * resolution[k];
    }
    this.objective = this.nlp.evaluate(point, rows);
    let barrier = 0;
    let product = 1;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      // A one-sided slack follows its row away from the bound, which lowers both the residual and the barrier.
      if (j >= n && damping[k] > 0 && sign[k] * (rows[j - n] - point[j]) > 0) point[j] = rows[j - n];
      const distance = sign[k] * (point[index[k]] - value[k]);
      if (distance < resolution[k]) point[index[k]] = value[k] + sign[k] * resolution[k];
      gap[k] = Math.max(distance, resolution[k]);
      barrier += damping[k] * gap[k];
      // One logarithm serves many gaps.
      product *= gap[k];
      if (product > 1e-150 && product < 1e150) continue;
      barrier -= Math.log(product);
      product = 1;
    }
    this.barrier = barrier - Math.log(product);
    let infeasibility = 0;
    for (let i = 0; i < m; i++) infeasibility += Math.abs((residual[i] = rows[i] - point[n + i]));
    this.infeasibility = infeasibility;
    return Number.isFinite(this.objective + this.barrier);
  }

  /** The barrier objective: φ in the paper. */
  merit(mu: number): number {
    return this.objective + mu * this.barrier;
  }
}
