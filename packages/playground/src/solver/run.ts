import type { Model } from '@couenne-ts/nl';
import {
  type Answer,
  answerOf,
  answerOfFailure,
  type Ending,
  type Incumbent,
  type LimitKind,
  type Progress,
} from '@couenne-ts/search';
import type { ModelFile } from '../files.js';
import { Job } from './job.js';
import type { Fault, Reply } from './messages.js';

/** How long the solver may take to answer after Stop or its time limit, before its worker is ended. */
const GRACE_SECONDS = 5;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Exactly one of `onAnswer` and `onFault` is called, last. */
export interface RunListener {
  onProgress(progress: Progress): void;
  onIncumbent(model: Model, incumbent: Incumbent): void;
  onWarning(message: string): void;
  onAnswer(model: Model, answer: Answer): void;
  onFault(fault: Fault): void;
}

/** A solve, seen from the page. It holds the model and the incumbent, so that they outlive the worker. */
export class Run {
  private readonly job: Job;
  private readonly timers: ReturnType<typeof setTimeout>[] = [];
  private readonly startedAt = performance.now();
  private model?: Model;
  private incumbent?: Incumbent;
  private progress?: Progress;

  constructor(
    files: readonly ModelFile[],
    timeLimit: number,
    private readonly listener: RunListener,
  ) {
    this.job = new Job({ kind: 'solve', files, timeLimit }, (reply) => this.receive(reply));
    this.cutOffAfter(timeLimit + GRACE_SECONDS, 'time');
  }

  stop(): void {
    if (!this.model) return this.cutOff('interrupt');
    this.job.send({ kind: 'stop' });
    this.cutOffAfter(GRACE_SECONDS, 'interrupt');
  }

  /** Ends the run without telling the listener. */
  discard(): void {
    this.timers.forEach(clearTimeout);
    this.job.end();
  }

  private receive(reply: Reply): void {
    const { listener, model } = this;
    if (reply.kind === 'model') this.model = reply.model;
    else if (reply.kind === 'fault') this.fail(reply.fault);
    else if (reply.kind === 'warning') listener.onWarning(reply.message);
    else if (reply.kind === 'progress') listener.onProgress((this.progress = reply.progress));
    else if (reply.kind === 'incumbent' && model) listener.onIncumbent(model, (this.incumbent = reply.incumbent));
    else if (reply.kind === 'result' && model) this.finish(model, answerOf(model, reply.result));
    else if (reply.kind === 'crash') {
      if (model) this.finish(model, answerOfFailure(reply.cause, this.incumbent));
      else this.fail({ reason: `internal error: ${reply.cause}` });
    }
  }

  private cutOffAfter(seconds: number, limit: LimitKind): void {
    this.timers.push(setTimeout(() => this.cutOff(limit), Math.min(1000 * seconds, LONGEST_TIMEOUT)));
  }

  /** Answers with what the worker last reported. */
  private cutOff(limit: LimitKind): void {
    const { model, incumbent, progress } = this;
    if (!model) {
      const cause = limit === 'time' ? 'the time limit ran out' : 'stopped';
      return this.fail({ reason: `${cause} while the model was being read` });
    }
    const bound = progress?.bound ?? (model.objectives.maximize[0] ? Infinity : -Infinity);
    const objective = incumbent?.objective;
    const absoluteGap = objective === undefined ? Infinity : Math.abs(objective - bound);
    const ending: Ending = {
      outcome: { status: 'limit', limit },
      incumbent,
      bound,
      absoluteGap,
      relativeGap: absoluteGap === 0 ? 0 : absoluteGap / Math.abs(objective ?? 1),
      needBounds: [],
      statistics: { nodes: progress?.nodes ?? 0, seconds: (performance.now() - this.startedAt) / 1000 },
    };
    this.finish(model, answerOf(model, ending));
  }

  private finish(model: Model, answer: Answer): void {
    this.discard();
    this.listener.onAnswer(model, answer);
  }

  private fail(fault: Fault): void {
    this.discard();
    this.listener.onFault(fault);
  }
}
