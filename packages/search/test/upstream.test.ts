import { lowerModel, reformulate } from '@couenne-ts/core';
import { expect, it } from 'vitest';
import { Upstream } from '../src/branching/upstream.js';
import { compile, observe } from './observe.js';

/** The scores of the model's own variables, once the argument of every term has had a score of 1. */
function scoresOf(text) {
  const problem = reformulate(lowerModel(compile(`var x >= 0 <= 3; var y >= 0 <= 1; ${text}`), 0));
  const scores = new Map(problem.terms.map(({ args }) => [args[0], 1]));
  new Upstream(problem).spread(scores, problem);
  return Array.from({ length: problem.originalCount }, (_, j) => Number((scores.get(j) ?? 0).toFixed(6)));
}

it.each([
  ['by their shares of a sum', 'minimize f: sin(x - y);', [0.525, 0.175]],
  ['with their coefficients', 'minimize f: sin(x - 3*y);', [0.35, 0.35]],
  ['from every term', 'minimize f: sin(x - y) + sin(x + y);', [1.05, 0.35]],
  ['through a function', 'minimize f: sin(cos(x - y));', [1.05, 0.35]],
  ['less for a sum with tighter bounds', 'minimize f: sin(x + y); subject to c: x + y <= 2;', [0.2625, 0.0875]],
  ['through an equation', 'var z >= 0 <= 4; minimize f: sin(z); subject to c: z = x + y;', [1, 0.525, 0.175]],
  ['not through an inequality', 'var z >= 0 <= 4; minimize f: sin(z); subject to c: z >= x + y;', [1, 0, 0]],
  ['not from a variable with bounds of its own', 'var z >= 0 <= 2; minimize f: sin(z); s.t. c: z = x + y;', [1, 0, 0]],
  ['not where a range is infinite', 'var z; minimize f: sin(x + y + z);', [0, 0, 0]],
])('credits operands %s', (_, text, expected) => {
  expect(scoresOf(text).toSorted()).toEqual(expected.toSorted());
});

it('breaks a cycle of equations', () => {
  const text = 'var a >= -1 <= 1; var b >= -1 <= 1; minimize f: x + y; s.t. c: a = sin(b); s.t. d: b = cos(a);';
  expect(scoresOf(text).toSorted()).toEqual([0, 0, 1, 1.7]);
});

it('packs six discs in few nodes', async () => {
  const text = `
    var w >= 1 <= 8; var h >= 1 <= 2.9; var x {1..6} >= 0.5; var y {1..6} >= 0.5;
    minimize area: w * h;
    subject to right {i in 1..6}: x[i] + 0.5 <= w;
    subject to top {i in 1..6}: y[i] + 0.5 <= h;
    subject to ordered {i in 1..5}: x[i] <= x[i + 1];
    subject to apart {i in 1..6, j in i + 1..6}: (x[i] - x[j])^2 + (y[i] - y[j])^2 >= 1;`;
  const result = await observe(text, { node_limit: 4000 });
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(6, 3);
});
