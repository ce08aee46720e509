export { Clock } from './clock.js';
export type * from './expression/node.js';
export * from './interval/index.js';
export * from './operators/index.js';
