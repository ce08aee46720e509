export type * from './model.js';
export { Op } from './op.js';
