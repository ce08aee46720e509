export type * from './hooks.js';
export * from './options/index.js';
export type * from './result.js';
export { solve } from './solve.js';
