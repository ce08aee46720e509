import { readFileSync } from 'node:fs';
import { defaultOptions, inertOptionNames } from '@couenne-ts/search';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatValue } from '../src/index.js';
import { couenne } from './harness.js';

const withFile = (content: string | Uint8Array) => couenne(['m'], { files: { 'couenne.opt': content } });

it('lets the variable override the file, and the command line both', async () => {
  const run = await couenne(['m', 'time_limit=3'], {
    files: { 'couenne.opt': 'time_limit 1\nnode_limit 1\nmax_iter 1' },
    env: { couenne_options: 'time_limit=2 node_limit=2' },
  });
  expect(run.options).toMatchObject({ time_limit: 3, node_limit: 2, max_iter: 1 });
});

describe('couenne.opt', () => {
  it.each([
    ['an equals sign', 'time_limit=5'],
    ['blanks around it', ' time_limit\t=  5 '],
    ['comments', '# it\'s "short\ntime_limit 5# seconds'],
    ['a value on the next line', 'time_limit\n5'],
    ['a prefix and capitals', 'Bonmin.TIME_LIMIT 5'],
    ['a Fortran exponent', 'time_limit 0.5D1'],
    ['quotes', 'time_limit "5"'],
    ['CRLF and a byte-order mark', '\ufefftime_limit 5\r\n\r\n'],
    ['CR alone', '# note\rtime_limit 5\r'],
    ['UTF-16', Buffer.from('\ufefftime_limit 5\r\n', 'utf16le')],
    ['a no-break space', 'time_limit\u00a05'],
  ])('may have %s', async (_, content) => {
    expect((await withFile(content)).options?.time_limit).toBe(5);
  });

  it('keeps the first of two settings, and warns', async () => {
    const run = await withFile('time_limit 5\nbonmin.time_limit 9');
    expect(run.options?.time_limit).toBe(5);
    expect(run.out).toContain('couenne.opt:2: time_limit is set again; the value on line 1 holds');
  });

  it.each([
    ['\ntime_limt 5', 'couenne.opt:2: unknown option "time_limt"; did you mean time_limit?'],
    ['couenne.xyzzy 1', 'unknown option "couenne.xyzzy"; couenne -= lists'],
    ['constructor 1', 'unknown option "constructor"'],
    ['lp_solver constructor', 'lp_solver takes clp, highs or glpk'],
    ['lp_solver higs', 'did you mean highs?'],
    ['disj_init_perc 2', 'couenne.opt:1: disj_init_perc takes a number from 0 to 1, not "2"'],
    ['allowable_gap 0,5', 'a comma is ambiguous'],
    ['allowable_fraction_gap 5%', '0.05 for 5%'],
    ['art_lower \u22125', 'minus sign'],
    ['node_limit 2.5', 'takes an integer >= 0'],
    ['time_limit 0x10', 'takes a number'],
    ['time_limit ""', 'takes a number'],
    ['presolve maybe', 'takes yes or no'],
    ['presolve\ntime_limit 5', 'couenne.opt:1: presolve needs a value'],
    ['lp_solver "highs', 'is not closed'],
  ])('refuses %j', async (content, message) => {
    const run = await withFile(content);
    expect([run.status, run.options, run.err.trimEnd().split('\n').length]).toEqual([1, undefined, 1]);
    expect(run.err).toContain(message);
  });

  it('takes every default as the reference prints it', async () => {
    const lines = Object.entries(defaultOptions).map(([name, value]) => `${name} ${formatValue(value)}`);
    expect((await withFile(lines.join('\n'))).options).toEqual({ ...defaultOptions, memory_limit: 1000 });
  });

  it('takes every setting of the sample file', async () => {
    const sample = readFileSync(new URL('../../../docs/couenne.opt', import.meta.url), 'utf8');
    const run = await withFile(sample.replace(/^# (?=[a-z_]+ \S+ *(#|$))/gm, ''));
    expect(run.options).toMatchObject({ time_limit: 600, threads: 'auto', display_stats: true });
    expect(run.out).not.toMatch(/no effect|Warning/);
  });

  it('is read or refused with its line, whatever it holds', async () => {
    const piece = fc.constantFrom('tol', 'ipopt.', '=', '"', "'", '#', '\n', ' ', '1', 'e', '-', '?', 'yes', '\0');
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 12 }), async (pieces) => {
      const { status, err } = await withFile(pieces.join(''));
      expect(err).toMatch(status === 0 ? /^$/ : /^couenne: couenne\.opt:\d+: /);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('options without a counterpart', () => {
  it('get one line each', async () => {
    const names = [...inertOptionNames(), 'cbc.preprocess', 'bonmin.pump_for_minlp.time_limit'];
    const run = await withFile(names.map((name) => `${name} 1`).join('\n'));
    expect(run.out.match(/has no effect/g)).toHaveLength(names.length);
    expect(run.options?.time_limit).toBe(defaultOptions.time_limit);
  });

  it('get a guess when a prefixed name is misspelt', async () => {
    expect((await withFile('bonmin.time_limt 5')).out).toContain('has no effect; did you mean time_limit?');
  });

  it('include LP engines that we lack', async () => {
    const run = await withFile('lp_solver CPLEX');
    expect(run.options?.lp_solver).toBe('clp');
    expect(run.out).toContain('lp_solver CPLEX is not available; using clp');
  });
});

describe('the command line', () => {
  it.each([
    [['m', 'art_lower', '-5']],
    [['m', 'art_lower -5']],
    [['m', 'art_lower', '=', '-5']],
    [['art_lower=-5', 'm']],
    [['m', 'art_lower=1', 'ART_LOWER=-5']],
  ])('takes %j', async (argv) => {
    expect((await couenne(argv)).options?.art_lower).toBe(-5);
  });

  it('takes other names', async () => {
    const run = await couenne(['m', 'num_cut_passes=7', 'Gomory_cuts=-99', 'maxit=9']);
    expect(run.options).toMatchObject({ convexification_cuts: 7, gomory_cuts: -99, max_iter: 9 });
  });

  it('answers name=? and goes on', async () => {
    const run = await couenne(['-e', 'm', 'tol=1d-4', 'tol=?']);
    expect([run.status, run.out.match(/^tol=.*/gm)]).toEqual([0, ['tol=1e-4']]);
  });

  it('fits the memory limit to the heap, and says when it lowers one', async () => {
    expect((await couenne(['m', 'memory_limit=200'])).options?.memory_limit).toBe(200);
    const run = await couenne(['m', 'memory_limit=9000']);
    expect([run.options?.memory_limit, run.out.includes('lowered to 1000 MB')]).toEqual([1000, true]);
  });
});
