import { Clock, Random } from '@couenne-ts/core';
import { describe, expect, it } from 'vitest';
import { Budget } from '../src/budget.js';
import { analyse } from '../src/linear/analysis.js';
import { SparseLdl } from '../src/linear/ldl.js';

type Entry = [row: number, column: number, value: number];

const unlimited = () => new Budget(new Clock(0, Infinity));

/** From the entries below the diagonal. */
function triangle(size: number, entries: Entry[]) {
  const sorted = entries.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const start = new Int32Array(size + 1);
  for (const [row] of sorted) start[row + 1]++;
  for (let i = 0; i < size; i++) start[i + 1] += start[i];
  const index = Int32Array.from(sorted, (entry) => entry[1]);
  return { pattern: { start, index }, values: Float64Array.from(sorted, (entry) => entry[2]) };
}

function grid(side: number): Entry[] {
  return Array.from({ length: side * side }, (_, i) => i).flatMap((i) => [
    ...(i % side > 0 ? [[i, i - 1, -1] as Entry] : []),
    ...(i >= side ? [[i, i - side, -1] as Entry] : []),
  ]);
}

describe('analyse', () => {
  it('finds no fill in a tree or an arrow', () => {
    const random = new Random(1);
    const tree = Array.from({ length: 2999 }, (_, k): Entry => [k + 1, random.below(k + 1), 1]);
    const arrow = tree.map(([row]): Entry => [row, 0, 1]);
    for (const entries of [tree, arrow]) expect(analyse(triangle(3000, entries).pattern, unlimited())?.fill).toBe(2999);
  });

  it('fills a grid far less than its band', () => {
    expect(analyse(triangle(3600, grid(60)).pattern, unlimited())?.fill).toBeLessThan(0.3 * 60 * 3600);
  });

  it('stops with the budget', () => {
    const budget = new Budget(new Clock(0, Infinity), 1e6);
    expect(analyse(triangle(3600, grid(60)).pattern, budget)).toBeUndefined();
    expect(budget.work).toBeLessThan(1.1e6);
  });
});

describe('SparseLdl', () => {
  it('solves saddle-point systems with zeros on the diagonal, and counts their negative eigenvalues', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = new Random(seed);
      const n = 1 + random.below(40);
      const m = random.below(n + 1);
      const entries: Entry[] = [];
      const diagonal = new Float64Array(n + m);
      // The rows' first m columns are diagonally dominant, and the Hessian is positive definite on the others.
      for (let i = 0; i < n + m; i++) {
        if (i >= m && i < n) diagonal[i] = 10;
        for (let j = i < n ? m : 0; j < Math.min(i, n); j++) {
          if (j === i - n) entries.push([i, j, 10]);
          else if (random.below(n) < 2) entries.push([i, j, 2 * random.next() - 1]);
        }
      }
      const solution = diagonal.map(() => random.next());
      const x = diagonal.map((value, i) => value * solution[i]);
      for (const [i, j, value] of entries) {
        x[i] += value * solution[j];
        x[j] += value * solution[i];
      }
      const { pattern, values } = triangle(n + m, entries);
      const ldl = new SparseLdl(analyse(pattern, unlimited())!, unlimited());
      ldl.threshold = 0.01;
      expect(ldl.factorise(diagonal, values)).toBe('done');
      expect(ldl.negativeCount).toBe(m);
      ldl.solve(x);
      expect(Math.max(...x.map((value, i) => Math.abs(value - solution[i]))), `seed ${seed}`).toBeLessThan(1e-9);
    }
  });

  it('reports a singular matrix', () => {
    const { pattern, values } = triangle(2, [[1, 0, 2]]);
    const ldl = new SparseLdl(analyse(pattern, unlimited())!, unlimited());
    expect(ldl.factorise(Float64Array.of(1, 4), values)).toBe('singular');
  });
});
