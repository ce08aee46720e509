import { describe, expect, it } from 'vitest';
import { createLp, createSimplexLp, Effort } from '../src/index.js';
import type { LpClaim, LpOutcome, LpSolver, SolveRequest } from '../src/index.js';
import { copyInto, fillBanded, KINDS, LpGenerator, makeRandom, row } from './random-lp.js';

function tamper(change: (claim: LpClaim, engine: LpSolver, request: SolveRequest) => LpClaim) {
  return (engine: LpSolver) => {
    const solve = engine.solve.bind(engine);
    engine.solve = (request) => change(solve(request), engine, request);
    return engine;
  };
}

const OUTCOMES: LpOutcome[] = ['optimal', 'infeasible', 'cutoff', 'unbounded', 'limit', 'failed'];

describe('a lying engine', () => {
  it.each(KINDS)('gets no false answer past the checks on %s LPs', async (kind) => {
    const random = makeRandom(1);
    const lies = [
      (value: number) => value,
      (value: number) => -value,
      (value: number) => value * (1 + 1e-7 * (random.next() - 0.5)),
      (value: number) => value + 1e-3 * (random.next() - 0.5),
      (value: number) => value * 1e300,
      (value: number) => value * 1e-320,
      (value: number) => (random.next() < 0.2 ? [NaN, Infinity, -Infinity][random.int(0, 2)] : value),
      () => 0,
      () => random.next() - 0.5,
    ];
    const garble = (values: Float64Array) => values.map(lies[random.int(0, lies.length - 1)]);
    const wrapEngine = tamper((claim) => ({
      outcome: OUTCOMES[random.int(0, OUTCOMES.length - 1)],
      primal: garble(claim.primal),
      duals: garble(claim.duals),
      ray: garble(claim.primal),
    }));
    const seen = new Set<LpOutcome>();
    for (let seed = 0; seed < 60; seed++) {
      const generator = new LpGenerator(seed, kind, 10);
      const honest = generator.fill(createSimplexLp(generator.columnCount), true);
      const optimum = honest.solve() === 'unbounded' ? -Infinity : honest.objective;
      const tolerance = 1e-5 * (1 + Math.abs(honest.objective));
      const lp = copyInto(await createLp(generator.columnCount, { wrapEngine }), honest);
      for (let attempt = 0; attempt < 25; attempt++) {
        const outcome = lp.solve({ cutoff: honest.objective + 2 * tolerance });
        seen.add(outcome);
        expect(lp.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-3 * tolerance);
        if (outcome === 'optimal') expect(lp.objective, `seed ${seed}`).toBeLessThan(optimum + tolerance);
        if (outcome === 'unbounded') expect(optimum, `seed ${seed}`).toBe(-Infinity);
      }
    }
    expect([...seen].filter((outcome) => outcome !== 'unbounded').sort()).toEqual(['failed', 'optimal']);
  });

  it('cannot pass off a small reduced cost on a free column as rounding', async () => {
    // x - y >= 1 and x <= (1 + 1e-10) y meet at y = 1e10, although the rows' difference nearly says 0 >= 1.
    const wrapEngine = tamper((claim) => ({ ...claim, outcome: 'infeasible', duals: Float64Array.of(1, -1) }));
    const lp = await createLp(2, { wrapEngine });
    lp.addRows([row({ 0: 1, 1: -1 }, 1, Infinity), row({ 0: 1, 1: -1 - 1e-10 }, -Infinity, 0)]);
    expect(lp.solve()).toBe('failed');
    expect(lp.bound).toBeLessThanOrEqual(0);
  });
});

describe('the ladder', () => {
  const RUNGS = ['simplex 0', 'simplex 1', 'simplex 2', 'highs 2', 'glpk 2'];

  it.each([0, 1, 2, 3, 4, 5])('climbs past %i broken rungs', async (broken) => {
    const honest = fillBanded(createSimplexLp(30), 1);
    honest.solve();
    const tried: string[] = [];
    const wrapEngine = tamper((claim, engine, request) => {
      if (tried.push(`${engine.name} ${request.effort}`) > broken) return claim;
      if (request.effort === Effort.Refactor) throw new Error('out of order');
      return { ...claim, outcome: 'infeasible' };
    });
    const lp = copyInto(await createLp(30, { wrapEngine }), honest);
    const first = lp.solve();
    expect(first).toBe(broken < 3 ? 'optimal' : 'failed');
    if (first === 'failed') expect(await lp.recover()).toBe(broken < 5 ? 'optimal' : 'failed');
    expect(tried).toEqual(RUNGS.slice(0, broken + 1));
    expect(lp.bound).toBeCloseTo(honest.objective, 8);
  });

  it('goes on after a cutoff that does not hold', async () => {
    const wrapEngine = tamper((claim, _, request) =>
      request.cutoff < Infinity ? { ...claim, outcome: 'cutoff' } : claim,
    );
    const lp = fillBanded(await createLp(30, { wrapEngine }), 1);
    expect(lp.solve({ cutoff: 0 })).toBe('optimal');
  });

  it('loads nothing after the deadline', async () => {
    const loaded: string[] = [];
    const lp = fillBanded(await createLp(30, { wrapEngine: (engine) => (loaded.push(engine.name), engine) }), 1);
    expect(await lp.recover({ deadline: 0 })).toBe('limit');
    expect(loaded).toEqual(['simplex']);
  });
});
