import type { Suffix } from '../model.js';

/** A solver's answer. Values are in the order of the `.nl` file. */
export interface Solution {
  message: string;
  /** AMPL's `solve_result_num`: 0-99 solved, 200-299 infeasible, 300-399 unbounded, 400-499 limit, 500-599 failure. */
  code?: number;
  /** The objective that was optimised, from 0. */
  objectiveIndex?: number;
  /** One per constraint, if the solver has them. */
  duals?: ArrayLike<number>;
  /** One per variable, if the solver has a point. */
  primals?: ArrayLike<number>;
  suffixes?: Suffix[];
}

/** The contents of a `.sol` file. */
export interface SolFile extends Solution {
  duals?: Float64Array;
  primals?: Float64Array;
  suffixes: Suffix[];
  /** The sizes of the model that was solved, if the file states them. */
  variableCount?: number;
  constraintCount?: number;
}
