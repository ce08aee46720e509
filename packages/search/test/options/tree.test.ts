import { describe, expect, it } from 'vitest';
import { BARE, HYPERBOLA, INDEFINITE, knapsack, observe, parity, PLANT } from '../observe.js';

const BRANCH = /^branch on (\w+) = (\S+): <= (\S+) or >= (\S+)/;
const branchings = async (text, options) =>
  (await observe(text, { ...BARE, branching_print_level: 1, node_limit: 0, ...options })).matches(BRANCH);
const boundsIn = (lp) => lp.slice(lp.search(/^Bounds/im));

describe('bound tightening', () => {
  it('feasibility_bt gives the first LP the bounds that the rows imply', async () => {
    const text = `var x >= 0, <= 77; var y >= 1, <= 4; minimize f: sin(x) - y; subject to c: x * y <= 4;`;
    const bounds = async (options) =>
      boundsIn((await observe(text, { ...BARE, node_limit: 0, check_lp: true, ...options })).lps[0]);
    expect(await bounds({ feasibility_bt: true })).not.toMatch(/<= 77$/m);
    expect(await bounds({ feasibility_bt: false })).toMatch(/<= 77$/m);
  });

  it('max_fbbt_iter caps a slowly converging propagation', async () => {
    const text = `
      var x >= 0, <= 100; var y >= 0, <= 100; maximize f: x * y;
      subject to a: x <= 0.98 * y + 0.01; subject to b: y <= 0.98 * x + 0.01;`;
    const widest = async (max_fbbt_iter) => {
      const { lps } = await observe(text, { ...BARE, node_limit: 0, check_lp: true, max_fbbt_iter });
      return Math.max(...Array.from(boundsIn(lps[0]).matchAll(/<= (\S+)$/gm), ([, upper]) => Number(upper)));
    };
    expect(await widest(1)).toBeGreaterThan(2 * (await widest(-1)));
  });

  it.each([
    ['redcost_bt', 'reduced costs', knapsack(12)],
    ['aggressive_fbbt', 'probing', PLANT],
    ['optimality_bt', 'obbt', PLANT],
  ])('%s tightens bounds', async (option, name, text) => {
    const options = { ...BARE, node_limit: 10, local_optimization_heuristic: true };
    expect((await observe(text, { ...options, [option]: true })).gains(name)).toBeGreaterThan(0);
    expect((await observe(text, { ...options, [option]: false })).calls(name)).toBe(0);
  });

  it.each([
    ['log_num_abt_per_level', 'aggressive_fbbt', 'probing'],
    ['log_num_obbt_per_level', 'optimality_bt', 'obbt'],
  ])('%s thins the calls out below its depth', async (level, option, name) => {
    const text = parity(10).replace('minimize f:', 'var u >= -1, <= 2; var v >= -1, <= 2; minimize f: u * v +');
    const calls = async (depth) =>
      (await observe(text, { ...BARE, node_limit: 60, [option]: true, [level]: depth })).calls(name);
    const deep = await calls(20);
    expect(await calls(0)).toBeLessThan(deep);
    expect(await calls(-1)).toBeGreaterThanOrEqual(deep);
  });
});

describe('branching', () => {
  it('each branching_object chooses its own variables, and reaches the same optimum', async () => {
    const choices = new Set();
    const optima = [];
    for (const branching_object of ['var_obj', 'expr_obj', 'vt_obj']) {
      const chosen = await branchings(INDEFINITE, { branching_object, node_limit: 15 });
      choices.add(chosen.map(([name]) => name).join());
      optima.push((await observe(HYPERBOLA, { ...BARE, branching_object })).objective);
    }
    expect(choices.size).toBe(3);
    expect(optima).toEqual(Array(3).fill(expect.closeTo(-20 / 3, 2)));
  });

  const MIXED = `
    var x >= 0, <= 10; var y >= 0; var n {1..2} integer >= 0, <= 5;
    minimize f: 20 * y - x^2 - 2 * n[1] - 3 * n[2];
    subject to c: y >= x - 1;
    subject to a: 2 * n[1] + 7 * n[2] <= 22; subject to b: 5 * n[1] + 2 * n[2] <= 19;`;

  it.each([
    [{ cont_var_priority: 999 }, 'x'],
    [{ cont_var_priority: 1001 }, 'y'],
    [{ int_var_priority: 1001 }, 'x'],
    [{ int_var_priority: 999 }, 'y'],
  ])('%o branches on %s_ first', async (options, prefix) => {
    expect((await branchings(MIXED, options))[0][0][0]).toBe(prefix);
  });

  it.each([1, 2])('the suffix priority puts n[%i] first', async (k) => {
    const run = await observe(`${MIXED} let n[${k}].priority := 5;`, { ...BARE, branching_print_level: 1 });
    expect(run.matches(BRANCH)[0][0]).toBe(`y_${run.model.variables.names.indexOf(`n[${k}]`)}`);
  });

  it.each([1, -1])('the suffix direction %i picks the first child', async (direction) => {
    const text = `${parity(10)} let {j in 1..10} x[j].direction := ${direction};`;
    const options = { ...BARE, feasibility_bt: false, branching_print_level: 1, check_lp: true, node_limit: 1 };
    const run = await observe(text, options);
    const fixed = /^ *(?:\S+ = (\S+)|(\S+) <= \S+ <= \2)$/m.exec(boundsIn(run.lps.at(-1)));
    expect(Number(fixed[1] ?? fixed[2])).toBe(direction > 0 ? 1 : 0);
  });

  it('enable_sos splits a row of binaries in halves', async () => {
    const text = `
      var x {1..6} binary; var miss >= 0; minimize f: miss;
      subject to one: sum {j in 1..6} x[j] = 1;
      subject to over: sum {j in 1..6} j * j * x[j] - 12 <= miss; subject to under: 12 - sum {j in 1..6} j * j * x[j] <= miss;`;
    for (const enable_sos of [true, false]) {
      const run = await observe(text, { ...BARE, feasibility_bt: false, enable_sos });
      expect([run.calls('set branching') > 0, run.objective]).toEqual([enable_sos, expect.closeTo(3, 5)]);
    }
  });

  describe('the first child', () => {
    const childLp = async (options) => {
      const settings = { ...BARE, check_lp: true, num_cut_passes_at_root: 0, convexification_cuts: 0, ...options };
      const { lps: root } = await observe(INDEFINITE, { ...settings, node_limit: 0 });
      const { lps } = await observe(INDEFINITE, { ...settings, node_limit: 1 });
      const known = new Set(boundsIn(root.at(-1)).split('\n'));
      const child = lps[root.length];
      return {
        newBounds: boundsIn(child)
          .split('\n')
          .filter((line) => !known.has(line)).length,
        newLines: child.split('\n').length - root.at(-1).split('\n').length,
      };
    };

    it('has propagated bounds with branch_fbbt', async () => {
      expect((await childLp({ branch_fbbt: true })).newBounds).toBeGreaterThan(1);
      expect((await childLp({ branch_fbbt: false })).newBounds).toBe(1);
    });

    it('has new envelopes with branch_conv_cuts', async () => {
      const [on, off] = [await childLp({ branch_conv_cuts: true }), await childLp({ branch_conv_cuts: false })];
      expect(on.newLines).toBeGreaterThan(off.newLines);
    });
  });

  // The LP's value is 1, in the range from 0 to 10.
  it.each([
    [{ branch_pt_select: 'mid-point', branch_midpoint_alpha: 0 }, 5],
    [{ branch_pt_select: 'mid-point', branch_midpoint_alpha: 0.5 }, 3],
    [{ branch_pt_select: 'lp-clamped', branch_lp_clamp: 0.05 }, 1],
    [{ branch_pt_select: 'lp-clamped', branch_lp_clamp: 0.4 }, 4],
    [{ branch_pt_select: 'lp-central', branch_lp_clamp: 0.05 }, 1],
    [{ branch_pt_select: 'lp-central', branch_lp_clamp: 0.4 }, 5],
  ])('%o splits at %d', async (options, point) => {
    const text = `var x >= 0, <= 10; var y >= 0; minimize f: 20 * y - x^2; subject to c: y >= x - 1;`;
    const [[, value, at]] = await branchings(text, { feasibility_bt: false, branch_lp_clamp: 0.2, ...options });
    expect([value, at]).toEqual([expect.closeTo(1, 6), expect.closeTo(point, 6)]);
  });

  it.each([
    [{ variable_selection: 'reliability-branching' }, true],
    [{ variable_selection: 'osi-strong' }, true],
    [{ variable_selection: 'osi-simple' }, false],
    [{ variable_selection: 'most-fractional' }, false],
    [{ variable_selection: 'osi-strong', number_before_trust: 0 }, false],
    [{ variable_selection: 'osi-strong', number_strong_branch: 0 }, false],
  ])('%o tries candidates: %s', async (options, tries) => {
    const run = await observe(knapsack(12), { ...BARE, node_limit: 3, ...options });
    expect(run.gains('strong branching') > 0).toBe(tries);
  });

  it.each([1, 2])('number_strong_branch %i caps the candidates of a node', async (number_strong_branch) => {
    const options = { ...BARE, node_limit: 0, variable_selection: 'osi-strong', number_strong_branch };
    expect((await observe(INDEFINITE, options)).gains('strong branching')).toBe(number_strong_branch);
  });
});

describe('the order of nodes', () => {
  const TOP = { tree_search_strategy: 'top-node' };
  const path = async (options) => String(await branchings(knapsack(14), { node_limit: 40, ...options }));

  it('differs with node_comparison and tree_search_strategy', async () => {
    const orders = ['best-bound', 'depth-first', 'breadth-first', 'best-guess'];
    const paths = new Set();
    for (const node_comparison of orders) paths.add(await path({ ...TOP, node_comparison }));
    for (const tree_search_strategy of ['dive', 'dfs-dive']) paths.add(await path({ tree_search_strategy }));
    expect(paths.size).toBe(6);
  });

  it('dynamic is depth-first until there is a point', async () => {
    const pathOf = async (node_comparison) =>
      String(await branchings(parity(10), { ...TOP, node_limit: 30, node_comparison }));
    expect(await pathOf('dynamic')).toBe(await pathOf('depth-first'));
    expect(await pathOf('dynamic')).not.toBe(await pathOf('best-bound'));
  });

  it('best-bound gives a better bound than depth-first', async () => {
    const bound = async (node_comparison) =>
      (await observe(parity(14), { ...BARE, ...TOP, node_limit: 40, node_comparison })).bound;
    expect(await bound('best-bound')).toBeGreaterThan(await bound('depth-first'));
  });
});

describe('memory_limit', () => {
  const WIDE = { ...BARE, node_comparison: 'breadth-first' };

  it('turns the search depth-first, which then ends within it', async () => {
    const run = await observe(parity(14), { ...WIDE, memory_limit: 1 }, { memoryInUse: () => 2 ** 30 });
    expect([run.status, run.warnings]).toEqual(['infeasible', [expect.stringContaining('depth-first')]]);
  });

  it('stops with the incumbent and a valid bound', async () => {
    const optimum = (await observe(knapsack(16))).objective;
    const run = await observe(knapsack(16), { ...WIDE, memory_limit: 1e-4 });
    expect(run.outcome).toEqual({ status: 'limit', limit: 'memory' });
    expect(run.objective).toBeLessThanOrEqual(optimum);
    expect(run.bound).toBeGreaterThanOrEqual(optimum);
  });
});

describe('runs', () => {
  const trace = async (random_generator_seed) => {
    const logs = { branching_print_level: 1, boundtightening_print_level: 1, nlpheur_print_level: 1 };
    const run = await observe(PLANT, { ...logs, node_limit: 15, log_num_obbt_per_level: 0, random_generator_seed });
    const plugins = run.plugins.map((plugin) => ({ ...plugin, seconds: 0 }));
    return [run.lines, run.incumbents, run.bound, run.lpIterations, plugins];
  };

  it('repeat exactly, and differ with random_generator_seed', async () => {
    const first = await trace(0);
    expect(await trace(0)).toEqual(first);
    expect(await trace(1)).not.toEqual(first);
  });
});

it('splits at the centre of a disc that a point must keep out of', async () => {
  const text = `
    var x >= -1 <= 3; var y >= -1 <= 3;
    minimize f: (x - 0.7)^2 + (y - 0.6)^2; subject to out: (x - 0.5)^2 + (y - 0.5)^2 >= 1;`;
  const run = await observe(text, { ...BARE, branching_print_level: 1 });
  expect(run.matches(/^branch on .*: <= (\S+) or/)[0]).toEqual([0.5]);
  expect(run.objective).toBeCloseTo((1 - Math.hypot(0.2, 0.1)) ** 2, 3);
});
