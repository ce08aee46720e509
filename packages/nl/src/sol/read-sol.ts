import { NlError } from '../error.js';
import type { Model } from '../model.js';
import type { ReadOptions } from '../read/read-nl.js';
import { isBinarySol, readBinarySol } from './read-binary-sol.js';
import { readTextSol } from './read-text-sol.js';
import type { SolFile } from './solution.js';

export interface ReadSolOptions extends ReadOptions {
  /** The model that was solved. If given, a solution of another size is an error. */
  model?: Model;
}

/** Reads a text or binary `.sol` file. Throws an `NlError` if it is malformed. */
export function readSol(input: Uint8Array | string, { fileName, model }: ReadSolOptions = {}): SolFile {
  const binary = typeof input !== 'string' && isBinarySol(input);
  const solution = binary ? readBinarySol(input, fileName) : readTextSol(input, fileName, model);
  const requireSize = (found: number | undefined, expected: number | undefined, what: string): void => {
    if (found === undefined || expected === undefined || found === expected) return;
    throw new NlError(`the solution has ${found} ${what}, but the model has ${expected}`, { fileName });
  };
  requireSize(solution.variableCount, model?.variables.count, 'variables');
  requireSize(solution.constraintCount, model?.constraints.count, 'constraints');
  requireSize(solution.primals?.length, model?.variables.count ?? solution.variableCount, 'variables');
  requireSize(solution.duals?.length, model?.constraints.count ?? solution.constraintCount, 'constraints');
  return solution;
}
