import { type Box, fractionality, type Implication, type LiftedProblem, type LinearRow } from '@couenne-ts/core';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { conditionalBounds } from './conditional-bounds.js';
import { type Columns, transpose } from './incidence.js';
import { FRACTIONAL, hasIntegers, isBinary } from './integrality.js';
import { MIN_EFFICACY } from './knapsack-cutter.js';
import { type Choice, findChoices, ModeAnalysis } from './modes.js';
import { efficacy, SafeInequality } from './safe-inequality.js';

const ANALYSIS_WORK_PER_CALL = 1e7;
/** Caps on what one choice's analysis reads. */
const LONGEST_ROW = 12;
const MOST_ROWS = 100;

/**
 * Bounds that binaries imply: for a variable, the line between its bounds at a binary's 0 and 1; and for a variable or
 * the form of a big-M row, the plane through its bounds in each mode of a choice among binaries.
 */
export class ImpliedBoundSeparator implements Separator {
  readonly name = 'implied bound';
  work = 0;
  private sum: SafeInequality | undefined;
  private choices: Choice[] | undefined;
  private shortRows: Columns | undefined;
  /** A choice is analysed when it is first fractional. */
  private readonly inequalities = new Map<Choice, LinearRow[]>();

  constructor(
    private readonly problem: LiftedProblem,
    private readonly implications: readonly Implication[] = [],
  ) {}

  static applies(problem: LiftedProblem): boolean {
    return hasIntegers(problem);
  }

  separate({ root, point }: SeparationContext, out: Cut[]): void {
    const sum = (this.sum ??= new SafeInequality(this.problem.integer));
    this.separateSingles(root, point, sum, out);
    this.separateChoices(root, point, sum, out);
  }

  private separateSingles(root: Box, point: Float64Array, sum: SafeInequality, out: Cut[]): void {
    const bounds = conditionalBounds(this.problem, root, this.implications);
    this.work += 4 * this.problem.variableCount + 20 * bounds.binary.length;
    for (let j = 0; j < this.problem.variableCount; j++) {
      for (let sign = -1; sign <= 1; sign += 2) {
        if (bounds.tightest(j, sign, root, point) > -MIN_EFFICACY) continue;
        sum.add(j, sign);
        sum.add(bounds.indicator, -sign * bounds.slope);
        sum.addToSide(sign, bounds.constant);
        const cut = sum.finish(root, true, point, MIN_EFFICACY);
        if (cut) out.push(cut);
      }
    }
  }

  private separateChoices(root: Box, point: Float64Array, sum: SafeInequality, out: Cut[]): void {
    const limit = this.work + ANALYSIS_WORK_PER_CALL;
    for (const choice of (this.choices ??= this.allChoices(root))) {
      this.work += 5 * choice.literals.length;
      if (choice.literals.every((literal) => fractionality(point[literal >> 1]) < FRACTIONAL)) continue;
      if (!this.inequalities.has(choice) && this.work < limit) this.analyse(choice, root, sum);
      for (const row of this.inequalities.get(choice) ?? []) {
        this.work += 10 + 3 * row.index.length;
        if (efficacy(row, point) > MIN_EFFICACY) out.push({ ...row, global: true });
      }
    }
  }

  /** A binary in no packing row is a choice between its two values. */
  private allChoices(root: Box): Choice[] {
    const choices = findChoices(this.problem, root);
    const members = new Set(choices.flatMap(({ literals }) => literals.map((literal) => literal >> 1)));
    for (let j = 0; j < this.problem.originalCount; j++) {
      if (isBinary(this.problem, root, j) && !members.has(j)) choices.push({ literals: [2 * j], exhaustive: false });
    }
    return choices;
  }

  private analyse(choice: Choice, root: Box, sum: SafeInequality): void {
    const { problem } = this;
    const { start, item } = (this.shortRows ??= transpose(
      problem.rows,
      [...problem.rows.keys()].filter((i) => problem.rows[i].index.length <= LONGEST_ROW),
      problem.variableCount,
    ));
    const touching = new Set(
      choice.literals.flatMap((literal) => [...item.subarray(start[literal >> 1], start[(literal >> 1) + 1])]),
    );
    const rows = [...touching].slice(0, MOST_ROWS).map((i) => problem.rows[i]);
    const variables = new Set(choice.literals.length > 1 ? rows.flatMap(({ index }) => [...index]) : []);
    const analysis = new ModeAnalysis(problem, choice, conditionalBounds(this.problem, root, this.implications), root);
    const others = [...variables].filter((j) => !isBinary(problem, root, j));
    this.inequalities.set(choice, analysis.inequalities(rows, others, sum));
    this.work += analysis.work;
  }
}
