import { type Box, formatLifted, type Presolved, unboundedInNonconvexTerms } from '@couenne-ts/core';
import type { SolverOptions } from './options/index.js';
import type { BoxSearch } from './plugins/primal.js';
import { ProgressReporter } from './progress.js';
import type { LiftedSize, ProblemSize } from './result.js';
import type { Run } from './run.js';
import { prepareStage, type Stage } from './stage.js';
import { Tree, type TreeEnd } from './tree/tree.js';
import { Workspace } from './tree/workspace.js';

const MAX_RESTARTS = 3;

/** The search of a whole problem: a tree, and another on a smaller problem whenever one asks to restart. */
export class Search {
  /** Holds for the minimised objective at every moment, also when the search is cut short. */
  bound = -Infinity;
  liftedSize: LiftedSize | undefined;
  /** Variables of the model that nonconvex terms hold without bounds. */
  needBounds: number[] = [];
  /** The bound of what earlier trees have finished with. */
  private settled = Infinity;

  constructor(
    private readonly run: Run,
    private readonly originalSize: ProblemSize,
  ) {}

  async solve(start: Presolved, box: Box | undefined, startingPoint: Float64Array | undefined): Promise<TreeEnd> {
    const { run } = this;
    const { options, incumbents } = run;
    const progress = new ProgressReporter(run);
    for (let restarts = 0; ; restarts++) {
      const cutoff = Math.min(incumbents.value, incumbents.userCutoff);
      const stage = await prepareStage(run, options, start, box, cutoff);
      if (!stage) {
        if (restarts === 0 && run.hooks.knownOptimum && cutoff === Infinity) {
          run.hooks.onWarning?.('the known optimum is lost in presolve, which finds the problem infeasible');
        }
        this.bound = Math.min(this.settled, cutoff);
        return { kind: 'exhausted' };
      }
      this.announce(stage, restarts);

      const workspace = await Workspace.create(run, options, stage, true);
      const tree = new Tree(workspace, {
        bound: this.bound,
        mayRestart: options.presolve && restarts < MAX_RESTARTS,
        workLimit: Infinity,
        searchBox: boxSearch(run, stage),
        onNode: () => progress.update(() => Math.min(tree.bound, this.settled), tree.open.size),
      });
      try {
        if (startingPoint && restarts === 0) await tree.solver.polish(stage.lift(stage.fromModel(startingPoint)));
        const end = await tree.search();
        this.bound = Math.min(tree.bound, this.settled);
        this.settled = Math.min(tree.settledBound, this.settled);
        this.needBounds = unboundedInNonconvexTerms(stage.problem, workspace.root).map((j) => stage.presolved.kept[j]);
        if (end.kind !== 'restart') return end;
        [start, box] = [stage.presolved, end.box];
      } finally {
        workspace.finish();
      }
    }
  }

  private announce({ problem, presolved }: Stage, restarts: number): void {
    const { options, hooks } = this.run;
    const { variableCount, originalCount, integer } = problem;
    const count = (flags: Uint8Array): number => flags.reduce((sum, flag) => sum + flag, 0);
    this.run.logAt(options.reformulate_print_level)?.(
      `${restarts > 0 ? 'restart' : 'presolve'}: ${originalCount} variables and ${presolved.problem.rows.length} rows remain; ` +
        `${problem.terms.length} nonlinear terms`,
    );
    if (restarts > 0) return;
    this.liftedSize = {
      variables: variableCount,
      integers: count(integer),
      constraints: problem.defines.filter((j) => j < 0).length,
      auxiliaries: variableCount - originalCount,
      integerAuxiliaries: count(integer.subarray(originalCount)),
    };
    if (options.problem_print_level >= 7 && hooks.onLog) {
      const naming = { numbers: presolved.kept, firstAuxiliary: presolved.originals.length };
      for (const line of formatLifted(problem, naming)) hooks.onLog(line);
    }
    hooks.onReformulated?.(this.originalSize, this.liftedSize);
  }
}

/** A heuristic's tree wants points, not proofs, so it skips the costly ways to a better bound. */
function heuristicOptions(options: SolverOptions): SolverOptions {
  return {
    ...options,
    num_cut_passes_at_root: Math.min(options.num_cut_passes_at_root, 5),
    optimality_bt: false,
    aggressive_fbbt: false,
    minlp_disj_cuts: 0,
    zero_half_cuts: 0,
    number_before_trust: 1,
    lp_log_level: 0,
    node_comparison: 'best-guess',
  };
}

function boxSearch(run: Run, parent: Stage): BoxSearch {
  const searchBox: BoxSearch = async (box, workLimit) => {
    const options = heuristicOptions(run.options);
    const { incumbents } = run;
    const stage = await prepareStage(
      run,
      options,
      parent.presolved,
      box,
      Math.min(incumbents.value, incumbents.userCutoff),
    );
    if (!stage) return { finished: true, work: 2000 * (parent.problem.variableCount + parent.problem.rows.length) };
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
