import type { Clock } from '@couenne-ts/core';

export interface LocalSettings {
  maxIterations: number;
  /** In the units of `LocalResult.work`. */
  workLimit: number;
  /** On the scaled error of the optimality conditions. */
  tolerance: number;
  /** Replaces `tolerance` once progress stops. */
  acceptableTolerance: number;
  /** On each row, absolute and unscaled; the rounding error of the row's own terms comes on top. */
  feasibilityTolerance: number;
  /** Inequalities are widened by this much relative to their sides, and at most a tenth of `feasibilityTolerance`. */
  boundRelaxFactor: number;
  muStrategy: 'adaptive' | 'monotone';
  /** The start is near a solution: stay close to it, and begin with a small barrier. */
  warm: boolean;
  /** Receives a header, and then a line for each iteration. */
  log: ((line: string) => void) | undefined;
}

export interface LocalRequest extends Partial<LocalSettings> {
  /** May lie outside the bounds and the functions' domains. */
  start: ArrayLike<number>;
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  /** Replace the rows' sides. A row without a finite side is dropped. */
  rowLower?: ArrayLike<number>;
  rowUpper?: ArrayLike<number>;
  clock: Clock;
}

/** All are local findings: `infeasible` says that the violation would not fall any further, and proves nothing. */
export type LocalStatus = 'optimal' | 'infeasible' | 'diverged' | 'limit' | 'failed';

export interface LocalResult {
  status: LocalStatus;
  /** Within the bounds. Short of an optimum, it is the best feasible iterate if there was one, and else the last. */
  x: Float64Array;
  /** NaN where undefined. */
  objective: number;
  /** The largest absolute violation of a row; infinite where a row or the objective is undefined. */
  violation: number;
  /** For each row, the derivative of the optimal objective with respect to its side. Zero unless `optimal`. */
  multipliers: Float64Array;
  iterations: number;
  /** A repeatable count of inner-loop steps, each of a few nanoseconds. */
  work: number;
}

export function settingsOf(request: LocalRequest): LocalSettings {
  return {
    maxIterations: request.maxIterations ?? 500,
    workLimit: request.workLimit ?? Infinity,
    tolerance: request.tolerance ?? 1e-8,
    acceptableTolerance: request.acceptableTolerance ?? 1e-6,
    feasibilityTolerance: request.feasibilityTolerance ?? 1e-7,
    boundRelaxFactor: request.boundRelaxFactor ?? 1e-8,
    muStrategy: request.muStrategy ?? 'adaptive',
    warm: request.warm ?? false,
    log: request.log,
  };
}
