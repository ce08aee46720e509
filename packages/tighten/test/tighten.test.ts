import { activity, Clock, lowerModel, Random, reformulate, Tape } from '@couenne-ts/core';
import { createSimplexLp } from '@couenne-ts/lp';
import { compileMod } from '@couenne-ts/mod';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  Domain,
  indexImplications,
  Obbt,
  Probing,
  Propagator,
  strengthenRow,
  tightenByReducedCosts,
} from '../src/index.js';

const clock = new Clock(performance.now(), Infinity);

function setUp(text) {
  const { model } = compileMod([{ name: 'test.mod', text }]);
  const problem = reformulate(lowerModel(model, model.objectives.count - 1));
  const propagator = new Propagator(problem, { tolerance: 1e-6, passes: -1 });
  propagator.wakeAll();
  return { problem, propagator, domain: propagator.domain };
}

function rangeOf({ lower, upper }, j) {
  return [lower[j], upper[j]].map((bound) => Number(bound.toPrecision(6)) + 0);
}

describe('propagation', () => {
  it.each([
    ['a linear row', 'var x >= 0; var y >= 1; c: 2*x + y <= 7;', [0, 3]],
    ['an integer', 'var x integer >= 0; var y >= 1; c: 2*x + y <= 6;', [0, 2]],
    ['a big-M row', 'var x binary; var y >= 1; c: y <= 1e8*x;', [1, 1]],
    ['a domain', 'var x <= 9; minimize f: sqrt(x - 2);', [2, 9]],
    ['a product that touches zero', 'var x >= 0; var y >= 0 <= 2; c: x*y = 4;', [2, Infinity]],
    ['a quadratic in one variable', 'var x; c: x^2 - 2*x <= 3;', [-1, 3]],
    ['an ellipse', 'var x; var y; c: x^2 + 2*x*y + 2*y^2 <= 1; d: y >= 0;', [-2, 1]],
    ['a comparison', 'var x integer >= 0 <= 9; c: not (x <= 4);', [5, 9]],
    ['complementarity', 'var x >= 0 <= 5; var y >= 1 <= 2; c: x >= 0 complements y >= 0;', [0, 0]],
  ])('bounds a variable through %s', (_, text, expected) => {
    const { propagator, domain } = setUp(text);
    expect(propagator.propagate()).toBe(true);
    expect(rangeOf(domain, 0)).toEqual(expected);
  });

  it.each([
    [false, 'var x >= 0 <= 1; var y >= 0 <= 1; c: x + y >= 2.00001;'],
    [true, 'var x >= 0 <= 0.1; var y >= 0 <= 0.7; c: x + y >= 0.8;'],
    [false, 'var x >= 1 <= 2; minimize f: log(1 - x);'],
  ])('finds feasibility %s for %s', (expected, text) => {
    expect(setUp(text).propagator.propagate()).toBe(expected);
  });

  it('does not pin a variable whose whole range is lost in the rounding of a row', () => {
    const { propagator, domain } = setUp('var x >= 0 <= 1e-20; var y >= 0 <= 1; c: x + y >= 1;');
    expect(propagator.propagate()).toBe(true);
    expect(rangeOf(domain, 0)).toEqual([0, 1e-20]);
  });

  it('uses the cutoff', () => {
    const { propagator, domain } = setUp('var x; minimize f: exp(x);');
    propagator.setCutoff(Math.exp(2));
    propagator.propagate();
    expect(rangeOf(domain, 0)).toEqual([-Infinity, 2]);
  });

  it('loses no feasible point, with probing either', async () => {
    const bodies = [
      'x*y - n',
      'x/(y + 0.1) + n^2',
      'sin(x*n) + y^3',
      'abs(x - y)*n',
      'exp(x) - floor(y)',
      'max(x, y*n)',
    ];
    const row = fc.tuple(fc.constantFrom(...bodies), fc.integer({ min: -3, max: 3 }));
    const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), async (rows) => {
      const text = rows.map(([body, side], i) => `c${i}: ${side - 1} <= ${body} <= ${side + 1};`).join('');
      const { problem, propagator, domain } = setUp(
        `var x >= -3 <= 3; var y >= -2 <= 2; var n integer >= -2 <= 3; ${text}`,
      );
      const holds = propagator.propagate() && (await new Probing(problem).run(propagator, 1e6, clock, true));
      const tape = new Tape(problem.expressions, 3);
      const point = new Float64Array(problem.variableCount);
      const random = new Random(3);
      const inside = (box, slack) => point.every((v, j) => v >= box.lower[j] - slack && v <= box.upper[j] + slack);
      for (let k = 0; k < 300; k++) {
        tape.evaluate([6 * random.next() - 3, 4 * random.next() - 2, random.below(6) - 2], point);
        const satisfied = problem.rows.every(
          (r) => activity(r, point) >= r.lower - 1e-12 && activity(r, point) <= r.upper + 1e-12,
        );
        if (satisfied && inside(problem, 0)) expect(holds && inside(domain, 1e-9)).toBe(true);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('probing', () => {
  it('keeps what both values of a binary imply, and records each', async () => {
    const { problem, propagator, domain } = setUp('var x >= 0 <= 9; var b binary; c: x >= 2 - 2*b; d: x >= 3*b;');
    const probing = new Probing(problem);
    propagator.propagate();
    await probing.run(propagator, 1e6, clock, true);
    expect(rangeOf(domain, 0)).toEqual([2, 9]);
    expect(probing.implications).toContainEqual({
      binary: 1,
      value: 1,
      variable: 0,
      lower: expect.closeTo(3),
      upper: 9,
    });
  });
});

describe('OBBT', () => {
  it('finds bounds that take several rows, and restores the LP', async () => {
    const { problem, propagator, domain } = setUp(
      'var x >= -9 <= 9; var y >= -9 <= 9; minimize f: x*y; c: -1 <= x + y <= 1; d: -1 <= x - y <= 1;',
    );
    const lp = createSimplexLp(problem.variableCount);
    lp.addRows(problem.rows);
    lp.setCost(problem.cost);
    lp.setBounds(domain.lower, domain.upper);
    lp.solve();
    expect(await new Obbt().tighten({ problem, propagator, lp, cutoff: 0, depth: 0, workLimit: 1e9, clock })).toBe(
      true,
    );
    expect([rangeOf(domain, 0), rangeOf(domain, 1)]).toEqual([
      [-1, 1],
      [-1, 1],
    ]);
    expect([lp.rows.length, lp.cost]).toEqual([problem.rows.length, problem.cost]);
  });
});

describe('reduced costs', () => {
  it('cut each range where the bound reaches the cutoff', () => {
    const box = { lower: Float64Array.of(0, 0, 0), upper: Float64Array.of(10, 10, 1) };
    const domain = new Domain(box, Uint8Array.of(0, 1, 1));
    expect(tightenByReducedCosts(domain, { ...box, bound: 1, reducedCosts: Float64Array.of(2, -2, 5) }, 6)).toBe(true);
    expect([0, 1, 2].map((j) => rangeOf(domain, j))).toEqual([
      [0, 2.5],
      [8, 10],
      [0, 1],
    ]);
  });
});

describe('coefficient tightening', () => {
  it('keeps exactly the integer points of a row', () => {
    const coefficients = fc.array(fc.integer({ min: -9, max: 9 }).filter(Boolean), { minLength: 4, maxLength: 4 });
    const box = { lower: Float64Array.of(0, 0, 0, -1), upper: Float64Array.of(1, 1, 1, 2) };
    let changed = 0;
    const property = fc.property(coefficients, fc.integer({ min: -8, max: 15 }), (values, upper) => {
      const row = { index: Int32Array.of(0, 1, 2, 3), value: Float64Array.from(values), lower: -Infinity, upper };
      const stronger = strengthenRow(row, box, Uint8Array.of(1, 1, 1, 0), indexImplications([]));
      if (stronger && stronger !== row) changed++;
      for (let k = 0; k < 56; k++) {
        const x = Float64Array.of(k & 1, (k >> 1) & 1, (k >> 2) & 1, (k >> 3) / 2 - 1);
        expect(!stronger || activity(stronger, x) <= stronger.upper).toBe(activity(row, x) <= upper);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
    expect(changed).toBeGreaterThan(20);
  });
});
