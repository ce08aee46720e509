import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readNl, writeSol } from '@couenne-ts/nl';
import { afterAll, describe, expect, it } from 'vitest';
import { compare, shiftedGeometricMean } from '../src/benchmark/comparison.js';
import { plotSolvedOverTime } from '../src/benchmark/plot.js';
import { type Case, readRuns, type Run, writeRuns } from '../src/benchmark/records.js';
import { runCases } from '../src/benchmark/runner.js';
import { judge } from '../src/benchmark/verdict.js';

const file = fileURLToPath(new URL('../../test-instances/ex1221.nl', import.meta.url));
const model = readNl(readFileSync(file));
const instance: Case = { name: 'a', file, maximize: false, expected: 7.66718 };
const OPTIMUM = [Math.sqrt(1.25), 1.5 ** (2 / 3), 0, 1, 1];
const folder = mkdtempSync(join(tmpdir(), 'benchmark-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  ['the optimum', 0, OPTIMUM, 'solved'],
  ['a worse feasible point', 0, OPTIMUM.with(4, 0), 'wrong'],
  ['a point that breaks a row', 0, OPTIMUM.with(0, 1.119), 'wrong'],
  ['a fractional integer', 0, OPTIMUM.with(4, 0.999), 'wrong'],
  ['optimal without a point', 0, [], 'wrong'],
  ['infeasible', 200, [], 'wrong'],
  ['a limit', 402, OPTIMUM, 'open'],
])('judges %s', (_, code, point, outcome) => {
  const sol = { message: '', code, primals: Float64Array.from(point), suffixes: [] };
  expect(judge(instance, model, sol).outcome).toBe(outcome);
});

it.each([
  [
    'solved',
    `require('fs').writeFileSync('stub.sol', ${JSON.stringify(writeSol(model, { message: 'ok', code: 0, primals: OPTIMUM }))})`,
  ],
  ['crash', 'process.exit(3)'],
])('runs a solver and finds it %s', async (outcome, script) => {
  const trial = { command: [process.execPath, '-e', script], seconds: 60, options: [] };
  expect(await runCases([instance], trial, 2, () => {})).toMatchObject([{ name: 'a', outcome }]);
});

describe('recorded runs', () => {
  const run = (name: string, outcome: Run['outcome'], seconds: number): Run => ({ name, outcome, seconds, why: '' });
  const ours = { label: 'a<b', runs: [run('a', 'solved', 1), run('b', 'solved', 7)] };
  const theirs = { label: 'other', runs: [run('a', 'solved', 3), run('b', 'wrong', 1)] };

  it('count as open past a shorter limit', () => {
    const path = join(folder, 'runs.tsv');
    writeRuns(path, ours.runs);
    expect(readRuns(path, [{ ...instance, name: 'b' }, instance], 5)).toEqual([run('b', 'open', 7), ours.runs[0]]);
  });

  it('are compared with the limit standing in for a failure', () => {
    expect(shiftedGeometricMean(theirs.runs, 15)).toBeCloseTo(7);
    const text = compare([ours, theirs], 15);
    expect(text.replace(/ +/g, ' ')).toContain('| a<b | 2 | 0 | 0 | 0 | 0 | 3.000 | 1.000 |');
    expect(text).toContain('Solved by a<b, not by other: b');
  });

  it('are plotted with labels as text', () => {
    const svg = plotSolvedOverTime([ours, theirs], 15);
    expect(svg).toContain('>a&#60;b: 2<');
    expect(svg).not.toContain('NaN');
  });
});
