import { expect, it } from 'vitest';
import { BARE, observe } from './observe.js';

it('returns the point of a convex problem to the precision of a local solve', async () => {
  const result = await observe(`
    var x {1..20} >= 0 <= 1;
    minimize f: sum {i in 1..20} x[i] * log(x[i]);
    subject to c: sum {i in 1..20} x[i] = 1;`);
  expect(result.status).toBe('optimal');
  for (const value of result.incumbent.values) expect(value).toBeCloseTo(0.05, 6);
});

it.each([
  ['x * y = 0', true],
  ['(x - 1) * (y - 2) = 0', true],
  ['x * y + 2 * x * z <= 0', true],
  ['x * y <= 0.5', false],
  ['x * y = x * z', false],
])('branches on which factor is zero in %s: %s', async (row, expected) => {
  const result = await observe(
    `var x >= 0; var y >= 0; var z >= 0; minimize f: (x - 4)^2 + (y - 5)^2 + (z - 1)^2; subject to c: ${row};`,
    { ...BARE, node_limit: 20, branching_print_level: 1 },
  );
  expect(result.matches(/^branch on/)).not.toEqual([]);
  expect(result.matches(/0, or else/).length > 0).toBe(expected);
});

it.each([
  [
    'products that must vanish',
    `var x {1..6} >= 0; var y {1..6} >= 0;
     minimize f: sum {i in 1..6} ((x[i] - i)^2 + (y[i] - 3.5)^2);
     subject to c {i in 1..6}: x[i] * y[i] = 0;`,
    1 + 4 + 9 + 3 * 12.25,
  ],
  [
    'a product of long sums',
    `var x {1..4, 1..8} binary;
     maximize f: prod {a in 1..4} sum {g in 1..8} (if g mod 4 = a - 1 then 5 else 1 + g / 10) * x[a, g];
     subject to c {g in 1..8}: sum {a in 1..4} x[a, g] = 1;`,
    1e4,
  ],
  ['a cubic in a free variable', 'var z; var a >= 1 <= 2; maximize f: z; subject to c: z^3 - a * z^2 - a * z = 3;', 3],
])('settles %s in a small tree', async (_, text, optimum) => {
  const result = await observe(text, { node_limit: 150 });
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(optimum, 3);
});
