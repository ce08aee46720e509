import type { SparsePattern } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import { analyse } from '../linear/analysis.js';
import { SparseLdl } from '../linear/ldl.js';
import { largestMagnitude } from '../vectors.js';
import type { Nlp } from './nlp.js';

/** The search for δw. */
const FIRST_SHIFT = 1e-4;
const MIN_SHIFT = 1e-20;
const MAX_SHIFT = 1e30;
const GROWTH = 4;
const FAST_GROWTH = 100;
const DECAY = 3;
const FAST_DECAY = 10;
const LINEAR_SHARE = 1e-3;
/** δc at a barrier of 1, once the equalities have been found dependent. */
const ROW_SHIFT = 1e-6;
const MAX_THRESHOLD = 1e-2;
const MAX_REFINEMENTS = 4;
/** Relative residuals: refinement stops at the first, and a solution counts as inaccurate beyond the second. */
const GOOD_RESIDUAL = 1e-10;
const POOR_RESIDUAL = 1e-6;

/**
 * The Newton equations in the variables, slacks and row multipliers. The slacks are eliminated, which leaves
 *
 *     [ H + Σx + δw    Jᵀ                  ]
 *     [ J              -1 / (Σs + δw)      ]    with -δc in place of that for an equality.
 */
export class KktSystem {
  /** Inputs: the Hessian's entries, the Jacobian's, and Σ for the variables and then the slacks. */
  readonly hessian: Float64Array;
  readonly jacobian: Float64Array;
  readonly sigma: Float64Array;

  /** δw in the current factors. */
  shift = 0.0;
  private lastShift = 0.0;
  /** How many factorisations in a row have needed a shift, and how many have not had to raise one. */
  private shiftedRun = 0;
  private easyRun = 0;
  private dependentRows = false;
  /** Each variable's share of δw. It is small if the variable is large, or not in the Hessian, so as not to slow it. */
  private readonly shiftWeight: Float64Array;
  private readonly curved: Float64Array;
  private readonly values: Float64Array;
  private readonly diagonal: Float64Array;
  /** 1 / (Σs + δw), and 0 for an equality. */
  private readonly compliance: Float64Array;
  private readonly rightSide: Float64Array;
  private readonly solution: Float64Array;
  private readonly correction: Float64Array;

  /** Returns undefined if the budget does not allow the analysis. */
  static create(nlp: Nlp, budget: Budget): KktSystem | undefined {
    const { n, m, hessianPattern, jacobianPattern } = nlp;
    const offset = hessianPattern.index.length;
    const start = new Int32Array(n + m + 1);
    const index = new Int32Array(offset + jacobianPattern.index.length);
    start.set(hessianPattern.start);
    for (let i = 1; i <= m; i++) start[n + i] = offset + jacobianPattern.start[i];
    index.set(hessianPattern.index);
    index.set(jacobianPattern.index, offset);
    const tree = analyse({ start, index }, budget);
    return tree && new KktSystem(nlp, { start, index }, new SparseLdl(tree, budget), budget);
  }

  private constructor(
    private readonly nlp: Nlp,
    private readonly pattern: SparsePattern,
    private readonly ldl: SparseLdl,
    private readonly budget: Budget,
  ) {
    const size = nlp.n + nlp.m;
    this.values = new Float64Array(pattern.index.length);
    this.hessian = this.values.subarray(0, pattern.start[nlp.n]);
    this.jacobian = this.values.subarray(pattern.start[nlp.n]);
    this.sigma = new Float64Array(size);
    this.shiftWeight = new Float64Array(size);
    this.curved = new Float64Array(size).fill(LINEAR_SHARE);
    for (let j = 0; j < nlp.n; j++) {
      for (let k = pattern.start[j]; k < pattern.start[j + 1]; k++) this.curved[j] = this.curved[pattern.index[k]] = 1;
    }
    this.diagonal = new Float64Array(size);
    this.compliance = new Float64Array(nlp.m);
    this.rightSide = new Float64Array(size);
    this.solution = new Float64Array(size);
    this.correction = new Float64Array(size);
  }

  /** Factorises with about the least δw that gives a descent direction from `point`. Returns whether there is one. */
  factorise(mu: number, point: Float64Array): boolean {
    const { ldl, lastShift } = this;
    // After a run of shifts, the unshifted matrix is only worth a try now and then.
    const skipZero = this.shiftedRun >= 2 && this.shiftedRun % 3 !== 0;
    let shift = skipZero ? lastShift / (this.easyRun >= 2 ? FAST_DECAY : DECAY) : 0;
    let rowShift = ROW_SHIFT * Math.min(1, mu) ** 0.25;
    for (let j = 0; j < point.length; j++) this.shiftWeight[j] = this.curved[j] / Math.max(1, Math.abs(point[j]));
    this.easyRun++;
    while (shift < MAX_SHIFT) {
      this.fillDiagonal(shift, this.dependentRows ? rowShift : 0);
      const outcome = ldl.factorise(this.diagonal, this.values);
      if (outcome === 'stopped') break;
      if (outcome === 'done' && ldl.negativeCount === this.nlp.m) {
        this.shift = shift;
        this.shiftedRun = shift > 0 ? this.shiftedRun + 1 : 0;
        if (shift > 0) this.lastShift = Math.max(MIN_SHIFT, shift);
        return true;
      }
      const deficient = outcome === 'singular' || ldl.negativeCount < this.nlp.m;
      if (deficient && !this.dependentRows) {
        this.dependentRows = true;
        continue;
      }
      // With δc in place, too few negative pivots can only come from rounding.
      if (deficient && outcome === 'done' && !this.sharpen()) rowShift *= 10;
      if (shift === 0) {
        shift = lastShift === 0 ? FIRST_SHIFT : lastShift / DECAY;
      } else {
        shift *= lastShift === 0 || shift > 1e5 * lastShift ? FAST_GROWTH : GROWTH;
        this.easyRun = 0;
      }
    }
    return false;
  }

  /** Prepares for a matrix that has nothing to do with the last. */
  forgetShifts(): void {
    this.lastShift = this.shiftedRun = 0;
  }

  /** What the shift adds to the curvature along a step. */
  shiftTerm(step: Float64Array): number {
    let sum = 0;
    for (let j = 0; j < step.length; j++) sum += this.shiftWeight[j] * step[j] * step[j];
    return this.shift * sum;
  }

  /** Makes later factorisations more accurate, if that is still possible. */
  sharpen(): boolean {
    if (this.ldl.threshold >= MAX_THRESHOLD && this.dependentRows) return false;
    this.ldl.threshold = Math.min(MAX_THRESHOLD, 100 * this.ldl.threshold);
    if (this.ldl.threshold >= 1e-4) this.dependentRows = true;
    return true;
  }

  /**
   * Finds the step in the variables and slacks, and in the row multipliers, that cancels the gradient of the
   * Lagrangian and the rows' residual. Returns whether it is accurate.
   */
  solve(gradient: Float64Array, residual: Float64Array, step: Float64Array, rowStep: Float64Array): boolean {
    const { n, m } = this.nlp;
    const { rightSide, solution, correction, compliance } = this;
    for (let j = 0; j < n; j++) rightSide[j] = -gradient[j];
    for (let i = 0; i < m; i++) rightSide[n + i] = -residual[i] - compliance[i] * gradient[n + i];
    solution.set(rightSide);
    this.ldl.solve(solution);
    const size = largestMagnitude(rightSide);
    const reference = size + Math.min(largestMagnitude(solution), 1e6 * size);
    let error = this.findResidual();
    for (let round = 0; round < MAX_REFINEMENTS && error > GOOD_RESIDUAL * reference; round++) {
      this.ldl.solve(correction);
      for (let k = 0; k < n + m; k++) solution[k] += correction[k];
      const before = error;
      error = this.findResidual();
      if (error > 0.5 * before) break;
    }
    for (let j = 0; j < n; j++) step[j] = solution[j];
    for (let i = 0; i < m; i++) {
      rowStep[i] = solution[n + i];
      step[n + i] = compliance[i] * (rowStep[i] - gradient[n + i]);
    }
    return error <= POOR_RESIDUAL * reference;
  }

  private fillDiagonal(shift: number, rowShift: number): void {
    const { n, m, lower, upper } = this.nlp;
    const { diagonal, sigma, compliance, values } = this;
    const { start, index } = this.pattern;
    for (let j = 0; j < n; j++) {
      const last = start[j + 1] - 1;
      diagonal[j] = sigma[j] + shift * this.shiftWeight[j] + (last >= start[j] && index[last] === j ? values[last] : 0);
    }
    for (let i = 0; i < m; i++) {
      compliance[i] = lower[n + i] === upper[n + i] ? 0 : 1 / (sigma[n + i] + shift * this.shiftWeight[n + i]);
      diagonal[n + i] = -(compliance[i] || rowShift);
    }
  }

  /** Leaves the residual of `solution` in `correction`, and returns its norm. */
  private findResidual(): number {
    const { rightSide, solution, correction, diagonal, values } = this;
    const { start, index } = this.pattern;
    for (let i = 0; i < solution.length; i++) {
      const value = solution[i];
      let rest = rightSide[i] - diagonal[i] * value;
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        const j = index[k];
        if (j === i) break;
        rest -= values[k] * solution[j];
        correction[j] -= values[k] * value;
      }
      correction[i] = rest;
    }
    this.budget.work += 8 * solution.length + 2 * values.length;
    return largestMagnitude(correction);
  }
}
