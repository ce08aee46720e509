import { describe, expect, it } from 'vitest';
import { BasisStatus, createLp, createSimplexLp, type EngineName, type Lp } from '../src/index.js';
import { dot, fillBanded, makeRandom, row } from './random-lp.js';

/** Minimise -3x - 2y with x + y <= 4, x + 3y <= 9 and 0 <= x <= 3, y >= 0: -11 at (3, 1). */
function fillSmall(lp: Lp): Lp {
  lp.setCost(Float64Array.of(-3, -2));
  lp.setBounds(Float64Array.of(0, 0), Float64Array.of(3, Infinity));
  lp.addRows([row({ 0: 1, 1: 1 }, -Infinity, 4), row({ 0: 1, 1: 3 }, -Infinity, 9)]);
  return lp;
}

describe.each<EngineName>(['simplex', 'highs', 'glpk'])('the %s engine', (engine) => {
  const small = async () => fillSmall(await createLp(2, { engine }));

  it('gives the point, the multipliers and a bound just below the optimum', async () => {
    const lp = await small();
    expect(lp.solve()).toBe('optimal');
    expect([...lp.primal]).toEqual([3, 1]);
    expect(lp.objective).toBe(-11);
    expect(lp.bound).toBeLessThanOrEqual(-11);
    expect(lp.bound).toBeCloseTo(-11, 11);
    expect(lp.duals[0]).toBeCloseTo(-2, 12);
    expect(lp.reducedCosts[0]).toBeCloseTo(-1, 12);
    expect([lp.isRowBasic(0), lp.isRowBasic(1)]).toEqual([false, true]);
    expect([...lp.getBasis().columns]).toEqual([BasisStatus.AtUpper, BasisStatus.Basic]);
  });

  it.each<[string, (lp: Lp) => void]>([
    ['a contradicting row', (lp) => lp.addRows([row({ 0: 1, 1: 2 }, 8, Infinity)])],
    ['crossed column bounds', (lp) => lp.setColumnBounds(0, 2, 1)],
    ['a lower bound of infinity', (lp) => lp.setColumnBounds(1, Infinity, Infinity)],
    ['crossed row sides', (lp) => lp.addRows([row({ 0: 1 }, 2, 1)])],
    ['a row without entries', (lp) => lp.addRows([row({}, 1, 2)])],
  ])('proves infeasibility from %s', async (_, spoil) => {
    const lp = await small();
    spoil(lp);
    expect(lp.solve()).toBe('infeasible');
    expect(lp.bound).toBe(Infinity);
  });

  it('gives a ray when the rows are gone', async () => {
    const lp = await small();
    lp.solve();
    lp.removeRows(Uint8Array.of(1, 1));
    expect(lp.solve()).toBe('unbounded');
    expect(lp.bound).toBe(-Infinity);
    expect(lp.ray[0]).toBe(0);
    expect(lp.ray[1]).toBeGreaterThan(0);
  });

  it('stops at a cutoff only when the bound reaches it', async () => {
    const lp = await small();
    expect(lp.solve({ cutoff: -11.5 })).toBe('cutoff');
    expect(lp.bound).toBeGreaterThanOrEqual(-11.5);
    expect(lp.solve({ cutoff: -10.999 })).toBe('optimal');
  });

  it('keeps a tight bound when a basic column has huge bounds', async () => {
    const lp = await small();
    lp.setColumnBounds(1, -1e15, 1e15);
    expect(lp.solve()).toBe('optimal');
    expect(lp.bound).toBeCloseTo(-11, 11);
  });
});

describe('the simplex engine', () => {
  it('solves an LP without columns', () => {
    const lp = createSimplexLp(0);
    expect(lp.solve()).toBe('optimal');
    expect(lp.bound).toBe(0);
  });

  it('reaches an optimum on a huge bound', () => {
    const lp = fillSmall(createSimplexLp(2));
    lp.removeRows(Uint8Array.of(1, 1));
    lp.setColumnBounds(1, 0, 1e15);
    expect(lp.solve()).toBe('optimal');
    expect([...lp.primal]).toEqual([3, 1e15]);
  });

  it('does not call an LP infeasible for a rounding error in its data', () => {
    const lp = createSimplexLp(2);
    lp.setBounds(Float64Array.of(0.1, 0.2), Float64Array.of(0.1, 0.2));
    lp.addRows([row({ 0: 1e9, 1: 1e9 }, 0.3e9 + 1e-7, 0.3e9 + 1e-7)]);
    expect(lp.solve()).toBe('optimal');
  });

  it('claims nothing about data that are not numbers', () => {
    const lp = fillSmall(createSimplexLp(2));
    lp.addRows([row({ 0: NaN, 1: 1 }, 0, 1)]);
    expect(lp.solve()).toBe('failed');
    lp.removeRows(Uint8Array.of(0, 0, 1));
    expect(lp.solve()).toBe('optimal');
    expect(lp.objective).toBe(-11);
  });

  it('keeps a rising bound at an iteration limit', () => {
    const optimum = fillBanded(createSimplexLp(200), 1);
    optimum.solve();
    const lp = fillBanded(createSimplexLp(200), 1);
    expect(lp.solve({ iterations: 5 })).toBe('limit');
    expect(lp.iterations).toBe(5);
    const first = lp.bound;
    expect(lp.solve({ iterations: 20 })).toBe('limit');
    expect(first).toBeGreaterThan(-Infinity);
    expect(lp.bound).toBeGreaterThan(first);
    expect(lp.bound).toBeLessThan(optimum.objective);
  });

  it('takes the same path however often a deadline stops it', () => {
    const straight = fillBanded(createSimplexLp(1500), 2);
    straight.solve();
    const stopped = fillBanded(createSimplexLp(1500), 2);
    let stops = 0;
    while (stopped.solve({ deadline: 0 }) === 'limit') stops++;
    expect(stops).toBeGreaterThan(3);
    const summary = (lp: Lp) => [lp.solves, lp.iterations, lp.work, lp.bound];
    expect(summary(stopped)).toEqual(summary(straight));
  });

  it.each([200, 4000])('needs no iteration from a restored state or its own basis, with %i columns', (size) => {
    const lp = fillBanded(createSimplexLp(size), 3);
    lp.solve();
    const { objective } = lp;
    const basis = lp.getBasis();
    lp.saveState();
    for (const returnToOptimum of [() => lp.restoreState(), () => lp.setBasis(basis), () => lp.restoreState()]) {
      lp.setBounds(new Float64Array(size), new Float64Array(size).fill(0.3));
      lp.solve();
      lp.setBounds(new Float64Array(size), new Float64Array(size).fill(1));
      returnToOptimum();
      expect(lp.solve({ iterations: 0 })).toBe('optimal');
      expect(lp.objective).toBeCloseTo(objective, 8);
    }
  });

  it('keeps a saved state while later rows come and go', () => {
    const lp = fillSmall(createSimplexLp(2));
    lp.solve();
    lp.saveState();
    lp.addRows([row({ 0: 2, 1: 1 }, -Infinity, 3), row({ 1: 1 }, -Infinity, 2)]);
    lp.solve();
    expect(lp.objective).toBe(-5.5);
    lp.removeRows(Uint8Array.of(0, 0, 1, 0));
    lp.restoreState();
    expect(lp.solve({ iterations: 0 })).toBe('optimal');
    expect(lp.objective).toBe(-11);
  });

  it('gives the multipliers of tableau rows', () => {
    const lp = fillBanded(createSimplexLp(60), 4);
    lp.solve();
    const basic = [...lp.cost.keys()].filter((j) => lp.tableau.isBasic(j));
    expect(basic.length).toBeGreaterThan(10);
    const y = new Float64Array(lp.rows.length);
    for (const column of basic) {
      expect(lp.tableau.multipliers(column, y)).toBe(true);
      const sum = new Float64Array(60);
      lp.rows.forEach(({ index, value }, i) => index.forEach((j, k) => (sum[j] += y[i] * value[k])));
      expect(Math.max(...basic.map((j) => Math.abs(sum[j] - (j === column ? 1 : 0))))).toBeLessThan(1e-9);
    }
  });

  it('solves a long knapsack row in one iteration', () => {
    const random = makeRandom(5);
    const size = 20_000;
    const lp = createSimplexLp(size);
    const value = new Float64Array(size).map(() => 1 + random.next());
    lp.setCost(value.map(() => -1 - random.next()));
    lp.setBounds(new Float64Array(size), new Float64Array(size).fill(1));
    lp.addRows([{ index: Int32Array.from(value.keys()), value, lower: -Infinity, upper: size / 2 }]);
    expect(lp.solve()).toBe('optimal');
    expect(lp.iterations).toBe(1);
    expect(dot(value, lp.primal)).toBeCloseTo(size / 2, 6);
  });

  it('does about ten times the work on a sparse LP of ten times the size', async () => {
    const recoveries: string[] = [];
    const workAt = async (size: number) => {
      const lp = fillBanded(await createLp(size, { logLevel: 1, log: (line) => recoveries.push(line) }), 6);
      expect(lp.solve()).toBe('optimal');
      return lp.work;
    };
    expect((await workAt(40_000)) / (await workAt(4000))).toBeLessThan(15);
    expect(recoveries).toEqual([]);
  });
});
