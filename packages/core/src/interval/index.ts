export { Interval } from './interval.js';
