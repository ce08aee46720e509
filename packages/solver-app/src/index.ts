export { InputError } from './library/input-error.js';
export type { Options } from './library/options.js';
export { solve } from './library/solve.js';
export type { Controls, Problem, Progress, Result, Solution, Statistics } from './library/types.js';
