import type { Subproblem } from './handover.js';
import type { Channel, FromWorker, ToWorker, WorkerCounts, WorkerReport } from './messages.js';

/** What the coordinator knows of one worker, and so what the worker has to answer for. */
export class Remote {
  /** The latest one of this stage. */
  report: WorkerReport | undefined;
  /** What the run's totals include of this worker. */
  counted: WorkerCounts | undefined;
  /** The bound that the finished batches left. */
  settledBound = Infinity;
  askedToShare = false;
  dead = false;
  heardAt = 0;
  /** Every batch of this stage. Those before `finished` are done with, and emptied. */
  private batches: (readonly Subproblem[])[] = [];
  private finished = 0;

  constructor(readonly channel: Channel<ToWorker, FromWorker>) {}

  get isBusy(): boolean {
    return this.finished < this.batches.length;
  }

  /** The report, unless a batch or a request that it does not account for is under way. */
  get currentReport(): WorkerReport | undefined {
    return this.report?.batches === this.batches.length && !this.askedToShare ? this.report : undefined;
  }

  /** What goes back to the queue if the worker dies. */
  get unfinished(): Subproblem[] {
    return this.batches.flat();
  }

  get bound(): number {
    const { report, batches } = this;
    const unseen = batches.slice(report?.batches ?? 0).flat();
    return unseen.reduce(
      (least, { bound }) => Math.min(least, bound),
      report && report.batches > 0 ? report.bound : Infinity,
    );
  }

  /** A new stage is searched from its root, so nothing of the old one is owed. */
  forgetStage(): void {
    this.report = undefined;
    this.settledBound = Infinity;
    this.askedToShare = false;
    this.batches = [];
    this.finished = 0;
  }

  give(subproblems: readonly Subproblem[]): void {
    this.channel.send({ kind: 'work', subproblems });
    this.batches.push(subproblems.map((kept) => ({ ...kept, warmStart: undefined, parentPoint: undefined })));
  }

  askFor(count: number): void {
    this.askedToShare = true;
    this.channel.send({ kind: 'share', count });
  }

  note(report: WorkerReport): void {
    this.report = this.counted = report;
    if (report.handedBack) this.askedToShare = false;
    if (report.openNodes > 0 || report.batches === 0) return;
    this.settledBound = report.bound;
    this.batches.fill([], this.finished, report.batches);
    this.finished = report.batches;
  }
}
