import { NlError } from '../error.js';
import { Op } from '../op.js';
import { acceptsOperands, operatorName } from '../operators.js';

/** A variable or a defined variable, as a `ModelBuilder` hands them out. */
export interface Variable {
  readonly op: typeof Op.Variable;
  /** Counts from 0 among the variables, or among the defined variables. */
  readonly index: number;
  readonly defined: boolean;
}

/** An operator with its operands. */
export interface Operation {
  readonly op: Exclude<Op, typeof Op.Variable | typeof Op.Constant | typeof Op.String>;
  readonly operands: readonly Expr[];
  /** For `Op.Call`, the index of the imported function. */
  readonly function?: number;
}

/** An immutable expression tree. Strings serve only the string operators and imported functions. */
export type Expr = number | string | Variable | Operation;

/** Any operator applied to its operands. */
function apply(op: Op, operands: readonly Expr[]): Operation {
  if (!acceptsOperands(op, operands.length)) {
    throw new NlError(`${operatorName(op)} cannot take ${operands.length} operands`);
  }
  return { op: op as Operation['op'], operands };
}

/** The function of `argument` that is 0 at 0 and changes slope at each breakpoint. There is one more slope than those. */
function piecewiseLinear(breakpoints: readonly number[], slopes: readonly number[], argument: Expr): Operation {
  if (slopes.length !== breakpoints.length + 1) {
    throw new NlError(`${breakpoints.length} breakpoints need ${breakpoints.length + 1} slopes, not ${slopes.length}`);
  }
  if (breakpoints.length === 0) return apply(Op.Times, [slopes[0], argument]);
  const operands = slopes.flatMap((slope, k): Expr[] => [slope, k < breakpoints.length ? breakpoints[k] : argument]);
  return apply(Op.PiecewiseLinear, operands);
}

/** Makes expressions. `apply` reaches the operators that have no function of their own. */
export const expr = {
  apply,
  piecewiseLinear,
  plus: (a: Expr, b: Expr): Operation => apply(Op.Plus, [a, b]),
  minus: (a: Expr, b: Expr): Operation => apply(Op.Minus, [a, b]),
  times: (a: Expr, b: Expr): Operation => apply(Op.Times, [a, b]),
  divide: (a: Expr, b: Expr): Operation => apply(Op.Divide, [a, b]),
  pow: (a: Expr, b: Expr): Operation => apply(Op.Pow, [a, b]),
  sum: (terms: readonly Expr[]): Operation => apply(Op.Sum, terms),
  min: (terms: readonly Expr[]): Operation => apply(Op.Min, terms),
  max: (terms: readonly Expr[]): Operation => apply(Op.Max, terms),
  neg: (a: Expr): Operation => apply(Op.Neg, [a]),
  abs: (a: Expr): Operation => apply(Op.Abs, [a]),
  sqrt: (a: Expr): Operation => apply(Op.Sqrt, [a]),
  exp: (a: Expr): Operation => apply(Op.Exp, [a]),
  log: (a: Expr): Operation => apply(Op.Log, [a]),
  sin: (a: Expr): Operation => apply(Op.Sin, [a]),
  cos: (a: Expr): Operation => apply(Op.Cos, [a]),
  lt: (a: Expr, b: Expr): Operation => apply(Op.Lt, [a, b]),
  le: (a: Expr, b: Expr): Operation => apply(Op.Le, [a, b]),
  eq: (a: Expr, b: Expr): Operation => apply(Op.Eq, [a, b]),
  ge: (a: Expr, b: Expr): Operation => apply(Op.Ge, [a, b]),
  gt: (a: Expr, b: Expr): Operation => apply(Op.Gt, [a, b]),
  ne: (a: Expr, b: Expr): Operation => apply(Op.Ne, [a, b]),
  not: (a: Expr): Operation => apply(Op.Not, [a]),
  and: (a: Expr, b: Expr): Operation => apply(Op.And, [a, b]),
  or: (a: Expr, b: Expr): Operation => apply(Op.Or, [a, b]),
  implies: (condition: Expr, then: Expr, otherwise: Expr = 1): Operation =>
    apply(Op.Implies, [condition, then, otherwise]),
  ifThenElse: (condition: Expr, then: Expr, otherwise: Expr): Operation => apply(Op.If, [condition, then, otherwise]),
};
