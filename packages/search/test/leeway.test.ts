import { expect, test } from 'vitest';
import { Leeway } from '../src/branching/leeway.js';

const row = (lower, upper, ...pairs) => ({
  lower,
  upper,
  index: pairs.map(([j]) => j),
  value: pairs.map(([, coefficient]) => coefficient),
});

/** Variables 0 and 1 are fractional integers, and 2 is continuous. */
function leewayOf(parts) {
  return new Leeway({
    variableCount: 3,
    integer: Uint8Array.of(1, 1, 0),
    cost: new Float64Array(3),
    rows: [],
    terms: [],
    ...parts,
  });
}

const measure = (leeway, point) => {
  leeway.measure([0, 1], Float64Array.from(point));
  return [0, 1].map((j) => [leeway.down[j], leeway.up[j]].map((x) => Number(x.toFixed(9)) + 0));
};

const BIG_M = row(-Infinity, 0, [2, 1], [0, -10]);

// prettier-ignore
test.each([
  ['no rows: up to both integers', [3.25, -0.5, 0], {}, [[0.25, 0.75], [0.5, 0.5]]],
  ['a big-M row with slack', [0.5, 0.5, 2], { rows: [BIG_M] }, [[0.3, 0.5], [0.5, 0.5]]],
  ['a tight one', [0.5, 0.5, 5], { rows: [BIG_M] }, [[0, 0.5], [0.5, 0.5]]],
  ['a violated one', [0.5, 0.5, 5.001], { rows: [BIG_M] }, [[0, 0.5], [0.5, 0.5]]],
  ['a range', [0.5, 0.5, 0], { rows: [row(0.8, 1.4, [0, 2])] }, [[0.1, 0.2], [0.5, 0.5]]],
  ['a cost', [0.5, 0.5, 0], { cost: Float64Array.of(1, 0, 0) }, [[0, 0], [0.5, 0.5]]],
  ['an equation', [0.5, 0.5, 0], { rows: [row(1, 1, [0, 1], [1, 1])] }, [[0, 0], [0, 0]]],
  ['a term', [0.5, 0.5, 0], { terms: [{ args: [1], result: 2 }] }, [[0.5, 0.5], [0, 0]]],
  [
    'slack that the other variable sets free',
    [0.5, 0.5, 0],
    { rows: [row(-Infinity, 1, [0, 1], [1, 1]), row(0.5, Infinity, [0, 1]), row(-Infinity, 0.5, [1, 1])] },
    [[0, 0.5], [0.5, 0]],
  ],
])('leeway with %s', (_, point, parts, expected) => {
  expect(measure(leewayOf(parts), point)).toEqual(expected);
});

test('a measurement owes nothing to the one before', () => {
  const leeway = leewayOf({ rows: [BIG_M] });
  measure(leeway, [0.5, 0.5, 5]);
  expect(measure(leeway, [0.5, 0.5, 2])[0]).toEqual([0.3, 0.5]);
});
