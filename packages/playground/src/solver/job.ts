import type { Reply, Request } from './messages.js';

/** One request, in a worker of its own: ending the worker is the only way to stop a model's endless script. */
export class Job {
  private readonly worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });

  constructor(request: Request, onReply: (reply: Reply) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
    this.worker.onerror = ({ message }) =>
      onReply({ kind: 'crash', cause: message || 'the solver could not be loaded' });
    this.send(request);
  }

  send(request: Request): void {
    this.worker.postMessage(request);
  }

  /** No reply arrives after this. */
  end(): void {
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
  }
}
