import { clamp, type LiftedProblem } from '@couenne-ts/core';
import { type Heuristic, type HeuristicContext, mustStop } from './heuristic.js';
import { MovingPoint } from './moving-point.js';

const LEAST_VARIABLES = 10;
const MOST_CONTINUOUS_SHARE = 0.2;
/** Variables looked at for one step. */
const SAMPLE = 250;
/** The price of a violation grows by this factor at each infeasible step, and falls by it at each feasible one. */
const PRICE_STEP = 1.3;
/** After this many infeasible steps in a row the search is lost. Twice lost, it gives the problem up. */
const LOST_STEPS = 100;
const MOST_LOSSES = 2;

interface Move {
  variable: number;
  value: number;
  score: number;
}

/**
 * Tabu search (Glover 1989) for problems that are nearly all integer. Each step moves one variable by one, or a
 * continuous one to a bound, and then bars it for a while. It may pass through infeasible points, at a price.
 */
export class TabuSearch implements Heuristic {
  readonly name = 'tabu search';
  readonly usesLp = false;
  private point: MovingPoint | undefined;
  private price = 1;
  private calls = 0;
  private losses = 0;

  static applies({ originalCount, integer, sets }: LiftedProblem): boolean {
    const integers = integer.subarray(0, originalCount).reduce((count, flag) => count + flag, 0);
    return sets.length === 0 && integers >= Math.max(LEAST_VARIABLES, (1 - MOST_CONTINUOUS_SHARE) * originalCount);
  }

  isPromising(): boolean {
    return this.losses < MOST_LOSSES;
  }

  async run(context: HeuristicContext): Promise<void> {
    const { problem, clock, random } = context;
    const n = problem.originalCount;
    const point = (this.point ??= new MovingPoint(problem));
    const barredUntil = new Int32Array(n);
    const start = (this.calls++ % 2 === 0 && context.incumbent()) || context.point;
    point.reset(
      start
        .slice(0, n)
        .map((x, j) => clamp(problem.integer[j] ? Math.round(x) : x, problem.lower[j], problem.upper[j])),
    );
    this.price = problem.cost.reduce((most, c) => Math.max(most, Math.abs(c)), 0) || 1;
    for (
      let step = 0, feasibleAt = 0;
      !mustStop(context) && Number.isFinite(point.objective + point.violation);
      step++
    ) {
      if (clock.due) await clock.pause();
      const move = this.bestMove(context, point, barredUntil, step);
      context.spend(100 + point.work);
      point.work = 0;
      if (move.variable < 0 || step > feasibleAt + LOST_STEPS) return void this.losses++;
      point.move(move.variable, move.value);
      barredUntil[move.variable] = step + 3 + random.below(2 + Math.min(n >> 2, 12));
      this.price = clamp(point.isFeasible ? this.price / PRICE_STEP : this.price * PRICE_STEP, 1e-9, 1e12);
      if (!point.isFeasible) continue;
      feasibleAt = step;
      if (point.objective < context.cutoff()) context.submit(point.values);
    }
  }

  private bestMove(context: HeuristicContext, point: MovingPoint, barredUntil: Int32Array, step: number): Move {
    const { originalCount: n, integer, lower, upper } = context.problem;
    const best = { variable: -1, value: NaN, score: Infinity };
    const cutoff = context.cutoff();
    const first = context.random.below(n);
    for (let k = 0; k < 2 * Math.min(n, SAMPLE); k++) {
      const j = (first + (k >> 1)) % n;
      const old = point.values[j];
      const bound = k & 1 ? upper[j] : lower[j];
      const value = integer[j] ? old + Math.sign(bound - old) : bound;
      if (value === old || !Number.isFinite(value)) continue;
      if (point.move(j, value)) {
        const score = point.objective + this.price * point.violation;
        const isAllowed = barredUntil[j] <= step || (point.isFeasible && point.objective < cutoff);
        if (isAllowed && score < best.score) [best.variable, best.value, best.score] = [j, value, score];
      }
      point.move(j, old);
    }
    return best;
  }
}
