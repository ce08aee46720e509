export { divideIntervals, greatestMagnitude, leastMagnitude, multiplyIntervals, narrowFactor } from './arithmetic.js';
export { Interval } from './interval.js';
export { findRoot, ROOT_TOLERANCE, type Equation } from './root.js';
export {
  addDown,
  addUp,
  affineDown,
  affineUp,
  divDown,
  divUp,
  mulDown,
  mulUp,
  nextDown,
  nextUp,
  sqrtDown,
  sqrtUp,
} from './rounding.js';
