import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Clock, Elimination, OutOfTime, Tape } from '../src/index.js';
import { problemOf } from './ampl.js';

const COUNT = 7;
const unlimited = () => new Clock(0, Infinity);

const members = fc.uniqueArray(fc.integer({ min: 1, max: COUNT }), { minLength: 1, maxLength: 4 });
const shapes = [
  (x) => x.join('*'),
  (x) => `(${x.join(' + ')} - 1.5)^2`,
  (x) => `sin(${x.map((name, k) => `${k + 1}*${name}`).join(' - ')})`,
];
const term = fc
  .tuple(fc.integer({ min: -30, max: 30 }), fc.constantFrom(...shapes), members)
  .map(([weight, shape, indices]) => `(${weight / 10})*${shape(indices.map((j) => `x[${j}]`))}`);

it('finds the least value that enumeration finds, and a bound just below it', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(term, { minLength: 1, maxLength: 12 }), async (terms) => {
      const problem = problemOf(`var x {1..${COUNT}} binary; minimize f: 3 + ${terms.join(' + ')};`);
      const count = problem.variableCount;
      const tape = new Tape([problem.objective], count);
      const valueAt = (point) => {
        const value = new Float64Array(1);
        tape.evaluate(point, value);
        return value[0];
      };
      const pointOf = (bits) => Float64Array.from({ length: count }, (_, j) => (bits >> j) & 1);
      const least = Math.min(...Array.from({ length: 2 ** count }, (_, bits) => valueAt(pointOf(bits))));
      const { point, bound } = await Elimination.of(problem).solve(unlimited());
      expect(valueAt(point)).toBeCloseTo(least, 10);
      expect(bound).toBeCloseTo(least, 9);
      expect(bound).toBeLessThanOrEqual(least);
    }),
    { seed: 1, numRuns: 100 },
  );
});

it('solves a long chain', async () => {
  const problem = problemOf('var x {1..2000} binary; maximize f: sum {i in 2..2000} (x[i] - x[i - 1])^2;');
  expect((await Elimination.of(problem).solve(unlimited())).bound).toBe(-1999);
});

it.each([
  ['a real variable', 'var x binary; var y >= 0 <= 1; minimize f: x*y;'],
  ['a general integer', 'var x binary; var y integer >= 0 <= 2; minimize f: x*y;'],
  ['a term that may be undefined', 'var x binary; var y binary; minimize f: log(x + y);'],
  ['too many neighbours', 'var x {1..30} binary; minimize f: sum {i in 1..30, j in 1..i - 1} x[i]*x[j];'],
  ['sums that round too much', 'var x binary; var y binary; minimize f: 1e12*x*y - 0.1*x;'],
])('declines %s', (_, text) => {
  expect(Elimination.of(problemOf(text))).toBeUndefined();
});

it('stops at the deadline', async () => {
  const elimination = Elimination.of(problemOf('var x binary; var y binary; minimize f: x*y;'));
  await expect(elimination.solve(new Clock(0, 0))).rejects.toThrow(OutOfTime);
});
