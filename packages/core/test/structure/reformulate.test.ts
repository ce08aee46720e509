import { describe, expect, it } from 'vitest';
import { activity, analyzeProblem, Random, reformulate, Side, Tape, termValue } from '../../src/index.js';
import { problemOf } from '../ampl.js';

const VARIABLES = 'var x >= 0.5 <= 3; var y >= 0.1 <= 4; var z >= 1 <= 2; var u >= -2 <= 2; var v; var b binary;';

const CONVEX = [
  'minimize f: exp(u^2) - log(x + y);',
  'minimize f: 2*u^2 + 2*u*x + x^2 - x*y + y^2;',
  'minimize f: u^2 - 2*u*v + v^2;',
  'minimize f: u*(u + x) + x*(u + 2*x);',
  'minimize f: sqrt(u^2 + (x - 1)^2 + 3);',
  'minimize f: u^2/y;',
  'minimize f: 2^u * 3^x * exp(y);',
  'minimize f: x; c: x^0.9 * y^0.8 * z >= 2;',
  'minimize f: x; c: (b + 1e-6)*((x/(b + 1e-6))^2 - 3*x/(b + 1e-6) + 2*b) <= 0;',
  'minimize f: u^2 + 2*u*b + 3*b^2;',
  'minimize f: 1/(x*y^2*z^0.5);',
  'minimize f: x^3/(y*z);',
  'maximize f: x^0.2*y^0.3*z^0.5;',
  'maximize f: sqrt(x*y);',
  'maximize f: y/(1 + y);',
  'minimize f: x*log(x/y);',
  'minimize f: x*(log(x) - log(x + y) + 2);',
  'minimize f: v; c: u^2 + x^2 <= y^2;',
  'minimize f: v; c: u^2 + 1 <= x*y;',
  'minimize f: x; c: x*y >= 2;',
  'minimize f: x; c: x*y + x + y >= 5;',
  'minimize f: v; c: u*x + u*y <= x*y; d: u <= y;',
  'minimize f: v; c: x^2 - 4*x*y + y^2 <= 0;',
  'minimize f: x; c: u/y + x/y <= 3;',
  'minimize f: x; c: (b + 1e-6)*(x/(b + 1e-6) - log(1 + y/(b + 1e-6))) <= 0;',
  'minimize f: v; c: v = exp(u) + x^2; d: v <= 9;',
  'minimize f: log(1 + exp(u - v));',
  'minimize f: log(3/(x + y));',
  'maximize f: log(2*x*y^2*(x + z));',
  'minimize f: log(2*exp(u) + exp(x - y) + 0.5*exp(2*z));',
  'minimize f: v; c: log(3 + exp(u) + exp(-x)) <= z;',
  'maximize f: 3/(2*exp(-z) + 1);',
];

const NONCONVEX = [
  'minimize f: x*y;',
  'minimize f: log(x/y);',
  'minimize f: log(x*y);',
  'maximize f: (x + y + z)*(x + 2*y + b)*(y + z + b)^2;',
  'minimize f: 1/(3 + 2*exp(u));',
  'minimize f: 1/(exp(u) - 9);',
  'maximize f: log(1 + exp(u));',
  'minimize f: log(exp(x) - 1);',
  'minimize f: log(9 - exp(u) + exp(x));',
  'minimize f: y; c: u*v = 0;',
  'minimize f: x^0.5*y^1.5/z - x^0.3*y*z;',
  'minimize f: v^4 - 3*v^2 + u*v;',
  'minimize f: u^2 + 3*u*x + x^2;',
  'maximize f: u^2 + u*x + x^2;',
  'minimize f: u^3 - u;',
  'maximize f: x^0.6*y^0.6;',
  'minimize f: x^1.5/(y*z);',
  'minimize f: v; c: x^2 + y^2 <= u^2;',
  'minimize f: v; c: u*x + u*y <= x*y;',
  'minimize f: v; c: u*x + u*y <= x*y; d: u <= y + 1;',
  'minimize f: v; c: u*x + u*y >= x*y; d: u <= y;',
  'minimize f: x; c: x*y + x + y <= 5;',
  'minimize f: x; c: u*x + 0.5*u + x >= 0;',
  'minimize f: v; c: u^2 + x^2 <= y^2 + 1;',
  'minimize f: v; c: v = exp(u) + x^2; d: v + y >= 3;',
  'minimize f: sqrt(u^2 + x^2 - 0.1);',
  'minimize f: (if u >= 0 then x else y*z) + b*x*y/z;',
];

describe('convexity', () => {
  it.each(CONVEX)('is found in %s', (text) => {
    expect(analyzeProblem(problemOf(VARIABLES + text)).convex).toBe(true);
  });

  it.each(NONCONVEX)('is not claimed for %s', (text) => {
    expect(analyzeProblem(problemOf(VARIABLES + text)).convex).toBe(false);
  });
});

describe('an objective whose factors are defined by equations', () => {
  const model = (coupling) => `
    var x >= -1 <= 2; var y >= -1 <= 2; var p; var q;
    minimize f: x*p + y*q;
    c: p = 2*x + ${coupling}*y + 1; d: 2*q = 2*${coupling}*x + 6*y; e: x + y = 1;`;

  it.each([
    [1, true],
    [3, false],
  ])('with a coupling of %d is convex: %s', (coupling, convex) => {
    expect(analyzeProblem(problemOf(model(coupling))).convex).toBe(convex);
  });

  it('keeps its value where they hold', () => {
    const lifted = reformulate(problemOf(model(1)));
    const point = new Float64Array(lifted.variableCount);
    new Tape(lifted.expressions, 4).evaluate(Float64Array.of(2, -1, 4, -1), point);
    expect(lifted.cost.reduce((sum, c, j) => sum + c * point[j], lifted.offset)).toBeCloseTo(9, 12);
  });
});

describe.each([{}, { detectStructure: false }, { wholeQuadratics: true }])(
  'the lifted problem, with %o',
  (settings) => {
    it.each([...CONVEX, ...NONCONVEX])('agrees with %s', (text) => {
      const problem = problemOf(VARIABLES + text.replace('c: v =', 'c: v >='));
      const lifted = reformulate(problem, settings);
      const original = new Tape([problem.objective, ...problem.rows.map((row) => row.body)], 6);
      const lifting = new Tape(lifted.expressions, 6);
      const values = new Float64Array(1 + problem.rows.length);
      const point = new Float64Array(lifted.variableCount);
      const random = new Random(2);
      const within = (value, { lower, upper }) => value >= lower - 1e-9 && value <= upper + 1e-9;
      for (let k = 0; k < 100; k++) {
        const x = problem.lower.map((lo, j) =>
          j === 4 ? 10 * random.next() : lo + random.next() * (problem.upper[j] - lo),
        );
        x[5] = k % 2;
        original.evaluate(x, values);
        lifting.evaluate(x, point);
        const cost = lifted.cost.reduce((sum, c, j) => sum + c * point[j], lifted.offset);
        expect(cost).toBeCloseTo(values[0], 8);
        for (const term of lifted.terms) expect(termValue(term, point)).toBeCloseTo(point[term.result], 6);
        const liftedHolds =
          lifted.rows.every((row) => within(activity(row, point), row)) &&
          point.every((value, j) => within(value, { lower: lifted.lower[j], upper: lifted.upper[j] }));
        expect(liftedHolds).toBe(problem.rows.every((row, i) => within(values[i + 1], row)));
      }
    });
  },
);

describe('auxiliary variables', () => {
  it('are one-sided unless that is turned off', () => {
    const problem = problemOf(`${VARIABLES} minimize f: exp(u) - x*y;`);
    expect(
      reformulate(problem)
        .terms.map((term) => term.sides)
        .sort(),
    ).toEqual([Side.Under, Side.Over]);
    expect(reformulate(problem, { oneSided: false }).terms.map((term) => term.sides)).toEqual([Side.Both, Side.Both]);
  });

  it('are integers where their operands make them so', () => {
    const lifted = reformulate(
      problemOf('var n integer >= 0 <= 5; var m integer >= 0 <= 5; minimize f: n*m + sqrt(n);'),
    );
    expect(lifted.terms.map((term) => [term.operator.name, lifted.integer[term.result]]).sort()).toEqual([
      ['power', 0],
      ['product', 1],
    ]);
  });

  it('name the free variables of nonconvex terms', () => {
    expect(analyzeProblem(problemOf(`${VARIABLES} minimize f: x*v + u^2;`)).unboundedInNonconvexTerms).toEqual([4]);
  });
});
