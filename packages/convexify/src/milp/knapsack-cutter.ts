import type { Box, Implication, LiftedProblem } from '@couenne-ts/core';
import type { Cut } from '../separator.js';
import { Aggregation } from './aggregation.js';
import { BoundSubstitution } from './bound-substitution.js';
import { conditionalBounds } from './conditional-bounds.js';
import { Knapsack } from './knapsack.js';
import { coverKnapsack } from './lifted-covers.js';
import { roundKnapsack } from './rounding.js';
import { efficacy, SafeInequality } from './safe-inequality.js';

export const MIN_EFFICACY = 1e-4;

/** The most terms that a cut may have: denser ones cost the LP more than they gain. */
export function longestCut(problem: LiftedProblem): number {
  return Math.min(500, 60 + 0.1 * problem.variableCount);
}

/** From an aggregation to a cut: bound substitution, then the better of a lifted cover and a rounding. */
export class KnapsackCutter {
  readonly aggregation: Aggregation;
  readonly substitution: BoundSubstitution;
  work = 0;
  private readonly knapsack = new Knapsack();
  private readonly result: SafeInequality;
  /** Many aggregations lead to one cut. Efficacy and length tell cuts apart well enough, with the columns' sum. */
  private readonly seen = new Set<number>();
  private box: Box;
  private global = true;
  private point: Float64Array;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly implications: readonly Implication[],
  ) {
    this.aggregation = new Aggregation(problem.integer);
    this.substitution = new BoundSubstitution(problem);
    this.result = new SafeInequality(problem.integer);
    this.box = problem;
    this.point = problem.lower;
  }

  /** The next cuts hold in `box`, and are global if that is the root and their rows are. */
  prepare(root: Box, box: Box, point: Float64Array): void {
    const bounds = conditionalBounds(this.problem, root, this.implications);
    this.box = box;
    this.global = box === root;
    this.point = point;
    this.seen.clear();
    this.substitution.prepare(bounds, box, point);
    this.work += 10 * (this.problem.variableCount + 2 * bounds.binary.length);
  }

  /** Adds the best cut from either direction of the aggregation, and says whether there is one. */
  cut(out: Cut[]): boolean {
    this.work += 3 * this.aggregation.terms.count;
    if (!this.substitution.isPromising(this.aggregation)) return false;
    const forward = this.derive(1);
    const backward = this.derive(-1);
    const both = forward && backward;
    const cut =
      both && efficacy(backward, this.point) > efficacy(forward, this.point) ? backward : (forward ?? backward);
    if (!cut) return false;
    const key = Math.fround(efficacy(cut, this.point)) + cut.index.reduce((sum, j) => sum + j * j + 1, 0);
    if (!this.seen.has(key)) out.push(cut);
    this.seen.add(key);
    return true;
  }

  private derive(sign: number): Cut | undefined {
    const { aggregation, knapsack, result } = this;
    this.work += 200 + 40 * aggregation.terms.count;
    if (!this.substitution.substitute(aggregation, sign, knapsack) || !knapsack.isPromising()) return undefined;
    this.work += 100 * knapsack.integers.count;
    const rounded = roundKnapsack(knapsack, MIN_EFFICACY);
    if (rounded > 0) knapsack.expandCut(result);
    if (coverKnapsack(knapsack) > Math.max(MIN_EFFICACY, 0.999 * rounded)) {
      result.clear();
      knapsack.expandCut(result);
    }
    if (result.count === 0) return undefined;
    this.work += 500 + 80 * result.count;
    const cut = result.finish(this.box, this.global && aggregation.global, this.point, MIN_EFFICACY);
    return cut && cut.index.length <= longestCut(this.problem) ? cut : undefined;
  }
}
