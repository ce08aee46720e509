import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { BARE, DEPOTS, HYPERBOLA, INDEFINITE, knapsack, observe, PLANT } from '../observe.js';

describe('print levels', () => {
  const BUSY = { ...BARE, optimality_bt: true, local_optimization_heuristic: true, minlp_disj_cuts: 1, node_limit: 0 };

  it('at 0 print nothing', async () => {
    expect((await observe(PLANT, BUSY)).lines).toEqual([]);
  });

  it.each([
    ['branching_print_level', 1, /^branch on /],
    ['boundtightening_print_level', 1, /bounds tightened/],
    ['convexifying_print_level', 1, /linearization cuts/],
    ['disjcuts_print_level', 1, /^Disjunctive cuts/],
    ['nlpheur_print_level', 1, /new incumbent|no better point/],
    ['reformulate_print_level', 1, /^presolve: /],
    ['nlp_log_level', 2, /^local solve: .* iterations/],
    ['lp_log_level', 2, /optimal/],
    ['print_level', 5, /\de[-+]\d/],
  ])('%s %i reports', async (option, level, line) => {
    const { lines } = await observe(PLANT, { ...BUSY, num_cut_passes_at_root: 1, [option]: level });
    expect(lines).toContainEqual(expect.stringMatching(line));
  });

  it.each([0, 1])('nlp_log_level %i decides whether the heuristics list their local solves', async (nlp_log_level) => {
    const run = await observe(INDEFINITE, { ...BUSY, minlp_disj_cuts: 0, nlpheur_print_level: 1, nlp_log_level });
    expect(run.matches(/iterations$/).length > 0).toBe(nlp_log_level > 0);
  });

  it.each([
    [3, false, false],
    [4, true, false],
    [7, true, true],
  ])('problem_print_level %i lists the problem: %s, and auxiliaries: %s', async (problem_print_level, ...expected) => {
    const text = (await observe(HYPERBOLA, { problem_print_level })).lines.join('\n');
    expect([/x_0/.test(text), /w_2/.test(text)]).toEqual(expected);
  });
});

describe('a known optimum', () => {
  const known = (objective, values) => ({ knownOptimum: { objective, values: Float64Array.from(values) } });

  it.each([
    ['a concave model', PLANT],
    ['a convex model', DEPOTS],
    ['a quadratic', INDEFINITE],
    ['a maximisation', knapsack(12)],
  ])('that is right gets no warning: %s', async (_, text) => {
    const { objective, incumbent } = await observe(text);
    const run = await observe(text, {}, known(objective, incumbent.values));
    expect([run.status, run.warnings]).toEqual(['optimal', []]);
  });

  it.each([
    ['violates a row', -10, [6, 4]],
    ['violates it by little', -6.7, [6, 0.7]],
    ['lies outside the bounds', -7, [7, 0]],
    ['claims too good a value', -9, [6, 2 / 3]],
  ])('that %s gets one warning', async (_, objective, values) => {
    const run = await observe(HYPERBOLA, {}, known(objective, values));
    expect(run.warnings).toEqual([expect.stringContaining('the known optimum is lost')]);
    expect(run.objective).toBeCloseTo(-20 / 3, 3);
  });

  it('is followed when its rounded digits put it just outside a bound', async () => {
    const run = await observe(HYPERBOLA, {}, known(-9, [6.0000001, 0.6666666]));
    expect(run.warnings).toEqual([expect.stringContaining('the known optimum is lost')]);
  });

  it('is the centre of opt_window', async () => {
    // The window is 0.9 to 1.1 by 1.85 to 2.15.
    const run = await observe(HYPERBOLA, { opt_window: 0.05 }, known(-3, [1, 2]));
    expect(run.objective).toBeCloseTo(-3.25, 4);
  });
});

describe('check_lp', () => {
  it('gives one text for each LP that bounds a node, and none unasked', async () => {
    const run = await observe(HYPERBOLA, { check_lp: true });
    expect([run.lps.length, run.lps.length > 0]).toEqual([run.calls('node LP'), true]);
    expect((await observe(HYPERBOLA)).lps).toEqual([]);
  });

  it.skipIf(spawnSync('glpsol', ['--version']).error).each([
    ['a quadratic', INDEFINITE],
    ['a convex model', DEPOTS],
  ])('writes LPs in which glpsol finds the bound of the root: %s', async (_, text) => {
    const cwd = mkdtempSync(join(tmpdir(), 'couenne-lp-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const { lps, bound } = await observe(text, { ...BARE, rlt_cuts: -1, mir_cuts: -1, node_limit: 0, check_lp: true });
    writeFileSync(join(cwd, 'root.lp'), lps.at(-1));
    execFileSync('glpsol', ['--lp', 'root.lp', '-o', 'root.txt'], { cwd });
    const [, value] = /^Status: +OPTIMAL\nObjective:.* = (\S+)/m.exec(readFileSync(join(cwd, 'root.txt'), 'utf8'));
    expect(Number(value)).toBeCloseTo(bound, 4);
  });
});
