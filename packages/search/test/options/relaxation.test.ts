import { describe, expect, it } from 'vitest';
import { BARE, CUT_FAMILIES, DEPOTS, HYPERBOLA, INDEFINITE, knapsack, observe, parity } from '../observe.js';

const ROOT = { ...BARE, node_limit: 0 };
const FIRST_LP = { ...ROOT, num_cut_passes_at_root: 0, check_lp: true };
const rowCount = (lp) => lp.match(/[<>]?= *\S+$/gm).length;

describe('reformulation', () => {
  const sizeWith = async (text, options) => {
    const { lifted } = await observe(text, { node_limit: 0, ...options });
    return { ...lifted, originals: lifted.variables - lifted.auxiliaries };
  };
  const linked = (link) => `
    var x >= 0, <= 6; var y >= 0, <= 4; var z;
    minimize f: z / 9 - x - y;
    subject to c: x * y <= 4; subject to link: ${link};`;

  it.each([
    ['delete_redundant', 'z = x', { use_auxcons: false }],
    ['use_auxcons', 'z = x * exp(y)', {}],
    ['presolve', 'z = 2 * x + 1', {}],
  ])('%s removes the variable of %s', async (option, link, others) => {
    expect((await sizeWith(linked(link), { ...others, [option]: true })).originals).toBe(2);
    expect((await sizeWith(linked(link), { ...others, [option]: false })).originals).toBe(3);
  });

  describe('eliminate_binaries', () => {
    const autocorrelation = (length, reach) => `
      var b {1..${length}} binary;
      minimize f: sum {i in 1..${length - reach + 1}, d in 1..${reach - 1}}
        (sum {j in i..i + ${reach - 1} - d} (2*b[j] - 1) * (2*b[j + d] - 1))^2;`;

    it('reaches the same optimum without a tree', async () => {
      const text = autocorrelation(12, 6);
      const [direct, searched] = [await observe(text), await observe(text, { eliminate_binaries: false })];
      expect([direct.status, direct.lpSolves, direct.bound]).toEqual(['optimal', 0, searched.objective]);
      expect([searched.status, searched.calls('elimination')]).toEqual(['optimal', 0]);
    });

    it('takes over from the tree where its tables are large', async () => {
      const result = await observe(autocorrelation(16, 16));
      // Mertens (1996) lists 24 as the least energy of 16 spins.
      expect([result.status, result.objective, result.calls('elimination')]).toEqual(['optimal', 24, 1]);
      expect(result.lpSolves).toBeGreaterThan(0);
    });

    it('leaves a model with a constraint to the tree', async () => {
      const result = await observe(`${autocorrelation(8, 4)} subject to c: sum {j in 1..8} b[j] <= 2;`);
      expect([result.status, result.calls('elimination')]).toEqual(['optimal', 0]);
    });

    it('respects art_cutoff', async () => {
      expect((await observe(autocorrelation(12, 12), { art_cutoff: 9.5 })).status).toBe('cutoff');
    });
  });

  it('break_symmetry reaches the same optimum in a much smaller tree', async () => {
    const text = `
      var x {1..5} >= 0, <= 1;
      maximize f: sum {i in 1..5, k in 1..5: i < k} abs(x[i] - x[k]) - sum {i in 1..5} (x[i] - 0.4)^2 * 5;`;
    const options = { ...BARE, presolve: true, local_optimization_heuristic: true };
    const [ordered, free] = [await observe(text, options), await observe(text, { ...options, break_symmetry: false })];
    expect([ordered.status, free.status]).toEqual(['optimal', 'optimal']);
    expect(ordered.objective).toBeCloseTo(free.objective, 3);
    expect(ordered.nodes).toBeLessThan(free.nodes / 10);
  });

  it('use_quadratic has one auxiliary for each form, and reaches the same optimum', async () => {
    const text = `var x {1..3} >= -1, <= 2; minimize f: x[1] * x[2] - 2 * x[2] * x[3] + x[1] * x[3] + x[1]^2 + x[3];`;
    const [whole, split] = [await observe(text, { use_quadratic: true }), await observe(text)];
    expect([whole.lifted.auxiliaries, whole.status]).toEqual([1, 'optimal']);
    expect(split.lifted.auxiliaries).toBeGreaterThan(1);
    expect(whole.objective).toBeCloseTo(split.objective, 2);
  });

  it('detect_structure spares a convex quadratic all branching', async () => {
    const text = `
      var x {1..3} >= -5, <= 5;
      minimize f: sum {i in 1..3} (x[i]^2 - i * x[i]) + x[1] * x[2] + x[2] * x[3] + x[1] * x[3];`;
    const options = { ...BARE, local_optimization_heuristic: true, node_limit: 5 };
    expect((await observe(text, options)).calls('spatial branching')).toBe(0);
    expect((await observe(text, { ...options, detect_structure: false })).calls('spatial branching')).toBeGreaterThan(
      0,
    );
  });

  it('use_semiaux leaves out the rows of the side that is not needed', async () => {
    const rows = async (use_semiaux) => rowCount((await observe(HYPERBOLA, { ...FIRST_LP, use_semiaux })).lps[0]);
    expect(await rows(true)).toBeLessThan(await rows(false));
  });

  it.each([
    ['enable', 3],
    ['disable', 6],
  ])('sos_constraints %s', async (sos_constraints, optimum) => {
    const text = `
      var x {i in 1..3} >= 0, <= i; maximize f: sum {i in 1..3} x[i];
      let {i in 1..3} x[i].sosno := 1; let {i in 1..3} x[i].ref := i;`;
    expect((await observe(text, { sos_constraints })).objective).toBeCloseTo(optimum, 5);
  });
});

describe('linearization', () => {
  const BOWL = `var x >= -3, <= 3; var y >= -3, <= 3; minimize f: exp(x) + exp(y); subject to c: x + 2 * y >= 1;`;

  it('convexification_points sets the tangents of the first LP', async () => {
    const rows = async (convexification_points) =>
      rowCount((await observe(BOWL, { ...FIRST_LP, convexification_points })).lps[0]);
    expect((await rows(7)) - (await rows(3))).toBe(2 * 4);
  });

  it('num_cut_passes_at_root raises the bound of the root', async () => {
    const bound = async (passes) => (await observe(BOWL, { ...ROOT, num_cut_passes_at_root: passes })).bound;
    expect(await bound(20)).toBeGreaterThan((await bound(0)) + 0.01);
  });

  it.each([0, 1])('convexification_cuts %i caps the rounds of a node', async (convexification_cuts) => {
    const options = { ...BARE, gomory_cuts: 1, num_cut_passes_at_root: 0, node_limit: 10, convexification_cuts };
    const run = await observe(knapsack(12), options);
    expect(run.totalCuts > 0).toBe(convexification_cuts > 0);
    expect(run.calls('gomory')).toBeLessThanOrEqual(2 * convexification_cuts * run.nodes);
  });

  it('violated_cuts_only no also cuts at terms that the point meets', async () => {
    const text = `var z >= 0, <= 1; ${BOWL.replace('f:', 'f: exp(z) +')}`;
    const firstRound = async (violated_cuts_only) => {
      const run = await observe(text, { ...ROOT, violated_cuts_only, convexifying_print_level: 1 });
      return run.matches(/^(\d+) linearization cuts/)[0][0];
    };
    expect(await firstRound(false)).toBeGreaterThan(await firstRound(true));
  });

  it.each([
    ['clp', /simplex/i],
    ['highs', /highs/i],
    ['glpk', /glpk/i],
  ])('lp_solver %s solves the LPs', async (lp_solver, name) => {
    const engines = new Set();
    const wrapEngine = (engine) => {
      const solve = engine.solve.bind(engine);
      return Object.assign(engine, { solve: (request) => engines.add(engine.name) && solve(request) });
    };
    const run = await observe(HYPERBOLA, { lp_solver }, { wrapEngine });
    expect([run.status, run.objective]).toEqual(['optimal', expect.closeTo(-20 / 3, 3)]);
    expect([...engines]).toEqual([expect.stringMatching(name)]);
  });
});

describe('cut families', () => {
  const stableSet = (pairs) => `
    var x {1..5} binary; maximize f: sum {i in 1..5} (1 + i / 70) * x[i];
    subject to apart {i in 1..5, j in 1..5: ${pairs}}: x[i] + x[j] <= 1;`;
  const FACILITIES = `
    var open {1..3} binary; var flow {1..3, 1..3} >= 0, <= 1;
    minimize f: sum {i in 1..3} (10 + i) * open[i] + sum {i in 1..3, j in 1..3} (if i = j then 1 else 4) * flow[i, j];
    subject to served {j in 1..3}: sum {i in 1..3} flow[i, j] = 1;
    subject to switched {i in 1..3}: sum {j in 1..3} flow[i, j] <= 3 * open[i];`;
  const CASES = {
    gomory_cuts: [knapsack(12)],
    mir_cuts: [knapsack(12)],
    cover_cuts: [knapsack(12)],
    clique_cuts: [stableSet('i < j')],
    probing_cuts: [FACILITIES, { aggressive_fbbt: true }],
    zero_half_cuts: [stableSet('j = i mod 5 + 1')],
    odd_cycle_cuts: [INDEFINITE],
    sdp_cuts: [INDEFINITE],
    rlt_cuts: [INDEFINITE],
    perspective_cuts: [DEPOTS, { aggressive_fbbt: true }],
  };

  it.each(Object.entries(CUT_FAMILIES))('%s makes cuts that tighten the root', async (option, name) => {
    const [text, others] = CASES[option];
    const on = await observe(text, { ...ROOT, ...others, [option]: -1 });
    const off = await observe(text, { ...ROOT, ...others, [option]: 0 });
    expect(on.gains(name)).toBeGreaterThan(0);
    expect(off.calls(name)).toBe(0);
    expect((on.maximize ? -1 : 1) * (on.bound - off.bound)).toBeGreaterThan(1e-6);
  });

  it.each([
    ['gomory_cuts', 'gomory'],
    ['minlp_disj_cuts', 'disjunctive'],
  ])('%s is a frequency in nodes, and -99 means the root alone', async (option, name) => {
    const options = { ...BARE, num_cut_passes_at_root: 1, disj_depth_level: -1, disj_depth_stop: -1, node_limit: 20 };
    const calls = async (frequency, more = {}) =>
      (await observe(knapsack(16), { ...options, ...more, [option]: frequency })).calls(name);
    const [always, rarely, never] = [await calls(1), await calls(4), await calls(-99)];
    expect(always).toBeGreaterThan(rarely);
    expect(rarely).toBeGreaterThan(never);
    expect(never).toBe(await calls(1, { node_limit: 0 }));
  });
});

describe('disjunctive cuts', () => {
  const ROUND = /^Disjunctive cuts: (\d+) from (\d+) of (\d+)/;
  const CGLP = /^Cut-generating LP.*: (\d+) rows, (\d+) columns/;
  const ALL = { disj_init_number: -1, disj_init_perc: 1 };
  const run = (options, text = knapsack(12)) =>
    observe(text, { ...ROOT, minlp_disj_cuts: 1, disjcuts_print_level: 1, num_cut_passes_at_root: 1, ...options });
  const sizes = async (options, text?) =>
    (await run({ ...ALL, ...options }, text)).matches(CGLP).map(([rows, columns]) => rows + columns);

  it.each([
    ['integer', knapsack(12)],
    ['spatial', INDEFINITE],
  ])('tighten the root by %s disjunctions, and only when asked for', async (_, text) => {
    const rounds = { num_cut_passes_at_root: 3 };
    const [on, off] = [await run({ ...ALL, ...rounds }, text), await run({ minlp_disj_cuts: 0, ...rounds }, text)];
    expect(on.gains('disjunctive')).toBeGreaterThan(0);
    expect((on.maximize ? -1 : 1) * (on.bound - off.bound)).toBeGreaterThan(1e-6);
    expect(off.lines).toEqual([]);
  });

  it('disj_init_number and disj_init_perc cap the disjunctions of a round', async () => {
    const [[, tried, violated]] = (await run(ALL)).matches(ROUND);
    expect([tried, violated > 1]).toEqual([violated, true]);
    expect((await run({ ...ALL, disj_init_number: 1 })).matches(ROUND)[0][1]).toBe(1);
    expect((await run({ ...ALL, disj_init_perc: 0.5 })).matches(ROUND)[0][1]).toBe(Math.ceil(violated / 2));
  });

  it.each(['disj_active_rows', 'disj_active_cols'])('%s shrinks the cut-generating LP', async (option) => {
    const [[active], [all]] = [await sizes({ [option]: true }, DEPOTS), await sizes({ [option]: false }, DEPOTS)];
    expect(active).toBeLessThan(all);
  });

  it('disj_cumulative gives the second LP the first cut', async () => {
    const [cumulative, separate] = [await sizes({ disj_cumulative: true }), await sizes({ disj_cumulative: false })];
    expect(cumulative[0]).toBe(separate[0]);
    expect(cumulative[1]).toBeGreaterThan(separate[1]);
  });

  it('disj_depth_stop ends them, and disj_depth_level thins them out', async () => {
    const calls = async (options) =>
      (await run({ node_limit: 30, disj_depth_level: -1, disj_depth_stop: -1, ...options }, parity(14))).calls(
        'disjunctive',
      );
    const everywhere = await calls({});
    expect(await calls({ disj_depth_stop: 0 })).toBe(await calls({ node_limit: 0 }));
    expect(await calls({ disj_depth_stop: 2 })).toBeLessThan(everywhere);
    expect(await calls({ disj_depth_level: 0 })).toBeLessThan(everywhere);
  });
});
