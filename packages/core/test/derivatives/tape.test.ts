import { describe, expect, it } from 'vitest';
import { abs, atan, exp, hypot, log, max, pow, Random, sin, step, Tape, tanh } from '../../src/index.js';
import { freeVariables, hessianOf, jacobianOf, relativeError, valuesOf } from './helpers.js';

const SIZE = 4;

/** Roots that share subexpressions, and a point. */
function randomCase(seed: number) {
  const random = new Random(seed);
  const { dag, x: nodes } = freeVariables(SIZE);
  const pick = () => nodes[random.below(nodes.length)];
  const number = () => 3 * random.next() - 1.5;
  const positive = () => dag.affine(dag.power(pick(), 2), 1, 0.5);
  const makers = [
    () => dag.sum([pick(), pick(), pick()], [number(), number(), number()], number()),
    () => dag.affine(pick(), number(), number()),
    () => dag.product([pick(), pick()]),
    () => dag.product([pick(), pick(), pick(), dag.power(positive(), -1), pick()]),
    () => dag.unary([sin, atan, tanh, abs][random.below(4)], pick()),
    () => dag.unary(log, positive()),
    () => dag.binary(pow, positive(), dag.unary(sin, pick())),
    () => dag.binary(hypot, pick(), positive()),
    () => dag.binary(max, pick(), pick()),
    () => dag.choice(dag.unary(step, dag.affine(pick(), 1, number())), pick(), pick()),
  ];
  for (let k = 0; k < 10; k++) nodes.push(makers[random.below(makers.length)]());
  const roots = [...nodes.slice(-4), pick(), dag.constant(2)];
  return { tape: new Tape(roots, SIZE), point: Array.from({ length: SIZE }, number), weights: roots.map(number) };
}

function differences(f: (x: number[]) => number[], point: number[], j: number) {
  const h = 1e-6;
  const below = f(point.with(j, point[j] - h));
  return f(point.with(j, point[j] + h)).map((above, i) => (above - below[i]) / (2 * h));
}

describe('Tape', () => {
  it('matches finite differences on random DAGs', () => {
    for (let seed = 0; seed < 400; seed++) {
      const { tape, point, weights } = randomCase(seed);
      const jacobian = jacobianOf(tape, point);
      const hessian = hessianOf(tape, point, weights);
      const gradient = (x: number[]) =>
        jacobianOf(tape, x).reduce(
          (sum, row, i) => sum.map((s, j) => s + weights[i] * row[j]),
          point.map(() => 0),
        );
      const errors = point.flatMap((_, j) => [
        ...differences((x) => valuesOf(tape, x), point, j).map((slope, i) => relativeError(jacobian[i][j], slope)),
        ...differences(gradient, point, j).map((bend, i) => relativeError(hessian[i][j], i >= j ? bend : 0)),
      ]);
      expect(Math.max(...errors), `seed ${seed}`).toBeLessThan(1e-5);
    }
  });

  it('keeps values and derivatives when variables are fixed and renumbered', () => {
    for (let seed = 0; seed < 300; seed++) {
      const { tape, point } = randomCase(seed);
      if (seed % 2 === 0) point[2] = 0;
      const kept = [3, 0];
      const roots = [2, 0, 5, 3];
      const small = tape.restrict(roots, [1, -1, -1, 0], point, 2);
      const smallPoint = kept.map((j) => point[j]);
      const hessian = hessianOf(tape, point, [1, 0, 1, 1, 0, 1]);
      const expected = [
        roots.map((r) => valuesOf(tape, point)[r]),
        roots.flatMap((r) => kept.map((j) => jacobianOf(tape, point)[r][j])),
        [hessian[3][3], 0, hessian[3][0], hessian[0][0]],
      ].flat();
      const found = [
        valuesOf(small, smallPoint),
        jacobianOf(small, smallPoint),
        hessianOf(small, smallPoint, [1, 1, 1, 1]),
      ];
      const errors = found.flat(2).map((value, k) => relativeError(value, expected[k]));
      expect(Math.max(...errors), `seed ${seed}`).toBeLessThan(1e-11);
    }
  });

  it('sees what fixing makes affine or constant', () => {
    const { dag, x } = freeVariables(3);
    const tape = new Tape([dag.product([x[0], x[1]]), dag.product([x[2], dag.unary(exp, x[0])])], 3);
    const small = tape.restrict([0, 1], [0, -1, -1], [NaN, 5, 0], 1);
    expect([tape.isAffine(0), tape.isAffine(1), small.isAffine(0), small.isAffine(1)]).toEqual([
      false,
      false,
      true,
      true,
    ]);
    expect(Array.from(small.jacobianPattern.start)).toEqual([0, 1, 1]);
  });

  it('spreads NaN upward but not into other roots', () => {
    const { dag, x } = freeVariables(2);
    const bad = dag.unary(log, x[0]);
    const unchosen = dag.choice(dag.unary(step, x[1]), x[1], bad);
    const tape = new Tape([dag.unary(step, bad), dag.binary(max, x[1], bad), unchosen, dag.product(x)], 2);
    expect(valuesOf(tape, [-1, 2])).toEqual([NaN, NaN, NaN, -2]);
    expect(jacobianOf(tape, [-1, 2])[3]).toEqual([2, -1]);
    expect(hessianOf(tape, [-1, 2], [0, 0, 0, 3]).flat()).toEqual([0, 0, 3, 0]);
  });

  it('steps into nested domains within the bounds', () => {
    const { dag, x } = freeVariables(3);
    const inner = dag.unary(log, dag.sum([x[0], x[1]], [1, -1], -50));
    const tape = new Tape([dag.power(dag.sum([inner, x[2]], [1, 1], -9), 0.5)], 3);
    const point = new Float64Array(3);
    while (tape.stepIntoDomain(point, [-99, -99, -99], [0, 99, 99]));
    expect(valuesOf(tape, point)[0]).toBeGreaterThan(0);
    expect(point[0]).toBe(0);
  });

  it('differentiates a nest 100,000 deep', { timeout: 30_000 }, () => {
    const { dag, x } = freeVariables(1);
    let node = x[0];
    let [value, slope] = [1, 1];
    for (let k = 0; k < 100_000; k++) {
      node = dag.unary(atan, node);
      [value, slope] = [Math.atan(value), slope / (1 + value * value)];
    }
    const tape = new Tape([node], 1);
    expect(jacobianOf(tape, [1])[0][0] / slope).toBeCloseTo(1, 9);
    expect(hessianOf(tape, [1], [1])[0][0]).toBeLessThan(0);
  });

  it('needs linear work for separable sums, even under a kink', () => {
    const count = 5000;
    const { dag, x } = freeVariables(count + 1);
    const terms = x.slice(1).map((variable, j) => dag.product([x[j], variable]));
    const total = dag.sum(terms, new Array(count).fill(1));
    const tape = new Tape([total, dag.unary(abs, total)], count + 1);
    expect(tape.hessianPattern.index.length).toBe(count);
    expect(tape.jacobianWork + tape.hessianWork).toBeLessThan(60 * count);
  });
});
