import { OutOfTime } from '@couenne-ts/core';
import type { SolverOptions } from './options/index.js';
import type { BoxSearch } from './plugins/primal.js';
import type { Run } from './run.js';
import { prepareStage, recipeFor, type Stage } from './stage.js';
import { Tree } from './tree/tree.js';
import { Workspace } from './tree/workspace.js';

/** A heuristic's tree wants points, not proofs, so it skips the costly ways to a better bound. */
export function heuristicOptions(options: SolverOptions): SolverOptions {
  return {
    ...options,
    num_cut_passes_at_root: Math.min(options.num_cut_passes_at_root, 2),
    convexification_cuts: Math.min(options.convexification_cuts, 1),
    break_symmetry: false,
    gomory_cuts: 0,
    number_strong_branch: 2,
    optimality_bt: false,
    aggressive_fbbt: false,
    minlp_disj_cuts: 0,
    zero_half_cuts: 0,
    number_before_trust: 1,
    lp_log_level: 0,
    node_comparison: 'best-guess',
  };
}

/** Searches boxes of a stage for the neighbourhood heuristics, each presolved and with a tree of its own. */
export function boxSearch(run: Run, parent: Stage): BoxSearch {
  // Running out of time here must not unwind the calling tree, whose bound would be lost.
  const searchBox: BoxSearch = (box, workLimit) =>
    search(box, workLimit).catch((error: unknown) => {
      if (error instanceof OutOfTime) return { finished: false, work: 0 };
      throw error;
    });
  const search: BoxSearch = async (box, workLimit) => {
    const options = heuristicOptions(run.options);
    const stage = await prepareStage(run, options, parent, recipeFor(run, box));
    if (!stage) return { finished: true, work: 4000 * (parent.problem.variableCount + parent.problem.rows.length) };
    const workspace = await Workspace.create(run, options, stage, false);
    try {
      const end = await new Tree(workspace, { bound: -Infinity, mayRestart: false, workLimit, searchBox }).search();
      return { finished: end.kind === 'exhausted', work: workspace.work };
    } finally {
      workspace.finish();
    }
  };
  return searchBox;
}
