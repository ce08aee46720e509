import { Random } from '@couenne-ts/core';
import { expect, it } from 'vitest';
import { ImpliedBoundSeparator } from '../../src/milp/index.js';
import { atMost, cutsAt, dense, expectValid, lifted, pick, row, seeds, truePoints } from './support.js';

/** Three continuous variables, then three binaries of which at most one, or its complement, switches on big-M rows. */
function randomDisjunction(random) {
  const negated = [0, 1, 2].map(() => +(random.below(4) === 0));
  const sign = pick(random, [1, -1]);
  const side = sign * (1 - negated[0] - negated[1] - negated[2]);
  const other = random.below(2) ? side : -sign * Infinity;
  const rows = [
    row([0, 0, 0, ...negated.map((n) => sign * (1 - 2 * n))], Math.min(side, other), Math.max(side, other)),
  ];
  for (let k = 3 + random.below(5); k > 0; k--) {
    const a = [0, 0, 0, 0, 0, 0].map((_, j) => (j < 3 ? pick(random, [0, 1, -1, 0.8, -0.85]) : 0));
    const member = random.below(3);
    a[3 + member] = negated[member] ? -20 : 20;
    rows.push(atMost(a, (negated[member] ? 0 : 20) + 4 * random.next() - 1));
  }
  const lower = [0, -2.5, 1, 0, 0, 0];
  const upper = [pick(random, [9, Infinity]), 4, 6.1, 1, 1, 1];
  return lifted({ lower, upper, integer: [0, 0, 0, 1, 1, 1], rows: rows.slice(+(random.below(5) === 0)) });
}

it('bounds by mode remove no true point', () => {
  let withSeveralBinaries = 0;
  for (const seed of seeds(100)) {
    const random = new Random(seed);
    const problem = randomDisjunction(random);
    const separator = new ImpliedBoundSeparator(problem, []);
    const anywhere = () => problem.lower.map((l, j) => l + random.next() * Math.min(9, problem.upper[j] - l));
    const cuts = Array.from({ length: 6 }, () => cutsAt(separator, problem, anywhere())).flat();
    expectValid(cuts, truePoints(random, problem), problem, `seed ${seed}`);
    withSeveralBinaries += cuts.filter(({ index }) => index.filter((j) => j >= 3).length > 1).length;
  }
  expect(withSeveralBinaries).toBeGreaterThan(50);
});

it('bounds the form of one mode in the other', () => {
  // The output is at most 0.5 or 0.75 of the input, so the first row never needs more room than a quarter of 8.
  const rows = [row([0, 0, 1, 1], 1, 1), atMost([-0.5, 1, 8, 0], 8), atMost([-0.75, 1, 0, 8], 8)];
  const problem = lifted({ lower: [0, 0, 0, 0], upper: [8, 8, 1, 1], integer: [0, 0, 1, 1], rows });
  const cuts = cutsAt(new ImpliedBoundSeparator(problem, []), problem, [4, 5, 0.5, 0.5]).map((cut) => dense(cut, 4));
  expect(cuts).toContainEqual([-0.25, 0.5, 1, 0, 1]);
  expect(cuts).toContainEqual([-0.75, 1, 0, 0, 0]);
});
