import { readdirSync, readFileSync } from 'node:fs';
import { PointChecker } from '@couenne-ts/core';
import { readNl } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { defaultOptions, solve } from '../src/index.js';

const folder = new URL('../../../test-instances/traps/', import.meta.url);
const traps = readFileSync(new URL('expected.tsv', folder), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

describe('trap models', () => {
  it('each have an expected answer', () => {
    const files = readdirSync(folder).filter((file) => file.endsWith('.nl'));
    expect(traps.map(([name]) => `${name}.nl`).sort()).toEqual(files.sort());
  });

  it.each(traps)('%s', async (name, sense, expected) => {
    const model = readNl(readFileSync(new URL(`${name}.nl`, folder)));
    const { outcome, incumbent, bound } = await solve(model, { ...defaultOptions, node_limit: 5000, time_limit: 30 });
    const optimum = Number(expected);
    expect(outcome).toEqual({ status: Number.isNaN(optimum) ? expected : 'optimal' });
    if (Number.isNaN(optimum)) return;

    const scale = Math.max(1, Math.abs(optimum));
    expect(new PointChecker(model, model.objectives.count > 0 ? 0 : -1).violations(incumbent.values, 1e-6)).toEqual([]);
    expect(Math.abs(incumbent.objective - optimum)).toBeLessThanOrEqual(1.1e-4 * scale);
    expect((sense === 'max' ? -1 : 1) * (bound - optimum)).toBeLessThanOrEqual(1e-6 * scale);
  });
});
