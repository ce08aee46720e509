import { describe, expect, it } from 'vitest';
import { DisjunctiveSeparator } from '../../src/disjunctive/index.js';
import { mcCormickRows, productTerm, randomQuadratic, sparse } from './quadratic-models.js';
import { atMost, cutLoop, expectValid, lifted, randomMilp, randomNode, row, seeds, truePoints } from './support.js';

const ALL = { initNumber: -1, initPercentage: 1, activeRows: true, activeColumns: true, cumulative: false };

function randomMixedInteger(seed) {
  const { random, problem } = randomMilp(seed);
  return { random, problem, points: truePoints(random, problem) };
}

it.each([
  ['integer', randomMixedInteger],
  ['nonconvex', randomQuadratic],
])('removes no true point of random %s problems, under any settings', (_, generate) => {
  const all = [];
  for (const seed of seeds(32)) {
    const { random, problem, points } = generate(seed);
    const settings = {
      ...ALL,
      initNumber: 4,
      activeRows: !(seed & 1),
      activeColumns: !(seed & 2),
      cumulative: !(seed & 4),
    };
    for (const box of [problem, randomNode(random, problem)]) {
      const { cuts } = cutLoop(new DisjunctiveSeparator(problem, settings), problem, { box, rounds: 3 });
      expectValid(cuts, points, box, `seed ${seed}`);
      all.push(...cuts);
    }
  }
  expect(all.filter((cut) => cut.global).length).toBeGreaterThan(20);
  expect(all.some((cut) => !cut.global)).toBe(true);
});

describe('bounds', () => {
  it('rise from the envelopes of a split product', () => {
    // The most of x * y on x + y = 1 is 1/4, and McCormick's rows allow 1/2.
    const box = { lower: [0, 0, 0], upper: [1, 1, 1], terms: [productTerm(2, 0, 1)] };
    const problem = lifted({ ...box, cost: [0, 0, -1], rows: [row([1, 1], 1, 1), ...mcCormickRows(box)] });
    const { bound } = cutLoop(new DisjunctiveSeparator(problem, ALL), problem, { rounds: 1 });
    expect(bound).toBeCloseTo(-1 / 3, 6);
  });

  it('rise for a quadratic form kept whole', () => {
    const terms = [{ kind: 'quadratic', result: 1, args: [0], entries: [{ first: 0, second: 0, coefficient: 1 }] }];
    const rows = [atMost([-1, 1], 0), atMost([1, 0], 0.5)];
    const problem = lifted({ lower: [0, 0], upper: [1, 1], cost: [0, -1], terms, rows });
    expect(cutLoop(new DisjunctiveSeparator(problem, ALL), problem, { rounds: 1 }).bound).toBeCloseTo(-0.25, 6);
  });
});

describe('settings', () => {
  /** Ten pairs with `2x + 2y <= 3`, each with one fractional binary, linked by a slack row. */
  function run(settings) {
    const n = 20;
    const rows = Array.from({ length: n / 2 }, (_, k) =>
      sparse(
        [
          [2 * k, 2],
          [2 * k + 1, 2],
        ],
        -Infinity,
        3,
      ),
    );
    rows.push(atMost(Array(n).fill(1), 18));
    const ones = Array(n).fill(1);
    const problem = lifted({
      lower: Array(n).fill(0),
      upper: ones,
      integer: ones,
      cost: ones.map((_, j) => -1 - (j % 2)),
      rows,
    });
    const sizes = [];
    const log = (line) => sizes.push(...(line.match(/\d+(?= columns)/) ?? []).map(Number));
    return {
      sizes,
      ...cutLoop(new DisjunctiveSeparator(problem, { ...ALL, ...settings, log }), problem, { rounds: 1 }),
    };
  }

  it.each([
    [{}, 10],
    [{ initNumber: 3 }, 3],
    [{ initNumber: 0 }, 0],
    [{ initPercentage: 0.15 }, 2],
    [{ initPercentage: 0.5, initNumber: 4 }, 4],
  ])('%o gives %i cuts', (settings, count) => expect(run(settings).cuts).toHaveLength(count));

  it.each(['activeRows', 'activeColumns'])('%s makes the cut-generating LP smaller', (name) => {
    expect(run({}).sizes[0]).toBeLessThan(run({ [name]: false }).sizes[0]);
  });

  it('cumulative hands each cut to the later LPs', () => {
    const [plain, cumulative] = [false, true].map((value) => run({ cumulative: value }).sizes);
    expect(cumulative[0]).toBe(plain[0]);
    expect(cumulative[9]).toBeGreaterThan(plain[9]);
  });
});
