export { indexImplications, strengthenRow } from './coefficients.js';
export { Domain } from './domain.js';
export { Obbt } from './obbt.js';
export { Probing } from './probing.js';
export { objectiveRow, Propagator, type PropagatorSettings } from './propagator.js';
export { type DualProof, tightenByReducedCosts } from './reduced-costs.js';
export { SettledJumps } from './settled-jumps.js';
export type { Tightener, TighteningContext } from './tightener.js';
