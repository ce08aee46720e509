export { PointChecker, type PointVerdict, type Violation } from './point-checker.js';
export { specialOrderedSets, type SpecialOrderedSet } from './special-ordered-sets.js';
