import { deepStrictEqual } from 'node:assert';
import { expect, it } from 'vitest';
import { readNl, readSol, writeNl, type Model } from '../src/index.js';
import { askAsl, differences, hasAsl, readShared, sharedFiles, valuesAt } from './helpers.js';

const formats = sharedFiles('formats', '.nl');
const files = [...formats, ...sharedFiles('minlplib', '.nl')];

function dataOf({ variables, constraints, objectives, suffixes, clientOptions }: Model) {
  const { lower, upper, complements, initialDual } = constraints;
  return [variables, suffixes, clientOptions, objectives.maximize, lower, upper, complements, initialDual];
}

it.skipIf(files.length === 0)('round-trips real files index for index', () => {
  for (const file of files) {
    const model = readNl(readShared(file), { fileName: file });
    const again = readNl(writeNl(readNl(writeNl(model, { binary: true }).bytes)).bytes);
    deepStrictEqual(dataOf(again), dataOf(model), file);
    const x = model.variables.lower.map((bound, j) => Math.max(bound, 0) + ((j * 0.618 + 0.3) % 1));
    expect(differences(valuesAt(again, x), valuesAt(model, x)), file).toEqual([]);
  }
});

it.skipIf(formats.length === 0 || !hasAsl)('sees in real files what ASL sees, before and after writing', () => {
  let compared = 0;
  for (const file of formats) {
    const original = askAsl(readShared(file));
    const model = readNl(readShared(file));
    // The oracle rewrites complementarity rows as ordinary ones.
    if (original === undefined || model.constraints.complements.some((j) => j >= 0)) continue;
    compared++;
    const rewritten = askAsl(writeNl(model, { binary: compared % 2 === 0 }).bytes);
    const values = valuesAt(
      model,
      model.variables.initial.map((value) => (Number.isNaN(value) ? 1 : value)),
    );
    values.splice(model.constraints.count, model.logicalConstraints.count);
    for (const asl of [original, rewritten!]) {
      expect(differences(values, [...asl.constraints, asl.objective]), file).toEqual([]);
      const bounds = [...model.variables.lower].flatMap((lower, j) => [lower, model.variables.upper[j]]);
      // The oracle prints bounds to six digits.
      expect(differences(bounds, asl.bounds.flat(), 1e-5), file).toEqual([]);
    }
    for (const part of ['gradient', 'jacobian'] as const) {
      const keys = Object.keys(original[part]);
      const entries = (asl: typeof original) => keys.map((key) => asl[part][key] ?? 0);
      expect(differences(entries(rewritten!), entries(original)), file).toEqual([]);
    }
  }
  expect(compared).toBeGreaterThan(formats.length / 2);
});

it.skipIf(formats.length === 0)('reads real solutions', () => {
  for (const file of sharedFiles('formats', '.sol')) {
    const { primals, variableCount } = readSol(readShared(file), { fileName: file });
    expect(primals!.length, file).toBe(variableCount);
  }
});
