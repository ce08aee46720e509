export * from './answer/index.js';
export type * from './hooks.js';
export * from './options/index.js';
export type * from './result.js';
export { solve } from './solve.js';
export type { Channel, FromWorker, ToWorker, WorkerPool } from './parallel/messages.js';
export { serveSearch } from './parallel/worker.js';
