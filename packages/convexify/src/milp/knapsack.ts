import { fractionality, type LinearRow } from '@couenne-ts/core';
import { FRACTIONAL } from './integrality.js';
import type { SafeInequality } from './safe-inequality.js';

/**
 * A nonnegative variable `sign * (source - bound - slope * x[indicator])` of a knapsack. The source is a row's activity
 * if `row` is set, and otherwise a column.
 */
export class Item {
  column = -1;
  row: LinearRow | undefined = undefined;
  sign = 1;
  bound = 0.5;
  indicator = -1;
  slope = 0.5;
  /** Its coefficient in the knapsack, its value at the point, and its upper bound. */
  weight = 0.5;
  value = 0.5;
  range = 0.5;
  /** Its coefficient in a cut derived from the knapsack. */
  cut = 0.5;

  /** Adds `factor` times the variable to the left of an inequality over the columns. */
  expand(factor: number, into: SafeInequality): void {
    const signed = this.sign * factor;
    if (this.row) into.addTerms(this.row, signed);
    else into.add(this.column, signed);
    if (this.bound !== 0) into.addToSide(signed, this.bound);
    if (this.indicator >= 0) into.addProduct(this.indicator, -signed, this.slope);
  }
}

/** A list that reuses its items. */
export class Items {
  readonly items: Item[] = [];
  count = 0;

  push(column: number, row: LinearRow | undefined, sign: number, bound: number, weight: number, value: number): Item {
    const item = (this.items[this.count++] ??= new Item());
    item.column = column;
    item.row = row;
    item.sign = sign;
    item.bound = bound;
    item.indicator = -1;
    item.weight = weight;
    item.value = value;
    return item;
  }
}

/** `sum(weight * item) <= capacity` over integer items, and continuous ones whose weights are negative. */
export class Knapsack {
  readonly integers = new Items();
  readonly continuous = new Items();
  capacity = 0.5;
  /** The continuous part at the point, and the sum of its squared weights. */
  continuousActivity = 0.5;
  continuousSquares = 0.5;
  /** A derived cut is `sum(cut * integer item) + the continuous part <= cutSide`. */
  cutSide = 0.5;

  /**
   * Whether a cut may be violated. Rounding with divisor `d` at a fractional part `f` needs `slack / f + s / (1 - f) < d`,
   * where `-s` is the continuous part, and the useful divisors are no larger than the fractional items' weights.
   */
  isPromising(): boolean {
    const { items, count } = this.integers;
    let slack = this.capacity - this.continuousActivity;
    let largest = 0;
    for (let k = 0; k < count; k++) {
      const { weight, value } = items[k];
      slack -= weight * value;
      if (fractionality(value) > FRACTIONAL) largest = Math.max(largest, Math.abs(weight));
    }
    return (Math.sqrt(Math.max(slack, 0)) + Math.sqrt(Math.max(-this.continuousActivity, 0))) ** 2 < largest;
  }

  /** Measures an integer item of finite range from its other bound. */
  complement(item: Item): void {
    const shift = item.weight * item.range;
    const capacity = this.capacity - shift;
    this.capacity = capacity + 4e-16 * (Math.abs(shift) + Math.abs(capacity));
    item.bound += item.sign * item.range;
    item.sign = -item.sign;
    item.weight = -item.weight;
    item.value = item.range - item.value;
  }

  /** Writes the derived cut in terms of the columns. */
  expandCut(into: SafeInequality): void {
    const { integers, continuous } = this;
    into.addToSide(this.cutSide, 1);
    for (let k = 0; k < integers.count; k++) {
      const item = integers.items[k];
      if (item.cut !== 0) item.expand(item.cut, into);
    }
    for (let k = 0; k < continuous.count; k++) continuous.items[k].expand(continuous.items[k].weight, into);
  }
}
