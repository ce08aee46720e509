import { Evaluator } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { formatProblem, lowerModel, quadraticForm, Random, rootsOf, Tape } from '../../src/index.js';
import { modelOf, problemOf } from '../ampl.js';

const VARIABLES = 'var x >= -3 <= 3; var y >= -2 <= 4; var b binary;';

function objectiveText(expression) {
  return formatProblem(problemOf(`${VARIABLES} minimize f: ${expression};`))[1].slice('min '.length);
}

describe('simplification', () => {
  it.each([
    ['x*x', 'x_0^2'],

    ['x*y - y*x', '0'],
    ['abs(x)^2', 'x_0^2'],
    ['sqrt(x^2)', 'abs(x_0)'],
    ['log(exp(x))', 'x_0'],
    ['max(x, y + 9)', '(9 +1*x_1)'],
    ['floor(b)', 'y_2'],
  ])('%s is %s', (expression, expected) => {
    expect(objectiveText(expression)).toBe(expected);
  });

  it('shares equal subexpressions', () => {
    const { rows } = problemOf(`${VARIABLES} c: sin(x*y) <= 0.5; d: sin(y*x) >= 0.1;`);
    expect(rows[0].body).toBe(rows[1].body);
  });
});

describe('lowering', () => {
  it.each([
    'x/x + y',
    'sqrt(x)^2',
    'log(x) - log(x) + y',
    'exp(log(y))',
    'x^y',
    '2^x / y',
    'if x > 0 then log(x) else sqrt(-x)',
    'if y <> 0 and x/y > 1 then 5 else x',
    'if x < 0 or sqrt(x) < 1 then y else -y',
    'min(x, y, 1) + max(x*y, 2) + (x less y)',
    'ceil(x) + floor(y/2) + round(x, 1) + trunc(y)',
    '(x mod y) + (x div 0.7)',
    'atan2(x, y) + log10(y) + asin(x) + acosh(y)',
    '<<-1, 2; 3, -1, 4>> x',
    '(x*y)^(-1) * y + abs(x)*x + y*log(y)',
  ])('%s keeps its values and its domain', (expression) => {
    const model = modelOf(`${VARIABLES} minimize f: ${expression};`);
    const roots = rootsOf(lowerModel(model, 0));
    const tape = new Tape(roots, 3);
    const values = new Float64Array(roots.length);
    const random = new Random(1);
    for (let k = 0; k < 200; k++) {
      const point = [k % 10 ? 6 * random.next() - 3 : 0, k % 7 ? 6 * random.next() - 2 : 0, 1];
      const expected = new Evaluator(model, point).objective();
      tape.evaluate(point, values);
      expect(values.every(Number.isFinite), `at ${point}`).toBe(Number.isFinite(expected));
      if (Number.isFinite(expected)) expect(values[0]).toBeCloseTo(expected, 8);
    }
  });

  it('names an unsupported operator and its row', () => {
    expect(() => problemOf(`${VARIABLES} digits: precision(x, 2) <= 1;`)).toThrow(/precision in constraint digits/);
  });
});

describe('quadraticForm', () => {
  it('multiplies out', () => {
    expect(quadraticForm(problemOf(`${VARIABLES} minimize f: (x + 2*y + 1)^2 - x*y;`).objective)).toEqual({
      constant: 1,
      linear: new Map([
        [0, 2],
        [1, 4],
      ]),
      quadratic: new Map([
        [
          0,
          new Map([
            [0, 1],
            [1, 3],
          ]),
        ],
        [1, new Map([[1, 4]])],
      ]),
    });
  });

  it('declines a higher degree', () => {
    expect(quadraticForm(problemOf(`${VARIABLES} minimize f: x*y^2;`).objective)).toBeUndefined();
  });
});
