import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Evaluator, readNl, writeNl } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { writeMod } from '../src/index.js';
import { close, compile, compileFile, differences, randomPoint, seeded } from './helpers.js';

const instances = fileURLToPath(new URL('../../../../shared/instances', import.meta.url));
/** By default only small files are taken, to keep the tests quick. */
const maxBytes = process.env.FULL_CORPUS ? Infinity : 6000;
const hasAsl = !spawnSync('gjh_asl_json', ['-v']).error;

function filesIn(folder: string, extension: string): string[] {
  const names = readdirSync(join(instances, folder), { recursive: true }) as string[];
  const files = names.filter((name) => name.endsWith(extension)).map((name) => join(instances, folder, name));
  expect(files.length).toBeGreaterThan(0);
  return files.filter((file) => statSync(file).size <= maxBytes);
}

describe.skipIf(!existsSync(instances))('public models', () => {
  it.skipIf(!hasAsl)('compile to files in which ASL finds our objective value', () => {
    const folder = mkdtempSync(join(tmpdir(), 'mod-'));
    const [stub, report] = [join(folder, 'm.nl'), join(folder, 'm.json')];
    try {
      for (const file of filesIn('models', '.mod')) {
        const model = compileFile(file);
        // ASL reports on the starting point, where every function must be defined.
        model.variables.initial.set(randomPoint(model, seeded(3)).map((x, j) => model.variables.initial[j] || x));
        writeFileSync(stub, writeNl(model).bytes);
        const run = spawnSync('gjh_asl_json', [stub, `json=${report}`], { encoding: 'utf8' });
        if (model.functions.length > 0) continue;
        expect(run.status, file + run.stderr).toBe(0);
        const value = Number(/"value": ([^,\s]+)/.exec(readFileSync(report, 'utf8'))![1]);
        expect(close(value, new Evaluator(model).objective()), file).toBe(true);
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('evaluate like the files that AMPL made of them', () => {
    const random = seeded(1);
    for (const file of filesIn('formats', '.mod')) {
      const theirs = readNl(readFileSync(file.replace(/mod$/, 'nl')));
      const ours = readNl(writeNl(compileFile(file), { sort: true }).bytes);
      for (let k = 0; k < 5; k++) expect(differences(theirs, ours, randomPoint(theirs, random)), file).toEqual([]);
    }
  });

  it.each(['formats', 'minlplib'])('in %s come back from .mod with the same values', (folder) => {
    const random = seeded(2);
    for (const file of filesIn(folder, '.nl')) {
      const model = readNl(readFileSync(file));
      const copy = compile(writeMod(model));
      expect(differences(model, copy, randomPoint(model, random)), file).toEqual([]);
      for (const field of ['lower', 'upper', 'integer', 'initial'] as const) {
        expect(copy.variables[field].join(), file).toBe(model.variables[field].join());
      }
      expect(copy.constraints.lower.join(), file).toBe(model.constraints.lower.join());
    }
  });
});
