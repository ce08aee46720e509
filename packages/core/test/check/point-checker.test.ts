import { expr, ModelBuilder, Op, type Expr, type Variable } from '@couenne-ts/nl';
import { describe, expect, it } from 'vitest';
import { PointChecker, specialOrderedSets } from '../../src/check/index.js';

const TOLERANCE = 1e-6;
const NEAR = 5e-7;
const FAR = 2e-6;
type Change = (builder: ModelBuilder, x: Variable[]) => unknown;

function modelOf(size: number, change: Change) {
  const builder = new ModelBuilder();
  change(
    builder,
    Array.from({ length: size }, () => builder.addVariable()),
  );
  return builder.build();
}

function feasible(change: Change, point: number[]): boolean {
  const model = modelOf(point.length, change);
  const checker = new PointChecker(model, model.objectives.count - 1);
  const x = Float64Array.from(point);
  const verdict = checker.check(x, TOLERANCE).feasible;
  expect(checker.violations(x, TOLERANCE).length === 0).toBe(verdict);
  return verdict;
}

const bounded: Change = (b, [x]) => b.updateVariable(x, { lower: 0, upper: 1 });
const integer: Change = (b, [x]) => b.updateVariable(x, { integer: true });
const difference: Change = (b, [x, y]) => b.addConstraint(expr.minus(x, y), { lower: 1, upper: 1 });
const balance: Change = (b, [x, y]) => b.addConstraint(expr.minus(expr.abs(x), expr.abs(y)), { lower: 0, upper: 0 });
const stepped: Change = (b, [x]) => b.addConstraint(expr.ifThenElse(expr.le(x, 1), 0, 5), { upper: 1 });
const complementary: Change = (b, [x, body]) => [bounded(b, [x]), b.addComplementarity(body, x)];
const orderedSet =
  (number: number): Change =>
  (b, x) =>
    x.forEach((_, j) => [b.setSuffix('sosno', 'variable', j, number), b.setSuffix('ref', 'variable', j, [2, 1, 3][j])]);

describe('points', () => {
  it.each<[string, Change, number[], boolean]>([
    ['just past a bound', bounded, [1 + NEAR], true],
    ['past a bound', bounded, [-FAR], false],
    ['infinite', () => 0, [Infinity], false],
    ['NaN', () => 0, [NaN], false],
    ['integral', integer, [-3], true],
    ['almost integral', integer, [1 + 1e-12], false],
    ['just off a row', difference, [1 + NEAR, 0], true],
    ['off a row', difference, [1 - FAR, 0], false],
    ['off by the rounding of large terms', balance, [1e10 + 4e-6, 1e10], true],
    ['off by more than that', balance, [1e10 + 1e-4, 1e10], false],
    ['hiding a violation among huge terms', difference, [1e17, 1e17], false],
    ['between crossed sides', (b, [x]) => b.addConstraint(x, { lower: 2, upper: 1 }), [2], false],
    ['under an infinite lower side', (b, [x]) => b.addConstraint(x, { lower: Infinity }), [2], false],
    ['outside the domain of a free row', (b, [x]) => b.addConstraint(expr.sqrt(x), {}), [-1e-12], false],
    ['outside the domain of the objective', (b, [x]) => b.addObjective(expr.log(x)), [0], false],
    ['at a step', stepped, [1], true],
    ['just past a step', stepped, [1 + NEAR], false],
    ['complementary at the lower bound', complementary, [NEAR, 5], true],
    ['complementary at the upper bound', complementary, [1, -5], true],
    ['complementary inside', complementary, [0.5, NEAR], true],
    ['with the wrong sign at a bound', complementary, [0, -FAR], false],
    ['with a nonzero body inside', complementary, [0.5, FAR], false],
    ['with one member of an SOS1', orderedSet(1), [NEAR, 4, 0], true],
    ['with two members of an SOS1', orderedSet(1), [-FAR, 4, 0], false],
    ['with neighbours of an SOS2', orderedSet(-1), [1, 0, 1], true],
    ['with distant members of an SOS2', orderedSet(-1), [0, 1, 1], false],
  ])('%s', (_, change, point, expected) => {
    expect(feasible(change, point)).toBe(expected);
  });
});

describe('logical constraints', () => {
  const counted = (op: Op, threshold: number) => (x: Expr) =>
    expr.apply(op, [threshold, expr.apply(Op.Count, [expr.le(x, 1), expr.ge(x, 0)])]);
  it.each<[string, (x: Expr) => Expr, number, boolean]>([
    ['<= nearly met', (x) => expr.le(x, 1), 1 + NEAR, true],
    ['<= missed', (x) => expr.le(x, 1), 1 + FAR, false],
    ['= nearly met', (x) => expr.eq(x, 1), 1 - NEAR, true],
    ['< at equality', (x) => expr.lt(x, 1), 1, false],
    ['< barely met', (x) => expr.lt(x, 1), 1 - 1e-12, true],
    ['!= at equality', (x) => expr.ne(x, 1), 1, false],
    ['not > nearly met', (x) => expr.not(expr.gt(x, 1)), 1 + NEAR, true],
    ['not <= at equality', (x) => expr.not(expr.le(x, 1)), 1, false],
    ['a conclusion nearly met', (x) => expr.implies(expr.ge(x, 0), expr.le(x, 1)), 1 + NEAR, true],
    ['a premise met exactly', (x) => expr.implies(expr.le(x, 1), 0), 1, false],
    ['iff nearly met', (x) => expr.apply(Op.Iff, [1, expr.le(x, 1)]), 1 + NEAR, true],
    ['an undefined operand not needed', (x) => expr.or(expr.ge(x, 0), expr.le(expr.log(x), 0)), -NEAR, true],
    ['an undefined operand needed', (x) => expr.or(expr.le(expr.log(x), 0), 1), -1, false],
    ['a negated undefined operand', (x) => expr.not(expr.le(expr.log(x), 0)), -1, false],
    ['a condition inside a number', (x) => expr.le(expr.ifThenElse(expr.le(x, 1), 0, 5), 1), 1 + NEAR, false],
    ['atleast nearly met', counted(Op.AtLeast, 2), 1 + NEAR, true],
    ['atleast missed', counted(Op.AtLeast, 2), 1 + FAR, false],
    ['atmost at equality', counted(Op.AtMost, 1), 1, false],
    ['not exactly, nearly met', counted(Op.NotExactly, 1), 1 + NEAR, true],
  ])('%s', (_, condition, value, expected) => {
    expect(feasible((b, [x]) => b.addLogicalConstraint(condition(x)), [value])).toBe(expected);
  });
});

it('checks every row whichever failed last, and lists the worst first', () => {
  const model = modelOf(3, (b, x) => [x.map((v) => b.addConstraint(v, { upper: 0 })), b.addObjective(expr.sum(x))]);
  const checker = new PointChecker(model, 0);
  const check = (...x: number[]) => checker.check(Float64Array.from(x), TOLERANCE);
  expect([check(0, 0, 1), check(0, 1, 0), check(1, 0, 0)].map((verdict) => verdict.feasible)).toEqual([
    false,
    false,
    false,
  ]);
  expect(check(-1, -2, 0)).toEqual({ feasible: true, objective: -3 });
  expect(checker.violations(Float64Array.of(1, 0, 2), TOLERANCE)).toEqual([
    { kind: 'constraint', index: 2, amount: 2 },
    { kind: 'constraint', index: 0, amount: 1 },
  ]);
});

it('orders sets by weight, and omits those that restrict nothing', () => {
  expect(specialOrderedSets(modelOf(3, orderedSet(-4)))).toEqual([{ type: 2, variables: [1, 0, 2] }]);
  expect(specialOrderedSets(modelOf(2, orderedSet(-4)))).toEqual([]);
});
