// The script of a worker thread, for the executable and the library alike.
import { join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { loadSolver } from './code-cache.js';
import type { FromThread } from './thread-pool.js';

/** Set by the build. */
declare const SOLVER_BUNDLE: string;

const port = parentPort;
if (port) {
  const { serveSearch } = loadSolver(join(__dirname, SOLVER_BUNDLE));
  const send = (message: FromThread): void => port.postMessage(message);
  send('loaded');
  void serveSearch({
    send,
    listen: (onMessage, onClose) => port.on('message', onMessage).on('close', onClose),
    close: () => port.close(),
  });
}
