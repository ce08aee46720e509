import { describe, expect, it } from 'vitest';
import { BARE, HYPERBOLA, INDEFINITE, knapsack, observe, parity } from '../observe.js';

const LOCAL_SOLVE = /^local solve: ([\w -]+), objective (\S+), (\d+) iterations/;

describe('goal and tolerances', () => {
  it.each([
    [1, -1],
    [2, 2],
  ])('objno %i picks its objective', async (objno, x) => {
    const run = await observe('var x >= -1, <= 2; minimize low: x^3; maximize high: x^3;', { objno });
    expect(run.incumbent.values[0]).toBeCloseTo(x, 4);
  });

  it.each([{ allowable_gap: 150 }, { allowable_fraction_gap: 0.2 }, { cutoff_decr: 150 }, { art_lower: -700 }])(
    '%o ends the search sooner',
    async (options) => {
      const [loose, exact] = [await observe(knapsack(14), { ...BARE, ...options }), await observe(knapsack(14), BARE)];
      expect(loose.status).toBe('optimal');
      expect(loose.nodes).toBeLessThan(exact.nodes);
      expect(loose.objective).toBeGreaterThanOrEqual(700);
    },
  );

  it('art_lower is the bound until the search has a better one', async () => {
    const { bound } = await observe(parity(10), { ...BARE, node_limit: 0, art_lower: 50 });
    expect(bound).toBe(50);
  });

  it.each(['art_cutoff', 'cutoff'])('%s discards worse points', async (option) => {
    const run = await observe(HYPERBOLA, { [option]: -6.6 });
    expect(run.objective).toBeCloseTo(-20 / 3, 3);
    expect(run.incumbents.filter(({ objective }) => objective > -6.5999)).toEqual([]);
    expect((await observe(HYPERBOLA, { [option]: -6.7 })).status).toBe('cutoff');
  });

  it.each([
    [1e-6, false],
    [1e-2, true],
  ])('feas_tolerance %d accepts a point that misses a row by 0.001: %s', async (feas_tolerance, accepted) => {
    const { incumbents } = await observe(`${HYPERBOLA} let x := 1.00025; let y := 4;`, { feas_tolerance });
    expect(incumbents[0].source === 'starting point').toBe(accepted);
  });

  it('integer_tolerance decides what is worth an integer branching', async () => {
    const text = `
      var n integer >= 0, <= 9; var s >= 0; var x >= -1, <= 2;
      minimize f: 5 * s - n - x^2; subject to near: n - s <= 3.01; subject to c: x <= 0.5 + s;`;
    const calls = async (integer_tolerance) =>
      (await observe(text, { ...BARE, feasibility_bt: false, node_limit: 0, integer_tolerance })).calls(
        'integer branching',
      );
    expect([await calls(1e-6), await calls(0.1)]).toEqual([1, 0]);
  });

  it('node_limit and solution_limit count exactly', async () => {
    expect((await observe(parity(12), { ...BARE, node_limit: 7 })).nodes).toBe(7);
    const run = await observe(knapsack(16), { ...BARE, solution_limit: 1 });
    expect(run.outcome).toEqual({ status: 'limit', limit: 'solutions' });
  });
});

describe('a starting point', () => {
  it('is the first incumbent if it is feasible', async () => {
    const { incumbents, objective } = await observe(`${HYPERBOLA} let x := 1; let y := 2;`);
    expect(incumbents[0]).toEqual({ source: 'starting point', objective: -3, values: Float64Array.of(1, 2) });
    expect(objective).toBeCloseTo(-20 / 3, 3);
  });

  it('does no harm if it is not', async () => {
    const { incumbents, objective } = await observe(`${HYPERBOLA} let x := 6; let y := 1e30;`);
    expect(incumbents.map(({ source }) => source)).not.toContain('starting point');
    expect(objective).toBeCloseTo(-20 / 3, 3);
  });
});

describe('duals', () => {
  // Each is the rate at which the optimum moves with the row's right side.
  it.each([
    ['minimize f: x + n; subject to c: x^2 >= 4;', 1 / 4],
    ['maximize f: -x - n; subject to c: x^2 >= 4;', -1 / 4],
    ['minimize f: n - x; subject to c: x^2 <= 4;', -1 / 4],
    ['maximize f: x + n; subject to c: x^2 + n <= 7;', 1 / 4],
    ['minimize f: 3 * x + n; subject to c: x^2 = 4;', 3 / 4],
    ['minimize f: (x - 1)^2 + n; subject to c: x^2 <= 4;', 0],
  ])('of %s', async (text, dual) => {
    const run = await observe(`var x >= 0, <= 9; var n integer >= 0, <= 3; ${text}`, {}, { wantDuals: true });
    expect(run.duals[0]).toBeCloseTo(dual, 4);
  });
});

describe('heuristics', () => {
  const LOGS = { nlp_log_level: 2 };

  it.each([true, false])('local_optimization_heuristic %s', async (local_optimization_heuristic) => {
    const run = await observe(INDEFINITE, { ...BARE, ...LOGS, node_limit: 3, local_optimization_heuristic });
    expect(run.matches(LOCAL_SOLVE).length > 0).toBe(local_optimization_heuristic);
  });

  it('log_num_local_optimization_per_level thins local solves out below its depth', async () => {
    const options = { ...BARE, local_optimization_heuristic: true, node_limit: 40 };
    const calls = async (level) =>
      (await observe(INDEFINITE, { ...options, log_num_local_optimization_per_level: level })).calls('local solve');
    const [shallow, deep] = [await calls(0), await calls(30)];
    expect(shallow).toBeLessThan(deep);
    expect(await calls(-1)).toBeGreaterThanOrEqual(deep);
  });

  it.each([
    ['feas_pump_heuristic', 'feasibility pump'],
    ['local_branching_heuristic', 'neighbourhood search'],
  ])('%s runs once the search has lasted long enough', async (option, name) => {
    const stop = new AbortController();
    const onLog = (line) => line.startsWith(name) && stop.abort();
    const options = { ...BARE, nlpheur_print_level: 1, node_limit: 100_000 };
    const on = await observe(parity(60), { ...options, [option]: true }, { onLog, signal: stop.signal });
    const off = await observe(parity(60), { ...options, [option]: false, node_limit: on.nodes + 10 });
    expect([on.calls(name) > 0, off.calls(name)]).toEqual([true, 0]);
  });
});

describe('the first local solve', () => {
  const VALLEY = `
    var x >= -2, <= 0.5, := -1.2; var y >= -2, <= 2, := 1;
    minimize f: 100 * (y - x^2)^2 + (1 - x)^2; subject to c: x^2 + y^2 = 0.5;`;
  const first = async (options, text = VALLEY) => {
    const run = await observe(text, {
      ...BARE,
      local_optimization_heuristic: true,
      nlp_log_level: 2,
      node_limit: 0,
      ...options,
    });
    const [[status, objective, iterations]] = run.matches(LOCAL_SOLVE);
    return { status, objective, iterations };
  };

  it('ends at max_iter', async () => {
    expect((await first({})).iterations).toBeGreaterThan(2);
    expect((await first({ max_iter: 2 })).iterations).toBe(2);
  });

  it('ends at max_cpu_time', async () => {
    expect((await first({ max_cpu_time: 1e-12 })).iterations).toBe(0);
  });

  it('ends sooner with a loose tol, unless constr_viol_tol holds it', async () => {
    const loose = { tol: 10, feas_tolerance: 1 };
    const { iterations } = await first({ ...loose, constr_viol_tol: 0.1 });
    expect(iterations).toBeLessThan((await first({})).iterations);
    expect(iterations).toBeLessThan((await first({ ...loose, constr_viol_tol: 1e-12 })).iterations);
  });

  it('settles for acceptable_tol when tol is out of reach', async () => {
    expect(await first({ tol: 1e-30, acceptable_tol: 1e-2 })).not.toEqual(
      await first({ tol: 1e-30, acceptable_tol: 1e-30 }),
    );
  });

  it('takes another path with each mu_strategy', async () => {
    expect(await first({ mu_strategy: 'monotone' })).not.toEqual(await first({ mu_strategy: 'adaptive' }));
  });

  it('may pass the side of a row by bound_relax_factor', async () => {
    const text = 'var x >= -2, <= 2, := 0; var y >= -2, <= 2, := 0; minimize f: x + y; subject to c: x^2 + y^2 <= 2;';
    const loose = { feas_tolerance: 1, constr_viol_tol: 0.1 };
    expect((await first({ ...loose, bound_relax_factor: 0 }, text)).objective).toBeGreaterThan(-2 - 1e-6);
    expect((await first({ ...loose, bound_relax_factor: 1e-3 }, text)).objective).toBeLessThan(-2 - 1e-4);
  });
});
