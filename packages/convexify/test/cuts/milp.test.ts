import { describe, expect, it } from 'vitest';
import {
  CliqueSeparator,
  CoverSeparator,
  GomorySeparator,
  ImpliedBoundSeparator,
  MirSeparator,
  ZeroHalfSeparator,
} from '../../src/milp/index.js';
import { SafeInequality } from '../../src/milp/safe-inequality.js';
import {
  atMost,
  cutLoop,
  cutsAt,
  dense,
  expectValid,
  lifted,
  randomMilp,
  randomNode,
  row,
  seeds,
  truePoints,
} from './support.js';

const binaries = (n, rows, cost) =>
  lifted({ lower: Array(n).fill(0), upper: Array(n).fill(1), integer: Array(n).fill(1), rows, cost });

/** What perfect probing would find about the other integers, when all points are known. */
function probe(problem, points) {
  if (![...problem.lower, ...problem.upper].every(Number.isFinite) || problem.integer.includes(0)) return [];
  return [0, 1].flatMap((binary) =>
    [0, 1].flatMap((value) =>
      [...problem.cost.keys()].flatMap((variable) => {
        const values = points.filter((x) => x[binary] === value).map((x) => x[variable]);
        return values.length
          ? [{ binary, value, variable, lower: Math.min(...values), upper: Math.max(...values) }]
          : [];
      }),
    ),
  );
}

it('removes no true point of random MILPs, at the root or in a node', () => {
  const families = [
    GomorySeparator,
    MirSeparator,
    CoverSeparator,
    CliqueSeparator,
    ImpliedBoundSeparator,
    ZeroHalfSeparator,
  ];
  const counts = new Map();
  const count = (name, cuts) => counts.set(name, (counts.get(name) ?? 0) + cuts.length);
  for (const seed of seeds(150)) {
    const { random, problem } = randomMilp(seed);
    const points = truePoints(random, problem);
    const implications = seed % 2 ? probe(problem, points) : [];
    for (const Family of families) {
      for (const box of [problem, randomNode(random, problem)]) {
        const { cuts } = cutLoop(new Family(problem, implications), problem, { box });
        expectValid(cuts, points, box, `${Family.name}, seed ${seed}`);
        count(Family.name, cuts);
        count(
          'local',
          cuts.filter((cut) => !cut.global),
        );
      }
    }
  }
  for (const [name, total] of counts) expect(total, name).toBeGreaterThan(10);
});

describe('known cuts', () => {
  it('Gomory cuts solve a textbook integer program', () => {
    const rows = [atMost([3, 2], 6), atMost([-3, 2], 0)];
    const problem = lifted({ lower: [0, 0], upper: [Infinity, Infinity], integer: [1, 1], cost: [0, -1], rows });
    expect(cutLoop(new GomorySeparator(problem), problem).bound).toBeCloseTo(-1, 6);
  });

  it('rounds a mixed row', () => {
    const problem = lifted({ lower: [0, 0], upper: [10, Infinity], integer: [1, 0], rows: [atMost([1, -1], 2.5)] });
    expect(cutsAt(new MirSeparator(problem), problem, [2.5, 0]).map((cut) => dense(cut, 2))).toEqual([[0.5, -1, 1]]);
  });

  it('finds a flow cover through variable upper bounds', () => {
    const rows = [atMost([1, 1, 0, 0], 10), atMost([1, 0, -7, 0], 0), atMost([0, 1, 0, -6], 0)];
    const problem = lifted({ lower: [0, 0, 0, 0], upper: [7, 6, 1, 1], integer: [0, 0, 1, 1], rows });
    const cuts = cutsAt(new MirSeparator(problem), problem, [7, 3, 1, 0.5]);
    expect(cuts.map((cut) => dense(cut, 4))).toContainEqual([0.333333, 0.333333, 0, -1, 2.333333]);
  });

  it('aggregates a path to cancel a free variable', () => {
    const rows = [row([1, -1, 0], 0, 0), atMost([0, 1, -1], 2.5)];
    const problem = lifted({ lower: [0, -Infinity, 0], upper: [10, Infinity, Infinity], integer: [1, 0, 0], rows });
    const cuts = cutsAt(new MirSeparator(problem), problem, [2.5, 2.5, 0]);
    expect(cuts.map((cut) => dense(cut, 3))).toContainEqual([0.5, 0, -1, 1]);
  });

  it('lifts a cover', () => {
    const problem = binaries(5, [atMost([5, 5, 5, 5, 11], 17)]);
    const [cut] = cutsAt(new CoverSeparator(problem), problem, [0.85, 0.85, 0.85, 0.85, 0]);
    expect(dense(cut, 5)).toEqual([0.5, 0.5, 0.5, 0.5, 1, 1.5]);
  });

  it('joins conflicts from rows and probing into a clique', () => {
    const problem = binaries(3, [atMost([1, 1, 0], 1), atMost([0, 3, -4], 0)]);
    const implications = [{ binary: 0, value: 1, variable: 2, lower: 1, upper: 1 }];
    const point = [0.5, 0.5, 0.5];
    expect(cutsAt(new CliqueSeparator(problem, []), problem, point)).toEqual([]);
    const cuts = cutsAt(new CliqueSeparator(problem, implications), problem, point);
    expect(cuts.map((cut) => dense(cut, 3))).toEqual([[1, 1, -1, 0]]);
  });

  it('disaggregates a big-M row', () => {
    const problem = lifted({ lower: [0, 0, 0], upper: [4, 4, 1], integer: [0, 0, 1], rows: [atMost([1, 1, -8], 0)] });
    const cuts = cutsAt(new ImpliedBoundSeparator(problem, []), problem, [4, 0, 0.5]);
    expect(cuts.map((cut) => dense(cut, 3))).toEqual([[0.25, 0, -1, 0]]);
  });

  it('halves an odd hole', () => {
    const rows = [0, 1, 2, 3, 4].map((i) =>
      atMost(
        [0, 1, 2, 3, 4].map((j) => +(j === i || j === (i + 1) % 5)),
        1,
      ),
    );
    const problem = binaries(5, rows);
    const cuts = cutsAt(new ZeroHalfSeparator(problem), problem, Array(5).fill(0.5));
    expect(cuts.map((cut) => dense(cut, 5))).toEqual([[1, 1, 1, 1, 1, 2]]);
  });
});

describe('rounding errors', () => {
  /** 0.1 * 3 - 0.30000000000000004 is 0 in floating point, and -2.8e-17 in truth. */
  function cancel(lower, upper) {
    const sum = new SafeInequality(new Uint8Array(2));
    sum.addProduct(0, 0.1, 3);
    sum.add(0, -(0.1 * 3));
    sum.add(1, 1);
    const box = { lower: Float64Array.of(lower, 0), upper: Float64Array.of(upper, 1) };
    return sum.finish(box, true, Float64Array.of(0, 1), 0);
  }

  it('relax the side by a bound', () => expect(cancel(0, 1e6).upper).toBeGreaterThanOrEqual(2.7e-11));
  it('weaken the coefficient without one', () => expect(cancel(0, Infinity).value[0]).toBeLessThan(-2.8e-17));
  it('lose the cut on a free variable', () => expect(cancel(-Infinity, Infinity)).toBeUndefined());
});
