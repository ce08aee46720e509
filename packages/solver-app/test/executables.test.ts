import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readSol } from '@couenne-ts/nl';
import { build, buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { ENDLESS, EX1221 } from './models.js';

const cwd = fs.mkdtempSync(join(tmpdir(), 'couenne-app-'));
const dist = join(cwd, 'dïst folder');
const COUENNE = join(dist, 'couenne.cjs');

const WORKER_SPY = `
  process.on('worker', (worker) =>
    worker.on('message', ({ nodes }) => nodes > 0 && require('node:fs').writeFileSync('worked', '')));`;

const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const solOf = (stub: string) => readSol(fs.readFileSync(join(cwd, `${stub}.sol`)));
const cachePath = () =>
  join(
    dist,
    fs.readdirSync(dist).find((name) => name.endsWith('.cache'))!,
  );

function expectSolved(...nodeFlags: string[]) {
  const { status, stdout, stderr } = node(...nodeFlags, COUENNE, 'ex1221');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^couenne: Optimal\nobjective 7\.6671.*\n$/m);
}

beforeAll(() => {
  const args = ['--import=tsx', '--conditions=couenne-source', 'build/main.ts', '--outdir', dist];
  execFileSync(process.execPath, args, { cwd: fileURLToPath(new URL('..', import.meta.url)) });
  fs.copyFileSync(EX1221, join(cwd, 'ex1221.nl'));
  fs.writeFileSync(join(cwd, 'endless.mod'), ENDLESS);
});
afterAll(() => fs.rmSync(cwd, { recursive: true }));

describe('couenne', () => {
  it.each(['clp', 'highs', 'glpk'])('answers AMPL with lp_solver %s', (engine) => {
    const { status, stdout } = node(COUENNE, 'ex1221', '-AMPL', `lp_solver=${engine}`, 'presolve=no');
    expect([status, stdout.includes('Warning')]).toEqual([0, false]);
    const { code, primals, duals } = solOf('ex1221');
    expect([code, ...primals!.slice(2)]).toEqual([0, 0, 1, 1]);
    // The objective has 2 x, and x^2 = 1.25, so it rises by 1 / x for each unit of that row's side.
    expect(duals![0]).toBeCloseTo(1 / Math.sqrt(1.25), 4);
  });

  it('solves an AMPL model, and nltool accepts the answer', () => {
    fs.writeFileSync(join(cwd, 'hill.mod'), 'var x >= -1, <= 2; maximize height: x^2;');
    expect(node(COUENNE, 'hill.mod', '-s', 'wantsol=3').stdout).toMatch(/^x +2$/m);
    expect(node(join(dist, 'nltool.mjs'), 'check', 'hill.mod', 'hill.sol').status).toBe(0);
  });

  it.each([
    ['7.6671801 1.1180340 1.3103707 0 1 1', false],
    ['5 1 1 0 0 0', true],
  ])('given the known optimum %s, warns: %s', (numbers, warns) => {
    fs.copyFileSync(EX1221, join(cwd, 'known.nl'));
    fs.writeFileSync(join(cwd, 'known.txt'), numbers.replaceAll(' ', '\n'));
    const { stdout } = node(COUENNE, 'known', 'couenne_check=7.66718');
    expect(stdout).toMatch(/^Checking the search against[^]*^Global Optimum Test on known +OK$/m);
    expect(/^Warning: the known optimum is lost/m.test(stdout)).toBe(warns);
  });

  it('keeps the AMPL compiler out of the bundle that solves .nl files', () => {
    const hasParser = (name: string) => /chevrotain/i.test(fs.readFileSync(join(dist, name), 'utf8'));
    const bundle = fs.readdirSync(dist).find((name) => /^solver-\w+\.js$/.test(name))!;
    expect([bundle, 'index.mjs', 'nltool.mjs'].map(hasParser)).toEqual([false, false, true]);
  });

  it('reports a missing file by its exit status', () => {
    const { status, stderr } = node(COUENNE, 'absent');
    expect([status, stderr]).toEqual([1, 'couenne: cannot read absent.nl: no such file or folder\n']);
  });

  it.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'] as const)(
    'keeps its best point on %s',
    async (signal) => {
      const child = spawn(process.execPath, [COUENNE, 'endless.mod', '-s', 'time_limit=60'], { cwd });
      child.stdout.on('data', (text) => !child.killed && /^ +\d+ +\d+ +\d/m.test(String(text)) && child.kill(signal));
      expect(await once(child, 'exit')).toEqual([0, null]);
      expect([solOf('endless').code, solOf('endless').primals?.length]).toEqual([401, 29]);
    },
  );

  it.skipIf(process.platform === 'win32')(
    'shares the tree with a second thread, and stops both on SIGINT',
    async () => {
      // The preloaded script notes in a file when a worker reports nodes of its own.
      const [spy, note] = [join(cwd, 'spy.cjs'), join(cwd, 'worked')];
      fs.writeFileSync(spy, WORKER_SPY);
      const args = ['--require', spy, COUENNE, 'endless.mod', '-s', 'threads=2', 'time_limit=60'];
      const child = spawn(process.execPath, args, { cwd });
      onTestFinished(() => void child.kill('SIGKILL'));
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
      await vi.waitUntil(() => fs.existsSync(note), { timeout: 50_000 });
      child.kill('SIGINT');
      expect(await once(child, 'close')).toEqual([0, null]);
      expect(output).not.toContain('Warning');
      expect([solOf('endless').code, solOf('endless').primals?.length]).toEqual([401, 29]);
    },
  );

  it('writes the .sol file when nobody reads the log', async () => {
    const child = spawn(process.execPath, [COUENNE, 'ex1221', '-o', 'unread.sol'], { cwd });
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(solOf('unread').code).toBe(0);
  });
});

describe('the built library', () => {
  /** Runs a program that solves with two threads until `stopWhen` holds, and then ends by itself. */
  function solveInParallel(onWorker: string, stopWhen: string) {
    const program = `
      import { solve } from '${pathToFileURL(join(dist, 'index.mjs'))}';
      const [controller, warnings] = [new AbortController(), []];
      let workerNodes = 0;
      process.on('worker', (worker) => { ${onWorker} });
      const { limit } = await solve(${JSON.stringify(ENDLESS)}, { threads: 2, time_limit: 60 }, {
        signal: controller.signal,
        onLog: (line) => line.startsWith('Warning') && warnings.push(line),
        onProgress: () => ${stopWhen} && controller.abort(),
      });
      console.log(JSON.stringify({ limit, warnings }));`;
    const { status, stdout, stderr } = node('--input-type=module', '--eval', program);
    expect([status, stderr]).toEqual([0, '']);
    return JSON.parse(stdout);
  }

  it('has a worker search, silently, and lets the process end', () => {
    const result = solveInParallel(
      `worker.on('message', ({ nodes }) => (workerNodes += nodes ?? 0))`,
      'workerNodes > 0',
    );
    expect(result).toEqual({ limit: 'interrupt', warnings: [] });
  });

  it('goes on when a worker exits', () => {
    const result = solveInParallel('worker.terminate()', 'warnings.length > 0');
    expect(result).toEqual({ limit: 'interrupt', warnings: [expect.stringContaining('a worker has stopped')] });
  });

  it('bundles for a browser', async () => {
    const entryPoints = [join(dist, 'index.mjs')];
    const external = ['highs', 'glpk.js'];
    const { errors, warnings } = await build({ entryPoints, external, bundle: true, write: false, format: 'esm' });
    expect([errors, warnings]).toEqual([[], []]);
  });
});

describe('the code cache', () => {
  it('is accepted as the build made it', () => {
    const before = fs.statSync(cachePath());
    expectSolved();
    expect(fs.statSync(cachePath()).mtimeMs).toBe(before.mtimeMs);
  });

  it.runIf(process.versions.v8.startsWith('11.'))('is valid again while a worker loads it', () => {
    const entryPoints = [fileURLToPath(new URL('../src/v8-flags.ts', import.meta.url))];
    buildSync({ entryPoints, format: 'cjs', outfile: join(cwd, 'flags.cjs') });
    const program = `
      const before = v8.cachedDataVersionTag();
      const isValid = () => v8.cachedDataVersionTag() === before;
      const suspend = require('./flags.cjs').tuneV8();
      const [tuned, resume, suspended] = [isValid(), suspend(), isValid()];
      resume();
      [tuned, suspended, isValid()].join()`;
    expect(node('--print', program).stdout).toBe('false,true,false\n');
  });

  it('is made anew when V8 rejects it', () => {
    fs.writeFileSync(cachePath(), 'from another version');
    expectSolved();
    expect(fs.statSync(cachePath()).size).toBeGreaterThan(10_000);
  });

  it('is not needed when it can be neither read nor replaced', () => {
    const path = cachePath();
    fs.rmSync(path);
    fs.mkdirSync(path);
    expectSolved();
    expect(fs.readdirSync(dist).filter((name) => name.includes('.cache'))).toHaveLength(1);
  });
});
