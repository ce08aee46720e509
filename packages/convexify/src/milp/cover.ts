import { fractionality, type LiftedProblem } from '@couenne-ts/core';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { addLiteral, type BinaryRow, binaryRows, literalValue } from './binary-rows.js';
import { FRACTIONAL, hasIntegers } from './integrality.js';
import { longestCut, MIN_EFFICACY } from './knapsack-cutter.js';
import { SafeInequality } from './safe-inequality.js';

const WORK_PER_CALL = 5e6;
const LONGEST_ROW = 1000;
/** Lifting gives up once the coefficients add up to more. */
const LARGEST_TOTAL = 2000;

/** An inequality with integer coefficients, lifted one literal at a time by dynamic programming (Zemel 1989). */
class Lifting {
  /** Per value of the left side: the least weight that reaches it. */
  readonly lightest = [0];

  constructor(
    public side: number,
    private room: number,
  ) {}

  include(weight: number, coefficient: number): number {
    const { lightest } = this;
    if (coefficient === 0) return 0;
    for (let k = 0; k < coefficient; k++) lightest.push(Infinity);
    for (let z = lightest.length - 1; z > 0; z--) {
      lightest[z] = Math.min(lightest[z], lightest[Math.max(0, z - coefficient)] + weight);
    }
    return coefficient;
  }

  /** Frees a literal that was held at 0, and returns its coefficient. */
  up(weight: number): number {
    return this.include(weight, Math.max(0, this.side - this.reach(this.room - weight)));
  }

  /** Frees a literal that was held at 1. */
  down(weight: number): number {
    this.room += weight;
    const coefficient = Math.max(0, this.reach(this.room) - this.side);
    this.side += coefficient;
    return this.include(weight, coefficient);
  }

  private reach(room: number): number {
    let z = 0;
    while (z + 1 < this.lightest.length && this.lightest[z + 1] <= room) z++;
    return z;
  }
}

/** Minimal covers of the rows' binaries, lifted exactly in the order of Gu, Nemhauser and Savelsbergh (1998). */
export class CoverSeparator implements Separator {
  readonly name = 'cover';
  work = 0;
  private rows: BinaryRow[] | undefined;
  private sum: SafeInequality | undefined;
  private cursor = 0;

  constructor(private readonly problem: LiftedProblem) {}

  static applies(problem: LiftedProblem): boolean {
    return hasIntegers(problem);
  }

  separate({ root, point }: SeparationContext, out: Cut[]): void {
    // A row of equal weights is its own convex hull, up to a rounding that is cheaper elsewhere.
    const rows = (this.rows ??= binaryRows(this.problem, root).filter(
      ({ weights }) => weights.length <= LONGEST_ROW && weights[0] > weights.at(-1)!,
    ));
    const sum = (this.sum ??= new SafeInequality(this.problem.integer));
    const limit = this.work + WORK_PER_CALL;
    for (let k = 0; k < rows.length && this.work < limit; k++) {
      const row = rows[this.cursor++ % rows.length];
      this.work += 4 * row.literals.length;
      if (row.literals.every((literal) => fractionality(point[literal >> 1]) < FRACTIONAL)) continue;
      const values = row.literals.map((literal) => literalValue(literal, point));
      for (const byWeight of [false, true]) {
        const cut = this.liftCover(row, values, byWeight, sum) && sum.finish(root, true, point, MIN_EFFICACY);
        if (!cut || cut.index.length > longestCut(this.problem)) continue;
        out.push(cut);
        break;
      }
    }
  }

  private liftCover(row: BinaryRow, values: number[], byWeight: boolean, sum: SafeInequality): boolean {
    const { weights, literals, capacity } = row;
    const price = (k: number): number => (1 - values[k]) / (byWeight ? weights[k] : 1);
    const order = weights.map((_, k) => k).sort((p, q) => price(p) - price(q));
    this.work += 60 * order.length;
    let weight = 0;
    let size = 0;
    while (size < order.length && weight <= capacity) weight += weights[order[size++]];
    if (weight <= capacity) return false;
    const outside = order.slice(size);
    const cover: number[] = [];
    const held: number[] = [];
    for (const k of order.slice(0, size).sort((p, q) => values[p] - values[q])) {
      if (weight - weights[k] > capacity) {
        weight -= weights[k];
        outside.push(k);
      } else (values[k] > 1 - FRACTIONAL && cover.length > 1 ? held : cover).push(k);
    }
    outside.sort((p, q) => values[q] - values[p]);

    const lifting = new Lifting(
      cover.length - 1,
      held.reduce((room, k) => room - weights[k], capacity),
    );
    const steps = [
      ...cover.map((k) => [k, () => lifting.include(weights[k], 1)] as const),
      ...outside.filter((k) => values[k] > FRACTIONAL).map((k) => [k, () => lifting.up(weights[k])] as const),
      ...held.map((k) => [k, () => lifting.down(weights[k])] as const),
      ...outside.filter((k) => values[k] <= FRACTIONAL).map((k) => [k, () => lifting.up(weights[k])] as const),
    ];
    sum.clear();
    for (const [k, lift] of steps) {
      if (lifting.lightest.length > LARGEST_TOTAL) return false;
      addLiteral(sum, literals[k], lift());
      this.work += 40 + 3 * lifting.lightest.length;
    }
    sum.addToSide(lifting.side, 1);
    return true;
  }
}
