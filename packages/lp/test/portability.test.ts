import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, expect, it } from 'vitest';
import { createSimplexLp, formatLp } from '../src/index.js';
import { LpGenerator, row } from './random-lp.js';

const folder = mkdtempSync(join(tmpdir(), 'lp-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('writes ranges, free columns and empty rows in LP format', () => {
  const lp = createSimplexLp(3);
  lp.setCost(Float64Array.of(1, -2.5, 0));
  lp.setColumnBounds(1, -Infinity, 1e21);
  lp.setColumnBounds(2, 3, 3);
  lp.addRows([row({ 0: 1, 2: -1e-7 }, -1, 2), row({ 1: 2 }, 4, 4), row({}, -Infinity, 0)]);
  expect(formatLp(lp).split('\n')).toEqual([
    'Minimize',
    ' cost: + 1 x0 - 2.5 x1 + 0 x2',
    'Subject To',
    ' r0_lower: + 1 x0 - 1e-7 x2 >= -1',
    ' r0_upper: + 1 x0 - 1e-7 x2 <= 2',
    ' r1: + 2 x1 = 4',
    ' r2: 0 x0 <= 0',
    'Bounds',
    ' x0 free',
    ' -inf <= x1 <= 1e+21',
    ' x2 = 3',
    'End',
    '',
  ]);
});

it.skipIf(spawnSync('glpsol', ['--version']).error)('writes LPs for which glpsol finds the same optimum', () => {
  const [model, solution] = [join(folder, 'model.lp'), join(folder, 'solution.txt')];
  let compared = 0;
  for (let seed = 0; seed < 20; seed++) {
    const generator = new LpGenerator(seed, 'plain', 15);
    const lp = generator.fill(createSimplexLp(generator.columnCount), true);
    writeFileSync(model, formatLp(lp));
    expect(spawnSync('glpsol', ['--lp', model, '-w', solution]).status).toBe(0);
    if (lp.solve() !== 'optimal') continue;
    expect(Number(/^s bas \d+ \d+ f f (\S+)/m.exec(readFileSync(solution, 'utf8'))?.[1])).toBeCloseTo(lp.objective, 6);
    compared++;
  }
  expect(compared).toBeGreaterThan(8);
});

it('bundles for a browser, and skips the rungs that it cannot load', () => {
  const outfile = join(folder, 'bundle.mjs');
  buildSync({
    entryPoints: [fileURLToPath(new URL('../src/index.ts', import.meta.url))],
    bundle: true,
    platform: 'browser',
    format: 'esm',
    external: ['highs', 'glpk.js/node'],
    outfile,
  });
  const script = `
    const { createLp } = await import(${JSON.stringify(pathToFileURL(outfile))});
    const lp = await createLp(1, { log: console.log, logLevel: 1 });
    console.log(lp.solve(), await lp.recover());`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(stdout).toMatch(/highs cannot be loaded.*\n.*glpk cannot be loaded.*\noptimal failed\n$/);
});
