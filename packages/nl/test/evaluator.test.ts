import { describe, expect, it } from 'vitest';
import { Evaluator, expr, ModelBuilder, NlError, Op, readNl, writeNl, type Expr } from '../src/index.js';
import { askAsl, differences, hasAsl, valuesAt } from './helpers.js';

function valueOf(body: Expr): number {
  const builder = new ModelBuilder();
  builder.addObjective(body);
  return new Evaluator(builder.build()).objective();
}

const undefinedValue = expr.log(-1);
const at = (op: Op, ...operands: Expr[]) => expr.apply(op, operands);

describe('values', () => {
  it.each([
    ['rem takes the sign of the dividend', at(Op.Rem, -7, 3), -1],
    ['intdiv truncates', at(Op.IntDiv, -7, 2), -3],
    ['less', at(Op.Less, 2, 5), 0],
    ['atan2 takes y first', at(Op.Atan2, 1, 0), Math.PI / 2],
    ['round to places', at(Op.Round, 1.256, 2), 1.26],
    ['round to hundreds', at(Op.Round, -1251, -2), -1300],
    ['round a tie', at(Op.Round, -2.5, 0), -3],
    ['trunc to places', at(Op.Trunc, -1.259, 2), -1.25],
    ['trunc of a short decimal', at(Op.Trunc, 0.29, 2), 0.29],
    ['trunc to hundreds', at(Op.Trunc, 1299, -2), 1200],
    ['precision', at(Op.Precision, 12345, 2), 12000],
    ['signpow', at(Op.SignPow, -4, 1.5), -8],
    ['logistic', at(Op.Logistic, -1000), 0],
    ['square', at(Op.Square, -3), 9],
    ['0^0', expr.pow(0, 0), 1],
    ['count', at(Op.Count, 1, 0, -2), 2],
    ['numberof', at(Op.NumberOf, 2, 2, 3, 2), 2],
    ['numberof strings', at(Op.NumberOfStrings, 'a', 'b', at(Op.IfStrings, 1, 'a', 'b')), 1],
    ['alldiff with signed zeros', at(Op.AllDiff, 0, -0), 0],
    ['somesame', at(Op.SomeSame, 1, 2, 1), 1],
    ['atleast', at(Op.AtLeast, 1, 2), 1],
    ['atmost', at(Op.AtMost, 1, 2), 0],
    ['not atleast', at(Op.NotAtLeast, 3, 2), 1],
    ['not atmost', at(Op.NotAtMost, 1, 2), 1],
    ['iff', at(Op.Iff, 2, 5), 1],
    ['implies gives a truth value', expr.implies(0, 0, 7), 1],
    ['an unchosen branch', expr.ifThenElse(0, undefinedValue, 4), 4],
    ['a decided and', expr.and(0, undefinedValue), 0],
    ['a decided exists', at(Op.Exists, 0, 3, undefinedValue), 1],
  ])('%s', (_, body, value) => {
    expect(valueOf(body)).toBe(value);
  });

  it.each([
    [-3, 3],
    [1, -1],
    [2, 1],
    [3, 6],
  ])('a piecewise-linear term at %d', (x, value) => {
    expect(valueOf(expr.piecewiseLinear([1, 2], [-1, 2, 5], x))).toBe(value);
  });

  it('anchors a piecewise-linear term at 0, whatever its breakpoints', () => {
    expect([-3, -1, 1].map((x) => valueOf(expr.piecewiseLinear([-2], [5, 2], x)))).toEqual([-9, -2, 2]);
  });
});

describe('undefined values', () => {
  it.each([
    ['a zero divisor', expr.divide(1, expr.divide(1, 0))],
    ['log 0', expr.exp(expr.log(0))],
    ['a pole of a power', expr.pow(0, -1)],
    ['a root of a negative number', expr.pow(-8, 1 / 3)],
    ['atanh 1', at(Op.Atanh, 1)],
    ['rem 0', at(Op.Rem, 1, 0)],
    ['overflow', expr.exp(1000)],
    ['a power 0', expr.pow(undefinedValue, 0)],
    ['a power of 1', expr.pow(1, undefinedValue)],
    ['a factor 0', expr.times(0, undefinedValue)],
    ['a condition', expr.ifThenElse(expr.ne(undefinedValue, 1), 1, 1)],
  ])('arise from %s', (_, body) => {
    expect(valueOf(body)).toBeNaN();
  });

  const operators = Object.entries(Op).filter(([, op]) => op < Op.Constant && op !== Op.PiecewiseLinear);
  it.each(operators)('spread from the first operand of %s', (_, op) => {
    const bodies = [1, 2, 3].flatMap((count) => {
      try {
        return [expr.apply(op, [undefinedValue, 1, 1].slice(0, count))];
      } catch {
        return [];
      }
    });
    expect(new Set(bodies.map(valueOf))).toEqual(new Set([NaN]));
  });
});

it('refuses a point or a row that the model does not have', () => {
  const evaluator = new Evaluator(new ModelBuilder().build());
  expect(() => evaluator.setPoint([1])).toThrow(NlError);
  expect(() => evaluator.objective()).toThrow(NlError);
});

it.skipIf(!hasAsl)('agrees with ASL on each operator that it evaluates', () => {
  const builder = new ModelBuilder();
  const point = [0.375, -2.71828, 1.61803];
  const [a, b, c] = point.map((initial) => builder.addVariable({ initial }));
  const unary = [Op.Floor, Op.Ceil, Op.Abs, Op.Neg, Op.Tanh, Op.Tan, Op.Sqrt, Op.Sinh, Op.Sin, Op.Log10, Op.Log];
  const more = [Op.Exp, Op.Cosh, Op.Cos, Op.Atanh, Op.Atan, Op.Asinh, Op.Asin, Op.Acos, Op.Square];
  const tests = [Op.Lt, Op.Le, Op.Eq, Op.Ge, Op.Gt, Op.Ne].map((op) => at(op, a, c));
  const bodies = [
    [...unary, ...more].map((op) => at(op, a)),
    [Op.Times, Op.Divide, Op.Rem, Op.Less, Op.Atan2, Op.Min, Op.Max].map((op) => at(op, b, c)),
    [at(Op.Acosh, c), expr.pow(c, b), expr.pow(2, b), expr.piecewiseLinear([1, 2], [-1, 2, 5], c)],
    [...tests, expr.and(tests[0], tests[2]), expr.or(tests[0], tests[2])].map((test) => expr.ifThenElse(test, b, c)),
  ].flat();
  for (const body of bodies) builder.addConstraint(body, { lower: 0 });
  builder.addObjective(a);
  const { bytes } = writeNl(builder.build());
  expect(differences(valuesAt(readNl(bytes), point).slice(0, -1), askAsl(bytes)!.constraints)).toEqual([]);
});
