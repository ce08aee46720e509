import { readFileSync } from 'node:fs';
import { readNl } from '@couenne-ts/nl';
import { expect, it, onTestFinished, vi } from 'vitest';
import { InputError, type Solution, solve } from '../src/index.js';
import { ENDLESS, EX1221 } from './models.js';

const bytes = readFileSync(EX1221);

it.each([
  ['bytes', bytes],
  ['text', bytes.toString()],
  ['a model', readNl(bytes)],
])('solves an .nl file given as %s', async (_, problem) => {
  const result = await solve(problem);
  expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(7.66718, 4), values: { '_svar[4]': 1 } });
  expect(result.bound).toBeCloseTo(7.66718, 2);
});

it('solves the example of the docs', async () => {
  const page = readFileSync(new URL('../../../docs/library.md', import.meta.url), 'utf8');
  const result = await solve(/const model = `([^`]*)`/.exec(page)![1]);
  expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(-8, 3), values: { n: 0 } });
});

it('says that threads has no effect where there are no worker threads', async () => {
  vi.stubGlobal('process', Object.create(process, { getBuiltinModule: { value: undefined } }));
  onTestFinished(() => void vi.unstubAllGlobals());
  const lines: string[] = [];
  expect((await solve(bytes, { threads: 2 }, { onLog: (line) => lines.push(line) })).status).toBe('optimal');
  expect(lines).toContainEqual(expect.stringContaining('threads has no effect'));
});

it('gives no point for an infeasible model', async () => {
  const result = await solve('var x >= 0, <= 1; subject to far: x^2 >= 2;');
  expect([result.status, result.values]).toEqual(['infeasible', undefined]);
});

it('returns the last incumbent on abort, and leaves a concurrent call alone', async () => {
  const controller = new AbortController();
  const incumbents: Solution[] = [];
  const onIncumbent = (solution: Solution) => incumbents.push(solution);
  const onProgress = () => incumbents.length > 0 && controller.abort();
  const [stopped, other] = await Promise.all([
    solve(ENDLESS, { time_limit: 60 }, { signal: controller.signal, onIncumbent, onProgress }),
    solve(bytes),
  ]);
  expect(stopped).toMatchObject({ status: 'limit', limit: 'interrupt', objective: incumbents.at(-1)!.objective });
  expect(other.status).toBe('optimal');
});

it.each([
  ['var x;\nminimize o: x +;', {}, 'model:2:'],
  [bytes.subarray(0, -30), {}, 'line '],
  [undefined, {}, 'the problem must be'],
  [bytes, { timeLimit: 1 }, 'did you mean time_limit?'],
  [bytes, { objno: 2 }, 'objno is 2'],
])('rejects bad input %#', async (problem, options, message) => {
  const call = solve(problem as never, options as never);
  await expect(call).rejects.toThrow(InputError);
  await expect(call).rejects.toThrow(message);
});
