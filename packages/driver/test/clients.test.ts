import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNl, readSol, writeNl } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { couenne, EX1221, INCUMBENT, NO_POINT, POINT } from './harness.js';

const NL = readFileSync(EX1221);

/** Reads a .sol file by position, with every demand that one of the three clients makes. */
function readStrictly(text: string) {
  const lines = text.split('\n');
  const start = lines.findIndex((line) => line.startsWith('Options'));
  expect(lines.indexOf('')).toBe(start - 1);
  expect(lines.slice(start, start + 5)).toEqual(['Options', '3', '1', '1', '0']);
  const [rows, duals, columns, primals] = lines.slice(start + 5, start + 9).map(Number);
  expect([rows, columns]).toEqual([5, 5]);
  for (const count of [duals, primals]) expect([0, 5]).toContain(count);
  const last = lines[start + 9 + duals + primals];
  expect(last).toMatch(/^objno 0 [0-5]?\d?\d$/);
  return { message: lines.slice(0, start).join('\n'), code: Number(last.split(' ')[2]), hasPoint: primals > 0 };
}

const AMPL = ['solved', 'solved?', 'infeasible', 'unbounded', 'limit', 'failure'];
const PYOMO = ['optimal', 'optimal', 'infeasible', 'unbounded', 'maxIterations', 'raises'];
const JUMP = [
  'LOCALLY_SOLVED',
  'LOCALLY_SOLVED',
  'LOCALLY_INFEASIBLE',
  'DUAL_INFEASIBLE',
  'OTHER_LIMIT',
  'OTHER_ERROR',
];

function statuses({ code, message }: { code: number; message: string }) {
  const kind = Math.floor(code / 100);
  return [AMPL[kind], PYOMO[kind], /time limit, feasible solution/i.test(message) ? 'TIME_LIMIT' : JUMP[kind]];
}

describe('the status that each client reports', () => {
  const solved = ['solved', 'optimal', 'LOCALLY_SOLVED'];
  const stopped = ['limit', 'maxIterations', 'OTHER_LIMIT'];
  const unbounded = ['unbounded', 'unbounded', 'DUAL_INFEASIBLE'];
  const failed = ['failure', 'raises', 'OTHER_ERROR'];
  const limit = (kind: string) => ({ outcome: { status: 'limit', limit: kind } });
  const unproved = { outcome: { status: 'unproved', reason: 'a node was not resolved' } };

  it.each([
    [0, solved, {}],
    [0, solved, { absoluteGap: 1e-7, relativeGap: Infinity }],
    [1, solved, { absoluteGap: 0.3, relativeGap: 0.04 }],
    [200, ['infeasible', 'infeasible', 'LOCALLY_INFEASIBLE'], { outcome: { status: 'infeasible' }, ...NO_POINT }],
    [300, unbounded, { outcome: { status: 'unbounded' }, bound: -Infinity }],
    [350, unbounded, { outcome: { status: 'unbounded' }, ...NO_POINT }],
    [401, stopped, limit('interrupt')],
    [471, stopped, { ...limit('interrupt'), ...NO_POINT }],
    [402, ['limit', 'maxIterations', 'TIME_LIMIT'], limit('time')],
    [472, stopped, { ...limit('time'), ...NO_POINT }],
    [403, stopped, limit('iterations')],
    [473, stopped, { ...limit('iterations'), ...NO_POINT }],
    [404, stopped, limit('nodes')],
    [474, stopped, { ...limit('nodes'), ...NO_POINT }],
    [408, stopped, limit('solutions')],
    [410, stopped, limit('memory')],
    [480, stopped, { ...limit('memory'), ...NO_POINT }],
    [420, stopped, unproved],
    [450, stopped, { ...unproved, ...NO_POINT, bound: -Infinity }],
    [475, stopped, { outcome: { status: 'cutoff' }, ...NO_POINT }],
    [510, failed, { outcome: { status: 'unsupported', reason: 'f in row a\n\nOptions' }, ...NO_POINT }],
    [550, failed, { ...unproved, ...NO_POINT }],
  ])('for code %i is %j', async (code, expected, result) => {
    const run = await couenne(['m', '-AMPL'], { result: result as never });
    const sol = readStrictly(run.read('m.sol'));
    expect([run.status, sol.code, sol.hasPoint]).toEqual([0, code, !('incumbent' in result)]);
    expect(statuses(sol)).toEqual(expected);
  });

  it('is a failure with the best point, and no stack trace, after an internal error', async () => {
    const run = await couenne(['m', '-AMPL'], {
      solve: (_model, _options, hooks) => {
        hooks?.onIncumbent?.(INCUMBENT);
        throw new RangeError('it broke');
      },
    });
    expect(readStrictly(run.read('m.sol'))).toMatchObject({ code: 500, hasPoint: true });
    expect([run.status, run.err]).toEqual([0, 'couenne: internal error: it broke\n']);
  });
});

describe('AMPL', () => {
  it('sends a binary stub and its options variable, and prints the message itself', async () => {
    const files = { 'tmp/at42.nl': writeNl(readNl(NL), { binary: true }).bytes };
    const env = { couenne_options: 'time_limit 30\n bonmin.allowable_gap = 0.5' };
    const run = await couenne((cwd) => [join(cwd, 'tmp/at42'), '-AMPL'], { files, env });
    expect(run.options).toMatchObject({ time_limit: 30, allowable_gap: 0.5 });
    expect(run.out).not.toContain('couenne: Optimal');
    const sol = readSol(run.read('tmp/at42.sol'));
    expect(sol.message.split('\n')[0]).toBe('couenne: Optimal');
    expect([sol.primals, sol.duals]).toEqual([POINT, Float64Array.of(0.9, 1.75, 0, 0, -0.5)]);
    expect(sol.suffixes.map(({ name, target, value }) => [name, target, value[0]])).toEqual([
      ['bestbound', 'objective', 7.667],
      ['absmipgap', 'objective', 1.8e-4],
      ['relmipgap', 'objective', 2.3e-5],
    ]);
  });
});

describe('Pyomo', () => {
  it('finds the version, whatever the option file holds', async () => {
    const run = await couenne(['-v'], { files: { 'couenne.opt': 'nonsense' } });
    expect([run.status, /[0-9]+(\.[0-9]+){1,3}/.exec(run.out)?.[0]]).toEqual([0, '1.2.3']);
  });

  it('sends each option twice, once without its quotes', async () => {
    const options = ['time_limit=5', 'presolve=False', 'ipopt.output_file=my log.txt'];
    const env = { couenne_options: 'time_limit=5 presolve=False ipopt.output_file="my log.txt"' };
    const files = { 'a b/tmpx.pyomo.nl': NL };
    const run = await couenne((cwd) => [join(cwd, 'a b/tmpx.pyomo.nl'), '-AMPL', ...options], { env, files });
    expect(run.options).toMatchObject({ time_limit: 5, presolve: false });
    expect(run.out.match(/no effect|time_limit=5/g)).toEqual(['time_limit=5', 'no effect']);
    expect(statuses(readStrictly(run.read('a b/tmpx.pyomo.sol')))[1]).toBe('optimal');
  });

  it('gets the reason for a refusal printed, since its exception omits it', async () => {
    const outcome = { status: 'unsupported', reason: 'imported function f in row c1' } as const;
    const run = await couenne(['m.nl', '-AMPL'], { result: { outcome, ...NO_POINT } });
    expect(run.err).toContain('imported function f in row c1');
  });
});

describe('JuMP', () => {
  it('sends strings in literal quotes, and Julia numbers', async () => {
    const options = ['feas_tolerance=1.0e-7', 'lp_solver="highs"', 'node_limit=100.0', 'enable_sos=true'];
    const files = { 'jl_X/model.nl': NL };
    const run = await couenne((cwd) => [join(cwd, 'jl_X/model.nl'), '-AMPL', ...options], { files });
    expect(run.options).toMatchObject({ feas_tolerance: 1e-7, lp_solver: 'highs', node_limit: 100, enable_sos: true });
    expect(statuses(readStrictly(run.read('jl_X/model.sol')))[2]).toBe('LOCALLY_SOLVED');
  });
});
