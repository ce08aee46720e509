import { readFileSync } from 'node:fs';
import { Random } from '@couenne-ts/core';
import { compileMod } from '@couenne-ts/mod';
import { Evaluator, readNl, type Model } from '@couenne-ts/nl';
import { expect, it } from 'vitest';
import { nltool, sharedModels } from './helpers.js';

// A quarter of MINLPLib keeps the run short; ALL_INSTANCES=1 takes the whole set.
const sample = sharedModels('minlplib').filter((_, k) => process.env.ALL_INSTANCES || k % 4 === 0);
const files = [...sharedModels('formats'), ...sample];

async function convert(input: Uint8Array, ...flags: string[]): Promise<Buffer> {
  const { status, stderr, bytes } = await nltool(['convert', '-', '-o', '-', '--to', ...flags], input);
  expect(status, stderr).toBe(0);
  return bytes;
}

/** Bounds, slacks and objectives at a point. Slacks, since AMPL moves a row's constant to its sides. */
function valuesOf(model: Model, x: Float64Array): number[] {
  const { variables, constraints, logicalConstraints, objectives } = model;
  const evaluator = new Evaluator(model, x);
  const rows = Array.from(constraints.complements, (j, i) => {
    const body = evaluator.constraint(i);
    return j >= 0 ? [j, body] : [body - constraints.lower[i], constraints.upper[i] - body];
  });
  return [
    [...variables.lower, ...variables.upper, ...variables.integer, ...objectives.maximize],
    rows.flat(),
    Array.from(logicalConstraints.expression, (_, i) => evaluator.logicalConstraint(i)),
    Array.from(objectives.expression, (_, i) => evaluator.objective(i)),
  ].flat();
}

function expectSameValues(found: Model, model: Model): void {
  const random = new Random(1);
  const { lower, upper } = model.variables;
  for (let point = 0; point < 2; point++) {
    const x = lower.map((bound, j) => Math.min(Math.max(bound, 0) + random.next(), upper[j]));
    const [values, expected] = [valuesOf(found, x), valuesOf(model, x)];
    const agrees = (value: number, k: number) =>
      Object.is(value, expected[k]) || Math.abs(value - expected[k]) <= 1e-9 * Math.max(1, Math.abs(value));
    expect([values.length, values.findIndex((value, k) => !agrees(value, k))]).toEqual([expected.length, -1]);
  }
}

it.skipIf(files.length === 0).each(files.length > 0 ? files : ['no files'])(
  '%s survives binary, JSON and AMPL',
  async (file) => {
    const original = readFileSync(file);
    const model = readNl(original);
    const binary = await convert(original, 'nl', '--binary');
    const throughJson = await convert(await convert(binary, 'json'), 'nl', '--binary');
    expect(throughJson.equals(binary)).toBe(true);
    expectSameValues(readNl(throughJson), model);
    expectSameValues(compileMod([{ name: 'm.mod', text: (await convert(original, 'mod')).toString() }]).model, model);
  },
);
