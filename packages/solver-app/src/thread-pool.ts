import type * as Os from 'node:os';
import type * as Threads from 'node:worker_threads';
import type { Channel, FromWorker, ToWorker, WorkerPool } from '@couenne-ts/search';

/** What a worker thread sends: first `loaded`, once it has its code, and then the search's messages. */
export type FromThread = 'loaded' | FromWorker;

export interface ThreadSettings {
  /** The built `worker.cjs`. */
  readonly script: string | URL;
  /** Gets a module of Node by name. Nothing is imported, so that a run without workers loads none of it. */
  readonly load: (name: string) => unknown;
  /** Called before a thread starts. What it returns is called once the thread has loaded its code, or failed to. */
  readonly whileLoading?: () => () => void;
}

/** A thread that cannot start, cannot be reached, crashes or exits is a closed channel. */
class ThreadChannel implements Channel<ToWorker, FromWorker> {
  private worker: Threads.Worker | undefined;
  private endLoading: (() => void) | undefined;
  private onMessage: ((message: FromWorker) => void) | undefined;
  private onClose: (() => void) | undefined;

  constructor({ script, load, whileLoading }: ThreadSettings) {
    const { Worker } = load('node:worker_threads') as typeof Threads;
    this.endLoading = whileLoading?.();
    try {
      // The thread's output goes to streams that nobody reads, and the host's loaders and debugger stay out of it.
      this.worker = new Worker(script, { stdout: true, stderr: true, execArgv: [] });
    } catch {
      queueMicrotask(() => this.fail());
      return;
    }
    this.worker.on('message', (message: FromThread) =>
      message === 'loaded' ? this.noteLoaded() : this.onMessage?.(message),
    );
    for (const event of ['error', 'messageerror', 'exit']) this.worker.on(event, () => this.fail());
    this.worker.unref();
  }

  send(message: ToWorker): void {
    try {
      this.worker?.postMessage(message);
    } catch {
      this.fail();
    }
  }

  listen(onMessage: (message: FromWorker) => void, onClose: () => void): void {
    this.onMessage = onMessage;
    this.onClose = onClose;
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = this.onMessage = this.onClose = undefined;
    this.noteLoaded();
  }

  private fail(): void {
    const { onClose } = this;
    this.close();
    onClose?.();
  }

  private noteLoaded(): void {
    this.endLoading?.();
    this.endLoading = undefined;
  }
}

export function threadPool(settings: ThreadSettings): WorkerPool {
  return {
    get cores(): number {
      return (settings.load('node:os') as typeof Os).availableParallelism();
    },
    spawn: () => new ThreadChannel(settings),
  };
}
