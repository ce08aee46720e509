export { estimateBinary } from './binary.js';
export { Estimator } from './estimator.js';
export { estimateUnary } from './unary.js';
