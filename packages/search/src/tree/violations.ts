import { type Box, clamp, fractionality, type LiftedProblem, Side, termValue } from '@couenne-ts/core';
import { discreteVariables } from '@couenne-ts/heuristics';
import { Blame } from './blame.js';

/** A term counts as met within this, relative to its value; `strict` looks at everything above rounding error. */
const TERM_TOLERANCE = 1e-8;
const STRICT_TOLERANCE = 1e-14;

export interface ViolatedTerm {
  readonly term: number;
  readonly side: number;
  /** Infinite where the term has no value at the point. */
  readonly amount: number;
}

/** What keeps an LP point from being a true point. */
export class Violations {
  readonly discrete: readonly number[];
  /** The point, moved into the node's box. */
  readonly point: Float64Array;
  fractional: number[] = [];
  /** Those that keep the point from being feasible, or its objective from being true. */
  terms: ViolatedTerm[] = [];
  /** Also those whose error the slack of their constraints absorbs. */
  allTerms: ViolatedTerm[] = [];
  sets: number[] = [];
  work = 0;
  private readonly blame: Blame | undefined;
  private shares: Float64Array | undefined;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly integerTolerance: number,
    private readonly zeroTolerance: number,
  ) {
    this.discrete = discreteVariables(problem);
    this.blame = Blame.of(problem);
    this.point = new Float64Array(problem.variableCount);
  }

  get isIntegral(): boolean {
    return this.fractional.length === 0 && this.sets.length === 0;
  }

  get isEmpty(): boolean {
    return this.isIntegral && this.terms.length === 0;
  }

  /** The share of an auxiliary variable's error that matters. */
  shareOf(variable: number): number {
    return this.shares ? this.shares[variable] : 1;
  }

  /** A strict look has no tolerances, and sees both halves of every term, harmless or not. */
  assess(solution: Float64Array, box: Box, strict: boolean): void {
    const { point, blame } = this;
    const { lower, upper } = box;
    const { terms, sets } = this.problem;
    for (let j = 0; j < point.length; j++) point[j] = clamp(solution[j], lower[j], upper[j]);
    const integral = strict ? 0 : this.integerTolerance;
    this.fractional = this.discrete.filter((j) => fractionality(point[j]) > integral);

    this.terms = [];
    const tolerance = strict ? STRICT_TOLERANCE : TERM_TOLERANCE;
    for (let t = 0; t < terms.length; t++) {
      const term = terms[t];
      const w = point[term.result];
      const excess = termValue(term, point) - w;
      if (Number.isNaN(excess)) {
        this.terms.push({ term: t, side: term.sides || Side.Both, amount: Infinity });
        continue;
      }
      const side = excess > 0 ? Side.Under : Side.Over;
      if ((strict || term.sides & side) && Math.abs(excess) > tolerance * Math.max(strict ? 1e-3 : 1, Math.abs(w))) {
        this.terms.push({ term: t, side, amount: Math.abs(excess) });
      }
    }

    this.allTerms = this.terms;
    this.shares = undefined;
    if (blame && !strict && this.terms.length > 0) {
      blame.assign(point, box);
      this.work += blame.work;
      this.shares = blame.shares;
      this.terms = this.terms.filter(({ term }) => blame.shares[terms[term].result] > 0);
    }

    this.sets = [];
    const isNonzero = (j: number): boolean => Math.abs(point[j]) > (strict ? 0 : this.zeroTolerance);
    sets.forEach(({ type, members }, s) => {
      if (members.findLastIndex(isNonzero) - members.findIndex(isNonzero) >= type) this.sets.push(s);
    });
  }
}
