export { createLp, createSimplexLp, type LpOptions } from './create.js';
export type { EngineName, LpClaim, LpSolver, SolveRequest } from './engine.js';
export { Effort } from './kernel/codes.js';
export { formatLp } from './format.js';
export * from './types.js';
