export type * from './hooks.js';
export type * from './result.js';
