export { CutPool } from './cut-pool.js';
export { selectCuts } from './cut-selection.js';
export * from './milp/index.js';
export * from './quadratic/index.js';
export { Relaxation, type WarmStart } from './relaxation.js';
export { type Cut, isGlobal, type SeparationContext, type Separator } from './separator.js';
export { TermCuts } from './term-cuts.js';
export * from './disjunctive/index.js';
