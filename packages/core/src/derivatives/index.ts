export type { SparsePattern } from './pattern.js';
export { Tape } from './tape.js';
