import { abs, Clock, exp, log, Random, sin } from '@couenne-ts/core';
import { describe, expect, it } from 'vitest';
import type { LocalResult } from '../src/index.js';
import { FREE, hs71, model, POSITIVE, type Range } from './helpers.js';

function expectOptimum(result: LocalResult, objective: number) {
  expect(result.status).toBe('optimal');
  expect(result.violation).toBeLessThanOrEqual(1e-7);
  expect(Math.abs(result.objective - objective)).toBeLessThan(1e-6 * Math.max(1, Math.abs(objective)));
}

const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

describe('convergence', { timeout: 30_000 }, () => {
  it.each(['adaptive', 'monotone'] as const)('solves HS71 with the %s barrier', async (muStrategy) => {
    const result = await hs71()({ muStrategy });
    expectOptimum(result, 17.0140173);
    expect(Array.from(result.multipliers)).toEqual(closeTo([0.552294, -0.161469]));
    expect(result.iterations).toBeLessThan(15);
  });

  it('needs fewer iterations from a warm start', async () => {
    const cold = await hs71()();
    const warm = await hs71()({ start: cold.x, warm: true });
    expectOptimum(warm, cold.objective);
    expect(warm.iterations).toBeLessThan(cold.iterations);
  });

  it('follows the Rosenbrock valley', async () => {
    const { x, sum, square, minimise } = model([FREE, FREE]);
    const objective = sum([square(sum([x[1], square(x[0])], [1, -1])), square(x[0], -1)], [100, 1]);
    expectOptimum(await minimise(objective, { start: [-1.2, 1] }), 0);
  });

  it('leaves a maximum that it starts on', async () => {
    const { x, sum, square, minimise } = model([[-2, 2]]);
    expectOptimum(await minimise(sum([square(x[0])], [-1])), -4);
  });

  it('gets past bounds that block the Newton steps', async () => {
    const { x, sum, square, row, minimise } = model([FREE, POSITIVE, POSITIVE]);
    row(-1, sum([square(x[0]), x[1]], [1, -1]), -1);
    row(1, sum([x[0], x[2]], [1, -1]), 1);
    expectOptimum(await minimise(x[0], { start: [-3, 1, 1] }), 1);
  });

  it('rescales after a start where the functions are huge', async () => {
    const { dag, x, sum, square, minimise } = model([FREE]);
    expectOptimum(await minimise(sum([dag.power(x[0], 8), square(x[0])]), { start: [1e3] }), 0);
  });

  it('starts outside a domain and backtracks from its edge', async () => {
    const { dag, x, sum, square, minimise } = model([FREE, FREE]);
    const gap = sum(x, [1, -1], -100);
    expectOptimum(await minimise(sum([gap, dag.unary(log, gap), square(x[1])], [50, -1, 1])), 1 + Math.log(50));
  });

  it('copes with more equalities than variables', async () => {
    const { x, sum, times, square, row, minimise } = model([FREE, FREE]);
    row(3, sum(x), 3);
    row(2, times(...x), 2);
    row(5, sum([square(x[0]), square(x[1])]), 5);
    row(0, sum(x, [2, -1]), 0);
    expectOptimum(await minimise(x[1]), 2);
  });

  it('copes with opposite nonlinear inequalities', async () => {
    const { x, sum, times, row, minimise } = model([POSITIVE, POSITIVE]);
    row(4, times(...x), Infinity);
    row(-Infinity, times(...x), 4);
    expectOptimum(await minimise(sum(x)), 4);
  });

  it('meets the absolute tolerance on a row with large coefficients', async () => {
    const { x, sum, square, row, minimise } = model([FREE, FREE]);
    row(2e6, sum([square(x[0]), square(x[1])], [1e6, 1e6]), 2e6);
    expectOptimum(await minimise(sum(x), { start: [-3, -2] }), -2);
  });

  it('does work in proportion to the size of a sparse problem with a dense row', async () => {
    const solve = (count: number) => {
      const { x, sum, times, row, minimise } = model(new Array<Range>(count).fill([0.1, 10]));
      for (let j = 0; j < count; j++) row(1, times(x[j], x[(j + 1) % count]), Infinity);
      row(-Infinity, sum(x), 3 * count);
      return minimise(sum(x));
    };
    const [small, large] = [await solve(301), await solve(3001)];
    expectOptimum(large, 3001);
    expect(large.work).toBeLessThan(15 * small.work);
  });
});

describe('reductions', { timeout: 30_000 }, () => {
  it('needs no iteration when fixing decides everything', async () => {
    const { x, sum, times, row, minimise } = model([[0, 0], POSITIVE, POSITIVE, FREE]);
    row(-Infinity, sum([x[1], x[2], x[0]], [1, 1, -1000]), 0);
    row(4, sum([times(x[1], x[3]), x[3]], [1, 2]), 4);
    const result = await minimise(sum(x, [0, -1, -3, 1]));
    expect(result).toMatchObject({ status: 'optimal', objective: 2, iterations: 0 });
    expect(Array.from(result.multipliers)).toEqual(closeTo([-3, 0.5]));
  });

  it('drops free rows, even undefined ones, and takes other sides', async () => {
    const { dag, x, square, row, minimise } = model([FREE]);
    row(0, dag.unary(log, x[0]), 1);
    row(0, x[0], 1);
    const request = { rowLower: [-Infinity, -Infinity], rowUpper: [Infinity, -3] };
    expectOptimum(await minimise(square(x[0]), request), 9);
  });

  it('gives optimal multipliers to singleton, parallel and forcing rows', async () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const planted = Array.from({ length: 5 }, () => random.below(3));
      const ranges = planted.map((value): Range => (random.below(5) ? [0, 2] : [value, value]));
      const { x, sum, square, row, rows, minimise } = model(ranges);
      const matrix: number[][] = [];
      for (let i = 0; i < 6; i++) {
        const factor = [-2, -1, 0.5, 3][random.below(4)];
        const fresh = planted.map(() => (random.below(3) ? 0 : random.below(5) - 2));
        matrix.push(i > 0 && random.below(3) === 0 ? matrix[i - 1].map((a) => a * factor) : fresh);
        const value = matrix[i].reduce((total, a, j) => total + a * planted[j], 0);
        const room = () => [0, 1, Infinity][random.below(3)];
        row(value - room(), sum(x, matrix[i]), value + room());
      }
      const targets = planted.map(() => 6 * random.next() - 2);
      const result = await minimise(sum(x.map((variable, j) => square(variable, -targets[j]))));
      expect(result.status, `seed ${seed}`).toBe('optimal');
      expect(result.violation).toBeLessThanOrEqual(1e-7);
      // The Lagrangian's minimum over the box reaches the optimum only with optimal multipliers.
      const { multipliers } = result;
      let bound = rows.reduce((total, { lower, upper }, i) => {
        return total + (Math.abs(multipliers[i]) < 1e-7 ? 0 : multipliers[i] * (multipliers[i] > 0 ? lower : upper));
      }, 0);
      targets.forEach((target, j) => {
        const price = matrix.reduce((total, entries, i) => total + multipliers[i] * entries[j], 0);
        const best = Math.min(ranges[j][1], Math.max(ranges[j][0], target + price / 2));
        bound += (best - target) ** 2 - price * best;
      });
      expect(bound, `seed ${seed}`).toBeCloseTo(result.objective, 4);
    }
  });
});

describe('other outcomes', { timeout: 30_000 }, () => {
  it('finds crossed bounds and contradictory linear rows at once', async () => {
    const { x, sum, row, minimise } = model([FREE, FREE]);
    expect(await minimise(x[0], { lower: [1, 0], upper: [0, 0] })).toMatchObject({ status: 'infeasible' });
    row(1, sum(x), Infinity);
    row(0, sum(x, [-2, -2]), Infinity);
    expect(await minimise(x[0])).toMatchObject({ status: 'infeasible', iterations: 0 });
  });

  it('gives up early on nonlinear infeasibility', async () => {
    const { x, sum, square, row, minimise } = model([FREE, FREE]);
    row(-Infinity, sum([square(x[0]), square(x[1])]), 1);
    row(3, sum(x), Infinity);
    const result = await minimise(x[0]);
    expect(result.status).toBe('infeasible');
    expect(result.iterations).toBeLessThan(40);
  });

  it('fails where no point is defined', async () => {
    const { dag, x, minimise } = model([[-2, -1]]);
    expect(await minimise(dag.unary(log, x[0]))).toMatchObject({ status: 'failed', violation: Infinity });
  });

  it('stops soon at a kink', async () => {
    const { dag, x, sum, square, minimise } = model([[-5, 5]]);
    const result = await minimise(sum([dag.unary(abs, dag.affine(x[0], 1, -1)), square(x[0])], [3, 1]));
    expect(result.objective).toBeCloseTo(1, 5);
    expect(result.iterations).toBeLessThan(50);
  });

  it('reports divergence', async () => {
    const { dag, x, sum, square, row, minimise } = model([FREE, POSITIVE]);
    expect((await minimise(x[0])).status).toBe('diverged');
    expect((await minimise(sum([square(x[1])], [-1]))).status).toBe('diverged');
    row(0, sum([x[1], dag.unary(exp, x[0])], [1, -1]), Infinity);
    expect((await minimise(sum(x, [1, -1]))).status).toBe('diverged');
  });

  it('keeps to its limits, and counts work repeatably', async () => {
    const solve = hs71();
    const { work } = await solve();
    expect((await solve()).work).toBe(work);
    expect(await solve({ maxIterations: 2 })).toMatchObject({ status: 'limit', iterations: 2 });
    expect(await solve({ workLimit: work / 2 })).toMatchObject({ status: 'limit' });
    expect(await solve({ clock: new Clock(0, 0) })).toMatchObject({ status: 'limit', iterations: 0 });
  });

  it('lets the event loop deliver an interrupt', async () => {
    const controller = new AbortController();
    const clock = new Clock(0, Infinity, controller.signal);
    clock.sliceEnd = 0;
    setImmediate(() => controller.abort());
    expect((await hs71()({ clock })).status).toBe('limit');
  });

  it('returns the best feasible iterate when stopped early', async () => {
    const { x, sum, square, row, minimise } = model([FREE, FREE]);
    row(-Infinity, sum([square(x[0]), square(x[1])]), 1);
    for (let maxIterations = 0; maxIterations < 5; maxIterations++) {
      expect((await minimise(sum(x, [-30, -1]), { maxIterations })).violation).toBeLessThanOrEqual(1e-7);
    }
  });

  it('projects a last iterate that is nearly feasible', async () => {
    const { x, sum, square, row, minimise } = model([FREE, FREE]);
    row(2, sum([square(x[0]), square(x[1])]), 2);
    const result = await minimise(sum(x), { start: [1, -1.0001], maxIterations: 0 });
    expect(result.status).toBe('limit');
    expect(result.violation).toBeLessThanOrEqual(1e-7);
  });

  it('declines derivatives that would not fit in memory', async () => {
    const { dag, x, sum, square, minimise } = model(new Array<Range>(12_000).fill(FREE));
    const nest = x.reduce((inner, variable) => dag.unary(sin, sum([inner, variable])));
    expect(await minimise(nest)).toMatchObject({ status: 'limit', objective: 0 });
    expect(await minimise(square(sum(x), 1))).toMatchObject({ status: 'limit', objective: 1 });
  });

  it('logs a header and each iterate', async () => {
    const lines: string[] = [];
    const { iterations } = await hs71()({ log: (line) => lines.push(line) });
    expect(lines).toHaveLength(iterations + 2);
  });
});
