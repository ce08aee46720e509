import { Clock, Dag, type Expr, type Row } from '@couenne-ts/core';
import { type LocalRequest, LocalSolver } from '../src/index.js';

export type Range = [number, number];
export const FREE: Range = [-Infinity, Infinity];
export const POSITIVE: Range = [0, Infinity];

/** A small vocabulary for writing problems. The DAG is told no bounds, so it simplifies nothing away. */
export function model(ranges: Range[]) {
  const all = (value: number) => new Float64Array(ranges.length).fill(value);
  const dag = new Dag(all(-Infinity), all(Infinity), new Uint8Array(ranges.length));
  const x = ranges.map((_, j) => dag.variable(j));
  const rows: Row[] = [];
  const sum = (terms: Expr[], weights = terms.map(() => 1), constant = 0) => dag.sum(terms, weights, constant);
  return {
    dag,
    x,
    rows,
    sum,
    times: (...factors: Expr[]) => dag.product(factors),
    square: (base: Expr, shift = 0) => dag.power(dag.affine(base, 1, shift), 2),
    row: (lower: number, body: Expr, upper: number) => void rows.push({ lower, body, upper }),
    minimise: (objective: Expr, request: Partial<LocalRequest> = {}) =>
      new LocalSolver({ variableCount: x.length, objective, rows }).solve({
        start: all(0),
        lower: ranges.map((range) => range[0]),
        upper: ranges.map((range) => range[1]),
        clock: new Clock(0, Infinity),
        ...request,
      }),
  };
}

/** Problem 71 of Hock and Schittkowski. */
export function hs71() {
  const { x, sum, times, square, row, minimise } = model(new Array<Range>(4).fill([1, 5]));
  row(25, times(...x), Infinity);
  row(40, sum(x.map((variable) => square(variable))), 40);
  const objective = sum([times(x[0], x[3], sum(x.slice(0, 3))), x[2]]);
  return (request: Partial<LocalRequest> = {}) => minimise(objective, { start: [1, 5, 5, 1], ...request });
}
