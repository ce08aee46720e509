import {
  type Box,
  clamp,
  formatProblem,
  lowerModel,
  OutOfTime,
  type Problem,
  unreduced,
  UnsupportedError,
} from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import { findDuals } from './duals.js';
import type { SolveHooks } from './hooks.js';
import type { SolverOptions } from './options/index.js';
import { gapsOf, reportedBound } from './progress.js';
import type { Outcome, ProblemSize, SolveResult } from './result.js';
import { Run } from './run.js';
import { Search } from './search.js';
import type { TreeEnd } from './tree/tree.js';

/** At the default print level, the listing of a large model is cut to this many entries and characters. */
const SHORT_LISTING = { maxEntries: 20, maxWidth: 200 };

/** Finds a global optimum of the model, or proves that there is none, within the options' limits. */
export async function solve(model: Model, options: SolverOptions, hooks: SolveHooks = {}): Promise<SolveResult> {
  const run = new Run(model, options, hooks);
  const original = sizeOf(model);
  const search = new Search(run, original);
  let outcome: Outcome;
  let duals: Float64Array | undefined;
  let searchStart = Infinity;
  try {
    if (run.objectiveIndex >= model.objectives.count) {
      throw new UnsupportedError(`objno is ${options.objno}, but the model has ${model.objectives.count} objective(s)`);
    }
    const problem = lowerModel(model, run.objectiveIndex, options.sos_constraints === 'enable', run.clock);
    if (options.problem_print_level >= 4 && hooks.onLog) {
      for (const line of formatProblem(problem, options.problem_print_level > 4 ? {} : SHORT_LISTING))
        hooks.onLog(line);
    }
    const start = startingPoint(model);
    if (start) run.incumbents.offer(start.slice(), 'starting point');
    searchStart = run.clock.seconds;
    search.bound = options.art_lower;
    const end = await search.solve(unreduced(problem), window(run, problem), start);
    outcome = outcomeOf(run, search, end);
    if (hooks.wantDuals && outcome.status !== 'unbounded') duals = await findDuals(run, problem);
  } catch (error) {
    if (error instanceof OutOfTime) outcome = { status: 'limit', limit: run.clock.interrupted ? 'interrupt' : 'time' };
    else if (error instanceof UnsupportedError) outcome = { status: 'unsupported', reason: error.message };
    else throw error;
  }

  const { incumbents, plugins, clock } = run;
  const bound = outcome.status === 'unbounded' ? -Infinity : reportedBound(search.bound, incumbents.value);
  const proved = outcome.status !== 'limit' && outcome.status !== 'unproved';
  return {
    outcome,
    maximize: incumbents.sense < 0,
    incumbent: incumbents.best,
    duals,
    bound: incumbents.sense * bound,
    ...gapsOf(incumbents.value, bound),
    needBounds: proved ? [] : search.needBounds,
    statistics: {
      original,
      lifted: search.liftedSize,
      nodes: Math.max(0, run.nodes - 1),
      lpSolves: run.lpSolves,
      lpIterations: run.lpIterations,
      rootCuts: run.rootCuts,
      totalCuts: run.totalCuts,
      seconds: clock.seconds,
      searchSeconds: Math.max(0, clock.seconds - searchStart),
      separationSeconds: plugins.reduce((sum, plugin) => sum + (plugin.kind === 'separator' ? plugin.seconds : 0), 0),
      plugins,
    },
  };
}

function outcomeOf({ incumbents }: Run, { bound }: Search, end: TreeEnd): Outcome {
  if (end.kind === 'unbounded') return { status: 'unbounded' };
  const { best, userCutoff } = incumbents;
  if (incumbents.isProvedBy(bound)) return { status: 'optimal' };
  if (end.kind === 'limit') return { status: 'limit', limit: end.limit };
  if (!best && bound >= userCutoff) return { status: userCutoff === Infinity ? 'infeasible' : 'cutoff' };
  const reason =
    bound === -Infinity
      ? 'no finite bound on the objective was found'
      : 'part of the search space could be neither excluded nor split further';
  return { status: 'unproved', reason };
}

function sizeOf({ variables, constraints, logicalConstraints }: Model): ProblemSize {
  const integers = variables.integer.reduce((sum, flag) => sum + flag, 0);
  return { variables: variables.count, integers, constraints: constraints.count + logicalConstraints.count };
}

/** The model's starting point, moved into its bounds, with zeros where it has no value; nothing if it has none at all. */
function startingPoint({ variables: { initial, lower, upper } }: Model): Float64Array | undefined {
  if (!initial.some(Number.isFinite)) return undefined;
  return initial.map((value, j) => clamp(Number.isFinite(value) ? value : 0, lower[j], upper[j]));
}

/** The box that `opt_window` draws around the known optimum. */
function window({ hooks, options }: Run, { integer }: Problem): Box | undefined {
  const values = hooks.knownOptimum?.values;
  if (!values || options.opt_window === Infinity) return undefined;
  const reach = (x: number): number => options.opt_window * (1 + Math.abs(x));
  return {
    lower: values.map((x, j) => (integer[j] ? Math.ceil(Math.round(x) - reach(x)) : x - reach(x))),
    upper: values.map((x, j) => (integer[j] ? Math.floor(Math.round(x) + reach(x)) : x + reach(x))),
  };
}
