import { addUp, mulUp } from '@couenne-ts/core';
import type { Box, LiftedProblem, LinearRow } from '@couenne-ts/core';
import { addLiteral } from './binary-rows.js';
import type { ConditionalBounds } from './conditional-bounds.js';
import { isBinary } from './integrality.js';
import { productError, type SafeInequality, sumError } from './safe-inequality.js';

const MOST_MODES = 64;
const WORK_PER_CHOICE = 3e6;

/** Literals of which at most one is 1. Mode `k` is that literal `k` is; the mode after the last is that none is. */
export interface Choice {
  readonly literals: readonly number[];
  /** Whether one of them must be 1. */
  readonly exhaustive: boolean;
}

/** The problem's set packing and partitioning rows. */
export function findChoices(problem: LiftedProblem, root: Box): Choice[] {
  return problem.rows.flatMap(({ index, value, lower, upper }) => {
    if (index.length < 2 || index.length > MOST_MODES) return [];
    if (
      !index.every((j, k) => problem.integer[j] && root.lower[j] >= 0 && root.upper[j] <= 1 && Math.abs(value[k]) === 1)
    )
      return [];
    for (const sign of [1, -1]) {
      const negated = value.filter((a) => sign * a < 0).length;
      const [least, most] = sign > 0 ? [lower + negated, upper + negated] : [negated - upper, negated - lower];
      if (Math.abs(most - 1) > 1e-6) continue;
      const literals = Array.from(index, (j, k) => 2 * j + (sign * value[k] < 0 ? 1 : 0));
      return [{ literals, exhaustive: least > 0.5 }];
    }
    return [];
  });
}

/** A linear form without the choice's binaries, and per mode a bound on it from above. */
interface Form {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly upper: readonly number[];
}

/**
 * Replaces the one constant of a big-M row by one for each mode of a choice (Trespalacios and Grossmann 2015). In each
 * mode, the row's form is bounded by the variables' ranges there, with the help of one row that the mode switches on.
 */
export class ModeAnalysis {
  work = 0;
  private readonly modeCount: number;
  private readonly modeOf: Map<number, number>;
  private readonly ranges = new Map<number, Box>();

  constructor(
    private readonly problem: LiftedProblem,
    private readonly choice: Choice,
    private readonly bounds: ConditionalBounds,
    private readonly root: Box,
  ) {
    this.modeCount = choice.literals.length + (choice.exhaustive ? 0 : 1);
    this.modeOf = new Map(choice.literals.map((literal, k) => [literal >> 1, k]));
  }

  /** Valid inequalities for the forms of these rows, and for the bounds of these variables. */
  inequalities(rows: readonly LinearRow[], variables: readonly number[], sum: SafeInequality): LinearRow[] {
    const fromRows = rows.flatMap((row) => [1, -1].flatMap((sign) => this.formOf(row, sign) ?? []));
    const unbounded = new Array<number>(this.modeCount).fill(Infinity);
    const singles = variables
      .filter((j) => !this.modeOf.has(j))
      .flatMap((j) => [1, -1].map((sign) => ({ columns: [j], values: [sign], upper: unbounded })));
    const loosest = fromRows.map(({ upper }) => Math.max(...upper));
    const switchedOn = unbounded.map((_, mode) => fromRows.filter(({ upper }, f) => upper[mode] < loosest[f]));
    const seen = new Set<string>();
    return fromRows.concat(singles).flatMap((form) => {
      const key = `${form.columns} ${form.values}`;
      if (seen.has(key) || this.work > WORK_PER_CHOICE) return [];
      seen.add(key);
      const upper = switchedOn.map((helpers, mode) => this.bound(form, helpers, mode));
      const improves = upper.some((bound, mode) => form.upper[mode] - bound > 1e-4 * (1 + Math.abs(bound)));
      return (improves && upper.every(Number.isFinite) && this.write(form, upper, sum)) || [];
    });
  }

  private valueIn(mode: number, member: number): number {
    return Number(mode === member) ^ (this.choice.literals[member] & 1);
  }

  private formOf(row: LinearRow, sign: number): Form | undefined {
    const side = sign > 0 ? row.upper : -row.lower;
    if (side === Infinity) return undefined;
    const columns: number[] = [];
    const values: number[] = [];
    const upper = new Array<number>(this.modeCount).fill(side);
    row.index.forEach((j, k) => {
      const member = this.modeOf.get(j);
      if (member === undefined) {
        columns.push(j);
        values.push(sign * row.value[k]);
        return;
      }
      for (let mode = 0; mode < upper.length; mode++) {
        if (this.valueIn(mode, member)) upper[mode] = addUp(upper[mode], -sign * row.value[k]);
      }
    });
    this.work += 200 + 10 * row.index.length * this.modeCount;
    return columns.every((j) => isBinary(this.problem, this.root, j)) ? undefined : { columns, values, upper };
  }

  /** A variable's range, by mode. */
  private rangesOf(j: number): Box {
    const { bounds, root, modeCount } = this;
    let ranges = this.ranges.get(j);
    if (ranges) return ranges;
    ranges = {
      lower: new Float64Array(modeCount).fill(root.lower[j]),
      upper: new Float64Array(modeCount).fill(root.upper[j]),
    };
    this.ranges.set(j, ranges);
    this.work += 300 + 10 * (bounds.start[j + 1] - bounds.start[j]);
    for (let pair = bounds.start[j]; pair < bounds.start[j + 1]; pair++) {
      const member = this.modeOf.get(bounds.binary[pair]);
      for (let mode = 0; member !== undefined && mode < modeCount; mode++) {
        const value = this.valueIn(mode, member);
        ranges.lower[mode] = Math.max(ranges.lower[mode], bounds.lowerAt(j, pair, value, root));
        ranges.upper[mode] = Math.min(ranges.upper[mode], bounds.upperAt(j, pair, value, root));
        this.work += 10;
      }
    }
    return ranges;
  }

  /** The best multiplier for one helping row is 0, or one that cancels a variable. */
  private bound(form: Form, helpers: readonly Form[], mode: number): number {
    let best = Math.min(form.upper[mode], this.boundWith(form, form, 0, mode));
    for (const helper of helpers) {
      if (this.work > WORK_PER_CHOICE) break;
      this.work += 3 * form.columns.length * helper.columns.length;
      for (let k = 0; k < form.columns.length; k++) {
        const position = helper.columns.indexOf(form.columns[k]);
        const multiplier = position < 0 ? 0 : form.values[k] / helper.values[position];
        const bound = multiplier > 0 ? this.boundWith(form, helper, multiplier, mode) : Infinity;
        if (bound < best) best = bound;
      }
    }
    return best;
  }

  /** The multiple of the helper's bound, plus the most that the rest of the form can be in the mode's ranges. */
  private boundWith(form: Form, helper: Form, multiplier: number, mode: number): number {
    let bound = multiplier === 0 ? 0 : mulUp(multiplier, helper.upper[mode]);
    const charge = (j: number, a: number, b: number): void => {
      const { lower, upper } = this.rangesOf(j);
      const product = multiplier * b;
      const rest = a - product;
      const error = productError(multiplier, b, product) + sumError(a, -product, rest);
      if (rest !== 0) bound = addUp(bound, mulUp(rest, rest > 0 ? upper[mode] : lower[mode]));
      if (error > 0) bound = addUp(bound, 2 * error * Math.max(Math.abs(lower[mode]), Math.abs(upper[mode])));
      this.work += 50;
    };
    form.columns.forEach((j, k) => {
      const position = helper.columns.indexOf(j);
      charge(j, form.values[k], position < 0 ? 0 : helper.values[position]);
    });
    helper.columns.forEach((j, k) => form.columns.includes(j) || charge(j, 0, helper.values[k]));
    return bound;
  }

  private write(form: Form, upper: readonly number[], sum: SafeInequality): LinearRow | undefined {
    // Any mode may serve as the default. That of no literal must, if it exists.
    const otherwise = this.choice.exhaustive ? Math.max(...upper) : upper[upper.length - 1];
    form.columns.forEach((j, k) => sum.add(j, form.values[k]));
    this.choice.literals.forEach((literal, mode) => addLiteral(sum, literal, -addUp(upper[mode], -otherwise)));
    sum.addToSide(otherwise, 1);
    this.work += 500 + 50 * upper.length;
    const row = sum.toRow(this.root);
    return row && row.index.length > 1 ? row : undefined;
  }
}
