import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SolveHooks, SolveResult, SolverOptions } from '@couenne-ts/search';
import { onTestFinished } from 'vitest';
import { runCouenne, type Solve } from '../src/index.js';

export const EX1221 = fileURLToPath(new URL('../../../test-instances/ex1221.nl', import.meta.url));
export const POINT = Float64Array.of(1.118, 1.31, 0, 1, 1);
export const INCUMBENT = { values: POINT, objective: 7.66718, source: 'rounding' };
export const NO_POINT = { incumbent: undefined, duals: undefined, absoluteGap: Infinity, relativeGap: Infinity };

/** A result that fits ex1221, for a solver that the test plays. */
export function resultWith(changes: Partial<SolveResult> = {}): SolveResult {
  return {
    outcome: { status: 'optimal' },
    maximize: false,
    incumbent: INCUMBENT,
    duals: Float64Array.of(0.9, 1.75, 0, 0, -0.5),
    bound: 7.667,
    absoluteGap: 1.8e-4,
    relativeGap: 2.3e-5,
    needBounds: [],
    statistics: {
      original: { variables: 5, integers: 3, constraints: 5 },
      lifted: { variables: 13, integers: 4, constraints: 3, auxiliaries: 8, integerAuxiliaries: 1 },
      nodes: 6,
      lpSolves: 9,
      lpIterations: 31,
      rootCuts: 12,
      totalCuts: 40,
      seconds: 0.02,
      searchSeconds: 0.01,
      separationSeconds: 0.001,
      plugins: [{ name: 'obbt', kind: 'tightener', calls: 2, seconds: 0.004, gains: 7, work: 1.2e6 }],
    },
    ...changes,
  };
}

export interface Scene {
  files?: Record<string, string | Uint8Array>;
  env?: Record<string, string>;
  result?: Partial<SolveResult>;
  solve?: Solve;
}

/** Runs the command in a fresh folder that holds `m.nl`. */
export async function couenne(argv: string[] | ((cwd: string) => string[]), scene: Scene = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'couenne-driver-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  copyFileSync(EX1221, join(cwd, 'm.nl'));
  for (const [name, content] of Object.entries(scene.files ?? {})) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const seen: { options?: SolverOptions; hooks?: SolveHooks } = {};
  let [out, err] = ['', ''];
  const status = await runCouenne(Array.isArray(argv) ? argv : argv(cwd), {
    solve: async (model, options, hooks) => {
      Object.assign(seen, { options, hooks });
      return scene.solve ? scene.solve(model, options, hooks) : resultWith(scene.result);
    },
    version: '1.2.3',
    cwd,
    env: scene.env ?? {},
    print: (line) => (out += `${line}\n`),
    printError: (line) => (err += `${line}\n`),
    startedAt: performance.now(),
    memoryCapacity: 1000,
    catchInterrupts: () => new AbortController().signal,
  });
  return { status, out, err, cwd, ...seen, read: (name: string) => readFileSync(join(cwd, name), 'utf8') };
}
