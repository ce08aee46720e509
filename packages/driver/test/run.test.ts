import { readdirSync, readFileSync } from 'node:fs';
import { defaultOptions, formatExponential, formatGeneral } from '@couenne-ts/search';
import { describe, expect, it } from 'vitest';
import { couenne, EX1221, INCUMBENT, NO_POINT, POINT, resultWith, type Scene } from './harness.js';

const NL = readFileSync(EX1221, 'utf8');

describe('bad input', () => {
  it.each([
    [[], 'no model given\nUsage:'],
    [['absent'], 'cannot read absent.nl: no such file or folder'],
    [['absent.mod'], 'cannot read absent.mod: no such file or folder'],
    [['cut.nl'], 'cut.nl, line '],
    [['notes.txt'], 'notes.txt is not named like an .nl or .mod file'],
    [['-x', 'm'], 'unknown flag -x'],
    [['m', '--time_limit=5'], 'options are written name=value'],
    [['m', '-o'], '-o needs'],
    [['m', 'objno=2'], 'objno is 2, but m.nl has 1 objective'],
    [['bad.mod'], 'bad.mod:2:'],
  ])('%j ends with status 1 and no .sol', async (argv, message) => {
    const files = { 'cut.nl': NL.slice(0, -30), 'notes.txt': '', 'bad.mod': 'var x;\nminimize o: x +;' };
    const run = await couenne(argv, { files });
    expect([run.status, readdirSync(run.cwd).filter((name) => name.includes('.sol'))]).toEqual([1, []]);
    expect(run.err).toContain(message);
  });
});

it('stops compiling a model at the time limit', async () => {
  const model = 'var x; minimize o: x * sum {i in 1..1e5} sum {j in 1..1e5} sum {k in 1..1e5} sin(i + j + k);';
  const run = await couenne(['slow.mod', 'time_limit=0'], { files: { 'slow.mod': model } });
  expect([run.status, run.err]).toEqual([1, 'couenne: time_limit ran out while the model was being compiled\n']);
});

it.each(['-?', '--help'])('%s prints the usage', async (flag) => {
  expect(await couenne([flag])).toMatchObject({ status: 0, out: expect.stringMatching(/^Usage: couenne/) });
});

it('-= lists every option', async () => {
  const { out } = await couenne(['-=']);
  expect(out.match(/^\w+/gm)).toEqual(Object.keys(defaultOptions));
});

describe('the .sol file', () => {
  it.each([
    [['n=5/ä b.nl'], 'n=5/ä b.sol'],
    [['--', '-odd'], '-odd.sol'],
    [['-o', 'other.sol', 'm'], 'other.sol'],
  ])('of %j is %s', async (argv, file) => {
    const run = await couenne(argv, { files: { 'n=5/ä b.nl': NL, '-odd.nl': NL, 'other.sol': 'old' } });
    expect(run.read(file)).toMatch(/^couenne: Optimal\n/);
    expect(readdirSync(run.cwd, { recursive: true }).join()).not.toContain('.tmp');
  });

  it('gives way to a printed solution when it cannot be written', async () => {
    const run = await couenne(['m', '-AMPL'], { files: { 'm.sol/inside': '' } });
    expect([run.status, run.err]).toEqual([2, 'couenne: cannot write m.sol: it is a folder\n']);
    expect(run.out).toMatch(/^x_0 +1\.118$/m);
  });
});

describe('a run by hand', () => {
  const files = { 'm.col': 'flow\nheat\nopen[1]\nopen[2]\nopen[3]\n', 'm.row': 'a\nb\nc\nd\ne\ncost\n' };

  it.each([
    [[], [true, false, true]],
    [['-s'], [false, false, true]],
    [['wantsol=6'], [true, true, true]],
    [['wantsol=8'], [false, false, false]],
  ])('with %j prints variables, duals and message: %j', async (flags, expected) => {
    const { out } = await couenne(['m', ...flags], { files });
    expect([/^heat +1\.31$/m, /^b +1\.75$/m, /^couenne: Optimal$/m].map((line) => line.test(out))).toEqual(expected);
  });

  it('names the variables that need bounds', async () => {
    const result = { outcome: { status: 'unproved', reason: 'no finite bound' } as const, needBounds: [0, 1] };
    const run = await couenne(['m'], { files, result });
    for (const text of [run.out, run.read('m.sol')]) expect(text).toContain('finite bounds on: flow, heat');
  });

  it('compiles a model with its data and included files, and leaves no .sol unasked', async () => {
    const run = await couenne(['d/a.mod', 'd/a.dat', 'node_limit=4'], {
      files: {
        'd/a.mod': 'param n; include v.mod; minimize o: x[1];',
        'd/v.mod': 'var x {1..n};',
        'd/a.dat': 'param n := 5;',
      },
    });
    expect([run.err, run.options?.node_limit, readdirSync(`${run.cwd}/d`).length]).toEqual(['', 4, 3]);
    expect(run.out).toMatch(/^x\[2\] +1\.31$/m);
  });
});

describe('the log', () => {
  const solve: Scene['solve'] = async (_model, _options, hooks) => {
    const result = resultWith();
    hooks?.onReformulated?.(result.statistics.original, result.statistics.lifted!);
    const progress = { openNodes: 2, bound: 7, relativeGap: Infinity };
    hooks?.onProgress?.({ ...progress, nodes: 1, seconds: 0.1 });
    hooks?.onProgress?.({ ...progress, nodes: 2, seconds: 0.2 });
    hooks?.onIncumbent?.(INCUMBENT);
    hooks?.onProgress?.({ ...progress, nodes: 3, seconds: 0.3, objective: 7.66718, relativeGap: 0.087 });
    hooks?.onProgress?.({ ...progress, nodes: 50, seconds: 1.5 });
    hooks?.onProgress?.({ ...progress, nodes: 500, seconds: 2 });
    return result;
  };

  it('keeps the lines that scripts parse', async () => {
    const { out } = await couenne(['m', 'display_stats=yes'], { solve });
    expect(out).toContain(`Loaded instance "m.nl"
Problem size before reformulation: 5 variables (3 integer), 5 constraints.
Problem size after reformulation: 13 variables (4 integer), 3 constraints.
Constraints:            5
Variables:              5 (3 integer)
Auxiliaries:            8 (1 integer)
`);
    expect(out).toContain(`

Linearization cuts added at root node:         12
Linearization cuts added in total:             40  (separation time: 0.001s)
Total solve time:                            0.02s (0.01s in branch-and-bound)
Lower bound:                                7.667
Upper bound:                              7.66718  (gap: 0.00%)
Branch-and-bound nodes:                         6
Stats: m                  5 [var]    3 [int]    5 [con]    8 [aux]     12 [root]       40 [tot]  0.001 [sep]     0.02 [time]     0.01 [bb]         7.667000e+00 [lower]         7.667180e+00 [upper]       6 [nodes]
`);
    expect(out).toMatch(/^obbt +tightener +2 +0\.004 +7 +1\.2$/m);
  });

  it.each([
    [[], [1, 3, 500]],
    [['bb_log_interval=10'], [1, 3, 50]],
    [['mip_log_level=2'], [1, 2, 3, 50, 500]],
    [['mip_log_level=0'], []],
    [['bb_log_level=0'], []],
  ])('with %j has progress lines at nodes %j', async (options, nodes) => {
    const { out } = await couenne(['m', ...options], { solve });
    expect([...out.matchAll(/^ +(\d+) +2 /gm)].map((match) => Number(match[1]))).toEqual(nodes);
  });

  it('shows a maximisation in its own sense in the block, and negated in Stats', async () => {
    const { out } = await couenne(['m', 'display_stats=yes'], { result: { maximize: true, bound: 9 } });
    expect(out).toMatch(/^Lower bound: +7\.66718\nUpper bound: +9 {2}\(gap: 13\.33%\)$/m);
    expect(out).toMatch(/ -9\.000000e\+00 \[lower\] +-7\.667180e\+00 \[upper\]/);
  });

  it('has no bounds for a model found infeasible before any LP', async () => {
    const statistics = { ...resultWith().statistics, lpSolves: 0 };
    const result = { ...NO_POINT, outcome: { status: 'infeasible' } as const, bound: Infinity, statistics };
    const { out } = await couenne(['m', 'display_stats=yes'], { result });
    expect(out).toMatch(/^Problem infeasible\nTotal.*\nLower bound: +-inf\nUpper bound: +inf {2}\(gap: --\)$/m);
    expect(out).toContain('1.000000e+50 [upper]');
  });

  it.each([
    [0, '0', '0.000000e+00'],
    [-0, '0', '0.000000e+00'],
    [100, '100', '1.000000e+02'],
    [-1.5625, '-1.5625', '-1.562500e+00'],
    [999999.5, '1e+06', '9.999995e+05'],
    [0.0001, '0.0001', '1.000000e-04'],
    [0.00001234, '1.234e-05', '1.234000e-05'],
    [1e100, '1e+100', '1.000000e+100'],
  ])('prints %d as C does', (value, general, exponential) => {
    expect([formatGeneral(value), formatExponential(value)]).toEqual([general, exponential]);
  });
});

describe('debugging aids', () => {
  it('read the known optimum from the current folder', async () => {
    const files = { 'sub/p.nl': NL, 'p.txt': `7.66718\r\n${POINT.join('\r\n')}` };
    const run = await couenne(['sub/p'], { files });
    expect(run.hooks?.knownOptimum).toEqual({ objective: 7.66718, values: POINT });
  });

  it.each([
    ['1\n2\n', 'm.txt holds 2 numbers'],
    ['1\nmy notes', 'm.txt:2: "my" is not a finite number'],
  ])('pass over a STUB.txt of %j', async (text, message) => {
    const run = await couenne(['m', 'opt_window=0.1'], { files: { 'm.txt': text } });
    expect([run.status, run.hooks?.knownOptimum]).toEqual([0, undefined]);
    expect(run.out).toContain(message);
    expect(run.out).toContain('opt_window has no effect');
  });

  it.each([
    ['7.66718', 'OK'],
    ['7.668', 'FAILED'],
  ])('judge couenne_check %s as %s, in place of Stats', async (value, word) => {
    const { out } = await couenne(['m', `couenne_check=${value}`, 'display_stats=yes']);
    expect(out).toContain(`Global Optimum Test on ${'m'.padEnd(40)} ${word}\n`);
    expect(out).not.toContain('Stats:');
  });

  it('save the LPs and the solution', async () => {
    const run = await couenne(['m', 'check_lp=yes', 'save_soltext=yes'], {
      solve: async (_model, _options, hooks) => {
        ['first', 'second'].forEach((text) => hooks?.onLp?.(text));
        return resultWith();
      },
    });
    expect(['m-1.lp', 'm-2.lp', 'm-sol.txt'].map(run.read)).toEqual([
      'first',
      'second',
      '0 1.118\n1 1.31\n2 0\n3 1\n4 1\n',
    ]);
  });

  it('print the stack of an internal error under test_mode', async () => {
    const run = await couenne(['m', 'test_mode=yes'], { solve: () => Promise.reject(new Error('it broke')) });
    expect(run.err).toMatch(/it broke\n +at /);
  });
});
