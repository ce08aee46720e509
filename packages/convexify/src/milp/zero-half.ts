import { activity, roundedLower, roundedUpper } from '@couenne-ts/core';
import type { LiftedProblem, LinearRow } from '@couenne-ts/core';
import { type Cut, isGlobal, type SeparationContext, type Separator } from '../separator.js';
import { AggregatingSeparator } from './aggregating-separator.js';
import { FRACTIONAL, isIntegral } from './integrality.js';
import { longestCut } from './knapsack-cutter.js';

const WORK_PER_CALL = 5e6;
const CUTS_PER_CALL = 100;
/** A sum of rows is violated by half of what its loss lacks of 1. */
const LARGEST_LOSS = 0.95;
const LONGEST_SUM = 40;

/** A sum of rows modulo 2, with every variable measured from its closest bound. */
interface Parity {
  /** Both sorted: the rows in the sum, and the variables off their bounds whose coefficients are odd. */
  rows: number[];
  columns: number[];
  odd: boolean;
  slack: number;
  /** Whether it has served as a pivot, or has grown too long. */
  retired: boolean;
}

function symmetricDifference(a: readonly number[], b: readonly number[]): number[] {
  const result: number[] = [];
  let p = 0;
  let q = 0;
  while (p < a.length || q < b.length) {
    if (q === b.length || (p < a.length && a[p] < b[q])) result.push(a[p++]);
    else if (p === a.length || b[q] < a[p]) result.push(b[q++]);
    else {
      p++;
      q++;
    }
  }
  return result;
}

/** Chvátal-Gomory cuts with multipliers 0 and 1/2, by elimination modulo 2 (Koster, Zymolka and Kutschka 2009). */
export class ZeroHalfSeparator extends AggregatingSeparator implements Separator {
  readonly name = 'zero-half';

  static override applies(problem: LiftedProblem): boolean {
    return problem.rows.some((row) => isIntegral(row, problem.integer));
  }

  separate(context: SeparationContext, out: Cut[]): void {
    const { lp, root, point } = context;
    const n = this.problem.variableCount;
    const bound = new Float64Array(n);
    const distance = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      const fromBelow = point[j] - root.lower[j] <= root.upper[j] - point[j];
      bound[j] = fromBelow ? roundedLower(root.lower[j]) : roundedUpper(root.upper[j]);
      distance[j] = Math.abs(point[j] - bound[j]);
    }
    const slacks = new Float64Array(lp.rows.length);
    const sums = lp.rows.flatMap((row, i) => this.parity(row, i, point, bound, distance, slacks) ?? []);
    const found = this.eliminate(sums, distance, slacks);
    if (found.length === 0) return;

    const { cutter } = this;
    cutter.prepare(root, root, point);
    for (const rows of found.sort((p, q) => p.length - q.length).slice(0, CUTS_PER_CALL)) {
      cutter.aggregation.clear();
      for (const i of rows) {
        const row = lp.rows[i];
        const x = activity(row, point);
        cutter.aggregation.add(row, row.upper - x <= x - row.lower ? 0.5 : -0.5);
      }
      cutter.cut(out);
    }
  }

  private parity(
    row: LinearRow,
    i: number,
    point: Float64Array,
    bound: Float64Array,
    distance: Float64Array,
    slacks: Float64Array,
  ): Parity | undefined {
    const { index, value } = row;
    this.ownWork += 10 + 4 * index.length;
    if (!isGlobal(row) || index.length > longestCut(this.problem) || !isIntegral(row, this.problem.integer)) return;
    const x = activity(row, point);
    let side = row.upper - x <= x - row.lower ? roundedUpper(row.upper) : roundedLower(row.lower);
    const slack = (slacks[i] = Math.abs(side - x));
    if (!(slack < LARGEST_LOSS)) return undefined;
    const columns: number[] = [];
    for (let k = 0; k < index.length; k++) {
      if (value[k] % 2 === 0) continue;
      side -= bound[index[k]];
      if (distance[index[k]] > FRACTIONAL) columns.push(index[k]);
    }
    const odd = side % 2 !== 0;
    if (!Number.isFinite(side) || (columns.length === 0 && !odd)) return undefined;
    return { rows: [i], columns: columns.sort((p, q) => p - q), odd, slack, retired: false };
  }

  /** Cancels the columns, those farthest from their bounds first, and returns the violated sums met on the way. */
  private eliminate(sums: readonly Parity[], distance: Float64Array, slacks: Float64Array): number[][] {
    const limit = this.ownWork + WORK_PER_CALL;
    const found: number[][] = [];
    const check = (sum: Parity): void => {
      if (!sum.odd || sum.columns.reduce((loss, j) => loss + distance[j], sum.slack) >= LARGEST_LOSS) return;
      found.push(sum.rows);
      sum.retired = true;
    };
    /** Per column: the sums that hold it or once did. */
    const holders = new Map<number, Set<Parity>>();
    const register = (sum: Parity, columns: readonly number[]): void => {
      for (const j of columns) holders.set(j, (holders.get(j) ?? new Set<Parity>()).add(sum));
      this.ownWork += 40 * columns.length;
    };
    for (const sum of sums) {
      check(sum);
      register(sum, sum.columns);
    }
    const cost = (sum: Parity): number => 1000 * sum.slack + sum.columns.length + sum.rows.length;
    for (const j of [...holders.keys()].sort((p, q) => distance[q] - distance[p])) {
      if (this.ownWork > limit) break;
      const holding = [...holders.get(j)!].filter((sum) => !sum.retired && sum.columns.includes(j));
      if (holding.length === 0) continue;
      const pivot = holding.reduce((best, sum) => (cost(sum) < cost(best) ? sum : best));
      pivot.retired = true;
      for (const sum of holding) {
        if (sum === pivot) continue;
        sum.rows = symmetricDifference(sum.rows, pivot.rows);
        sum.columns = symmetricDifference(sum.columns, pivot.columns);
        sum.odd = sum.odd !== pivot.odd;
        sum.slack = sum.rows.reduce((total, i) => total + slacks[i], 0);
        this.ownWork += 100 + 15 * (sum.rows.length + sum.columns.length);
        sum.retired = sum.rows.length > LONGEST_SUM || sum.slack >= LARGEST_LOSS;
        if (sum.retired) continue;
        check(sum);
        register(sum, pivot.columns);
      }
    }
    return found;
  }
}
