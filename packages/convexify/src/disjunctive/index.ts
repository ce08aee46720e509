export { DisjunctiveSeparator, type DisjunctiveSettings } from './disjunctive.js';
