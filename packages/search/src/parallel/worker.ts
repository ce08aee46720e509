import { lowerModel, OutOfTime, unreduced } from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import { boxSearch } from '../box-search.js';
import type { SolverOptions } from '../options/index.js';
import { Run } from '../run.js';
import { prepareStage, type Stage, type StageRecipe } from '../stage.js';
import { Tree } from '../tree/tree.js';
import { Workspace } from '../tree/workspace.js';
import { LOW_WATER } from './balance.js';
import { PARALLEL_SLICE } from './coordinator.js';
import { adopt, giveAway, keepFindings, learn, loadOf, type Subproblem, takeFindings, takeRoot } from './handover.js';
import type { Channel, FromWorker, ToWorker } from './messages.js';
import { Scout } from './scout.js';

/** Seconds between two reports of a busy worker. */
const REPORT_INTERVAL = 0.03;
/** The coordinator and the scouts do most of the looking for points. */
const EAGERNESS = 0.25;
/** Each thread compiles the code that it runs. For some seconds' work, a worker does better on a small part of it. */
const LEAN_WORK = 3e9;

/** Serves one search as a worker, until the channel closes. It lifts the problem again, and is sent the root. */
export async function serveSearch(channel: Channel<FromWorker, ToWorker>): Promise<void> {
  try {
    await new SearchWorker(channel).serve();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  } finally {
    channel.close();
  }
}

class SearchWorker {
  private readonly stop = new AbortController();
  /** The messages of the latest stage. */
  private inbox: ToWorker[] = [];
  /** Of a stage that is yet to be taken up. */
  private recipes: readonly StageRecipe[] | undefined;
  private run: Run | undefined;
  private scout: Scout | undefined;
  private wake: (() => void) | undefined;
  private batches = 0;
  private reportedAt = 0;
  private reportedOpen = 0;

  constructor(private readonly channel: Channel<FromWorker, ToWorker>) {
    channel.listen(
      (message) => this.receive(message),
      () => {
        this.stop.abort();
        this.wake?.();
      },
    );
  }

  async serve(): Promise<void> {
    let stage: Stage | undefined;
    while (await this.awaitMessage()) {
      const { run, recipes } = this;
      this.recipes = undefined;
      stage = run && recipes && (await rebuildStage(run, recipes, stage));
      if (!run || !stage || !(this.recipes || (await this.serveStage(run, stage)))) return;
    }
  }

  /** Returns true when the coordinator has moved on to another stage. */
  private async serveStage(run: Run, stage: Stage): Promise<boolean> {
    const workspace = await Workspace.create(run, run.options, stage, true);
    const tree = new Tree(workspace, {
      bound: -Infinity,
      mayRestart: false,
      workLimit: Infinity,
      searchBox: boxSearch(run, stage),
    });
    const scout = (this.scout = new Scout(run, stage));
    this.batches = 0;
    tree.open.prune(-Infinity);
    keepFindings(tree);
    run.clock.onPause = () => this.exchange(tree);
    try {
      for (;;) {
        this.exchange(tree);
        if (this.recipes) return true;
        if (tree.open.size === 0) {
          scout.resume();
          if (await this.awaitMessage()) continue;
          return false;
        }
        scout.suspend();
        const end = await tree.search();
        // The coordinator meets the same time limit. After any other end it takes this work back.
        if (end.kind === 'limit' && end.limit === 'time') await this.awaitClose();
        if (end.kind !== 'exhausted' || tree.isHopeless) return false;
      }
    } finally {
      run.clock.onPause = this.scout = undefined;
      workspace.finish();
      await scout.end();
    }
  }

  private exchange(tree: Tree): void {
    if (this.recipes) return void tree.open.prune(-Infinity);
    let isOwed = false;
    for (const message of this.inbox.splice(0)) {
      if (message.kind === 'findings') learn(tree, message);
      else if (message.kind === 'share') this.report(tree, giveAway(tree, message.count));
      else if (message.kind === 'root') takeRoot(tree, message.root);
      else if (message.kind === 'work') {
        this.batches++;
        adopt(tree, message.subproblems);
      }
      isOwed ||= message.kind === 'root' || message.kind === 'work';
    }
    const { size } = tree.open;
    const isNews = size !== this.reportedOpen && Math.min(size, this.reportedOpen) <= LOW_WATER;
    const isDue = size > 0 && tree.workspace.run.clock.seconds > this.reportedAt + REPORT_INTERVAL;
    if (isOwed || isNews || isDue) this.report(tree);
  }

  private report(tree: Tree, handedBack?: Subproblem[]): void {
    const { stage, lp, run, cutoffs, relaxation } = tree.workspace;
    [this.reportedAt, this.reportedOpen] = [run.clock.seconds, tree.open.size];
    this.channel.send({
      kind: 'report',
      fingerprint: stage.fingerprint,
      batches: this.batches,
      bound: tree.bound,
      cutoff: cutoffs.removed,
      missesDroppedPoints: tree.missesDroppedPoints,
      ...takeFindings(tree),
      handedBack,
      ...loadOf(tree),
      nodes: run.nodes,
      lpSolves: run.lpSolves + lp.solves,
      lpIterations: run.lpIterations + lp.iterations,
      cutsAdded: run.totalCuts + relaxation.added,
      plugins: run.plugins,
    });
  }

  private receive(message: ToWorker): void {
    if (message.kind === 'model') return this.startRun(message.model, message.options);
    if (message.kind === 'incumbent') return void this.run?.incumbents.offer(message.values, '');
    if (message.kind === 'stage') [this.recipes, this.inbox] = [message.recipes, []];
    else this.inbox.push(message);
    this.wake?.();
  }

  private startRun(model: Model, options: SolverOptions): void {
    // The coordinator counts these for all.
    const unlimited = { node_limit: Infinity, iteration_limit: 0, solution_limit: 0, check_lp: false };
    this.run = new Run(model, { ...options, ...unlimited }, { signal: this.stop.signal });
    this.run.clock.slice = PARALLEL_SLICE;
    this.run.eagerness = EAGERNESS;
    this.run.leanUntil = LEAN_WORK;

    this.run.incumbents.listeners.push((best) => {
      if (best.source !== '') this.channel.send({ kind: 'incumbent', values: best.values, source: best.source });
      this.scout?.hear(best);
    });
  }

  /** Returns false once the channel has closed. */
  private async awaitMessage(): Promise<boolean> {
    if (this.inbox.length === 0 && !this.recipes && !this.stop.signal.aborted)
      await new Promise<void>((resolve) => (this.wake = resolve));
    return !this.stop.signal.aborted;
  }

  private async awaitClose(): Promise<void> {
    while (await this.awaitMessage()) [this.recipes, this.inbox] = [undefined, []];
  }
}

/** Replays the coordinator's presolves, apart from those that have led to the earlier stage. */
async function rebuildStage(run: Run, recipes: readonly StageRecipe[], earlier?: Stage): Promise<Stage | undefined> {
  const { model, objectiveIndex, options, clock } = run;
  let stage = earlier;
  for (const recipe of recipes.slice(earlier?.recipes.length)) {
    const from = stage ?? unreduced(lowerModel(model, objectiveIndex, options.sos_constraints === 'enable', clock));
    stage = await prepareStage(run, options, from, recipe);
    if (!stage) return undefined;
  }
  return stage;
}
