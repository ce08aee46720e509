export { LocalSolver } from './local-solver.js';
export type { LocalRequest, LocalResult, LocalStatus } from './request.js';
