import { fractionality } from '@couenne-ts/core';
import { describe, expect, it } from 'vitest';
import { fixNear } from '../src/fixing.js';
import {
  DivingHeuristic,
  FeasibilityPump,
  MultistartHeuristic,
  NeighbourhoodSearch,
  RoundingHeuristic,
  TabuSearch,
} from '../src/index.js';
import { MovingPoint } from '../src/moving-point.js';
import { rootOf } from './node.js';

/** The LP takes the first item and 0.8 of the second, which cannot be rounded up. */
const KNAPSACK = `
  var x {1..3} binary; minimize f: -10 * x[1] - 7 * x[2] - 3 * x[3];
  subject to room: 5 * x[1] + 5 * x[2] + 4 * x[3] <= 9;`;

/** With n fixed, x is the root of 7.5 - n. */
const CURVE = `
  var x >= 0, <= 3; var n integer >= 0, <= 7; minimize f: -4 * x - n;
  subject to curve: x^2 + n = 7.5;`;

const COVERING = `
  var x {1..12} binary; minimize f: sum {j in 1..12} (5 + (7 * j) mod 6) * x[j];
  subject to need {k in 1..4}: sum {j in 1..12} (1 + (j * j * k + 3 * j + k) mod 9) * x[j] >= 25.5;`;

describe('fixing', () => {
  it('takes the other side where the nearest value fails', async () => {
    const { context } = await rootOf(`
      var x {1..3} binary; minimize f: x[1];
      subject to a: x[1] <= x[2]; subject to b: x[1] <= x[3]; subject to c: x[2] + x[3] <= 1;`);
    const { domain } = context.propagator;
    expect(fixNear(context.propagator, 0, 0.9)).toBe(true);
    expect([domain.upper[0], domain.isFixed(1), domain.isFixed(2)]).toEqual([0, false, false]);
  });
});

describe('rounding', () => {
  it('propagates, and so avoids the infeasible nearest point', async () => {
    const { context, seen, run } = await rootOf(KNAPSACK);
    expect(context.point[1]).toBeCloseTo(0.8);
    await run(new RoundingHeuristic());
    expect([seen.best[0], seen.best[1], seen.localSolves]).toEqual([1, 0, 0]);
  });

  it('places the continuous variables, and does not repeat a local solve', async () => {
    const { seen, run } = await rootOf(CURVE);
    const rounding = new RoundingHeuristic();
    await run(rounding);
    await run(rounding);
    expect([seen.best[0], seen.localSolves]).toEqual([expect.closeTo(Math.sqrt(7.5 - seen.best[1]), 6), 1]);
  });
});

describe('diving', () => {
  it('reaches a feasible point by each of its rules', async () => {
    const { context, seen, run, lp } = await rootOf(COVERING);
    const diving = new DivingHeuristic();
    expect(diving.isPromising(context)).toBe(true);
    for (let dive = 0; dive < 4; dive++) {
      const { solves } = lp;
      seen.value = Infinity;
      await run(diving);
      expect([seen.value < Infinity, lp.solves > solves]).toEqual([true, true]);
    }
  });

  it('turns back where rounding up is infeasible', async () => {
    const { seen, run } = await rootOf(`
      var x {1..2} binary; var y >= 0, <= 1; minimize f: -3 * x[1] - x[2] - y;
      subject to room: 4 * x[1] + x[2] + y <= 4.5; subject to with: x[1] <= x[2];`);
    await run(new DivingHeuristic());
    expect(Array.from(seen.best)).toEqual([0, 1, 1]);
  });

  it('gives up at the cutoff', async () => {
    const { seen, run } = await rootOf(KNAPSACK, { cutoff: () => -15.5 });
    await run(new DivingHeuristic());
    expect(seen.best).toBeUndefined();
  });

  it('has nothing to do at an integral point', async () => {
    const { context } = await rootOf(KNAPSACK, { point: Float64Array.of(1, 0, 1) });
    expect(new DivingHeuristic().isPromising(context)).toBe(false);
  });
});

describe('the feasibility pump', () => {
  const SUBSET_SUM = `
    var x {1..10} binary; var slack >= 0, <= 2; minimize f: sum {j in 1..10} (1 + j mod 3) * x[j];
    subject to total: sum {j in 1..10} (11 + (j * j * 5) mod 17) * x[j] + slack = 75;`;

  it('finds a point where rounding finds none, and then rests', async () => {
    const { context, seen, run } = await rootOf(SUBSET_SUM);
    const pump = new FeasibilityPump();
    await run(new RoundingHeuristic());
    expect([seen.best, pump.isPromising(context)]).toEqual([undefined, true]);
    await run(pump);
    expect([seen.value < Infinity, pump.isPromising(context)]).toEqual([true, false]);
  });

  it('meets a nonlinear equation through a local solve', async () => {
    const { seen, run } = await rootOf(CURVE);
    await run(new FeasibilityPump());
    expect(seen.best[0]).toBeCloseTo(Math.sqrt(7.5 - seen.best[1]), 5);
  });

  it('ends on a model without an integer point', async () => {
    const { seen, run, lp } = await rootOf(`
      var x {1..8} binary; minimize f: x[1]; subject to odd: 2 * sum {j in 1..8} x[j] = 7;`);
    await run(new FeasibilityPump());
    expect([seen.best, lp.solves > 2]).toEqual([undefined, true]);
  });
});

describe('multistart', () => {
  it('finds the deepest of several valleys', async () => {
    const { seen, run } = await rootOf('var x >= -10, <= 10; minimize f: x^2 / 20 - cos(2 * x);');
    const multistart = new MultistartHeuristic();
    for (let call = 0; call < 30; call++) await run(multistart);
    expect([seen.value, seen.localSolves]).toEqual([expect.closeTo(-1, 6), 30]);
  });

  it.each([
    ['free variables', 'var x; var y; minimize f: (x * y - 6)^2 + (x - 2)^2;', 0],
    ['integers', CURVE, -4 * Math.sqrt(4.5) - 3],
  ])('copes with %s', async (_, text, good) => {
    const { seen, run } = await rootOf(text);
    const multistart = new MultistartHeuristic();
    for (let call = 0; call < 4; call++) await run(multistart);
    expect(seen.value).toBeLessThan(good + 0.05);
  });
});

describe('tabu search', () => {
  /** Each pair of neighbours on the ring, and each chord, can lie across the cut at once. */
  const CUT = `
    var x {0..19} binary;
    minimize f: -sum {i in 0..19, d in {1, 7}} (1 + (i * d) mod 4) * (x[i] - x[(i + d) mod 20])^2;`;
  /** Every move leaves the feasible set. The identity costs 979, and the reversed order 259. */
  const ASSIGNMENT = `
    var x {1..5, 1..5} binary; minimize f: sum {i in 1..5} (sum {j in 1..5} i * j * x[i, j])^2;
    subject to one {i in 1..5}: sum {j in 1..5} x[i, j] = 1;
    subject to once {j in 1..5}: sum {i in 1..5} x[i, j] = 1;`;
  const searchOf = async (text, start) => {
    const root = await rootOf(text, { workLeft: () => 1e7 - root.seen.work });
    root.context.point = root.context.point.map((_, j) => start(j));
    return root;
  };

  it('finds a largest cut', async () => {
    const { problem, seen, run } = await searchOf(CUT, () => 0);
    await run(new TabuSearch());
    expect([TabuSearch.applies(problem), seen.value]).toEqual([true, -100]);
  });

  it('gets from the worst assignment to a good one, through infeasible points', async () => {
    const { seen, run } = await searchOf(ASSIGNMENT, (j) => Number(j % 6 === 0));
    await run(new TabuSearch());
    expect(seen.value).toBeLessThan(350);
  });

  it('gives up a problem on which it finds nothing feasible', async () => {
    const odd = 'var x {1..12} binary; minimize f: x[1]; subject to odd: 2 * sum {j in 1..12} x[j] = 7;';
    const { seen, run } = await searchOf(odd, () => 0);
    const search = new TabuSearch();
    await run(search);
    await run(search);
    expect([seen.best, search.isPromising(), seen.work < 1e6]).toEqual([undefined, false, true]);
  });

  it('is not for a problem with many continuous variables', async () => {
    const { problem } = await rootOf(
      'var n {1..12} binary; var x {1..12} >= 0; minimize f: sum {j in 1..12} (x[j] - n[j])^2;',
    );
    expect(TabuSearch.applies(problem)).toBe(false);
  });

  it('keeps the values that a fresh start gives, also after a move out of a domain', async () => {
    const { problem } = await rootOf(`
      var n {1..3} integer >= 0 <= 4; minimize f: n[1] * (n[2] + 2 * n[3])^2 + 1 / (n[1] - n[3] + 0.5) + log(n[2]);
      subject to c: n[1] * n[2] + 3 * n[3] <= 7;`);
    const [moved, fresh] = [new MovingPoint(problem), new MovingPoint(problem)];
    moved.reset(Float64Array.of(1, 1, 1));
    expect([moved.isFeasible, moved.move(1, 0), moved.move(1, 1), moved.move(0, 3), moved.move(2, 2)]).toEqual([
      true,
      false,
      true,
      true,
      true,
    ]);
    fresh.reset(Float64Array.of(3, 1, 2));
    expect(moved.values).toEqual(fresh.values);
    expect([moved.objective + problem.offset, moved.isFeasible]).toEqual([expect.closeTo(75 + 1 / 1.5, 9), false]);
    expect(moved.violation).toBeCloseTo(fresh.violation, 9);
  });
});

describe('neighbourhood search', () => {
  const CHAIN = `
    var x {1..40} binary; minimize f: -sum {j in 1..40} x[j];
    subject to link {j in 1..39}: x[j] + x[j + 1] <= 1;`;
  const freeIn = ({ lower, upper }) => [...lower.keys()].filter((j) => lower[j] < upper[j]);

  it('first fixes the variables that the LP has integral', async () => {
    const { problem, context, seen, run } = await rootOf(COVERING);
    await run(new NeighbourhoodSearch(problem));
    const fractional = [...context.point.keys()].filter((j) => fractionality(context.point[j]) > 1e-6);
    const [box] = seen.boxes;
    expect([freeIn(box), fractional.length > 0]).toEqual([fractional, true]);
    expect(box.lower.every((lo, j) => lo <= context.point[j] + 1e-6 && context.point[j] - 1e-6 <= box.upper[j])).toBe(
      true,
    );
  });

  it('then frees where the LP and the incumbent differ, and then a connected patch', async () => {
    const best = Float64Array.from({ length: 40 }, (_, j) => j % 2);
    const point = best.map((value, j) => (j === 20 || j === 21 ? 0.5 : value));
    const { problem, seen, run } = await rootOf(CHAIN, { point, incumbent: () => best });
    const search = new NeighbourhoodSearch(problem);
    for (let call = 0; call < 3; call++) await run(search);
    expect(freeIn(seen.boxes[1])).toEqual(expect.arrayContaining([20, 21]));
    for (const box of seen.boxes.slice(1)) {
      const free = freeIn(box);
      expect([free.length < 40, free.at(-1) - free[0] + 1]).toEqual([true, free.length]);
      expect(best.every((value, j) => box.lower[j] <= value && value <= box.upper[j])).toBe(true);
    }
  });

  it.each([true, false])('frees more after searches that finish: %s', async (finishes) => {
    const sizes = [];
    const searchBox = async (box) => sizes.push(freeIn(box).length) && finishes;
    const { problem, run } = await rootOf(CHAIN, { incumbent: () => new Float64Array(40), searchBox });
    const search = new NeighbourhoodSearch(problem);
    for (let call = 0; call < 5; call++) await run(search);
    expect(Math.sign(sizes[4] - sizes[1])).toBe(finishes ? 1 : -1);
  });

  it('without an incumbent, fixes one operand of a product', async () => {
    const { problem, seen, run } = await rootOf(`
      var u >= -1, <= 2; var v >= -1, <= 2; ${CHAIN.replace('f:', 'f: u * v')}`);
    const search = new NeighbourhoodSearch(problem);
    for (let call = 0; call < 2; call++) await run(search);
    expect(seen.boxes.map((box) => freeIn(box).filter((j) => j < 2).length)).toEqual([2, 1]);
  });
});

describe('a local solve', () => {
  it('stays on the step that the point claims', async () => {
    const { context, seen } = await rootOf('var x >= 0, <= 5; minimize f: 0.5 * floor(x) - x^2 / 10;');
    const point = Float64Array.of(2.4, 0, 0);
    point[context.problem.terms.find((term) => term.operator.jumps).result] = 2;
    expect(await context.local.complete(point, 1e9)).toBe(true);
    expect([Math.floor(seen.best[0]), seen.best[0]]).toEqual([2, expect.closeTo(3, 3)]);
  });

  it('keeps the largest member of an ordered set', async () => {
    const { context, seen } = await rootOf(`
      var x {1..3} >= 0, <= 4; minimize f: sum {i in 1..3} (x[i] - i)^2;
      let {i in 1..3} x[i].sosno := 1; let {i in 1..3} x[i].ref := i;`);
    await context.local.complete(
      context.point.map((_, j) => (j === 1 ? 1 : 0.2)),
      1e9,
    );
    expect(Array.from(seen.best)).toEqual([0, expect.closeTo(2, 2), 0]);
  });

  it('is only a check when local solves are off', async () => {
    const { context, seen } = await rootOf(CURVE, { localSolves: false });
    expect(await context.local.complete(Float64Array.of(1, 3, 1), 1e9)).toBe(false);
    expect(await context.local.complete(Float64Array.of(Math.sqrt(4.5), 3, 4.5), 1e9)).toBe(true);
    expect(seen.localSolves).toBe(0);
  });
});

it.each([RoundingHeuristic, DivingHeuristic, FeasibilityPump])('%o does nothing without work left', async (Kind) => {
  const { problem, seen, run, lp } = await rootOf(COVERING, { workLeft: () => -1 });
  await run(new Kind(problem));
  expect([seen.best, lp.solves]).toEqual([undefined, 1]);
});
