import { describe, expect, it } from 'vitest';
import { createLp, createSimplexLp, type EngineName, type Lp, type LpOutcome } from '../src/index.js';
import { copyInto, dot, edit, KINDS, LpGenerator } from './random-lp.js';

/** Near-parallel rows have multipliers so large that a feasibility tolerance moves the optimum. */
const WELL_POSED = KINDS.filter((kind) => kind !== 'near parallel');

function expectSameAnswer(lp: Lp, outcome: LpOutcome, reference: Lp, expected: LpOutcome, label: string) {
  expect(outcome, label).toBe(expected);
  if (outcome !== 'optimal') return;
  const tolerance = 1e-6 * (1 + Math.abs(reference.objective));
  expect(Math.abs(lp.objective - reference.objective), label).toBeLessThan(tolerance);
  expect(Math.abs(lp.bound - reference.objective), label).toBeLessThan(tolerance);
}

describe.each<EngineName>(['highs', 'glpk'])('the simplex engine and %s', (engine) => {
  it.each(WELL_POSED)('agree on %s LPs', async (kind) => {
    let compared = 0;
    for (let seed = 0; seed < 35; seed++) {
      const generator = new LpGenerator(seed, kind, 20);
      const lp = generator.fill(createSimplexLp(generator.columnCount), seed % 2 === 0);
      const reference = copyInto(await createLp(lp.columnCount, { engine }), lp);
      const expected = reference.solve();
      if (expected === 'failed') continue;
      expectSameAnswer(lp, lp.solve(), reference, expected, `seed ${seed}`);
      compared++;
    }
    expect(compared).toBeGreaterThanOrEqual(28);
  });
});

describe('a planted point', () => {
  it.each(KINDS)('respects the bound and the reduced costs of %s LPs', (kind) => {
    for (let seed = 0; seed < 120; seed++) {
      const generator = new LpGenerator(seed, kind, 30);
      const { point } = generator;
      const lp = generator.fill(createSimplexLp(generator.columnCount), true);
      expect(['optimal', 'unbounded'], `seed ${seed}`).toContain(lp.solve());
      if (lp.bound === -Infinity) continue;
      const gains = lp.reducedCosts.map((d, j) => (d === 0 ? 0 : d * (point[j] - (d > 0 ? lp.lower[j] : lp.upper[j]))));
      const value = dot(lp.cost, point);
      expect(lp.bound + Math.max(...gains), `seed ${seed}`).toBeLessThan(value + 1e-12 * (1 + Math.abs(lp.bound)));
    }
  });
});

describe('a long sequence of edits', () => {
  it.each(WELL_POSED)('leaves %s LPs with the answers of a fresh start', async (kind) => {
    let solves = 0;
    let recoveries = 0;
    for (let seed = 0; seed < 8; seed++) {
      const generator = new LpGenerator(seed, kind, 30);
      const lp = generator.fill(await createLp(generator.columnCount, { logLevel: 1, log: () => recoveries++ }), true);
      for (let step = 0; step < 100; step++, solves++) {
        for (let count = generator.random.int(1, 4); count > 0; count--) edit(lp, generator);
        const fresh = copyInto(createSimplexLp(lp.columnCount), lp);
        expectSameAnswer(lp, lp.solve(), fresh, fresh.solve(), `seed ${seed}, step ${step}`);
        fresh.dispose();
      }
    }
    // The ladder would hide a warm start that is broken.
    expect(recoveries).toBeLessThan(solves / 50);
  });
});
