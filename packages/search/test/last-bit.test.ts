import { Evaluator } from '@couenne-ts/nl';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile, observe } from './observe.js';

/** Each holds at its value, and at no smaller positive integer; 49 * (1/49) and exp(3 * log(2)) are an ulp short. */
const CONDITIONS = [
  ['floor(n/49) >= 1', 49],
  ['n mod 49 = 0', 49],
  ['n div 49 >= 1', 49],
  ['floor(n/m) >= 1', 49],
  ['(if n/49 >= 1 then 1 else 0) >= 1', 49],
  ['(-2)^(n/49) <= -1', 49],
  ['floor(share) >= 1', 49],
  ['floor(2^n) >= 8', 3],
  ['(if 2^n = 8 then 1 else 0) >= 1', 3],
  ['(-2)^(n^n) <= -1e8', 3],
];

describe.each([
  ['fixed', (value) => `>= ${value} <= ${value}`],
  ['free to move', (value) => `>= 1 <= ${value + 9}`],
])('where the last bit decides, with the variable %s', (_, bounds) => {
  it.each(CONDITIONS)('%s holds at %d', async (condition, value) => {
    const { status, objective } = await observe(`
      var n integer ${bounds(value)}; var m integer >= 49 <= 49; var share = n/49;
      minimize f: n; subject to c: ${condition};`);
    expect([status, objective]).toEqual(['optimal', value]);
  });
});

it('a rounded coefficient does not cost atan2 its origin', async () => {
  const { status, objective } = await observe(`
    var x integer >= -2 <= 1; var n integer >= -1 <= 3;
    minimize f: x - n; subject to c: atan2(x, x) - 0.8 * 0.5^(-n) = -6.4;`);
  expect([status, objective]).toEqual(['optimal', -3]);
});

it.each([
  ['ceil(100 * (3*n + 0.3)) = 931', 3],
  ['floor(10 * ((n + 0.1*n) * 3*n)) = 296', 3],
  ['(if (1.1*n - 4) + 0.3 > -1.5 then 1 else 0) = 1', 2],
  ['floor(log10(10^(5*n))) = 15', 3],
  ['round(1.15*n, 1) = 1.1', 1],
  ['trunc(0.29*n, 2) = 0.29', 1],
  ['n mod 0.1 >= 0.09', 1],
  ['ceil((3*n mod 0.3) + 7) >= 8', 7],
  ['floor(10 * (if n >= 2 then 0.1 else 0.7)) = 1', 2],
])('%s holds at %d, as the doubles have it', async (condition, value) => {
  const { status, objective } = await observe(`
    var n integer >= ${value} <= ${value}; minimize f: n; subject to c: ${condition};`);
  expect([status, objective]).toEqual(['optimal', value]);
});

it('a tie that a fixed integer settles does not stand in the way of a proof', async () => {
  const { status, objective } = await observe(`
    var x >= 0 <= 2; maximize f: x; subject to c: round(5 * trunc(x, 1)) <= 0;`);
  expect(status).toBe('optimal');
  expect(objective).toBeCloseTo(0.1, 6);
});

it('a cube that the search settles has the value that the model gives it', async () => {
  const { status, objective } = await observe(`
    var x >= 29.76 <= 40; minimize f: x; subject to c: (if round(x, 1)^3 > 26463.592 then 1 else 0) = 0;`);
  expect([status, objective]).toEqual(['optimal', 29.76]);
});

it('a difference keeps its rounding when presolve finds its sign', async () => {
  const { status, objective } = await observe(`
    var n integer >= 0 <= 7; minimize f: n; subject to c: (if (n less 1.15) > 0.85 then 1 else 0) = 1;`);
  expect([status, objective]).toEqual(['optimal', 2]);
});

it.each(['a < b', 'b > a', 'not (a >= b)', 'a + c < 0', '(if a >= b then 1 else 0) = 0'])(
  'the proof does not stall where %s fails only at a bound',
  async (condition) => {
    const { status, objective } = await observe(`
      var a integer >= 0 <= 7; var b >= 0 <= 7; var c >= -7 <= 0; maximize f: a; subject to strict: ${condition};`);
    expect([status, objective]).toEqual(['optimal', 6]);
  },
);

describe('decimal arithmetic below a jump', () => {
  const decimal = fc.constantFrom(0.05, 0.1, 0.2, 0.3, 0.6, 0.7, 0.9, 1.1, 1.15, 1.3, 3, 7, 10);
  const filled = (patterns, ...parts) =>
    fc
      .tuple(fc.constantFrom(...patterns), decimal, ...parts)
      .map(([pattern, c, u, v]) => pattern.replace(/[CUV]/g, (hole) => ({ C: c, U: u, V: v })[hole]));
  const leaf = filled(['a', 'b', 'd', 'C*a', 'C*b']);
  // prettier-ignore
  const operations = [
    '(U + V)', '(U + V + C)', '(U - V)', '(C * U)', '(U * V)', '(U / C)', '(-U)', '(U)^3', 'sqrt(abs(U))^2', 'max(U, V)',
    '(U less C)', '(if a >= b then C else V)', 'exp(log(1 + abs(U)))', 'round(U, 1)', 'trunc(U, 1)', '(U mod C)',
  ];
  const inner = filled(operations, leaf, leaf);
  const body = fc.oneof(inner, filled(operations, inner, leaf));
  const jump = filled(
    ['floor(10 * U)', 'ceil(100 * U)', 'round(5 * U)', '(U div C)', '(if U >= V then 1 else 0)'],
    body,
    leaf,
  );
  // A value, and how far the variable may go above it.
  const variable = fc.tuple(fc.nat(7), fc.constantFrom(0, 2), fc.constantFrom('integer', 'integer', ''));

  it('never costs the point that the evaluator accepts', async () => {
    const check = async (expression, a, b, c) => {
      const declare = (name, [value, room, kind]) => `var ${name} ${kind} >= ${value} <= ${value + room} := ${value};`;
      const head = `${declare('a', a)} ${declare('b', b)} var d = ${c}*a + 0.7*b + 0.3;`;
      const value = new Evaluator(compile(`${head} minimize f: ${expression};`)).objective();
      const text = `${head.replace(/:= \d/g, '')} minimize f: a + b; subject to c: ${expression} = ${value};`;
      const { status, bound } = await observe(text, { node_limit: 20 });
      expect(status, text).not.toBe('infeasible');
      expect(bound, text).toBeLessThanOrEqual(a[0] + b[0] + 1e-6);
    };
    await fc.assert(fc.asyncProperty(jump, variable, variable, decimal, check), { seed: 1, numRuns: 600 });
  });
});

it('the rounding error of a huge angle does not pass for a better point', async () => {
  // On the line this is sin(2t) / 2.
  const text = `var x; var y; minimize f: sin(3.14159 * x / 12) * cos(3.14159 * y / 16); subject to c: 4*x - 3*y = 0;`;
  const { objective } = await observe(text, { node_limit: 1000 });
  expect(objective).toBeCloseTo(-0.5, 6);
});

it('a huge angle is accepted where there is no other', async () => {
  const { status, objective } = await observe('var n integer >= 1e10 <= 1e10 + 3; minimize f: sin(n);');
  expect([status, objective]).toEqual(['optimal', Math.min(...[0, 1, 2, 3].map((k) => Math.sin(1e10 + k)))]);
});

describe('at the edge of a domain', () => {
  it.each([
    [
      'the best point is outside by rounding',
      '>= 0 <= 7',
      '>= 0 <= 7',
      '(0.6 * (0.7*a + 10*b + 5) - 22.68)^1.5 <= 2',
      -4,
    ],
    [
      'a base is zero as written, and negative once regrouped',
      '>= 0 <= 7',
      '>= 6 <= 8',
      '(13.2 - (b + 0.2*b + b))^(b + 1) = 0',
      -18,
    ],
    [
      'a base is zero as written, and positive once regrouped',
      '>= 4 <= 7',
      '>= 1 <= 1',
      'abs(4.9 - ((1.1*a - 0.2*b) + 0.7))^(b + 0.5) <= 0.001',
      1,
    ],
    [
      'a factor magnifies the rounding',
      '>= 6 <= 6',
      '>= 0 <= 7',
      'sqrt((a + (5*a + 0.9*b + 7) + 10*a - 105.7) * b) <= 0.01',
      -3,
    ],
    [
      'the terms are in the millions',
      '>= 0 <= 7',
      '>= 0 <= 7',
      'sqrt(1e6 * (262.44 - (5*a + 0.1*b + 1.1)^2)) <= 100',
      0,
    ],
  ])('the optimum is found where %s', async (_, a, b, row, optimum) => {
    const { status, objective } = await observe(`
      var a integer ${a}; var b integer ${b}; minimize f: a - 3*b; subject to c: ${row};`);
    expect([status, objective]).toEqual(['optimal', optimum]);
  });
});
