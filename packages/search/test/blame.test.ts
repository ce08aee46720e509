import { lowerModel, reformulate } from '@couenne-ts/core';
import { expect, it } from 'vitest';
import { Blame } from '../src/tree/blame.js';
import { Violations } from '../src/tree/violations.js';
import { compile } from './observe.js';

const lift = (text) => reformulate(lowerModel(compile(`var x >= -4 <= 4; var y >= 0 <= 99; ${text}`), 0));

/** The share of the first term, at a point where all auxiliaries are 0. */
function shareAt(text, x, y) {
  const problem = lift(text);
  const point = new Float64Array(problem.variableCount);
  point.set([x, y]);
  const blame = Blame.of(problem);
  blame.assign(point, problem);
  return blame.shares[problem.terms[0].result];
}

it.each([
  ['a row with room for the true value', 'x^2 <= y', 2, 5, 0],
  ['a row with room for a quarter of it', 'x^2 <= y', 2, 1, 0.75],
  ['a row without room', 'x^2 <= y', 2, 0, 1],
  ['a bound with room', 'x^2 <= 9', 2, 0, 0],
  ['a bound with room for a quarter', 'x^2 <= 1', 2, 0, 0.75],
  ['a term below another, with room', 'sin(x^2) <= y', 1, 1, 0],
  ['a term below another, without room', 'sin(x^2) <= y', 1, 0, 1],
  ['a term without a value', 'log(x) <= y', -1, 50, 1],
  ['the tighter of two rows', 'x^2 <= y; subject to d: x^2 <= 2*y', 2, 1, 0.75],
])('blames %s', (_, row, x, y, share) => {
  expect(shareAt(`minimize f: x + y; subject to c: ${row};`, x, y)).toBeCloseTo(share, 9);
});

it.each(['minimize f: x^2 + y; subject to c: x^2 <= y;', 'minimize f: x + y; subject to c: sin(x^2) = y;'])(
  'has nothing to weigh in: %s',
  (text) => expect(Blame.of(lift(text))).toBeUndefined(),
);

it.each([
  ['leaves a harmless term out', false, 5, 0],
  ['keeps a term whose constraint fails', false, 3, 1],
  ['keeps every term when strict', true, 5, 1],
])('the list of violations %s', (_, strict, y, count) => {
  const problem = lift('minimize f: x + y; subject to c: x^2 <= y;');
  const violations = new Violations(problem, 1e-6, 1e-7);
  violations.assess(Float64Array.of(2, y, 0), problem, strict);
  expect([violations.terms.length, violations.allTerms.length]).toEqual([count, 1]);
});
