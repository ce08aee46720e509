import type { Incumbent } from '../result.js';
import type { Run } from '../run.js';
import type { Stage } from '../stage.js';
import type { Subproblem } from '../tree/node.js';
import type { Tree, TreeEnd } from '../tree/tree.js';
import type { Channel, FromWorker, ToWorker, WorkerPool, WorkerReport } from './messages.js';

/** Seconds before workers start. A run that ends sooner would not repay them. */
const START_AFTER = 0.8;
/** Milliseconds between two looks at the messages, once there are workers. */
export const PARALLEL_SLICE = 8;
/** A worker asks for more before it runs dry, so that it need not wait for the answer. */
const LOW_WATER = 2;
const LEAST_PATIENCE = 5;

/** What the coordinator knows of one worker. */
class Remote {
  report: WorkerReport | undefined;
  /** Every batch that the worker has been given. They go back to the queue if it dies with any unfinished. */
  readonly batches: (readonly Subproblem[])[] = [];
  /** The batches before this one are finished. */
  finished = 0;
  /** The bound that those left. */
  settledBound = Infinity;
  askedToShare = false;
  dead = false;
  heardAt = 0;

  constructor(readonly channel: Channel<ToWorker, FromWorker>) {}

  get isBusy(): boolean {
    return this.finished < this.batches.length;
  }

  get bound(): number {
    const { report, batches } = this;
    const unseen = batches.slice(report?.batches ?? 0).flat();
    return unseen.reduce(
      (least, { bound }) => Math.min(least, bound),
      report && report.batches > 0 ? report.bound : Infinity,
    );
  }
}

/** Shares a tree with workers. The coordinator searches too, and between nodes it feeds and hears the others. */
export class Coordinator {
  private remotes: Remote[] = [];
  private readonly inbox: { remote: Remote; report: WorkerReport }[] = [];
  /** Checked outside the message handler, so that an error in a caller's hook reaches the caller. */
  private readonly points: { values: Float64Array; source: string }[] = [];
  private stage: Stage | undefined;

  private wake: (() => void) | undefined;
  /** What dead workers had finished with. */
  private inheritedBound = Infinity;

  constructor(
    private readonly run: Run,
    private readonly pool: WorkerPool,
    private readonly workerCount: number,
  ) {
    run.clock.onPause = () => {
      this.startIfWorthwhile();
      this.offerPoints();
    };
    run.incumbents.listeners.push((best) => this.broadcast(best));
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
    for (const { channel } of this.remotes) channel.send({ kind: 'stage', recipes: stage.recipes });
  }

  /** Searches until neither this tree nor any worker has a node left. */
  async search(tree: Tree, onIdle: () => void): Promise<TreeEnd> {
    for (;;) {
      const end = await tree.search();
      if (end.kind === 'restart') return end;
      this.exchange(tree);
      if (end.kind !== 'exhausted') return end;
      if (tree.isHopeless) return end;
      if (tree.open.size > 0) continue;
      if (!this.remotes.some((remote) => remote.isBusy)) return end;
      const limit = this.run.reachedLimit();
      if (limit) return { kind: 'limit', limit };
      this.dismissSilent();
      onIdle();
      await this.nextMessage();
    }
  }

  /** To be called between nodes. */
  exchange(tree: Tree): void {
    this.offerPoints();
    for (const { remote, report } of this.inbox.splice(0)) this.take(remote, report, tree);
    if (this.remotes.some((remote) => remote.dead)) this.bury(tree);
    const fingerprint = this.stage?.fingerprint;
    let starving = tree.open.size <= LOW_WATER && tree.isShared;
    for (const remote of this.remotes) {
      const { report, batches, channel } = remote;
      if (
        !report ||
        report.fingerprint !== fingerprint ||
        report.batches < batches.length ||
        report.openNodes > LOW_WATER
      )
        continue;
      const subproblems = tree.giveAway(1 / (this.workerCount + 1));
      starving ||= subproblems.length === 0;
      if (subproblems.length === 0) continue;
      channel.send({ kind: 'work', subproblems, pseudocosts: tree.solver.brancher.pseudocosts });
      batches.push(subproblems);
      remote.heardAt = this.run.clock.seconds;
    }
    if (starving) this.askFullest();
  }

  close(): void {
    this.run.clock.onPause = undefined;
    for (const { channel } of this.remotes) channel.close();
    this.remotes = [];
  }

  private offerPoints(): void {
    for (const { values, source } of this.points.splice(0)) this.run.incumbents.offer(values, source);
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

  private askFullest(): void {
    const load = ({ report }: Remote): number => report?.openNodes ?? 0;
    const fullest = this.remotes.reduce<Remote | undefined>((a, b) => (a && load(a) >= load(b) ? a : b), undefined);
    if (!fullest || fullest.askedToShare || load(fullest) <= 2 * LOW_WATER) return;
    fullest.askedToShare = true;
    fullest.channel.send({ kind: 'share' });
  }

  private take(remote: Remote, report: WorkerReport, tree: Tree): void {
    if (report.fingerprint !== this.stage?.fingerprint || !this.remotes.includes(remote)) return;
    const { run } = this;
    const old = remote.report?.fingerprint === report.fingerprint ? remote.report : undefined;
    run.nodes += report.nodes - (old?.nodes ?? 0);
    run.lpSolves += report.lpSolves - (old?.lpSolves ?? 0);
    run.lpIterations += report.lpIterations - (old?.lpIterations ?? 0);
    remote.report = report;
    if (report.handedBack) {
      remote.askedToShare = false;
      tree.adopt(report.handedBack);
    }
    if (report.openNodes > 0 || report.batches === 0) return;
    remote.settledBound = report.bound;
    remote.batches.fill([], remote.finished, report.batches);
    remote.finished = report.batches;
  }

  private bury(tree: Tree): void {
    for (const remote of this.remotes.filter(({ dead }) => dead)) {
      this.run.hooks.onWarning?.('a worker has stopped; its subproblems go back to the queue');
      this.inheritedBound = Math.min(this.inheritedBound, remote.settledBound);
      tree.adopt(remote.batches.flat());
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
      const remote = new Remote(this.pool.spawn());
      remote.channel.listen(
        (message) => {
          if (message.kind === 'report') this.inbox.push({ remote, report: message });
          else this.points.push(message);
          remote.heardAt = clock.seconds;
          this.wake?.();
        },
        () => {
          remote.dead = true;
          this.wake?.();
        },
      );
      const own = {
        random_generator_seed: Math.max(0, options.random_generator_seed) + k,
        time_limit: options.time_limit - clock.seconds,
      };
      remote.channel.send({ kind: 'model', model, options: { ...options, ...own } });
      if (incumbents.best) remote.channel.send({ kind: 'incumbent', values: incumbents.best.values });
      remote.channel.send({ kind: 'stage', recipes: stage.recipes });
      this.remotes.push(remote);
    }
  }

  private broadcast({ values }: Incumbent): void {
    for (const { channel } of this.remotes) channel.send({ kind: 'incumbent', values });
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
