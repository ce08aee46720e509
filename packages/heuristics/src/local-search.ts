import { type Box, clamp, type Clock, isJump, type LiftedProblem, type Problem } from '@couenne-ts/core';
import { type LocalRequest, type LocalResult, LocalSolver } from '@couenne-ts/nlp';
import { confineToPiece, needsLiftedForm, smoothForm } from './smooth-piece.js';

/** Distances kept from a jump, in turn, until the point is on the side of it that the relaxation chose. */
const JUMP_MARGINS = [1e-12, 1e-9, 1e-7, 1e-5];

export interface LocalSearchHost {
  readonly clock: Clock;
  /** False if the user has turned local solves off: points are then only checked. */
  readonly enabled: boolean;
  /** The user's settings for one local solve. */
  settings(): Partial<LocalRequest>;
  /** Called with each result. */
  record(result: LocalResult): void;
  /** Checks a point against the original model. Returns its objective, or Infinity if it is infeasible. */
  check(point: Float64Array): number;
}

/** Local solves of the presolved problem, from points of the lifted one. */
export class LocalSearch {
  /** Whether anything is left for a local solve to decide once the integers are fixed. */
  readonly hasContinuous: boolean;
  private readonly lifted: boolean;
  private readonly hasJumps: boolean;
  private readonly tried = new Set<number>();
  private solver: LocalSolver | undefined;

  constructor(
    private readonly presolved: Problem,
    private readonly problem: LiftedProblem,
    private readonly host: LocalSearchHost,
  ) {
    this.lifted = needsLiftedForm(problem);
    this.hasJumps = problem.terms.some(isJump);
    this.hasContinuous = presolved.integer.includes(0);
  }

  /** Whether the point's integers, rounded, have never been fixed for a local solve. */
  isNew(point: Float64Array): boolean {
    return !this.tried.has(this.hash(point));
  }

  /** Fixes the integers at their rounded values, optimises the rest within `box`, and submits the result. */
  async complete(point: Float64Array, workLimit: number, box: Box = this.domainBox()): Promise<boolean> {
    const { problem, host, hasJumps } = this;
    this.tried.add(this.hash(point));
    if (!this.hasContinuous || !host.enabled) return host.check(point) < Infinity;

    for (const margin of hasJumps ? JUMP_MARGINS : [0]) {
      const fixed = this.copy(box);
      for (let j = 0; j < problem.originalCount; j++) {
        if (!problem.integer[j]) continue;
        fixed.lower[j] = fixed.upper[j] = clamp(Math.round(point[j]), fixed.lower[j], fixed.upper[j]);
      }
      if (this.lifted) confineToPiece(problem, point, margin, fixed);
      const result = await this.solve(point, fixed, workLimit);
      if (!(result.violation < 1e-3)) return false;
      // An equality inside a condition is met only by exact values, which are mostly short decimals.
      const tidy = hasJumps ? host.check(result.x.map((x) => Number(x.toFixed(8)))) : Infinity;
      const value = Math.min(tidy, host.check(result.x));
      const asPredicted = value <= result.objective + 1e-7 * (1 + Math.abs(result.objective));
      if (asPredicted || !hasJumps) return value < Infinity;
    }
    return false;
  }

  /** A local optimum within the box, integrality aside. */
  async solve(start: Float64Array, box: Box, workLimit: number): Promise<LocalResult> {
    const { host } = this;
    this.solver ??= new LocalSolver(this.lifted ? smoothForm(this.problem) : this.presolved);
    const { lower, upper } = this.copy(box);
    const request = { start: start.subarray(0, lower.length), lower, upper, clock: host.clock, workLimit };
    const result = await this.solver.solve({ ...request, ...host.settings() });
    host.record(result);
    return result;
  }

  private domainBox(): Box {
    return this.lifted ? this.problem : this.presolved;
  }

  private copy({ lower, upper }: Box): Box {
    const n = this.lifted ? this.problem.variableCount : this.problem.originalCount;
    return { lower: lower.slice(0, n), upper: upper.slice(0, n) };
  }

  private hash(point: Float64Array): number {
    const { integer, originalCount } = this.problem;
    let hash = 0;
    for (let j = 0; j < originalCount; j++)
      if (integer[j]) hash = (Math.imul(hash, 1000003) + Math.round(point[j])) | 0;
    return hash;
  }
}
