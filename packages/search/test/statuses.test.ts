import { expr, Op } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { defaultOptions, solve } from '../src/index.js';
import { BARE, observe } from './observe.js';
import { evenSplit, modelOf, smallModels } from './small-models.js';

const { plus, minus, times, divide, pow, sum } = expr;
const { knapsack, split, hyperbola } = smallModels;

const run = (model, options = {}, hooks = {}) =>
  solve(model, { ...defaultOptions, time_limit: 100, ...options }, hooks);

describe('outcomes', () => {
  it('optimal comes with a point and a bound within the gap', async () => {
    const { outcome, incumbent, bound } = await run(knapsack.model);
    expect(outcome).toEqual({ status: 'optimal' });
    expect(incumbent.objective).toBe(knapsack.optimum);
    expect(bound).toBeLessThanOrEqual(knapsack.optimum);
    expect(bound).toBeGreaterThan(knapsack.optimum * 1.00011);
  });

  it('infeasible has no point', async () => {
    expect(await run(split.model)).toMatchObject({
      outcome: { status: 'infeasible' },
      incumbent: undefined,
      bound: Infinity,
    });
  });

  it.each([false, true])('unbounded has a point and no bound (maximize: %s)', async (maximize) => {
    const model = modelOf((builder) => {
      const [x, y] = [builder.addVariable(), builder.addVariable({ lower: 1, upper: 2 })];
      builder.addObjective(plus(x, pow(y, 3)), { maximize });
    });
    const { outcome, incumbent, bound } = await run(model);
    expect([outcome.status, bound]).toEqual(['unbounded', maximize ? Infinity : -Infinity]);
    expect(incumbent).toBeDefined();
  });

  it('a ray without a feasible point is not unbounded', async () => {
    const model = modelOf((builder) => {
      const [i, j] = [0, 1].map(() => builder.addVariable({ lower: -5, upper: 5, integer: true }));
      builder.addConstraint(plus(pow(i, 2), pow(j, 2)), { lower: 21, upper: 21 });
      builder.addObjective(builder.addVariable());
    });
    expect((await run(model)).outcome).toEqual({ status: 'infeasible' });
  });

  it('a cutoff below the optimum is not infeasibility, and one at it keeps it', async () => {
    expect((await run(hyperbola.model, { cutoff: -7 })).outcome).toEqual({ status: 'cutoff' });
    expect((await run(knapsack.model, { cutoff: knapsack.optimum })).incumbent.objective).toBe(knapsack.optimum);
  });

  it('unproved keeps a valid bound where no point attains the infimum', async () => {
    // The quotient tends to 1 at 0, where it is 0 / 0 and no interval bounds it.
    const model = modelOf((builder) => {
      const x = builder.addVariable({ lower: -1, upper: 1 });
      builder.addObjective(divide(expr.sin(x), x));
    });
    const { outcome, bound } = await run(model, { node_limit: 3000 });
    expect(outcome.status).toBe('unproved');
    expect(bound).toBeLessThanOrEqual(1);
  });

  it('unsupported names the construct and its row', async () => {
    const model = modelOf((builder) => {
      const gamma = builder.addFunction({ name: 'gamma', arity: 1, acceptsStrings: false });
      builder.addConstraint(gamma([builder.addVariable()]), { name: 'shape', upper: 1 });
    });
    expect((await run(model)).outcome).toEqual({
      status: 'unsupported',
      reason: expect.stringMatching(/gamma.*shape|shape.*gamma/),
    });
  });

  it('a feasible starting point counts towards the limit on solutions', async () => {
    const model = structuredClone(knapsack.model);
    model.variables.initial.fill(0);
    const { outcome, incumbent } = await run(model, { solution_limit: 1 });
    expect([outcome, incumbent.source]).toEqual([{ status: 'limit', limit: 'solutions' }, 'starting point']);
  });

  it('open nodes that outgrow the memory limit end the search', async () => {
    const plain = {
      num_cut_passes_at_root: 0,
      convexification_cuts: 0,
      number_strong_branch: 0,
      aggressive_fbbt: false,
      optimality_bt: false,
      feasibility_bt: false,
    };
    const { outcome } = await run(evenSplit(12, 251).model, { ...plain, memory_limit: 1e-4 });
    expect(outcome).toEqual({ status: 'limit', limit: 'memory' });
  });

  it.each([
    ['time', { time_limit: 0 }, {}],
    [
      'nodes',
      {
        node_limit: 0,
        num_cut_passes_at_root: 0,
        aggressive_fbbt: false,
        optimality_bt: false,
        number_strong_branch: 0,
        local_branching_heuristic: false,
      },
      {},
    ],
    ['iterations', { iteration_limit: 1 }, {}],
    ['interrupt', {}, { signal: AbortSignal.abort() }],
  ])('the limit on %s leaves a valid bound', async (limit, options, hooks) => {
    const { outcome, bound } = await run(knapsack.model, options, hooks);
    expect(outcome).toEqual({ status: 'limit', limit });
    expect(bound).toBeLessThanOrEqual(knapsack.optimum);
  });
});

describe('huge expressions', () => {
  async function minimum(objectiveOf) {
    const model = modelOf((builder) => builder.addObjective(objectiveOf(builder.addVariable({ lower: -1, upper: 2 }))));
    const { outcome, incumbent } = await run(model);
    expect(outcome).toEqual({ status: 'optimal' });
    return incumbent.objective;
  }

  function nested(start, wrap) {
    let node = start;
    for (let depth = 0; depth < 100_000; depth++) node = wrap(node);
    return node;
  }

  it('solves a sum nested 100,000 deep', async () => {
    expect(
      await minimum((x) =>
        pow(
          nested(300_000, (inner) => minus(inner, x)),
          2,
        ),
      ),
    ).toBeCloseTo(1e10, -6);
  });

  it('solves a composition 100,000 deep', async () => {
    let expected = -1;
    for (let depth = 0; depth < 100_000; depth++) expected = Math.tanh(expected);
    expect(await minimum((x) => nested(x, (inner) => expr.apply(Op.Tanh, [inner])))).toBeCloseTo(expected, 5);
  });

  it('solves a sum of a million terms', async () => {
    const objective = (x) => sum(Array.from({ length: 1e6 }, (_, k) => (k % 2 === 0 ? times(x, x) : expr.neg(x))));
    expect(await minimum((x) => expr.abs(plus(objective(x), 2e5)))).toBeCloseTo(75_000, -2);
  });
});

it('reports a bound of zero as zero while the search goes on', async () => {
  const bounds = [];
  const text = `
    var x {1..6} binary; var e >= 0; var y >= -3 <= 3; minimize f: 0.3 * e;
    subject to up: e >= y - 0.1; subject to down: e >= 0.1 - y; subject to odd: y = 0.7 * sum {j in 1..6} x[j] - 2.3;`;
  await observe(text, BARE, { onProgress: ({ bound }) => bounds.push(bound) });
  expect(bounds[0]).toBe(0);
});
