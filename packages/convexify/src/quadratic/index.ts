export { AlphaBb } from './alpha-bb.js';
export { EigenvectorSeparator } from './eigenvector.js';
export { OddCycleSeparator } from './odd-cycle.js';
export { PerspectiveSeparator } from './perspective.js';
export { RltSeparator } from './rlt.js';
