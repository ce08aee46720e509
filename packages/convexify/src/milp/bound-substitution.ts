import { activity, fractionality, roundedLower, roundedUpper } from '@couenne-ts/core';
import type { Box, LiftedProblem, LinearRow } from '@couenne-ts/core';
import type { Aggregation } from './aggregation.js';
import type { ConditionalBounds } from './conditional-bounds.js';
import { FRACTIONAL, isIntegral } from './integrality.js';
import type { Knapsack } from './knapsack.js';
import { SafeInequality } from './safe-inequality.js';

/** Distances to two bounds that differ by less count as equal. */
const TIE = 1e-7;
/** An integer with a longer range is not complemented. */
const LONGEST_RANGE = 1e6;

/**
 * Turns aggregations into mixed knapsacks, by measuring each variable from the simple or variable bound that is closest
 * at the point (Marchand and Wolsey 2001).
 */
export class BoundSubstitution {
  /** Per column: the distance to the closest bound of either kind. */
  readonly distance: Float64Array;
  /** Per column: the indicator of that bound, if it is a variable bound and the indicator is fractional; or -1. */
  readonly fractionalIndicator: Int32Array;
  /** The best variable bounds, indexed by `2 * column` for the lower and `2 * column + 1` for the upper. */
  private readonly gap: Float64Array;
  private readonly indicator: Int32Array;
  private readonly constant: Float64Array;
  private readonly slope: Float64Array;
  private readonly sum: SafeInequality;
  private box: Box;
  private point: Float64Array;

  constructor(private readonly problem: LiftedProblem) {
    const n = problem.variableCount;
    this.distance = new Float64Array(n);
    this.fractionalIndicator = new Int32Array(n);
    this.gap = new Float64Array(2 * n);
    this.indicator = new Int32Array(2 * n);
    this.constant = new Float64Array(2 * n);
    this.slope = new Float64Array(2 * n);
    this.sum = new SafeInequality(problem.integer);
    this.box = problem;
    this.point = this.distance;
  }

  prepare(bounds: ConditionalBounds, box: Box, point: Float64Array): void {
    this.box = box;
    this.point = point;
    const { integer, variableCount } = this.problem;
    for (let j = 0; j < variableCount; j++) {
      this.fractionalIndicator[j] = -1;
      if (integer[j]) continue;
      let distance = Math.min(point[j] - box.lower[j], box.upper[j] - point[j]);
      for (let side = 0; side < 2; side++) {
        const slot = 2 * j + side;
        this.gap[slot] = bounds.tightest(j, 2 * side - 1, box, point);
        if (this.gap[slot] === Infinity) continue;
        this.indicator[slot] = bounds.indicator;
        this.constant[slot] = bounds.constant;
        this.slope[slot] = bounds.slope;
        if (this.gap[slot] > distance + TIE) continue;
        distance = this.gap[slot];
        if (fractionality(point[bounds.indicator]) > FRACTIONAL) this.fractionalIndicator[j] = bounds.indicator;
      }
      this.distance[j] = distance;
    }
  }

  /** Whether the aggregation's knapsack would hold a fractional integer, without which no cut is violated. */
  isPromising({ terms }: Aggregation): boolean {
    for (let k = 0; k < terms.count; k++) {
      const j = terms.columns[k];
      if (Math.abs(terms.coefficient[j]) < 1e-9) continue;
      if (this.problem.integer[j] ? fractionality(this.point[j]) > FRACTIONAL : this.fractionalIndicator[j] >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Relaxes `sign` times the aggregation to a knapsack. Fails if a variable has no bound. */
  substitute(aggregation: Aggregation, sign: number, knapsack: Knapsack): boolean {
    const { sum, box, point } = this;
    const { terms, rows, multipliers } = aggregation;
    const { integer } = this.problem;
    sum.clear();
    knapsack.integers.count = knapsack.continuous.count = 0;
    for (let k = 0; k < terms.count; k++) {
      const j = terms.columns[k];
      sum.add(j, sign * terms.coefficient[j], terms.error[j]);
    }
    for (let k = 0; k < terms.count; k++) {
      const j = terms.columns[k];
      if (!integer[j] && !(sum.settle(j, box) && this.addContinuous(j, knapsack))) return false;
    }
    for (let k = 0; k < sum.count; k++) {
      const j = sum.columns[k];
      if (!integer[j]) continue;
      if (!sum.settle(j, box)) return false;
      if (!this.addInteger(j, undefined, sum.coefficient[j], box.lower[j], box.upper[j], point[j], knapsack)) {
        return false;
      }
    }
    for (let k = 0; k < rows.length; k++) if (!this.addSlack(rows[k], -sign * multipliers[k], knapsack)) return false;

    knapsack.capacity = sum.upper;
    knapsack.continuousActivity = knapsack.continuousSquares = 0;
    for (let k = 0; k < knapsack.continuous.count; k++) {
      const { weight, value } = knapsack.continuous.items[k];
      knapsack.continuousActivity += weight * value;
      knapsack.continuousSquares += weight * weight;
    }
    return Number.isFinite(knapsack.capacity);
  }

  private addContinuous(j: number, knapsack: Knapsack): boolean {
    const { sum, box, gap } = this;
    const a = sum.coefficient[j];
    if (a === 0) return true;
    const x = this.point[j];
    const harmless = a > 0 ? box.lower[j] : box.upper[j];
    if (box.lower[j] === box.upper[j] || (Math.abs(a) < 1e-9 && Math.abs(a * (x - harmless)) < 1e-7)) {
      sum.addToSide(-a, harmless);
      return true;
    }
    const below = Math.min(x - box.lower[j], gap[2 * j]);
    const above = Math.min(box.upper[j] - x, gap[2 * j + 1]);
    if (below === Infinity && above === Infinity) return false;
    // In a tie, take the bound that leaves a positive weight, for then the variable drops out.
    const sign = below < above - TIE ? 1 : above < below - TIE ? -1 : Math.sign(a);
    const slot = sign > 0 ? 2 * j : 2 * j + 1;
    const simple = sign > 0 ? box.lower[j] : box.upper[j];
    const simpleGap = sign * (x - simple);
    const weight = sign * a;
    const variable = gap[slot] < simpleGap + (weight > 0 ? TIE : -TIE);
    const bound = variable ? this.constant[slot] : simple;
    sum.addToSide(-a, bound);
    if (variable) sum.addProduct(this.indicator[slot], a, this.slope[slot]);
    if (weight > 0) return true;
    const item = knapsack.continuous.push(j, undefined, sign, bound, weight, variable ? gap[slot] : simpleGap);
    if (variable) {
      item.indicator = this.indicator[slot];
      item.slope = this.slope[slot];
    }
    return true;
  }

  private addInteger(
    column: number,
    row: LinearRow | undefined,
    a: number,
    lo: number,
    hi: number,
    x: number,
    knapsack: Knapsack,
  ): boolean {
    if (a === 0) return true;
    const lower = roundedLower(lo);
    const upper = roundedUpper(hi);
    const negligible = Math.abs(a) * (upper - lower) < 1e-9;
    const sign = negligible ? Math.sign(a) : x - lower <= upper - x ? 1 : -1;
    const bound = sign > 0 ? lower : upper;
    if (!(Math.abs(bound) < 1e12)) return false;
    this.sum.addToSide(-a, bound);
    if (negligible) return true;
    const item = knapsack.integers.push(column, row, sign, bound, sign * a, sign * (x - bound));
    item.range = upper - lower <= LONGEST_RANGE ? upper - lower : Infinity;
    return true;
  }

  private addSlack(row: LinearRow, a: number, knapsack: Knapsack): boolean {
    const { lower, upper } = row;
    if (lower === upper) {
      this.sum.addToSide(-a, upper);
      return true;
    }
    const x = activity(row, this.point);
    if (isIntegral(row, this.problem.integer)) return this.addInteger(-1, row, a, lower, upper, x, knapsack);
    const sign = x - lower <= upper - x ? 1 : -1;
    const bound = sign > 0 ? lower : upper;
    this.sum.addToSide(-a, bound);
    if (sign * a < 0) knapsack.continuous.push(-1, row, sign, bound, sign * a, sign * (x - bound));
    return true;
  }
}
