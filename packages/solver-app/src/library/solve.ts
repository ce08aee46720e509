import { type Model, NlError, readNl, validateModel, variableName } from '@couenne-ts/nl';
import * as search from '@couenne-ts/search';
import { threadPool } from '../thread-pool.js';
import { InputError } from './input-error.js';
import type { Options } from './options.js';
import type { Controls, Problem, Result, Solution } from './types.js';

/** In megabytes. A browser does not tell the size of its heap, and the caller needs a part of it. */
const DEFAULT_MEMORY_LIMIT = 1024;

function asInputError(error: unknown, kind: abstract new (...args: never[]) => Error): unknown {
  return error instanceof kind ? new InputError(error.message, { cause: error }) : error;
}

function checkedOptions(options: Options): search.SolverOptions {
  try {
    return search.resolveOptions({ ...options, memory_limit: options.memory_limit ?? DEFAULT_MEMORY_LIMIT });
  } catch (error) {
    throw asInputError(error, search.OptionError);
  }
}

async function compile(text: string, onLog: Controls['onLog']): Promise<Model> {
  const { compileMod, ModError } = await import('@couenne-ts/mod');
  try {
    const { model, notes } = compileMod([{ name: 'model', text }]);
    for (const note of notes) onLog?.(note);
    return model;
  } catch (error) {
    throw asInputError(error, ModError);
  }
}

async function modelOf(problem: Problem, onLog: Controls['onLog']): Promise<Model> {
  // No AMPL model starts like the header of a text .nl file.
  if (typeof problem === 'string' && !/^\s*g\d+[ \t]+\d/.test(problem)) return compile(problem, onLog);
  try {
    if (typeof problem === 'string' || ArrayBuffer.isView(problem)) return readNl(problem, { onWarning: onLog });
    if (!problem?.expressions) {
      throw new InputError('the problem must be .nl bytes (a Uint8Array), AMPL text or a model from @couenne-ts/nl');
    }
    validateModel(problem);
    return problem;
  } catch (error) {
    throw asInputError(error, NlError);
  }
}

/** Nothing in a browser. Node's modules are asked for at run time, which keeps them from a user's bundler. */
function availableWorkers(): search.WorkerPool | undefined {
  const load = (globalThis.process as Partial<NodeJS.Process> | undefined)?.getBuiltinModule;
  const home = import.meta.url;
  return load && home ? threadPool({ script: new URL('worker.cjs', home), load }) : undefined;
}

function solutionOf(model: Model, { objective, values }: search.Incumbent): Solution {
  const named = Object.fromEntries(Array.from(values, (value, i) => [variableName(model, i), value]));
  return { objective, values: named, point: values.slice() };
}

function resultOf(model: Model, result: search.SolveResult): Result {
  const { outcome, incumbent, bound, relativeGap, needBounds } = result;
  const { nodes, lpIterations, totalCuts, seconds } = result.statistics;
  return {
    ...outcome,
    ...(outcome.status === 'unproved' && { needBounds: needBounds.map((i) => variableName(model, i)) }),
    ...(incumbent && solutionOf(model, incumbent)),
    bound,
    gap: relativeGap,
    statistics: { nodes, lpIterations, cuts: totalCuts, seconds },
  } as Result;
}

/**
 * Finds a global optimum. It prints nothing, and shares no state with other calls.
 * Rejects with `InputError` when the problem cannot be read or an option is not valid.
 */
export async function solve(problem: Problem, options: Options = {}, controls: Controls = {}): Promise<Result> {
  const startedAt = performance.now();
  const { signal, onProgress, onIncumbent, onLog } = controls;
  const checked = checkedOptions(options);
  const model = await modelOf(problem, onLog);
  if (checked.objno > Math.max(1, model.objectives.count)) {
    throw new InputError(`objno is ${checked.objno}, but the model has only ${model.objectives.count}`);
  }
  const result = await search.solve(model, checked, {
    signal,
    startedAt,
    workers: checked.threads === 1 ? undefined : availableWorkers(),
    onLog,
    onWarning: onLog && ((message) => onLog(`Warning: ${message}`)),
    onProgress: onProgress && (({ relativeGap, ...progress }) => onProgress({ ...progress, gap: relativeGap })),
    onIncumbent: onIncumbent && ((incumbent) => onIncumbent(solutionOf(model, incumbent))),
  });
  return resultOf(model, result);
}
