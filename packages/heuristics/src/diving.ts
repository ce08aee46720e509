import type { Cut } from '@couenne-ts/convexify';
import { fractionality, Side, termValue } from '@couenne-ts/core';
import { type Heuristic, type HeuristicContext, mustStop } from './heuristic.js';

const INTEGRAL = 1e-6;
const MAX_BACKTRACKS = 4;
const MAX_FINAL_CUT_ROUNDS = 3;

/** Scores rounding a value up or down; the highest score is tried first. */
type Rule = (variable: number, value: number, up: boolean) => number;

/** Rounds one variable at a time and solves the LP again, until the point is integral. */
export class DivingHeuristic implements Heuristic {
  readonly name = 'diving';
  readonly usesLp = true;

  private dives = 0;

  isPromising({ discrete, point }: HeuristicContext): boolean {
    return discrete.some((j) => fractionality(point[j]) > INTEGRAL);
  }

  async run(context: HeuristicContext): Promise<void> {
    const { relaxation, propagator, problem, local } = context;
    const { domain } = propagator;
    const rule = this.nextRule(context);
    const resolve = async (): Promise<boolean> => {
      relaxation.setBox(domain);
      return (await relaxation.solve(context.cutoff(), 500)) === 'optimal';
    };
    let point = context.point;
    let backtracks = 0;
    let cutRounds = 0;
    while (!mustStop(context)) {
      const step = this.choose(context.discrete, point, rule);
      if (step) {
        const { variable: j, up } = step;
        const floor = Math.floor(point[j]);
        const mark = domain.mark;
        const go = (upward: boolean): boolean =>
          upward ? propagator.assume(j, floor + 1, Infinity) : propagator.assume(j, -Infinity, floor);
        if (!go(up) || !(await resolve())) {
          domain.undo(mark);
          if (backtracks++ >= MAX_BACKTRACKS || !go(!up) || !(await resolve())) return;
        }
      } else {
        if (context.submit(point)) return;
        const cuts = cutRounds++ < MAX_FINAL_CUT_ROUNDS ? violatedEnvelopes(context, point) : [];
        if (cuts.length === 0) break;
        relaxation.add(cuts);
        if (!(await resolve())) return;
      }
      point = relaxation.lp.primal.slice(0, problem.variableCount);
    }
    if (!mustStop(context) && local.isNew(point)) await local.complete(point, context.workLeft());
  }

  private choose(
    discrete: readonly number[],
    point: Float64Array,
    rule: Rule,
  ): { variable: number; up: boolean } | undefined {
    let best;
    let bestScore = -Infinity;
    for (const variable of discrete) {
      if (fractionality(point[variable]) <= INTEGRAL) continue;
      for (const up of [true, false]) {
        const score = rule(variable, point[variable], up);
        if (score > bestScore) [best, bestScore] = [{ variable, up }, score];
      }
    }
    return best;
  }

  private nextRule({ random, incumbent }: HeuristicContext): Rule {
    const distance = (value: number, up: boolean): number =>
      up ? Math.ceil(value) - value : value - Math.floor(value);
    const best = incumbent();
    switch (this.dives++ % (best ? 4 : 3)) {
      case 0:
        return (_, value, up) => (up ? -distance(value, up) : -Infinity);
      case 1:
        return (_, value, up) => -distance(value, up);
      case 2:
        return (_, value, up) => random.next() * (up ? 1 : 0.6) - distance(value, up);
      default:
        return (j, value, up) => (up === (best?.[j] ?? value) > value ? -distance(value, up) : -Infinity);
    }
  }
}

function violatedEnvelopes({ problem, termCuts, propagator }: HeuristicContext, point: Float64Array): Cut[] {
  const cuts: Cut[] = [];
  for (const term of problem.terms) {
    const side = term.sides & (termValue(term, point) > point[term.result] ? Side.Under : Side.Over);
    const least = 1e-4 * Math.max(1, Math.abs(point[term.result]));
    const cut = side ? termCuts.cut(term, side, point, propagator.domain, least) : undefined;
    if (cut) cuts.push(cut);
  }
  return cuts;
}
