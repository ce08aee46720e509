export { CliqueSeparator } from './clique.js';
export { CoverSeparator } from './cover.js';
export { GomorySeparator } from './gomory.js';
export { ImpliedBoundSeparator } from './implied-bound.js';
export { MirSeparator } from './mir.js';
export { ZeroHalfSeparator } from './zero-half.js';
