import { type Channel, type FromWorker, serveSearch, type ToWorker, type WorkerPool } from '@couenne-ts/search';

/** Milliseconds that pass with each look at the clock. */
const TICK = 1;

interface Listener<Message> {
  readonly onMessage: (message: Message) => void;
  readonly onClose: () => void;
}

/**
 * Workers that take turns with the search in this thread. It replaces the process's clock by one that runs so fast that
 * even a small tree is shared.
 */
export class LocalWorkers implements WorkerPool {
  /** Subproblems sent so far, either way. */
  moved = 0;

  constructor(readonly cores: number) {
    let now = 0;
    performance.now = () => (now += TICK);
  }

  spawn(): Channel<ToWorker, FromWorker> {
    let near: Listener<FromWorker> | undefined;
    let far: Listener<ToWorker> | undefined;
    let isOpen = true;
    const close = (): void => {
      if (isOpen) setImmediate(() => [near, far].forEach((listener) => listener?.onClose()));
      isOpen = false;
    };
    const send = <Message extends ToWorker | FromWorker>(
      message: Message,
      to: () => Listener<Message> | undefined,
    ): void => {
      if (message.kind === 'work') this.moved += message.subproblems.length;
      if (message.kind === 'report') this.moved += message.handedBack?.length ?? 0;
      const copy = structuredClone(message);
      if (isOpen) setImmediate(() => to()?.onMessage(copy));
    };
    void serveSearch({
      send: (message) => send(message, () => near),
      listen: (onMessage, onClose) => (far = { onMessage, onClose }),
      close,
    });
    return {
      send: (message) => send(message, () => far),
      listen: (onMessage, onClose) => (near = { onMessage, onClose }),
      close,
    };
  }
}
