import { PointChecker, Random } from '@couenne-ts/core';
import { describe, expect, it } from 'vitest';
import { defaultOptions, solve } from '../src/index.js';
import { smallModels } from './small-models.js';

const noisy = (values, random) => values.map((value) => value * (0.5 + random.next()) + random.next() - 0.5);

const LIES = {
  fails: (claim) => ({ ...claim, outcome: 'failed' }),
  'claims infeasibility': (claim) => ({ ...claim, outcome: 'infeasible' }),
  'claims the cutoff': (claim) => ({ ...claim, outcome: 'cutoff' }),
  'claims optimality': (claim) => ({ ...claim, outcome: 'optimal' }),
  'claims a ray': (claim, random) => ({ ...claim, outcome: 'unbounded', ray: noisy(claim.primal, random) }),
  'spoils the duals': (claim, random) => ({ ...claim, duals: noisy(claim.duals, random) }),
  'spoils the point': (claim, random) => ({ ...claim, primal: noisy(claim.primal, random) }),
  'rounds the point': (claim) => ({ ...claim, primal: claim.primal.map(Math.floor) }),
  'returns NaN': (claim) => ({ ...claim, primal: claim.primal.map(() => NaN), duals: claim.duals.map(() => NaN) }),
};

/** Solves with engines that lie in a share of their answers, and whose tableau rows are always wrong. */
async function solveWithLies(model, lie, share) {
  const random = new Random(1);
  let lies = 0;
  const wrapEngine = (engine) => {
    const [honestSolve, honestMultipliers] = [engine.solve.bind(engine), engine.multipliers.bind(engine)];
    engine.solve = (request) => {
      const claim = honestSolve(request);
      if (lies > 0 && random.next() >= share) return claim;
      lies++;
      return lie(claim, random);
    };
    engine.multipliers = (column, out) => {
      const found = honestMultipliers(column, out);
      out.set(noisy(out, random));
      return found;
    };
    return engine;
  };
  // Without heuristics a false bound is not hidden by an optimum that was found first.
  const heuristics = {
    local_optimization_heuristic: false,
    feas_pump_heuristic: false,
    local_branching_heuristic: false,
  };
  const options = {
    ...defaultOptions,
    ...heuristics,
    num_cut_passes_at_root: 2,
    convexification_cuts: 1,
    number_strong_branch: 1,
    aggressive_fbbt: false,
    log_num_obbt_per_level: 0,
    node_limit: share < 1 ? 500 : 2,
    time_limit: 30,
  };
  const result = await solve(model, options, { wrapEngine });
  expect(lies).toBeGreaterThan(0);
  return result;
}

function expectNothingFalse({ model, optimum }, { outcome, incumbent, bound }) {
  expect([optimum === Infinity ? 'infeasible' : 'optimal', 'limit', 'unproved']).toContain(outcome.status);
  expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
  if (incumbent)
    expect(new PointChecker(model, model.objectives.count - 1).violations(incumbent.values, 1e-6)).toEqual([]);
  if (outcome.status === 'optimal')
    expect(incumbent.objective).toBeLessThanOrEqual(optimum + 1.1e-4 * Math.abs(optimum));
}

describe.each(Object.entries(LIES))('an LP engine that %s', (_, lie) => {
  it.each(Object.entries(smallModels))('at times leaves the answer to %s alone', async (_, known) => {
    const result = await solveWithLies(known.model, lie, 0.3);
    expectNothingFalse(known, result);
    expect(result.outcome.status).toBe(known.optimum === Infinity ? 'infeasible' : 'optimal');
  });

  it.each(Object.entries(smallModels))('always causes no false answer to %s', async (_, known) => {
    expectNothingFalse(known, await solveWithLies(known.model, lie, 1));
  });
});
