import { lowerModel, OutOfTime, type Presolved, unreduced } from '@couenne-ts/core';
import { boxSearch } from '../box-search.js';
import { Run } from '../run.js';
import { prepareStage, type Stage, type StageRecipe } from '../stage.js';
import type { Subproblem } from '../tree/node.js';
import { Tree } from '../tree/tree.js';
import { Workspace } from '../tree/workspace.js';
import { PARALLEL_SLICE } from './coordinator.js';
import type { Channel, FromWorker, ToWorker } from './messages.js';

/** Seconds between two reports of a busy worker. */
const REPORT_INTERVAL = 0.05;

/**
 * Serves one search as a worker, until the channel closes. It lifts the problem again and solves its own root, which
 * gives it cuts and incumbents of its own while the coordinator is still at the root too.
 */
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
  private readonly inbox: ToWorker[] = [];
  private run: Run | undefined;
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
    while (await this.awaitMessage()) {
      const message = this.inbox.shift();
      if (message?.kind !== 'stage' || !this.run || this.hasNewStage()) continue;
      const stage = await rebuildStage(this.run, message.recipes);
      if (stage && !(await this.serveStage(this.run, stage))) return;
    }
  }

  /** Returns true when the coordinator has moved on to another stage. */
  private async serveStage(run: Run, stage: Stage): Promise<boolean> {
    const workspace = await Workspace.create(run, run.options, stage, true);
    const tree: Tree = new Tree(workspace, {
      bound: -Infinity,
      mayRestart: false,
      workLimit: Infinity,
      searchBox: boxSearch(run, stage),
      onNode: () => this.exchange(tree),
    });
    try {
      if (!(await tree.solveRootOnly())) return false;
      for (;;) {
        this.report(tree);
        if (!(await this.awaitMessage())) return false;
        if (this.hasNewStage()) return true;
        this.exchange(tree);
        const end = await tree.search();
        // The coordinator meets the same time limit. After any other end it takes this work back.
        if (end.kind === 'limit' && end.limit === 'time') await this.awaitClose();
        if (end.kind !== 'exhausted' || tree.isHopeless) return false;
      }
    } finally {
      workspace.finish();
    }
  }

  private exchange(tree: Tree): void {
    for (const message of this.hasNewStage() ? [] : this.inbox.splice(0)) {
      if (message.kind === 'share') this.report(tree, tree.giveAway(0.5));
      if (message.kind !== 'work') continue;
      this.batches++;
      tree.solver.brancher.learnFrom(message.pseudocosts);
      tree.adopt(message.subproblems);
      this.report(tree);
    }
    const runningLow = tree.open.size <= 2 && this.reportedOpen > 2;
    if (runningLow || tree.workspace.run.clock.seconds > this.reportedAt + REPORT_INTERVAL) this.report(tree);
  }

  private report({ bound, open, workspace }: Tree, handedBack?: Subproblem[]): void {
    const { stage, nodes, lp, run } = workspace;
    [this.reportedAt, this.reportedOpen] = [run.clock.seconds, open.size];
    const counts = { openNodes: open.size, nodes: nodes - 1, lpSolves: lp.solves, lpIterations: lp.iterations };
    this.channel.send({
      kind: 'report',
      fingerprint: stage.fingerprint,
      batches: this.batches,
      bound,
      handedBack,
      ...counts,
    });
  }

  private receive(message: ToWorker): void {
    if (message.kind === 'model') {
      // The coordinator counts these for all.
      const options = {
        ...message.options,
        node_limit: Infinity,
        iteration_limit: 0,
        solution_limit: 0,
        check_lp: false,
      };
      this.run = new Run(message.model, options, {
        signal: this.stop.signal,
        onIncumbent: ({ values, source }) => source !== '' && this.channel.send({ kind: 'incumbent', values, source }),
      });
      this.run.clock.slice = PARALLEL_SLICE;
    } else if (message.kind === 'incumbent') {
      this.run?.incumbents.offer(message.values, '');
    } else {
      this.inbox.push(message);
      this.wake?.();
    }
  }

  private hasNewStage(): boolean {
    return this.inbox.some(({ kind }) => kind === 'stage');
  }

  /** Returns false once the channel has closed. */
  private async awaitMessage(): Promise<boolean> {
    if (this.inbox.length === 0 && !this.stop.signal.aborted)
      await new Promise<void>((resolve) => (this.wake = resolve));
    return !this.stop.signal.aborted;
  }

  private async awaitClose(): Promise<void> {
    while (await this.awaitMessage()) this.inbox.length = 0;
  }
}

async function rebuildStage(run: Run, recipes: readonly StageRecipe[]): Promise<Stage | undefined> {
  const { model, objectiveIndex, options, clock } = run;
  let from: Presolved | Stage = unreduced(
    lowerModel(model, objectiveIndex, options.sos_constraints === 'enable', clock),
  );
  let stage: Stage | undefined;
  for (const recipe of recipes) {
    stage = await prepareStage(run, options, from, recipe);
    if (!stage) return undefined;
    from = stage;
  }
  return stage;
}
