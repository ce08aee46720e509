import type { Relaxation, TermCuts } from '@couenne-ts/convexify';
import { type Box, type Clock, isJump, type LiftedProblem, type Random } from '@couenne-ts/core';
import type { Propagator } from '@couenne-ts/tighten';
import type { LocalSearch } from './local-search.js';

/** What the search offers a heuristic. Points are in the lifted problem's variables; only the originals need be set. */
export interface HeuristicContext {
  readonly problem: LiftedProblem;
  /** See `discreteVariables`. */
  readonly discrete: readonly number[];
  readonly root: Box;
  /** Its domain is the node's box. The search undoes what a heuristic does to it. */
  readonly propagator: Propagator;
  /** The node's LP, solved. The search puts its cuts, bounds, cost and basis back too. */
  readonly relaxation: Relaxation;
  readonly termCuts: TermCuts;
  readonly local: LocalSearch;
  /** The LP's solution at the node. */
  readonly point: Float64Array;

  readonly clock: Clock;
  readonly random: Random;
  /** The best point so far, in the original variables of the lifted problem. */
  incumbent(): Float64Array | undefined;
  /** The value of `cost'x` from which points are of no interest. */
  cutoff(): number;
  /** Checks a candidate against the original model, and says whether it became the incumbent. */
  submit(point: Float64Array): boolean;
  /** Work left for this call. Once it is negative, or the clock has expired, the heuristic returns. */
  workLeft(): number;
  /** Counts work that was done outside the LP, the propagator and the local solver. */
  spend(work: number): void;
  /** Searches a box of the original variables with a small tree of its own. Says whether it finished. */
  searchBox(box: Box): Promise<boolean>;
}

export interface Heuristic {
  readonly name: string;
  /** Whether the heuristic changes the LP. */
  readonly usesLp: boolean;
  /** A quick look at whether a call could achieve anything now. */
  isPromising(context: HeuristicContext): boolean;
  run(context: HeuristicContext): Promise<void>;
}

export function mustStop(context: HeuristicContext): boolean {
  return context.workLeft() < 0 || context.clock.expired;
}

/** The variables whose integrality the search has to enforce: the model's own, and the values of jumps. */
export function discreteVariables(problem: LiftedProblem): number[] {
  const discrete: number[] = [];
  for (let j = 0; j < problem.originalCount; j++) if (problem.integer[j]) discrete.push(j);
  for (const term of problem.terms) if (isJump(term)) discrete.push(term.result);
  return discrete;
}
