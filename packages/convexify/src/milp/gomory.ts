import { type Box, fractionality } from '@couenne-ts/core';
import type { Lp } from '@couenne-ts/lp';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { AggregatingSeparator } from './aggregating-separator.js';
import type { Aggregation } from './aggregation.js';
import { longestCut } from './knapsack-cutter.js';

const MIN_FRACTIONALITY = 0.01;
const ROOT_ROWS = 200;
const NODE_ROWS = 20;
const WORK_PER_CALL = 5e6;
/** After this many rows in a row without a new cut, the rest are likely as dense or as alike. */
const MISSES = 15;

/** Gomory's mixed-integer cuts. The tableau only suggests multipliers; each row is aggregated anew and rounded. */
export class GomorySeparator extends AggregatingSeparator implements Separator {
  readonly name = 'gomory';

  separate(context: SeparationContext, out: Cut[]): void {
    const { lp, point, root, box, depth } = context;
    const columns: number[] = [];
    for (let j = 0; j < this.problem.variableCount; j++) {
      if (this.problem.integer[j] && fractionality(point[j]) > MIN_FRACTIONALITY && lp.tableau.isBasic(j)) {
        columns.push(j);
      }
    }
    if (columns.length === 0) return;
    columns.sort((p, q) => fractionality(point[q]) - fractionality(point[p]));
    const limit = this.work + WORK_PER_CALL;
    const { cutter } = this;
    const multipliers = new Float64Array(lp.rows.length);
    /** Returns the columns whose rows were sparse enough and gave no cut. */
    const attempt = (candidates: readonly number[], scope: Box): number[] => {
      cutter.prepare(root, scope, point);
      const failed: number[] = [];
      let misses = 0;
      for (const column of candidates) {
        if (this.work > limit || misses++ === MISSES || !lp.tableau.multipliers(column, multipliers)) break;
        const before = out.length;
        if (this.aggregate(lp, multipliers, cutter.aggregation) && !cutter.cut(out)) failed.push(column);
        if (out.length > before) misses = 0;
      }
      return failed;
    };
    const failed = attempt(columns.slice(0, depth === 0 ? ROOT_ROWS : NODE_ROWS), root);
    if (depth > 0 && failed.length > 0) attempt(failed, box);
  }

  /** Fails if the row would be too dense to give a useful cut. */
  private aggregate({ rows }: Lp, multipliers: Float64Array, aggregation: Aggregation): boolean {
    let largest = 0;
    for (let i = 0; i < rows.length; i++) largest = Math.max(largest, Math.abs(multipliers[i]));
    this.ownWork += 10 * rows.length;
    aggregation.clear();
    const longest = 4 * longestCut(this.problem);
    for (let i = 0; i < rows.length; i++) {
      if (Math.abs(multipliers[i]) <= 1e-11 * largest) continue;
      // Recovering a short binary fraction from the factorisation's noise lets the basic columns cancel exactly.
      const short = Math.fround(multipliers[i]);
      aggregation.add(rows[i], Math.abs(short - multipliers[i]) < 1e-13 * Math.abs(short) ? short : multipliers[i]);
      this.ownWork += 15 * rows[i].index.length;
      if (aggregation.terms.count > longest) return false;
    }
    return true;
  }
}
