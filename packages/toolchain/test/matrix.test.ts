import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expr, type VariableOptions } from '@couenne-ts/nl';
import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { jsonLines } from '../src/json/write-json.js';
import { modelOf, nltool, scratchFolder, type Rows } from './helpers.js';

const path = scratchFolder();
const highs = await loadHighs();
const hasGlpsol = spawnSync('glpsol', ['--version']).error === undefined;
const { minus, plus, pow, sum, times } = expr;

function convert(format: string, variables: VariableOptions[], rows: Rows, ...flags: string[]) {
  return nltool(
    ['convert', '-', '-o', '-', '--to', format, ...flags],
    [...jsonLines(modelOf(variables, rows))].join('\n'),
  );
}

function highsOptimum(format: 'lp' | 'mps', data: string): number {
  const model = highs.createModel({ format, data });
  model.options.set({ output_flag: false });
  model.run();
  const value = model.getObjectiveValue();
  model.dispose();
  return value;
}

function glpsolOptimum(format: string, data: string): number {
  const args = [format === 'lp' ? '--lp' : '--freemps', path('in', data), '-w', path('out', '')];
  const { stdout } = spawnSync('glpsol', args, { encoding: 'utf8' });
  expect(stdout).toMatch(/OPTIMAL/);
  return Number(/^s .* (\S+)$/m.exec(readFileSync(path('out'), 'utf8'))![1]);
}

const AWKWARD = [
  'end',
  'e1',
  '2nd',
  'a b',
  'a_b',
  "x['é',1]",
  'Infinity',
  'free',
  'RHS',
  'x'.repeat(300),
  'x'.repeat(301),
];

const LINEAR: [string, VariableOptions[], Rows, number][] = [
  [
    'every kind of bound, and a constant',
    [{ lower: 2 }, { upper: -3 }, { lower: -5, upper: -4 }, { lower: 7, upper: 7 }, {}],
    (b, [p, q, r, s]) => b.addObjective(sum([p, times(-1, q), r, s, 100])),
    107,
  ],
  [
    'every kind of row',
    [{}, {}, {}, {}],
    (b, [p, q, r, s]) => {
      b.addConstraint(p, { lower: -2, upper: 3 });
      b.addConstraint(q, { lower: -1e17, upper: 0.1 });
      b.addConstraint(b.addDefinedVariable(plus(r, 1)), { lower: 5, upper: 5 });
      b.addConstraint(s, { lower: 1 });
      b.addConstraint(minus(p, s), {});
      b.addConstraint(0, { upper: 1 });
      b.addObjective(sum([times(-1, p), times(-10, q), r, s]));
    },
    1,
  ],
  [
    'integers that are unbounded, negative or fractionally bounded',
    [{ integer: true, lower: 0 }, { lower: 0, upper: 0.25 }, { integer: true }, { integer: true, lower: 0.5 }],
    (b, [p, q, r, s]) => {
      b.addConstraint(p, { upper: 7.5 });
      b.addConstraint(r, { lower: -2.5 });
      b.addObjective(minus(plus(r, s), plus(p, q)));
    },
    -8.25,
  ],
  [
    'awkward names',
    AWKWARD.map((name, j) => ({ name, lower: j })),
    (b, x) => [b.addConstraint(sum(x), { name: 'end', upper: 99 }), b.addObjective(sum(x), { name: 'st' })],
    55,
  ],
  ['no objective', [{ lower: 0 }], (b, [x]) => b.addConstraint(x, { lower: 1 }), 0],
];

describe.each(['lp', 'mps'] as const)('%s files', (format) => {
  it.each(LINEAR)('keep the optimum with %s', async (_, variables, rows, optimum) => {
    const { stdout } = await convert(format, variables, rows);
    expect(highsOptimum(format, stdout)).toBeCloseTo(optimum, 9);
    if (hasGlpsol) expect(glpsolOptimum(format, stdout)).toBeCloseTo(optimum, 9);
  });

  it('keep the optimum of a maximised quadratic', async () => {
    const { stdout } = await convert(format, [{}, {}], (b, [x, y]) => {
      b.addConstraint(plus(x, y), { upper: 10 });
      b.addObjective(minus(times(x, y), plus(pow(minus(x, 3), 2), pow(y, 2))), { maximize: true });
    });
    expect(highsOptimum(format, stdout)).toBeCloseTo(3, 5);
  });

  it('hold quadratic rows and ordered sets', async () => {
    const { stdout } = await convert(format, [{}, {}], (b, [x, y]) => {
      b.addConstraint(times(x, plus(x, times(3, y))), { upper: 1 });
      for (const j of [0, 1]) b.setSuffix('sosno', 'variable', j, 1);
    });
    const expected = {
      lp: [' c1: [ + 1 x1 ^ 2 + 3 x1 * x2 ] <= 1\n', 'SOS\n set1: S1:: x1:1 x2:2\n'],
      mps: ['QCMATRIX c1\n x1 x1 1\n x1 x2 1.5\n x2 x1 1.5\n', 'SOS\n S1 set1\n    x1 1\n    x2 2\n'],
    };
    for (const part of expected[format]) expect(stdout).toContain(part);
  });

  it.each<[string, Rows, RegExp]>([
    [
      'a cubic',
      (b, [x]) => b.addConstraint(pow(x, 3), { name: 'cube', upper: 1 }),
      /constraint cube, which is neither/,
    ],
    [
      'a logical constraint',
      (b, [x]) => b.addLogicalConstraint(expr.ne(x, 0), { name: 'apart' }),
      /logical constraint apart/,
    ],
    ['complementarity', (b, [x]) => b.addComplementarity(x, x, { name: 'pair' }), /complementarity constraint pair/],
    ['two objectives', (b, [x]) => [b.addObjective(x), b.addObjective(x)], /2 objectives.*--objective/],
    ['a hidden domain', (b, [x]) => b.addObjective(times(0, expr.log(x))), /cannot hold/],
  ])('refuse %s', async (_, rows, message) => {
    expect(await convert(format, [{}], rows)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  it('take a chosen objective, and name the hints that they lack', async () => {
    const rows: Rows = (b, [x]) => [
      b.addObjective(x),
      b.addObjective(times(5, x)),
      b.setSuffix('priority', 'variable', 0, 1),
    ];
    const { stdout, stderr } = await convert(format, [{ lower: 1, initial: 2 }], rows, '--objective', '2');
    expect(highsOptimum(format, stdout)).toBe(5);
    expect(stderr).toMatch(/starting point.*suffix priority/s);
  });
});
