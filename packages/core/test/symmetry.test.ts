import { describe, expect, it } from 'vitest';
import { linearView, orderingRows } from '../src/index.js';
import { LabelledGraph } from '../src/symmetry/graph.js';
import { problemOf } from './ampl.js';

/** Each row as "larger>=smaller", by the variables' positions. */
function orderOf(text) {
  return orderingRows(problemOf(text))
    .map(({ body }) => {
      const { children, coefficients } = linearView(body);
      return [1, -1].map((sign) => children[coefficients.indexOf(sign)].index).join('>=');
    })
    .sort()
    .join(' ');
}

const X = 'var x {0..3} >= 0 <= 5;';
const SQUARES = 'minimize f: sum {i in 0..3} x[i]^2;';

describe('ordering rows', () => {
  it.each([
    ['all permutations', `${X} ${SQUARES} c: sum {i in 0..3} x[i] >= 1;`, '0>=1 1>=2 2>=3'],
    ['a directed ring', `${X} minimize f: sum {i in 0..3} x[i] * exp(x[(i + 1) mod 4]);`, '0>=1 0>=2 0>=3'],
    ['a ring', `${X} minimize f: sum {i in 0..3} x[i] * x[(i + 1) mod 4];`, '0>=1 0>=2 1>=3'],
    ['another coefficient', `${X} ${SQUARES} c: x[0] + x[1] + 2*x[2] + 3*x[3] >= 1;`, '0>=1'],
    ['one that differs in its last bit', `${X} ${SQUARES} c: x[0] + 1.0000000000000002*x[1] + 2*x[2] >= 1;`, ''],
    ['other sides', `${X} ${SQUARES} c: x[0] + 2*x[1] >= 1; d: x[2] + 2*x[3] >= 2;`, ''],
    ['the same sides', `${X} ${SQUARES} c: x[0] + 2*x[1] >= 1; d: x[2] + 2*x[3] >= 1;`, '0>=2'],
    ['other exponents', `${X} minimize f: x[0]^2 + x[1]^3 + x[2]^4 + x[3]^4;`, '2>=3'],
    ['operands that do not commute', `${X} minimize f: atan2(x[0], x[1]) + x[2] * x[3];`, '2>=3'],
    ['distances', `${X} minimize f: (x[0] - x[1])^2 + 2*abs(x[2] - x[3]);`, '0>=1 2>=3'],
    ['differences whose signs count', `${X} minimize f: (x[0] - x[1])^3 + (x[2] - x[3] + 1)^2;`, ''],
    ['a distance whose sign a row fixes', `${X} minimize f: (x[0] - x[1])^2; c: x[0] - x[1] <= 0;`, ''],
    ['other bounds', 'var x >= 0; var y >= 1; minimize f: x * y;', ''],
    ['an integer and a real', 'var x >= 0; var y >= 0 integer; minimize f: x * y;', ''],
    ['an objective that is also a row', `${X} minimize f: x[0]^2; c {i in 0..1}: x[i]^2 >= 1;`, ''],
  ])('for %s', (_, text, expected) => {
    expect(orderOf(text)).toBe(expected);
  });

  it('keep a triangle apart from a hexagon, though each variable has the same surroundings', () => {
    const rows = orderOf(`
      var x {0..8} >= 0 <= 1;
      minimize f: sum {i in 0..2} x[i] * x[(i + 1) mod 3] + sum {i in 0..5} x[3 + i] * x[3 + (i + 1) mod 6];`);
    const sides = rows.split(' ').map((row) => row.split('>=').map((j) => Number(j) < 3));
    expect(sides.length).toBeGreaterThan(5);
    for (const [leader, follower] of sides) expect(leader).toBe(follower);
  });

  it('leave the members of an ordered set alone', () => {
    const problem = problemOf(`${X} ${SQUARES}`);
    const members = [0, 1, 2].map((j) => problem.dag.variable(j));
    expect(orderingRows({ ...problem, sets: [{ type: 2, members }] })).toEqual([]);
  });
});

it('the exact check accepts only a permutation that keeps every edge', () => {
  const graph = new LabelledGraph(problemOf(`${X} minimize f: x[0] + x[1] + 2*x[2];`));
  const check = (...image) => graph.isAutomorphism(Int32Array.from(image));
  expect([check(1, 0, 2, 3), check(2, 1, 0, 3), check(0, 0, 2, 3)]).toEqual([true, false, false]);
});
