import type { Run } from '../run.js';
import type { Stage } from '../stage.js';
import type { Tree, TreeEnd } from '../tree/tree.js';
import { LOW_WATER, nodesToMove } from './balance.js';
import { adopt, type Findings, giveAway, keepFindings, learn, loadOf, shareRoot, takeFindings } from './handover.js';
import type { ToWorker, WorkerCounts, WorkerPool, WorkerReport } from './messages.js';
import { Remote } from './remote.js';

/** Seconds before workers start. Until then a spare core compiles this thread's code, and a short run loses by them. */
const START_AFTER = 0.5;
/** Milliseconds between two looks at the messages, once there are workers. */
export const PARALLEL_SLICE = 2;
/** Bounds are evened out at intervals of this share of the run so far. Each batch is kept in case its worker dies. */
const BALANCE_SHARE = 0.01;
const LEAST_PATIENCE = 5;

/** Shares a tree with workers. The coordinator searches too, and at each pause it feeds and hears the others. */
export class Coordinator {
  private remotes: Remote[] = [];
  private readonly inbox: { remote: Remote; report: WorkerReport }[] = [];
  /** Checked outside the message handler, so that an error in a caller's hook reaches the caller. */
  private readonly points: { values: Float64Array; source: string }[] = [];
  private stage: Stage | undefined;
  private tree: Tree | undefined;
  private hasSharedRoot = false;
  private balancedAt = 0;
  private wake: (() => void) | undefined;
  /** What dead workers had finished with, and what the cuts that came from workers may have removed. */
  private inheritedBound = Infinity;

  constructor(
    private readonly run: Run,
    private readonly pool: WorkerPool,
    private readonly workerCount: number,
  ) {
    run.clock.onPause = () => {
      this.startIfWorthwhile();
      this.exchange();
    };
    run.incumbents.listeners.push(({ values }) => this.broadcast({ kind: 'incumbent', values }));
  }

  /** Holds for everything that has been given to workers. */
  get bound(): number {
    return this.remotes.reduce((least, remote) => Math.min(least, remote.bound), this.inheritedBound);
  }

  get openNodes(): number {
    return this.remotes.reduce((sum, { report }) => sum + (report?.openNodes ?? 0), 0);
  }

  setStage(stage: Stage): void {
    this.stage = stage;
    this.hasSharedRoot = false;
    this.inheritedBound = Infinity;
    for (const remote of this.remotes) remote.forgetStage();
    this.broadcast({ kind: 'stage', recipes: stage.recipes });
  }

  /** Searches until neither this tree nor any worker has a node left. */
  async search(tree: Tree, onIdle: () => void): Promise<TreeEnd> {
    this.tree = tree;
    keepFindings(tree);
    try {
      for (;;) {
        const end = await tree.search();
        this.exchange();
        if (end.kind !== 'exhausted' || tree.isHopeless) return end;
        if (tree.open.size > 0) continue;
        if (!this.remotes.some((remote) => remote.isBusy)) return end;
        const limit = this.run.reachedLimit();
        if (limit) return { kind: 'limit', limit };
        this.dismissSilent();
        onIdle();
        await this.nextMessage();
      }
    } finally {
      this.tree = undefined;
    }
  }

  close(): void {
    this.run.clock.onPause = undefined;
    for (const { channel } of this.remotes) channel.close();
    this.remotes = [];
  }

  private exchange(): void {
    for (const { values, source } of this.points.splice(0)) this.run.incumbents.offer(values, source);
    const { tree } = this;
    if (!tree || !this.run.hasWorkers) return;
    for (const { remote, report } of this.inbox.splice(0)) this.take(remote, report, tree);
    if (this.remotes.some((remote) => remote.dead)) this.bury(tree);
    const root = this.hasSharedRoot ? undefined : shareRoot(tree);
    if (root) this.broadcast({ kind: 'root', root });
    this.hasSharedRoot ||= root !== undefined;
    if (!this.hasSharedRoot) return;
    this.relay(takeFindings(tree));
    this.balance(tree);
  }

  /** All nodes pass through this tree: it feeds the workers, and asks them when it has too few, or too poor ones. */
  private balance(tree: Tree): void {
    const { seconds } = this.run.clock;
    const isDue = seconds > (1 + BALANCE_SHARE) * this.balancedAt;
    if (isDue) this.balancedAt = seconds;
    const reportOf = (remote: Remote): number => remote.report?.openNodes ?? 0;
    let isAsking = this.remotes.some((remote) => remote.askedToShare);
    for (const remote of this.remotes.toSorted((a, b) => reportOf(b) - reportOf(a))) {
      const report = remote.currentReport;
      if (!report || !(isDue || Math.min(report.openNodes, tree.open.size) <= LOW_WATER)) continue;
      const own = loadOf(tree);
      const subproblems = giveAway(tree, nodesToMove(own, report));
      if (subproblems.length > 0) {
        remote.give(subproblems);
        remote.heardAt = seconds;
      } else if (!isAsking && nodesToMove(report, own) > 0) {
        remote.askFor(nodesToMove(report, own));
        isAsking = true;
      }
    }
  }

  /** A worker that holds the last nodes and says nothing for half of the run so far is taken for dead. */
  private dismissSilent(): void {
    const { seconds } = this.run.clock;
    for (const remote of this.remotes) {
      if (!remote.isBusy || seconds - remote.heardAt < Math.max(LEAST_PATIENCE, seconds / 2)) continue;
      remote.channel.close();
      remote.dead = true;
    }
  }

  private take(remote: Remote, report: WorkerReport, tree: Tree): void {
    if (report.fingerprint !== this.stage?.fingerprint || !this.remotes.includes(remote)) return;
    if (remote.counted) this.count(remote.counted, -1);
    this.count(report, 1);
    remote.note(report);
    if (report.handedBack || report.cuts.length > 0) this.inheritedBound = Math.min(this.inheritedBound, report.cutoff);
    tree.missesDroppedPoints ||= report.missesDroppedPoints;
    learn(tree, report);
    this.relay(report, remote);
    adopt(tree, report.handedBack ?? []);
  }

  private count({ nodes, lpSolves, lpIterations, cutsAdded, plugins }: WorkerCounts, sign: number): void {
    const { run } = this;
    run.nodes += sign * nodes;
    run.lpSolves += sign * lpSolves;
    run.lpIterations += sign * lpIterations;
    run.totalCuts += sign * cutsAdded;
    for (const plugin of plugins) {
      const tally = run.tally(plugin.name, plugin.kind);
      for (const field of ['calls', 'seconds', 'gains', 'work'] as const) tally[field] += sign * plugin[field];
    }
  }

  private bury(tree: Tree): void {
    for (const remote of this.remotes.filter(({ dead }) => dead)) {
      this.run.hooks.onWarning?.('a worker has stopped; its subproblems go back to the queue');
      this.inheritedBound = Math.min(this.inheritedBound, remote.settledBound);
      adopt(tree, remote.unfinished);
    }
    this.remotes = this.remotes.filter(({ dead }) => !dead);
  }

  private startIfWorthwhile(): void {
    const { run, stage } = this;
    const { clock, model, options, incumbents } = run;
    if (run.hasWorkers || !stage || clock.seconds < START_AFTER) return;
    run.hasWorkers = true;
    clock.slice = PARALLEL_SLICE;
    for (let k = 1; k <= this.workerCount; k++) {
      const remote = this.spawn();
      const own = {
        random_generator_seed: Math.max(0, options.random_generator_seed) + k,
        time_limit: options.time_limit - clock.seconds,
      };
      remote.channel.send({ kind: 'model', model, options: { ...options, ...own } });
      this.remotes.push(remote);
    }
    if (incumbents.best) this.broadcast({ kind: 'incumbent', values: incumbents.best.values });
    this.broadcast({ kind: 'stage', recipes: stage.recipes });
  }

  private spawn(): Remote {
    const remote = new Remote(this.pool.spawn());
    remote.channel.listen(
      (message) => {
        if (message.kind === 'report') this.inbox.push({ remote, report: message });
        else this.points.push(message);
        remote.heardAt = this.run.clock.seconds;
        this.wake?.();
      },
      () => {
        remote.dead = true;
        this.wake?.();
      },
    );
    return remote;
  }

  private relay({ observations, cuts }: Findings, from?: Remote): void {
    if (observations.length + cuts.length > 0) this.broadcast({ kind: 'findings', observations, cuts }, from);
  }

  private broadcast(message: ToWorker, except?: Remote): void {
    for (const remote of this.remotes) if (remote !== except) remote.channel.send(message);
  }

  /** Also returns after a short while, so that the limits are looked at. */
  private nextMessage(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, 20);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
