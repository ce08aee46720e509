import { afterEach, describe, expect, it, vi } from 'vitest';
import { CheckedLp } from '../src/checked-lp.js';
import { CompiledKernel, type Kernel, sourceKernel } from '../src/engines/kernel.js';
import { SimplexSolver } from '../src/engines/simplex-solver.js';
import { createSimplexLp, type Lp } from '../src/index.js';
import { LpProblem } from '../src/problem.js';
import { edit, fillBanded, KINDS, LpGenerator } from './random-lp.js';

function lpOn(kernel: Kernel, columnCount: number): Lp {
  const problem = new LpProblem(columnCount);
  return new CheckedLp(problem, new SimplexSolver(problem, kernel), [], { trouble: undefined, routine: undefined });
}

function solved(lp: Lp) {
  const outcome = lp.solve();
  const { bound, iterations, work } = lp;
  return { outcome, bound, iterations, work, primal: lp.primal.join(), basis: lp.getBasis().rows.join() };
}

afterEach(() => vi.unstubAllGlobals());

describe('the compiled kernel', () => {
  it.each(KINDS)('takes the very steps of its source on %s LPs', (kind) => {
    const history = (kernel: Kernel, seed: number) => {
      const generator = new LpGenerator(seed, kind, 30);
      const lp = generator.fill(lpOn(kernel, generator.columnCount), true);
      return Array.from({ length: 100 }, () => {
        for (let count = generator.random.int(1, 4); count > 0; count--) edit(lp, generator);
        return solved(lp);
      });
    };
    for (let seed = 0; seed < 10; seed++) {
      expect(history(new CompiledKernel(), seed), `seed ${seed}`).toEqual(history(sourceKernel, seed));
    }
  });

  it('does so on an LP that outgrows its first memory', () => {
    const kernel = new CompiledKernel();
    const firstSize = kernel.calls.memory.buffer.byteLength;
    const [compiled, source] = [kernel, sourceKernel].map((each) => solved(fillBanded(lpOn(each, 50_000), 1)));
    expect(kernel.calls.memory.buffer.byteLength).toBeGreaterThan(firstSize);
    expect(compiled.outcome).toBe('optimal');
    expect(compiled).toEqual(source);
  });

  it('carries nothing over from the LP that had its memory before', () => {
    const first = solved(fillBanded(lpOn(sourceKernel, 200), 2));
    const earlier = fillBanded(createSimplexLp(300), 1);
    earlier.solve();
    earlier.dispose();
    expect(solved(fillBanded(createSimplexLp(200), 2))).toEqual(first);
    expect(() => earlier.getBasis()).toThrow('disposed of');
  });

  it('gives way to its source where there is no WebAssembly', async () => {
    vi.stubGlobal('WebAssembly', undefined);
    vi.resetModules();
    const fresh = await import('../src/index.js');
    expect(fillBanded(fresh.createSimplexLp(50), 1).solve()).toBe('optimal');
  });
});
