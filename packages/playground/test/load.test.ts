import { readFileSync } from 'node:fs';
import { defaultOptions, solve } from '@couenne-ts/search';
import { describe, expect, it } from 'vitest';
import { load } from '../src/solver/load.js';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
const loadTexts = (texts: Record<string, string>) =>
  load(Object.entries(texts).map(([name, content]) => ({ name, content })));

const NL = read('../../../test-instances/ex1221.nl');
const MODEL = 'param n; var x {1..n};\n';
const DATA = 'param n := 5;';

describe('the open files', () => {
  it.each([
    ['a model and its data', { 'a.mod': MODEL, 'a.dat': DATA }],
    ['data that the model reads itself', { 'a.mod': `${MODEL}data 'in/a.dat';`, 'a.dat': DATA }],
    ['a command in a comment', { 'a.mod': `# first\n${MODEL}# data a.dat;`, 'a.dat': DATA }],
    ['a commented model that reads its data', { 'a.mod': `# first\n${MODEL}data a.dat;`, 'a.dat': DATA }],
    ['an included model', { 'a.mod': MODEL, 'b.mod': 'include a.mod;\nlet n := 5;' }],
    ['.nl text pasted into a model file', { 'a.mod': NL }],
  ])('make a model from %s', (_, texts) => {
    expect(loadTexts(texts)).toMatchObject({ model: { variables: { count: 5 } } });
  });

  it.each([
    ['bad data', { 'a.mod': MODEL, 'a.dat': '\nparam m := 1;' }, { file: 'a.dat', line: 2 }],
    ['a missing file', { 'a.mod': 'include b.mod;' }, { line: 1, reason: expect.stringContaining('open files') }],
    ['a bad header', { 'a.nl': NL.replace(/\n.*/, '\n five') }, { file: 'a.nl', line: 2 }],
    ['two .nl files', { 'a.nl': NL, 'b.nl': NL }, { reason: 'b.nl cannot be read together with a.nl' }],
    ['data alone', { 'a.dat': DATA }, { reason: 'a .mod or .nl file is needed' }],
    ['another kind of file', { 'a.pdf': '' }, { reason: expect.stringContaining('a.pdf is not named') }],
  ])('report %s', (_, texts, fault) => {
    expect(loadTexts(texts)).toMatchObject(fault);
  });
});

describe('the examples', () => {
  const example = (name: string) => read(`../src/examples/${name}`);

  it.each([
    ['first', { 'a.mod': example('first.mod') }, 1],
    ['pooling', { 'a.mod': example('pooling.mod') }, 400],
    ['spread, with five points', { 'a.mod': example('spread.mod').replace(':= 14', ':= 5') }, Math.SQRT1_2],
  ])('%s reaches its known optimum', async (_, texts, optimum) => {
    const loaded = loadTexts(texts);
    if ('reason' in loaded) throw new Error(loaded.reason);
    const { outcome, incumbent } = await solve(loaded.model, defaultOptions);
    expect(outcome.status).toBe('optimal');
    expect((incumbent?.objective ?? NaN) / optimum).toBeCloseTo(1, 3);
  });

  it('depots reads its data file', () => {
    const loaded = loadTexts({ 'a.mod': example('depots.mod'), 'a.dat': example('depots.dat') });
    expect(loaded).toMatchObject({ model: { variables: { count: 32 } } });
  });
});
