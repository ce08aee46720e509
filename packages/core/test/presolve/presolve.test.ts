import { describe, expect, it } from 'vitest';
import { presolve, Tape, unreduced } from '../../src/index.js';
import { problemOf } from '../ampl.js';

const SETTINGS = {
  tolerance: 1e-6,
  dualReductions: true,
  mergeEqualVariables: true,
  substituteDefinitions: true,
  reduce: true,
};

function run(text, settings = {}) {
  return presolve(unreduced(problemOf(text)), { ...SETTINGS, ...settings });
}

function restore({ originals, problem }, point) {
  const values = new Float64Array(originals.length);
  new Tape(originals, problem.variableCount).evaluate(point, values);
  return Array.from(values);
}

describe('presolve', () => {
  it('turns a row of one variable into bounds, rounded for an integer', async () => {
    const { problem } = await run('var n integer; minimize f: sin(n); c: 1 <= 2*n <= 7;');
    expect([problem.rows.length, problem.lower[0], problem.upper[0]]).toEqual([0, 1, 3]);
  });

  it('eliminates a variable of an equation in two, and keeps its bounds', async () => {
    const result = await run('var x; var y >= 1 <= 5; minimize f: sin(x) + y; c: y = 2*x + 1;');
    expect([...result.problem.lower, ...result.problem.upper]).toEqual([0, 2]);
    expect(restore(result, [1.5])).toEqual([1.5, 4]);
  });

  it.each([
    ['z^3 - a*z^2 + z = 5', -5, 5],
    ['z^3 - a*z^2 <= 5', -Infinity, 5],
    ['z^3 - a*z^2 >= 5', -5, Infinity],
    ['-a*z^3 + z^2 >= 5', -Infinity, 4],
    ['z^4 - a*z^3 <= 10000', -21, 21],
    ['z^4 - a*z^3 >= 5', -Infinity, Infinity],
    ['(a - 1.5)*z^3 + z^2 = 5', -Infinity, Infinity],
    ['z^3 - exp(z) = 5', -Infinity, Infinity],
    ['z^3 - z^2 + w^3 = 5', -Infinity, Infinity],
  ])('bounds the free variable of %s by [%d, %d]', async (row, lower, upper) => {
    const { problem } = await run(`var z; var w; var a >= 1 <= 2; minimize f: sin(z + w + a); c: ${row};`);
    expect([problem.lower[0], problem.upper[0]]).toEqual([lower, upper]);
  });

  it.each([
    ['minimize f: x*y*z - x*y;', [1, 1, 0]],
    ['minimize f: x*y*z - x^2;', [1, 1, 0]],
    ['minimize f: x*y*z + x^2;', [0, 1, 0]],
    ['maximize f: x*y*z - x^2;', [0, 1, 0]],
    ['minimize f: x*y*z - x^2*y;', [0, 0, 0]],
    ['minimize f: x*y*z + sin(y);', [1, 0, 0]],
    ['minimize f: x*y*z; c: x^2 + z^2 <= 2;', [0, 1, 0]],
  ])('makes binary what is best at an end in %s', async (text, expected) => {
    const model = `var x >= 0 <= 1; var y >= 0 <= 1; var z >= -1 <= 2; ${text}`;
    expect(Array.from((await run(model)).problem.integer)).toEqual(expected);
    expect((await run(model, { dualReductions: false })).problem.integer).not.toContain(1);
  });

  describe('a cone with a binary factor', () => {
    const model = (row, levelFrom = 0) => `
      var x >= -1 <= 2; var w >= 0 <= 3; var y >= ${levelFrom} <= 9; var b binary;
      minimize f: sin(x + w + y + b); c: ${row};`;
    const holds = ({ rows }, point) => {
      const values = new Float64Array(rows.length);
      new Tape(
        rows.map(({ body }) => body),
        4,
      ).evaluate(Float64Array.from(point), values);
      return rows.every(({ lower, upper }, i) => values[i] >= lower && values[i] <= upper);
    };
    const grid = [-1, 0, 1, 2].flatMap((x) =>
      [0, 1].flatMap((w) => [0, 1, 5].flatMap((y) => [0, 1].map((b) => [x, w, y, b]))),
    );

    it.each([
      ['x^2 <= y*b', 0, 3],
      ['2*y*b >= x^2 + 3*w^2', 0, 4],
      ['(x - w)^2 <= y*b', 0, 3],
      ['w^2 <= y*b; d: w <= 2*b', 0, 2],
      ['x^2 <= y*b', -1, 1],
      ['x^2 <= y*b + 1', 0, 1],
      ['x^2 = y*b', 0, 1],
      ['x^2 - w^2 <= y*b', 0, 1],
      ['x^2 <= y*w', 0, 1],
    ])('keeps the points of %s, with y >= %d, in %d rows', async (row, levelFrom, count) => {
      const { problem } = await run(model(row, levelFrom));
      expect(problem.rows).toHaveLength(count);
      const original = problemOf(model(row, levelFrom));
      expect(grid.filter((point) => holds(problem, point))).toEqual(grid.filter((point) => holds(original, point)));
    });
  });

  it('does not solve for an integer that would stop being one', async () => {
    const { problem } = await run(
      'var n integer >= 0 <= 9; var m integer >= 0 <= 9; minimize f: sin(n + m); c: 2*n = 3*m;',
    );
    expect(problem.variableCount).toBe(2);
  });

  it.each(['=', '>='])('substitutes an objective variable defined with %s', async (relation) => {
    const result = await run(`var x >= 0 <= 1; var y >= 0 <= 1; var t; minimize f: t; c: t ${relation} x*y + x;`);
    expect([result.problem.variableCount, result.problem.rows.length]).toEqual([2, 0]);
    expect(restore(result, [0.5, 0.5])).toEqual([0.5, 0.5, 0.75]);
  });

  it('keeps an inequality whose variable may stop at its own bound', async () => {
    const { problem } = await run('var x >= -1 <= 1; var y >= -1 <= 1; var t >= 0; minimize f: t; c: t >= x*y;');
    expect(problem.variableCount).toBe(3);
  });

  it('fixes a dominated variable only when dual reductions are allowed', async () => {
    const text = 'var x >= 0 <= 1; var y >= 2 <= 5; var z >= 0 <= 1; minimize f: y - x*z; c: x + y + z <= 3.5;';
    expect(restore(await run(text), [1, 0])).toEqual([1, 2, 0]);
    expect((await run(text, { dualReductions: false })).problem.variableCount).toBe(3);
  });

  describe('a costless variable that can meet all of its rows', () => {
    const BASE = 'var x >= 0 <= 4; var y >= 0 <= 4; minimize f: sin(x*y);';

    it.each([
      ['var d; a: d >= x - y; b: 2*d >= y - x;', 1],
      ['var d >= 1.5; a: d >= x - y; b: 2*d >= y - x;', 1.5],
      ['var d <= 7; a: d <= x - y; b: x + y - 2*d >= 9;', -2.5],
      ['var d <= -3; a: d <= x - y; b: x + y - 2*d >= 9;', -3],
    ])('goes with them in %s, and moves no further than it must', async (rows, value) => {
      const result = await run(`${BASE} ${rows}`);
      expect([result.problem.variableCount, result.problem.rows.length]).toEqual([2, 0]);
      expect(restore(result, [1, 3])).toEqual([1, 3, value]);
    });

    it('may share a row with another', async () => {
      const result = await run(`${BASE} var d; var e; a: d + e >= x + y; b: d >= x - y; c: e >= 2*x - y;`);
      expect(result.problem.variableCount).toBe(2);
      expect(restore(result, [1, 3])).toEqual([1, 3, 5, -1]);
    });

    it.each([
      ['a row holds it back', 'var d; a: d >= x - y; b: d >= y - x; c: d + x <= 3;', {}],
      ['a row restricts the domain', 'var d; a: d >= x - y; b: d >= log(y - x) + x;', {}],
      ['it is an integer', 'var d integer; a: d >= x - y; b: d >= y - x;', {}],
      ['dual reductions are off', 'var d; a: d >= x - y; b: d >= y - x;', { dualReductions: false }],
    ])('stays if %s', async (_, rows, settings) => {
      expect((await run(`${BASE} ${rows}`, settings)).problem.variableCount).toBe(3);
    });
  });

  it('finds an implied integer', async () => {
    const { problem } = await run('var a binary; var b binary; var x; minimize f: sin(x); c: x = 2*a + 3*b;');
    expect(Array.from(problem.integer)).toEqual([1, 1, 1]);
  });

  it('does not pin a variable with what rounding leaves of a redundant equation', async () => {
    const text = 'var x >= 0 <= 9; var y; var z; minimize f: sin(x); a: y = 0.95*x; b: z = 0.05*x; c: x = y + z;';
    const { problem } = await run(text);
    expect([problem.rows.length, problem.upper[0]]).toEqual([0, 9]);
  });

  it('merges rows with the same terms', async () => {
    const { problem } = await run('var x; var y; minimize f: sin(x*y); c: x + y <= 4; d: -x - y <= -1;');
    expect(problem.rows.map(({ lower, upper }) => [lower, upper])).toEqual([[1, 4]]);
  });

  it.each([
    ['crossed bounds', 'var x >= 3 <= 2; minimize f: x^2;'],
    ['no integer in range', 'var n integer; minimize f: n^2; c: 0.2 <= n <= 0.8;'],
    ['a row out of reach', 'var x; minimize f: x; c: sin(x) >= 1.1;'],
    ['contradicting rows', 'var x; var y; minimize f: x*y; c: x + y <= 1; d: x + y >= 1.001;'],
  ])('finds %s infeasible', async (_, text) => {
    expect(await run(text)).toBeUndefined();
  });

  it.each([
    ['decimal data', 'var x; var y; minimize f: x*y; a: x = 0.1; b: y = 0.2; c: x + y = 0.3;'],
    ['a domain edge', 'var x; minimize f: sqrt(0.3 - x); a: x = 0.1 + 0.2;'],
  ])('does not mistake rounding in %s for infeasibility', async (_, text) => {
    const { problem } = await run(text);
    expect([problem.variableCount, problem.rows.length, problem.objective.children.length]).toEqual([0, 0, 0]);
  });
});
