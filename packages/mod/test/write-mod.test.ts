import { expr, ModelBuilder, Op, type Expr } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { writeMod } from '../src/index.js';
import { compile, differences, observe, seeded } from './helpers.js';

// prettier-ignore
const OPERATORS: [number, Op[]][] = [
  [1, [Op.Neg, Op.Abs, Op.Not, Op.Square, Op.Sin, Op.Atan, Op.Logistic]],
  [2, [Op.Plus, Op.Minus, Op.Times, Op.Less, Op.Atan2, Op.And, Op.Or, Op.Iff, Op.Lt, Op.Le, Op.Eq, Op.Ne, Op.AtMost, Op.NotAtLeast]],
  [3, [Op.If, Op.Implies, Op.Sum, Op.Min, Op.Max, Op.Count, Op.NumberOf, Op.ForAll, Op.Exists, Op.AllDiff, Op.SomeSame]],
];

describe('writeMod', () => {
  it('keeps the values of random expressions', () => {
    const random = seeded(7);
    const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)];
    for (let round = 0; round < 150; round++) {
      const builder = new ModelBuilder();
      const leaves: Expr[] = [builder.addVariable(), builder.addVariable(), builder.addVariable(), -2, 0, 1, 0.5];
      const grow = (depth: number): Expr => {
        if (depth === 0) return pick(leaves);
        const operand = () => grow(Math.floor(random() * depth));
        if (random() < 0.1) return expr.piecewiseLinear([-1, 2], [3, -1, 2], operand());
        if (random() < 0.1) return expr.apply(pick([Op.Divide, Op.Pow, Op.Rem, Op.IntDiv]), [operand(), 2]);
        const [arity, ops] = pick(OPERATORS);
        return expr.apply(pick(ops), Array.from({ length: arity }, operand));
      };
      leaves.push(builder.addDefinedVariable(grow(2)));
      builder.addObjective(grow(5));
      builder.addConstraint(grow(4), { lower: -1, upper: 2 });
      builder.addLogicalConstraint(grow(4));
      const model = builder.build();
      const text = writeMod(model);
      const point = [0, 1, 2].map(() => pick([-1.5, 0.25, 1, 2]));
      expect(differences(model, compile(text), point), text).toEqual([]);
    }
  });

  it('escapes names, and keeps them distinct', () => {
    const builder = new ModelBuilder();
    const names = ["x[1,'a']", 'x_1_a', 'sum', '2x', 'a; drop all;\n', 'é', 'sin'];
    builder.addObjective(expr.sum(names.map((name, k) => expr.times(k + 1, builder.addVariable({ name })))), {
      name: 'sum',
    });
    const copy = compile(writeMod(builder.build()));
    expect(copy.variables.names).toEqual(['x_1_a', 'x_1_a_1', 'sum_1', 'x2x', 'a_drop_all', 'x6', 'sin_1']);
    expect(observe(copy, [1, 1, 1, 1, 1, 1, 1]).objectives).toEqual([28]);
  });

  it('keeps bounds, starts, complementarity and suffixes', () => {
    const builder = new ModelBuilder();
    const x = builder.addVariable({ lower: 0, upper: 3, initial: 1e-7 });
    const y = builder.addVariable({ integer: true, upper: -1 });
    builder.addComplementarity(expr.plus(y, 1), x, { initialDual: -2 });
    builder.addConstraint(x, {});
    builder.addLogicalConstraint(expr.le(x, y));
    builder.addObjective(y, { maximize: true });
    builder.setSuffix('sosno', 'variable', 1, -1);
    builder.setSuffix('weight', 'constraint', 2, 0.5);
    builder.setSuffix('level', 'problem', 0, 4);
    const model = builder.build();
    const copy = compile(writeMod(model));
    const { lower, upper, complements, initialDual } = model.constraints;
    expect(copy.variables).toMatchObject(model.variables);
    expect(copy.constraints).toMatchObject({ lower, upper, complements, initialDual });
    expect([...copy.objectives.maximize]).toEqual([1]);
    expect(new Set(copy.suffixes)).toEqual(new Set(model.suffixes));
    expect(differences(model, copy, [2, -3])).toEqual([]);
  });

  it('names what it cannot hold', () => {
    const builder = new ModelBuilder();
    builder.addObjective(expr.apply(Op.NumberOfStrings, ['a', 'b']));
    expect(() => writeMod(builder.build())).toThrow('numberOfStrings');
  });
});
