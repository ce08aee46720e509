/** How long the solver may keep the event loop waiting, in milliseconds. */
const SLICE = 100;

export class OutOfTime extends Error {}

/** The deadline of a run, and its way back to the event loop, where signals and messages are delivered. */
export class Clock {
  /** In `performance.now()` milliseconds. */
  readonly deadline: number;
  /** When the current time slice ends. */
  sliceEnd: number;
  /** Milliseconds between two pauses. */
  slice = SLICE;
  /** Called at the end of each pause, when the messages have been delivered. */
  onPause: (() => void) | undefined;
  /** Makes a pause last until the promise that it returns, if any, is kept. */
  mayGoOn: (() => Promise<void> | undefined) | undefined;

  constructor(
    private readonly start: number,
    limitSeconds: number,
    private readonly signal?: AbortSignal,
  ) {
    this.deadline = start + 1000 * limitSeconds;
    this.sliceEnd = Math.min(this.deadline, performance.now() + SLICE);
  }

  get seconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  get interrupted(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** Whether every step must now stop and return what it has. */
  get expired(): boolean {
    return this.interrupted || performance.now() >= this.deadline;
  }

  /** Long steps run `if (clock.due) await clock.pause()` and then look at `expired`. */
  get due(): boolean {
    return performance.now() >= this.sliceEnd;
  }

  /** The deadline for one uninterruptible step, which may run a little past the slice. */
  get stepEnd(): number {
    return Math.min(this.deadline, this.sliceEnd + 3 * SLICE);
  }

  /** A clock for one step that has a time limit of its own. */
  within(seconds: number): Clock {
    const now = performance.now();
    return new Clock(now, Math.min(seconds, (this.deadline - now) / 1000), this.signal);
  }

  /** For set-up steps, which have nothing to return when they are cut short. */
  throwIfExpired(): void {
    if (this.expired) throw new OutOfTime();
  }

  async checkpoint(): Promise<void> {
    if (this.due) await this.pause();
    this.throwIfExpired();
  }

  async pause(): Promise<void> {
    // A timer takes a millisecond or more; Node has a quicker way.
    const defer = (globalThis as { setImmediate?: (callback: () => void) => void }).setImmediate ?? setTimeout;
    await new Promise<void>((resolve) => defer(resolve));
    if (this.mayGoOn) await this.mayGoOn();
    this.onPause?.();
    this.sliceEnd = Math.min(this.deadline, performance.now() + this.slice);
  }
}
