import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expr, Op, readNl, writeNl, writeSol, type Expr, type Variable } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { garden, nlOf, nltool, scratchFolder, type Rows } from './helpers.js';

const path = scratchFolder();
const written = writeNl(garden);
const model = path('garden.nl', written.bytes);
path('garden.col', written.col);
path('garden.row', written.row);
const unit = { lower: -1, upper: 1 };

describe('the command line', () => {
  it.each(['info', 'print', 'convert', 'check'])('gives examples for %s', async (command) => {
    expect(await nltool([command, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Examples:\n  nltool ${command} `),
    });
  });

  it.each([
    ['no command', [], /Usage/],
    ['a misspelt command', ['prnt', model], /Did you mean print/],
    ['a missing file', ['info', path('absent.nl')], /cannot read .*absent.nl: no such file/],
    ['a malformed file', ['info', path('bad.nl', 'g3 1 1 0\nx\n')], /bad.nl, line 2: expected an integer/],
    ['a cut archive', ['info', path('cut.nl.gz', gzipSync(written.bytes).subarray(0, 50))], /cannot decompress/],
    ['a faulty AMPL model', ['info', path('bad.mod', 'var x;\nminimize o: y;')], /^nltool: \S.*bad.mod:2:13/],
    ['data for an .nl file', ['info', model, 'a.dat'], /only an AMPL model takes data/],
    ['an objective that is not there', ['info', model, '--objective', '2'], /no objective 2/],
    ['a decimal comma', ['check', model, 'a.sol', '--tolerance', '0,5'], /Expected a number/],
    ['standard input twice', ['check', '-', '-'], /once/],
    ['an unknown output format', ['convert', model, '-o', path('a.txt')], /--to/],
    ['binary JSON', ['convert', model, '-o', path('a.json'), '--binary'], /only to .nl/],
    ['overwriting the input', ['convert', path('garden'), '-o', model], /also an input/],
    ['a missing folder', ['convert', model, '-o', path('none/a.nl')], /cannot write .*no such file/],
  ])('refuses %s', async (_, args, message) => {
    expect(await nltool(args)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });

  it.each([
    ['text', written.bytes],
    ['binary', writeNl(garden, { binary: true }).bytes],
    ['gzip', gzipSync(written.bytes)],
    ['AMPL', 'var a; var b; var c;\nminimize o: a;'],
    ['JSON', ' {"format": "couenne-ts-model", "version": 1, "variables": [{}, {}, {}]}'],
  ])('recognises %s on standard input', async (_, input) => {
    expect(JSON.parse((await nltool(['info', '--json', '-'], input)).stdout).variables.total).toBe(3);
  });
});

describe('info', () => {
  it('describes a model', async () => {
    expect((await nltool(['info', model])).stdout).toBe(
      `Class            MIQP
Convexity        not proved convex
Variables        3 (2 continuous, 1 integer)
Constraints      1 (1 linear; 1 inequality)
Objectives       maximize gain (quadratic)
Linear terms     3
Operators        1 times
Matrix range     1 to 3
Objective range  2 to 2
Bound range      4 to 5
Warning: unbounded variables in nonconvex terms: height
`,
    );
  });

  const disc = ([x, y]: Variable[]) => expr.plus(expr.pow(x, 2), expr.pow(y, 2));
  it.each<[string, Rows, string, boolean | null, string[]]>([
    ['a line', (b, x) => b.addObjective(expr.sum(x)), 'LP', true, []],
    ['a disc', (b, x) => b.addConstraint(disc(x), { upper: 1 }), 'QCQP', true, []],
    ['a hole', (b, x) => b.addConstraint(b.addDefinedVariable(disc(x)), { lower: 1 }), 'QCQP', false, []],
    ['a cubic', (b, x) => b.addObjective(expr.times(x[0], disc(x))), 'NLP', false, []],
    ['an exponential', (b, [x]) => b.addObjective(expr.exp(x)), 'NLP', true, ['unused']],
    ['precision', (b, x) => b.addObjective(expr.apply(Op.Precision, x)), 'NLP', null, ['unsupported']],
    [
      'a careless row',
      (b, [x, y]) => b.addConstraint(expr.plus(x, expr.times(1e12, y)), { lower: 1, upper: 0 }),
      'LP',
      true,
      ['crossed-bounds', 'scaling'],
    ],
  ])('classifies %s', async (_, rows, problemClass, convex, kinds) => {
    const { stdout } = await nltool(['info', '--json', '-'], nlOf([unit, unit], rows));
    expect(JSON.parse(stdout)).toMatchObject({ problemClass, convex, warnings: kinds.map((kind) => ({ kind })) });
  });
});

describe('print', () => {
  it('uses the names beside the file', async () => {
    expect((await nltool(['print', model])).stdout).toBe(
      `var width >= 0, <= 4, := 1;
var height >= 0;
var posts integer, >= 0, <= 5;
maximize gain: width*height - 2*posts;
subject to fence: width + height - 3*posts <= 0;
`,
    );
  });

  const { minus, neg, plus, pow, times, divide } = expr;
  it.each<[string, (x: Expr) => Expr]>([
    ['x1 - (x1 - 1)', (x) => minus(x, minus(x, 1))],
    ['x1 - 2*x1 + 1', (x) => plus(x, plus(times(-2, x), 1))],
    ['x1/(x1*2)*(-3)', (x) => times(divide(x, times(x, 2)), -3)],
    ['(-x1)^2 - x1^(-2)', (x) => plus(pow(neg(x), 2), neg(pow(x, -2)))],
    ['(x1^2)^(2^x1)', (x) => pow(pow(x, 2), pow(2, x))],
    ['1 + (if x1 <= 0 then 1 else max(x1, 2))', (x) => plus(1, expr.ifThenElse(expr.le(x, 0), 1, expr.max([x, 2])))],
    ['(x1 or 0) and not (x1 = 1)', (x) => expr.and(expr.or(x, 0), expr.not(expr.eq(x, 1)))],
    ['<<1; -1, 2>> x1', (x) => expr.piecewiseLinear([1], [-1, 2], x)],
  ])('writes %s', async (text, body) => {
    const { stdout } = await nltool(
      ['print', '-'],
      nlOf([{}], (b, [x]) => b.addObjective(expr.abs(body(x)))),
    );
    expect(stdout).toBe(`var x1;\nminimize o1: abs(${text});\n`);
  });

  it('shows the lifted problem with a legend', async () => {
    expect((await nltool(['print', '--reformulated', model])).stdout).toMatch(/w_3 .*x_0.*x_1.*y_2 is posts/s);
  });

  it('keeps control characters from the terminal', async () => {
    path('odd.col', 'a\x1b[2Jb\n');
    expect((await nltool(['print', path('odd.nl', written.bytes)])).stdout).toContain('var a?[2Jb ');
  });

  it('copes with 100,000 levels, through JSON too', async () => {
    const nest = (x: Expr) => Array.from({ length: 100_000 }).reduce<Expr>((inner) => expr.sin(inner), x);
    const json = await nltool(
      ['convert', '-', '-o', '-', '--to', 'json'],
      nlOf([{}], (b, [x]) => b.addObjective(nest(x))),
    );
    expect((await nltool(['print', '-'], json.bytes)).stdout).toContain(`${'sin('.repeat(100_000)}x1)`);
  });
});

describe('check', () => {
  const check = (primals: number[] | undefined, ...flags: string[]) =>
    nltool(['check', model, '-', ...flags], writeSol(garden, { message: 'Optimal', code: 0, primals }));

  it('accepts a point within tolerance', async () => {
    const { status, stdout } = await check([3, 3, 2 + 1e-7], '--json');
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      feasible: true,
      objective: { name: 'gain', value: expect.closeTo(5, 6) },
      largestViolation: expect.closeTo(1e-7, 12),
    });
    expect((await check([3, 3, 2 + 1e-7], '--integer-tolerance', '0')).status).toBe(2);
  });

  it('lists the worst violations by name', async () => {
    expect(await check([5, 3, 1.5], '--top', '2')).toMatchObject({
      status: 2,
      stdout: `Solver             Optimal (code 0)
Objective          gain = 12
Largest violation  3.5
Result             not feasible (3 violations)
  constraint fence  3.5
  bound width       1
  and 1 more
`,
    });
    expect((await check([3, 3.01, 2], '--tolerance', '0.1')).status).toBe(0);
  });

  it('does not accept an answer without a point', async () => {
    expect(await check(undefined)).toMatchObject({ status: 2, stdout: expect.stringContaining('no point') });
  });
});

describe('convert', () => {
  it('compiles a model with its data and includes, and sorts it', async () => {
    path('rows.inc', 'subject to cap: x^2 + n <= limit;');
    const source = path('m.mod', 'param limit; var n integer; var x;\nminimize cost: n;\ninclude rows.inc;\n');
    const args = ['convert', source, path('m.dat', 'param limit := 7;'), '-o', path('m.nl.gz'), '--binary', '--json'];
    expect(JSON.parse((await nltool(args)).stdout).files).toEqual(
      ['m.nl.gz', 'm.row', 'm.col'].map((name) => path(name)),
    );
    const bytes = gunzipSync(readFileSync(path('m.nl.gz')));
    expect([String.fromCharCode(bytes[0]), readNl(bytes).constraints.upper[0]]).toEqual(['b', 7]);
    expect(readFileSync(path('m.col'), 'utf8')).toBe('x\nn\n');
  });

  it('says when names are not carried over', async () => {
    expect((await nltool(['convert', model, '-o', '-', '--to', 'nl'])).stderr).toMatch(/names/);
    path('stale.col', 'old\n');
    expect((await nltool(['convert', '-', '-o', path('stale.nl')], written.bytes)).stderr).toMatch(/stale.col/);
  });

  it('leaves no file after a refusal', async () => {
    const { status } = await nltool(
      ['convert', '-', '-o', path('no.lp')],
      nlOf([{}], (b, [x]) => b.addObjective(expr.sin(x))),
    );
    expect([status, existsSync(path('no.lp'))]).toEqual([1, false]);
  });
});
