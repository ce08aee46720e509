import {
  type Box,
  definedOriginals,
  type Elimination,
  formatLifted,
  type Presolved,
  unboundedInNonconvexTerms,
} from '@couenne-ts/core';
import { boxSearch } from './box-search.js';
import { planElimination, runElimination } from './elimination.js';
import { Coordinator } from './parallel/coordinator.js';
import { ProgressReporter } from './progress.js';
import type { LiftedSize, ProblemSize } from './result.js';
import type { Run } from './run.js';
import { prepareStage, recipeFor, type Stage } from './stage.js';
import { Tree, type TreeEnd } from './tree/tree.js';
import { Workspace } from './tree/workspace.js';

const MAX_RESTARTS = 3;
/** No tree is likely to be done with less work. */
const CHEAP_ELIMINATION = 1e8;

/** The search of a whole problem: a tree, and another on a smaller problem whenever one asks to restart. */
export class Search {
  /** Holds for the minimised objective at every moment, also when the search is cut short. */
  bound = -Infinity;
  liftedSize: LiftedSize | undefined;
  /** Variables of the model that nonconvex terms hold without bounds. */
  needBounds: number[] = [];
  /** The bound of what earlier trees have cut from the root box. */
  private settled = Infinity;
  private missesDroppedPoints = false;

  constructor(
    private readonly run: Run,
    private readonly originalSize: ProblemSize,
  ) {}

  async solve(start: Presolved, box: Box | undefined, startingPoint: Float64Array | undefined): Promise<TreeEnd> {
    const { run } = this;
    const { workers } = run.hooks;
    const coordinator = workers && run.threads > 1 ? new Coordinator(run, workers, run.threads - 1) : undefined;
    const end = await this.searchStages(start, box, startingPoint, coordinator).finally(() => coordinator?.close());
    if (end.kind !== 'exhausted' || !this.missesDroppedPoints || run.incumbents.isProvedBy(this.bound)) return end;
    run.mayDropPoints = false;
    return this.searchStages(start, box, undefined, undefined);
  }

  private async searchStages(
    start: Presolved | Stage,
    box: Box | undefined,
    startingPoint: Float64Array | undefined,
    coordinator: Coordinator | undefined,
  ): Promise<TreeEnd> {
    const { run } = this;
    const { options } = run;
    const progress = new ProgressReporter(run);
    for (let restarts = 0; ; restarts++) {
      const recipe = recipeFor(run, box);
      const { cutoff } = recipe;
      const stage = await prepareStage(run, options, start, recipe);
      if (!stage) {
        if (restarts === 0 && run.hooks.knownOptimum && cutoff === Infinity) {
          run.hooks.onWarning?.('the known optimum is lost in presolve, which finds the problem infeasible');
        }
        this.bound = Math.min(this.settled, cutoff);
        return { kind: 'exhausted' };
      }
      this.announce(stage);
      const elimination = planElimination(run, stage);
      const isCheap = elimination && elimination.work <= CHEAP_ELIMINATION;
      if (isCheap && (await this.eliminate(elimination, stage, cutoff))) return { kind: 'exhausted' };
      const inReserve = isCheap ? undefined : elimination;
      coordinator?.setStage(stage);

      const workspace = await Workspace.create(run, options, stage, true);
      const currentBound = (): number =>
        Math.min(tree.bound, this.settled, Math.max(this.bound, coordinator?.bound ?? Infinity));
      const report = (): void => progress.update(currentBound, tree.open.size + (coordinator?.openNodes ?? 0));
      const tree: Tree = new Tree(workspace, {
        bound: this.bound,
        mayRestart: options.presolve && restarts < MAX_RESTARTS,
        // The tree may well be quicker, so it has the first try.
        workLimit: inReserve ? inReserve.work / 2 : Infinity,
        searchBox: boxSearch(run, stage),
        onNode: report,
      });
      try {
        if (startingPoint && restarts === 0) await tree.solver.polish(stage.lift(stage.fromModel(startingPoint)));
        const end = await (coordinator ? coordinator.search(tree, report) : tree.search());
        this.bound = currentBound();
        this.missesDroppedPoints ||= tree.missesDroppedPoints;
        this.settled = Math.min(workspace.cutoffs.removed, this.settled);
        this.needBounds = unboundedInNonconvexTerms(stage.problem, workspace.root).map((j) => stage.presolved.kept[j]);
        const isDue = inReserve && end.kind === 'limit' && end.limit === 'nodes' && !run.reachedLimit();
        if (!isDue && end.kind !== 'restart') return end;
        if (isDue && (await this.eliminate(inReserve, stage, cutoff))) return { kind: 'exhausted' };
        [start, box] = [stage, workspace.root];
      } finally {
        workspace.finish();
      }
    }
  }

  /** Says whether that has settled the stage, which takes a point that the model accepts. */
  private async eliminate(elimination: Elimination, stage: Stage, cutoff: number): Promise<boolean> {
    const bound = await runElimination(this.run, stage, elimination);
    if (bound !== undefined) this.bound = Math.max(this.bound, Math.min(bound, this.settled, cutoff));
    return bound !== undefined;
  }

  private announce({ problem, presolved, naming }: Stage): void {
    const isRestart = this.liftedSize !== undefined;
    const { options, hooks } = this.run;
    const { variableCount, originalCount, integer } = problem;
    const count = (flags: Uint8Array): number => flags.reduce((sum, flag) => sum + flag, 0);
    this.run.logAt(options.reformulate_print_level)?.(
      `${isRestart ? 'restart' : 'presolve'}: ${originalCount} variables and ${presolved.problem.rows.length} rows remain; ` +
        `${problem.terms.length} nonlinear terms`,
    );
    if (isRestart) return;
    const defined = definedOriginals(problem);
    this.liftedSize = {
      variables: variableCount,
      integers: count(integer),
      constraints: problem.defines.filter((j) => j < 0).length,
      auxiliaries: variableCount - originalCount + defined.length,
      integerAuxiliaries: count(integer.subarray(originalCount)) + defined.filter((j) => integer[j]).length,
    };
    if (options.problem_print_level >= 7 && hooks.onLog) {
      for (const line of formatLifted(problem, naming)) hooks.onLog(line);
    }
    hooks.onReformulated?.(this.originalSize, this.liftedSize);
  }
}
