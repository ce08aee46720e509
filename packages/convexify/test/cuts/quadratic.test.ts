import { Random, termValue } from '@couenne-ts/core';
import { describe, expect, it } from 'vitest';
import {
  AlphaBb,
  EigenvectorSeparator,
  OddCycleSeparator,
  PerspectiveSeparator,
  RltSeparator,
} from '../../src/quadratic/index.js';
import { completeGraph, mcCormickRows, productTerm, randomQuadratic, unaryTerm } from './quadratic-models.js';
import { atMost, cutLoop, cutsAt, dense, expectValid, lifted, pick, randomNode, row, seeds } from './support.js';

it.each([
  [OddCycleSeparator, true],
  [RltSeparator, true],
  [EigenvectorSeparator, false],
  [PerspectiveSeparator, false],
])('%o removes no true point, at the root or in a node', (Family, makesLocalCuts) => {
  const all = [];
  for (const seed of seeds(70)) {
    const { random, problem, points } = randomQuadratic(seed);
    for (const box of [problem, randomNode(random, problem)]) {
      const { cuts } = cutLoop(new Family(problem), problem, { box, rounds: 3 });
      expectValid(cuts, points, box, `seed ${seed}`);
      all.push(...cuts);
    }
  }
  expect(all.length).toBeGreaterThan(10);
  expect(all.some((cut) => !cut.global)).toBe(makesLocalCuts);
});

describe('odd cycles', () => {
  it('finds the triangle inequality', () => {
    const problem = completeGraph(3, { integer: 1 });
    const cuts = cutsAt(new OddCycleSeparator(problem), problem, [0.5, 0.5, 0.5, 0, 0, 0]);
    expect(cuts.map((cut) => dense(cut, 6))).toEqual([[1, 1, 1, -1, -1, -1, 1]]);
  });

  it('finds a clique inequality where all triangles hold', () => {
    const problem = completeGraph(4, { integer: 1 });
    const cuts = cutsAt(new OddCycleSeparator(problem), problem, [...Array(4).fill(1 / 3), ...Array(6).fill(0)]);
    expect(cuts.map((cut) => dense(cut, 10))).toEqual([[1, 1, 1, 1, -1, -1, -1, -1, -1, -1, 1]]);
  });

  it('keeps every corner of a complete graph, with cliques of either sign', () => {
    const problem = completeGraph(7);
    const corners = Array.from({ length: 128 }, (_, bits) => {
      const x = Array.from({ length: 7 }, (_, j) => (bits >> j) & 1);
      return x.concat(problem.terms.map((term) => termValue(term, x)));
    });
    const cuts = [...seeds(12)].flatMap((seed) => {
      const random = new Random(seed);
      // Rewards a split of the vertices, some of them complemented, into halves.
      const sign = Array.from({ length: 7 }, () => pick(random, [1, 1, -1]));
      const cost = problem.cost.map(() => 0);
      for (const { result, args } of problem.terms) {
        const weight = sign[args[0]] * sign[args[1]] * (1 + 0.1 * random.next());
        cost[result] = 2 * weight;
        for (const j of args) cost[j] -= weight;
      }
      return cutLoop(new OddCycleSeparator(problem), { ...problem, cost }, { rounds: 8 }).cuts;
    });
    expectValid(cuts, corners, problem, 'complete graph');
    expect(cuts.filter(({ index }) => index.filter((j) => j >= 7).length >= 10).length).toBeGreaterThan(5);
  });

  it.each([5, 9])('proves the maximum cut of a ring of %i', (n) => {
    const terms = Array.from({ length: n }, (_, j) => productTerm(n + j, j, (j + 1) % n));
    const box = { lower: Array(2 * n).fill(0), upper: Array(2 * n).fill(1), terms };
    const problem = lifted({ ...box, cost: box.lower.map((_, j) => (j < n ? -2 : 2)), rows: mcCormickRows(box) });
    expect(OddCycleSeparator.applies(problem)).toBe(true);
    expect(OddCycleSeparator.applies({ ...problem, terms: problem.terms.slice(1) })).toBe(false);
    expect(cutLoop(new OddCycleSeparator(problem), problem).bound).toBeCloseTo(1 - n, 6);
  });
});

it('RLT multiplies an equation by a variable', () => {
  const terms = [productTerm(3, 0, 2), productTerm(4, 1, 2)];
  const problem = lifted({
    lower: [0, 0, -Infinity, -9, -9],
    upper: [1, 1, Infinity, 9, 9],
    terms,
    rows: [row([1, 1], 1, 1)],
  });
  const cuts = cutsAt(new RltSeparator(problem), problem, [0.5, 0.5, 2, 2, 2]);
  expect(cuts.map((cut) => dense(cut, 5))).toEqual([[0, 0, -1, 1, 1, 0]]);
});

it('RLT estimates a missing product from what its binary implies', () => {
  // (b0 + b1 - 1) * x = 0, where b1 * x has no variable, and b1 = 1 holds x to at most 2.
  const terms = [productTerm(3, 0, 2)];
  const problem = lifted({
    lower: [0, 0, 0, 0],
    upper: [1, 1, 8, 8],
    integer: [1, 1],
    terms,
    rows: [row([1, 1], 1, 1)],
  });
  const implications = [{ binary: 1, value: 1, variable: 2, lower: 0, upper: 2 }];
  const point = [0.5, 0.5, 4, 1];
  expect(cutsAt(new RltSeparator(problem, []), problem, point)).toEqual([]);
  const cuts = cutsAt(new RltSeparator(problem, implications), problem, point);
  expect(cuts.map((cut) => dense(cut, 4))).toContainEqual([0, -1, 0.5, -0.5, 0]);
});

it('an eigenvector cut says that (x - y)^2 is not negative', () => {
  const problem = completeGraph(2, { squares: true });
  const cuts = cutsAt(new EigenvectorSeparator(problem), problem, [0.5, 0.5, 0.5, 0.25, 0.25]);
  expect(cuts.map((cut) => dense(cut, 5))).toEqual([[0, 0, 1, -0.5, -0.5, 0]]);
});

describe('perspective cuts', () => {
  const base = { lower: [0, 0, 0], upper: [1, 4, 16], integer: [1], terms: [unaryTerm(2, 1)] };

  it('take the indicator from a row', () => {
    const problem = lifted({ ...base, rows: [atMost([-4, 1], 0)] });
    const cuts = cutsAt(new PerspectiveSeparator(problem, []), problem, [0.5, 1, 1]);
    expect(cuts.map((cut) => dense(cut, 3))).toEqual([[-1, 1, -0.25, 0]]);
  });

  it('take a complemented indicator from probing', () => {
    const problem = lifted(base);
    const implications = [{ binary: 0, value: 1, variable: 1, lower: 0, upper: 0 }];
    const cuts = cutsAt(new PerspectiveSeparator(problem, implications), problem, [0.5, 1, 1]);
    expect(cuts.map((cut) => dense(cut, 3))).toEqual([[1, 1, -0.25, 1]]);
  });
});

describe('alpha-BB', () => {
  const form = (n, entries) => ({
    kind: 'quadratic',
    result: n,
    args: [...Array(n).keys()],
    entries: entries.map(([first, second, coefficient]) => ({ first, second, coefficient })),
  });

  function estimator(alphaBb, lower, upper, point, under) {
    const slope = point.map(() => 0);
    const box = { lower: Float64Array.from(lower), upper: Float64Array.from(upper) };
    const constant = alphaBb.estimate(box, Float64Array.from(point), under, { add: (j, a) => (slope[j] += a) });
    return constant === undefined ? undefined : (x) => slope.reduce((sum, a, j) => sum + a * x[j], constant);
  }

  it('bounds random forms on changing boxes', () => {
    let checked = 0;
    for (const seed of seeds(100)) {
      const random = new Random(seed);
      const n = seed % 50 === 0 ? 45 : 1 + random.below(5);
      const entries = Array.from({ length: 3 * n }, () => [random.below(n), random.below(n), 4 * random.next() - 2]);
      const term = form(n, entries);
      const alphaBb = new AlphaBb(term);
      for (let k = 0; k < 8; k++) {
        const lower = term.args.map(() => 6 * random.next() - 4);
        const upper = lower.map((l) => l + pick(random, [0, 1e-3, 1, 1, 5, 5, 5, n < 4 ? Infinity : 2]));
        const sample = () => lower.map((l, j) => l + Math.min(upper[j] - l, 100) * pick(random, [0, 1, random.next()]));
        const sign = k % 2 ? 1 : -1;
        const plane = estimator(alphaBb, lower, upper, sample(), sign > 0);
        if (upper.every(Number.isFinite)) expect(plane).toBeDefined();
        const errors = Array.from({ length: plane ? 30 : 0 }, sample).map(
          (x) => sign * (plane(x) - termValue(term, x)),
        );
        expect(Math.max(...errors), `seed ${seed}`).toBeLessThan(1e-9);
        checked += errors.length;
      }
    }
    expect(checked).toBeGreaterThan(10_000);
  });

  it.each([1, 0.1, 0.001])('has the gap of the least eigenvalue on a box of width %d', (width) => {
    const plane = estimator(
      new AlphaBb(form(2, [[0, 1, 1]])),
      [1, 1],
      [1 + width, 1 + width],
      [1 + width / 2, 1 + width / 2],
      true,
    );
    expect(((1 + width / 2) ** 2 - plane([1 + width / 2, 1 + width / 2])) / width ** 2).toBeCloseTo(0.25, 5);
  });

  it.each([
    [
      'definite',
      [
        [0, 0, 1.1],
        [0, 1, 3],
        [1, 1, 2.3],
      ],
    ],
    [
      'singular',
      [
        [0, 0, 1],
        [0, 1, -2],
        [1, 1, 1],
      ],
    ],
  ])('is the tangent of a %s convex form of free variables', (_, entries) => {
    const term = form(2, entries);
    const free = [
      [-Infinity, -Infinity],
      [Infinity, Infinity],
      [0.3, -1.7],
    ];
    expect(estimator(new AlphaBb(term), ...free, true)(free[2])).toBeCloseTo(termValue(term, free[2]), 9);
    expect(estimator(new AlphaBb(term), ...free, false)).toBeUndefined();
  });
});
