import { activity } from '@couenne-ts/core';
import type { LinearRow } from '@couenne-ts/core';
import { type Cut, isGlobal, type SeparationContext, type Separator } from '../separator.js';
import { AggregatingSeparator } from './aggregating-separator.js';
import { type Columns, transpose } from './incidence.js';
import { type KnapsackCutter, longestCut } from './knapsack-cutter.js';

const ROOT = { rowsPerAggregation: 7, work: 1e7 };
const NODE = { rowsPerAggregation: 4, work: 1e6 };
/** A row farther than this from the point takes no part. */
const LARGEST_SLACK = 0.1;
/** A continuous variable farther than this from its bounds weakens a cut, so aggregation eliminates it. */
const INSIDE = 1e-6;
const LARGEST_MULTIPLIER = 1e5;
/** Among more rows than a few, one that keeps failing begins a path only in every so many calls. */
const FEW_ROWS = 100;
const LONGEST_PAUSE = 4;
/** A longer cut takes no part: what derives from it is denser still. */
const LONGEST_CUT_ROW = 25;

/** The rows that may be aggregated at one point. */
interface Network {
  readonly rows: readonly LinearRow[];
  readonly usable: readonly number[];
  readonly columns: Columns;
  /** Per row: how unwelcome it is in an aggregation. */
  readonly penalty: Float64Array;
}

/** Rounding and flow cover cuts on paths of rows (Marchand and Wolsey 2001). All its cuts are global. */
export class MirSeparator extends AggregatingSeparator implements Separator {
  readonly name = 'mir';
  /** Where the last call ran out of work, so that every row gets its turn. */
  private cursor = 0;
  private calls = 0;
  /** Per row: how often in a row it began a path that gave nothing new. */
  private readonly failures = new WeakMap<LinearRow, number>();

  separate(context: SeparationContext, out: Cut[]): void {
    const effort = context.depth === 0 ? ROOT : NODE;
    const { cutter } = this;
    cutter.prepare(context.root, context.root, context.point);
    const network = this.network(context, cutter.substitution.distance);
    const { usable, rows } = network;
    const limit = this.work + effort.work;
    this.calls++;
    for (let k = 0; k < usable.length && this.work < limit; k++) {
      const i = usable[this.cursor++ % usable.length];
      const failures = this.failures.get(rows[i]) ?? 0;
      if (usable.length > FEW_ROWS && (this.calls + i) % Math.min(1 + failures, LONGEST_PAUSE) !== 0) continue;
      const before = out.length;
      cutter.aggregation.clear();
      cutter.aggregation.add(rows[i], 1);
      for (let length = 1; ; length++) {
        if (cutter.cut(out) || length === effort.rowsPerAggregation || !this.eliminate(network, cutter)) break;
      }
      this.failures.set(rows[i], out.length > before ? 0 : failures + 1);
    }
  }

  private network({ lp: { rows }, point }: SeparationContext, distance: Float64Array): Network {
    const { integer, variableCount } = this.problem;
    const longest = 2 * longestCut(this.problem);
    const usable: number[] = [];
    const penalty = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const { index, value } = row;
      const isCut = i >= this.problem.rows.length;
      if (!isGlobal(row) || index.length > (isCut ? LONGEST_CUT_ROW : longest)) continue;
      this.ownWork += 10 + 6 * index.length;
      let squares = 0;
      let inside = 0;
      for (let k = 0; k < index.length; k++) {
        squares += value[k] * value[k];
        if (!integer[index[k]] && distance[index[k]] > INSIDE) inside++;
      }
      const x = activity(row, point);
      const slack = Math.min(row.upper - x, x - row.lower) / Math.sqrt(squares);
      if (!(slack <= LARGEST_SLACK)) continue;
      usable.push(i);
      // Varies from call to call, so that rows of equal merit take turns.
      const jitter = (Math.imul(i + 1, Math.imul(2 * this.calls + 1, 0x9e3779b1)) >>> 0) / 2 ** 32;
      penalty[i] =
        inside + (slack > 1e-7 ? 3 + 100 * slack : 0) + (isCut ? 0.5 : 0) + 0.02 * index.length + 1.5 * jitter;
    }
    return { rows, usable, penalty, columns: transpose(rows, usable, variableCount) };
  }

  /** Adds a row that cancels the continuous variable which weakens the aggregation most. */
  private eliminate({ rows, columns, penalty }: Network, { aggregation, substitution }: KnapsackCutter): boolean {
    const { terms } = aggregation;
    let worst = 0;
    let bestRow = -1;
    let bestMultiplier = 0;
    for (let k = 0; k < terms.count; k++) {
      const j = terms.columns[k];
      const a = terms.coefficient[j];
      if (this.problem.integer[j] || Math.abs(a) < 1e-9 || substitution.distance[j] <= INSIDE) continue;
      const harm = Math.abs(a) * substitution.distance[j];
      if (harm <= worst) continue;
      let least = Infinity;
      for (let p = columns.start[j]; p < columns.start[j + 1]; p++) {
        const i = columns.item[p];
        const multiplier = -a / columns.value[p];
        const size = Math.abs(multiplier);
        if (penalty[i] >= least || size > LARGEST_MULTIPLIER || size * LARGEST_MULTIPLIER < 1) continue;
        if (aggregation.rows.includes(rows[i])) continue;
        least = penalty[i];
        worst = harm;
        bestRow = i;
        bestMultiplier = multiplier;
      }
      this.ownWork += 4 * (columns.start[j + 1] - columns.start[j]);
    }
    if (bestRow < 0) return false;
    aggregation.add(rows[bestRow], bestMultiplier);
    this.ownWork += 4 * terms.count + 15 * rows[bestRow].index.length;
    return true;
  }
}
