import { nonconvexTerms } from '@couenne-ts/core';
import type { Lp } from '@couenne-ts/lp';
import { objectiveRow } from './propagator.js';
import type { Tightener, TighteningContext } from './tightener.js';

/** A bound that some LP point comes this close to, as a share of the range, is not worth its own LP. */
const FILTER_SHARE = 0.01;
/** LPs in a row without a gain, after which the rest are skipped. */
const PATIENCE = 12;
const MOST_ITERATIONS = 400;
/** Slack on the objective row and on each result, for the LP's tolerances. */
const SAFETY = 1e-9;

/**
 * Optimality-based bound tightening: minimises and maximises the arguments of nonconvex terms over the relaxation and
 * the cutoff. Filtering and nearest-first order follow Gleixner, Berthold, Mueller and Weltge (2017).
 */
export class Obbt implements Tightener {
  readonly name = 'obbt';
  private candidates: number[] | undefined;

  async tighten(context: TighteningContext): Promise<boolean> {
    const { problem, propagator, lp, cutoff } = context;
    const { domain } = propagator;
    this.candidates ??= Array.from(new Set(nonconvexTerms(problem).flatMap((term) => term.args)));
    // Each task is a variable and a direction: 2j to minimise, 2j + 1 to maximise.
    const tasks = this.candidates
      .filter((j) => domain.upper[j] - domain.lower[j] > (problem.integer[j] ? 1 : 1e-7))
      .flatMap((j) => [2 * j, 2 * j + 1]);
    if (tasks.length === 0) return true;

    const basis = lp.getBasis();
    const rowCount = lp.rows.length;
    const start = lp.primal.slice(0, problem.variableCount);
    const row = objectiveRow(problem, cutoff + SAFETY * Math.abs(cutoff));
    if (cutoff < Infinity && row.index.length > 0) lp.addRows([row]);
    const feasible = await this.solveTasks(context, tasks, start);
    if (lp.rows.length > rowCount) lp.removeRows(Uint8Array.from(lp.rows, (_, i) => (i >= rowCount ? 1 : 0)));
    lp.setCost(problem.cost);
    lp.setBasis(basis);
    return feasible;
  }

  private async solveTasks(context: TighteningContext, tasks: number[], start: Float64Array): Promise<boolean> {
    const { propagator, lp, clock } = context;
    const { domain } = propagator;
    const workEnd = lp.work + context.workLimit;
    const cost = new Float64Array(lp.columnCount);
    let point = start;
    let misses = 0;
    for (
      let task = takeNearest(tasks, lp, point);
      task >= 0 && lp.work < workEnd;
      task = takeNearest(tasks, lp, point)
    ) {
      if (clock.due) await clock.pause();
      if (clock.expired || misses++ > PATIENCE) break;
      const j = task >> 1;
      const sign = task & 1 ? -1 : 1;
      cost[j] = sign;
      lp.setCost(cost);
      cost[j] = 0;
      const outcome = lp.solve({ iterations: MOST_ITERATIONS, deadline: clock.deadline });
      if (outcome === 'infeasible') return false;
      if (outcome === 'optimal') point = lp.primal;
      if (!Number.isFinite(lp.bound)) continue;
      const mark = domain.mark;
      const bound = lp.bound - (domain.integer[j] ? 1e-6 : SAFETY * Math.abs(lp.bound));
      if (!(sign > 0 ? domain.raise(j, bound) : domain.lowerTo(j, -bound))) return false;
      if (domain.mark === mark) continue;
      misses = 0;
      if (!propagator.propagate()) return false;
      if (point === lp.primal) point = point.slice();
      lp.setBounds(domain.lower, domain.upper);
    }
    return true;
  }
}

/** Drops the tasks whose bound the point attains, and takes the one whose bound it is closest to; -1 if none is left. */
function takeNearest(tasks: number[], { lower, upper }: Lp, point: Float64Array): number {
  let kept = 0;
  let best = -1;
  let bestShare = Infinity;
  for (const task of tasks) {
    const j = task >> 1;
    const distance = task & 1 ? upper[j] - point[j] : point[j] - lower[j];
    const scale = Math.min(upper[j] - lower[j], 1e3 * (1 + Math.abs(point[j])));
    // An infinite bound goes first: nothing helps an envelope more than getting one.
    const share = distance === Infinity ? 0 : distance / scale;
    if (distance < Infinity && !(share > FILTER_SHARE)) continue;
    if (share < bestShare) [best, bestShare] = [kept, share];
    tasks[kept++] = task;
  }
  tasks.length = kept;
  return best < 0 ? -1 : tasks.splice(best, 1)[0];
}
