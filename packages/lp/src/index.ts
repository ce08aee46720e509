export { createLp, createSimplexLp, type LpOptions } from './create.js';
export { Effort, type EngineName, type LpClaim, type LpSolver, type SolveRequest } from './engine.js';
export { formatLp } from './format.js';
export * from './types.js';
