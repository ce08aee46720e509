import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, Evaluator, expr, ModelBuilder, Op, readNames, readNl, writeNl, type Expr } from '../src/index.js';
import { askAsl, differences, everything, hasAsl, valuesAt } from './helpers.js';

const headerOf = (bytes: Uint8Array) =>
  decodeText(bytes)
    .split('\n', 10)
    .map((line) => line.split('#')[0].trim());

/** One variable per entry: where it is nonlinear (bit 1 constraints, bit 2 objective), and whether it is integer. */
function modelWith(kinds: [number, boolean][]) {
  const builder = new ModelBuilder();
  const x = kinds.map(([, integer], j) =>
    builder.addVariable({ name: `x${j}`, integer, lower: 0, upper: j + 1, initial: j + 1 }),
  );
  const squares = (bit: number) => expr.sum(x.filter((_, j) => kinds[j][0] & bit).map((v) => expr.times(v, v)));
  builder.addConstraint(expr.sum(x), { name: 'linear', upper: 50 });
  builder.addConstraint(builder.addDefinedVariable(squares(1)), { name: 'curved', lower: 1 });
  builder.addObjective(squares(2), { name: 'cost' });
  x.forEach((_, j) => builder.setSuffix('priority', 'variable', j, j + 1));
  return builder.build();
}

const EACH_KIND = [true, false].flatMap((integer) => [0, 2, 1, 3].map((use): [number, boolean] => [use, integer]));

describe('ordering', () => {
  it('sorts as AMPL does, and counts the blocks', () => {
    const { bytes, variableOrder, constraintOrder, row } = writeNl(modelWith(EACH_KIND), { sort: true });
    expect([...variableOrder]).toEqual([7, 3, 6, 2, 5, 1, 4, 0]);
    expect([...constraintOrder]).toEqual([1, 0]);
    expect(row).toBe('curved\nlinear\ncost\n');
    expect(headerOf(bytes).slice(1)).toEqual([
      '8 2 1 0 0 0',
      '1 1 0 0 0 0',
      '0 0',
      '4 6 2',
      '0 0 0 1',
      '1 0 1 1 1',
      '12 4',
      '6 2',
      '0 1 0 0 0',
    ]);
  });

  it('keeps any model intact, and then keeps its order', () => {
    const kinds = fc.array(fc.tuple(fc.nat(3), fc.boolean()), { minLength: 1, maxLength: 9 });
    const property = fc.property(kinds, fc.boolean(), fc.boolean(), (list, sort, binary) => {
      const model = modelWith(list);
      const written = writeNl(model, { sort, binary });
      const read = readNames(readNl(written.bytes), written);
      const order = [...written.variableOrder];
      expect(read.variables.names).toEqual(order.map((j) => `x${j}`));
      expect([...read.variables.integer]).toEqual(order.map((j) => Number(list[j][1])));
      const [{ index, value }] = read.suffixes;
      expect(Float64Array.from(index, (j) => read.variables.upper[j])).toEqual(value);
      const values = valuesAt(model, model.variables.initial);
      expect(valuesAt(read, read.variables.initial)).toEqual([...written.constraintOrder, 2].map((i) => values[i]));
      expect([...writeNl(read).variableOrder]).toEqual([...order.keys()]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.skipIf(!hasAsl)('gives ASL the right derivatives', () => {
    const kinds = fc.array(fc.tuple(fc.nat(3), fc.boolean()), { minLength: 1, maxLength: 5 });
    fc.sample(kinds, { seed: 2, numRuns: 30 }).forEach((list, run) => {
      const { bytes, variableOrder, constraintOrder } = writeNl(modelWith(list), {
        binary: run % 2 === 0,
        sort: run % 3 === 0,
      });
      const { gradient, jacobian } = askAsl(bytes)!;
      variableOrder.forEach((j, k) => {
        expect(gradient[k] ?? 0).toBe(list[j][0] & 2 ? 2 * (j + 1) : 0);
        expect(jacobian[`${constraintOrder.indexOf(1)}_${k}`] ?? 0).toBe(list[j][0] & 1 ? 2 * (j + 1) : 0);
      });
    });
  });
});

it.each([false, true])('round-trips every segment (binary: %s)', (binary) => {
  const model = everything();
  const read = readNl(writeNl(model, { binary }).bytes);
  for (const part of ['variables', 'suffixes', 'functions', 'clientOptions'] as const) {
    expect(read[part]).toEqual(model[part]);
  }
  for (const part of ['lower', 'upper', 'complements', 'initialDual'] as const) {
    expect(read.constraints[part]).toEqual(model.constraints[part]);
  }
  expect(read.expressions.strings).toEqual(['é # \n']);
  expect(valuesAt(read, [1.5, 2, 3, 1])).toEqual(valuesAt(model, [1.5, 2, 3, 1]));
});

it('replaces the forms that ASL refuses', () => {
  const builder = new ModelBuilder();
  const x = builder.addVariable();
  const lists = [Op.Sum, Op.ForAll, Op.Exists].flatMap((op) => [[], [x], [x, 0]].map((list) => expr.apply(op, list)));
  const square = (a: Expr) => expr.apply(Op.Square, [a]);
  const powers = [square(square(expr.minus(square(x), x))), expr.apply(Op.PowConstantBase, [2, x])];
  for (const body of [...lists, ...powers]) builder.addObjective(expr.abs(body));
  const model = builder.build();
  const { bytes } = writeNl(model);
  expect(decodeText(bytes)).not.toMatch(/^o(54|7\d)/m);
  expect(differences(valuesAt(readNl(bytes), [3]), valuesAt(model, [3]))).toEqual([]);
});

describe('the builder', () => {
  it('merges linear terms and moves constants to the sides', () => {
    const builder = new ModelBuilder();
    const [x, y] = [builder.addVariable(), builder.addVariable()];
    builder.addConstraint(expr.minus(expr.times(2, expr.sum([x, y, 3])), expr.divide(expr.neg(x), 4)), { upper: 10 });
    const { constraints } = builder.build();
    expect([[...constraints.coefficient], [...constraints.upper]]).toEqual([[2.25, 2], [4]]);
  });

  it('renumbers defined variables as variables are added', () => {
    const builder = new ModelBuilder();
    builder.addObjective(expr.exp(builder.addDefinedVariable(expr.log(builder.addVariable()))));
    const first = builder.build();
    builder.updateVariable(builder.addVariable({ lower: 2 }), { initial: 3 });
    const second = builder.build();
    expect([valuesAt(first, [1]), valuesAt(second, [1, 9])]).toEqual([[1], [1]]);
    expect([second.variables.lower[1], second.variables.initial[1]]).toEqual([2, 3]);
  });

  it.each<[string, (builder: ModelBuilder) => unknown, RegExp]>([
    ['a NaN bound', (b) => b.addVariable({ name: 'x', lower: NaN }), /^x: a bound is NaN/],
    ['a NaN constant', (b) => b.addConstraint(NaN, { name: 'c' }), /^c: a constant is NaN/],
    ['a wrong operand count', () => expr.apply(Op.Log, [1, 2]), /log cannot take 2/],
    ['a foreign variable', (b) => b.addObjective(new ModelBuilder().addVariable()), /does not exist/],
    ['falling breakpoints', (b) => b.addObjective(expr.piecewiseLinear([2, 1], [1, 2, 3], 0)), /breakpoints/],
    ['a stray suffix', (b) => b.setSuffix('ref', 'variable', 0, 1), /variable 0 does not exist/],
    ['a name with a line break', (b) => b.addVariable({ name: 'a\nb' }), /line break/],
  ])('reports %s', (_, change, message) => {
    expect(() => {
      const builder = new ModelBuilder();
      change(builder);
      writeNl(builder.build());
    }).toThrow(message);
  });
});

describe('large expressions', () => {
  const roundTripValue = (make: (x: Expr) => Expr) => {
    const builder = new ModelBuilder();
    builder.addObjective(make(builder.addVariable()));
    return new Evaluator(readNl(writeNl(builder.build()).bytes), [-2]).objective();
  };

  it('nest 100,000 deep', () => {
    const nest = (x: Expr) => Array.from({ length: 100_000 }).reduce<Expr>((inner) => expr.abs(expr.plus(inner, 1)), x);
    expect(roundTripValue(nest)).toBe(100_000);
  });

  it('sum a million terms', () => {
    expect(roundTripValue((x) => expr.sum(new Array(1_000_000).fill(expr.abs(x))))).toBe(2_000_000);
  });
});
