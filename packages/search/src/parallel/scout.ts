import { OutOfTime } from '@couenne-ts/core';
import { boxSearch, heuristicOptions } from '../box-search.js';
import type { Incumbent } from '../result.js';
import { Run, type Tally } from '../run.js';
import type { Stage } from '../stage.js';
import { Tree } from '../tree/tree.js';
import { Workspace } from '../tree/workspace.js';
import { PARALLEL_SLICE } from './coordinator.js';

/** Multiplies the shares of its heuristics. */
const EAGERNESS = 5;
/** Of the worker's `memory_limit`. */
const MEMORY_SHARE = 0.2;

/**
 * What a worker does while it has no subproblem: a search of the whole stage that is short on cuts and rich in
 * heuristics. Only its points are used. It is set aside at its next pause, and later goes on from there.
 */
export class Scout {
  private readonly stop = new AbortController();
  private readonly run: Run;
  private readonly tally: Tally;
  private ended: Promise<void> | undefined;
  /** When it was last resumed, unless it is suspended. */
  private resumedAt: number | undefined;
  private proceed: (() => void) | undefined;

  constructor(
    private readonly host: Run,
    private readonly stage: Stage,
  ) {
    const { model, options, clock, incumbents } = host;
    const own = {
      ...options,
      time_limit: options.time_limit - clock.seconds,
      memory_limit: MEMORY_SHARE * options.memory_limit,
    };
    this.run = new Run(model, own, {
      signal: this.stop.signal,
      onIncumbent: ({ values, source }) => {
        if (source === '') return;
        this.tally.gains++;
        incumbents.offer(values.slice(), source);
      },
    });
    this.tally = host.tally('idle search', 'heuristic');
    this.run.eagerness = EAGERNESS;
    this.run.clock.slice = PARALLEL_SLICE;
    this.run.clock.mayGoOn = () =>
      this.resumedAt === undefined ? new Promise((resolve) => (this.proceed = resolve)) : undefined;
    if (incumbents.best) this.hear(incumbents.best);
  }

  hear({ values }: Incumbent): void {
    if (this.host.incumbents.value < this.run.incumbents.value) this.run.incumbents.offer(values.slice(), '');
  }

  resume(): void {
    this.resumedAt ??= this.host.clock.seconds;
    this.proceed?.();
    // An error is raised by `end`.
    (this.ended ??= this.search()).catch(() => undefined);
  }

  suspend(): void {
    if (this.resumedAt === undefined) return;
    this.tally.calls++;
    this.tally.seconds += this.host.clock.seconds - this.resumedAt;
    this.resumedAt = undefined;
  }

  async end(): Promise<void> {
    this.stop.abort();
    if (this.ended) this.resume();
    await this.ended;
    this.suspend();
  }

  private async search(): Promise<void> {
    const { run, stage } = this;
    let workspace: Workspace | undefined;
    try {
      // Work may be on its way, and then the set-up would be in vain.
      await run.clock.pause();
      workspace = await Workspace.create(run, heuristicOptions(run.options), stage, true);
      const searchBox = boxSearch(run, stage);
      await new Tree(workspace, { bound: -Infinity, mayRestart: false, workLimit: Infinity, searchBox }).search();
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    } finally {
      workspace?.finish();
    }
  }
}
