import { Op } from '@couenne-ts/nl';
import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBounded, isConstant } from '../expression/walk.js';
import * as operators from '../operators/index.js';
import type { Logic } from './logic.js';
import { SharpArithmetic } from './sharp-arithmetic.js';

/** A construct that the solver cannot handle. */
export class UnsupportedError extends Error {}

const UNARY: Partial<Record<number, operators.UnaryOperator>> = {
  [Op.Abs]: operators.abs,
  [Op.Floor]: operators.floor,
  [Op.Exp]: operators.exp,
  [Op.Log]: operators.log,
  [Op.Sin]: operators.sin,
  [Op.Cos]: operators.cos,
  [Op.Tan]: operators.tan,
  [Op.Asin]: operators.asin,
  [Op.Acos]: operators.acos,
  [Op.Atan]: operators.atan,
  [Op.Sinh]: operators.sinh,
  [Op.Cosh]: operators.cosh,
  [Op.Tanh]: operators.tanh,
  [Op.Asinh]: operators.asinh,
  [Op.Acosh]: operators.acosh,
  [Op.Atanh]: operators.atanh,
  [Op.Logistic]: operators.logistic,
};

/**
 * Lowers the `.nl` operators that evaluate all their operands. The `guard` is 1 where the expression is evaluated at
 * all. Where it is 0, a partial function gets a harmless argument instead, so an unchosen branch restricts nothing.
 */
export class FunctionLowering {
  constructor(
    private readonly dag: Dag,
    private readonly logic: Logic,
    private readonly guard: (() => Expr) | undefined,
  ) {}

  /** See `sharpNodes`. */
  lower(op: number, operands: readonly Expr[], isSharp: boolean): Expr {
    const { dag, logic } = this;
    const [a, b] = operands;
    const simple = UNARY[op];
    if (simple) return this.unary(simple, a);
    switch (op) {
      case Op.Sqrt:
        return this.power(a, 0.5);
      case Op.Square:
        return this.power(a, 2);
      case Op.Log10:
        return isSharp ? this.unary(operators.log10, a) : dag.affine(this.unary(operators.log, a), Math.LOG10E);
      case Op.Pow:
      case Op.PowConstantBase:
      case Op.PowConstantExponent:
        return isConstant(b)
          ? this.power(a, b.constant)
          : this.binary(isSharp ? operators.sharpPow : operators.pow, a, b);
      case Op.SignPow:
        return this.signPower(a, b, isSharp);
      case Op.Atan2:
        return this.binary(operators.atan2, a, b);
      case Op.Less: {
        // Tighter bounds can dissolve the maximum, and the difference must not merge into what surrounds it then.
        const excess = dag.difference(a, b);
        const [operand] = isSharp ? new SharpArithmetic(dag).sealedUnlessIntegers([excess]) : [excess];
        return dag.binary(operators.max, operand, dag.constant(0));
      }
      case Op.Max:
        return this.maximum(operands);
      case Op.Min:
        return dag.affine(this.maximum(operands.map((operand) => dag.affine(operand, -1))), -1);
      case Op.Ceil:
        return dag.affine(dag.unary(operators.floor, dag.affine(a, -1)), -1);
      case Op.IntDiv:
        return dag.unary(operators.trunc, this.sharpQuotient(a, b));
      case Op.Rem:
        return this.remainder(a, b, isSharp);
      case Op.Round:
      case Op.Trunc:
        return this.toDecimals(op === Op.Round ? 'round' : 'trunc', a, b, isSharp);
      case Op.PiecewiseLinear:
        return this.piecewiseLinear(operands);
      case Op.Not:
        return logic.not(logic.truth(a));
      case Op.Iff:
        return logic.equal(logic.truth(a), logic.truth(b));
      case Op.Count:
        return logic.count(operands.map((operand) => logic.truth(operand)));
      case Op.NumberOf:
        return logic.count(operands.slice(1).map((operand) => logic.equal(a, operand)));
      case Op.AllDiff:
        return logic.atLeast(dag.constant(0), logic.equalPairs(operands));
      case Op.SomeSame:
        return logic.atLeast(logic.equalPairs(operands), dag.constant(1));
      default:
        return this.comparison(op, a, b);
    }
  }

  power(base: Expr, exponent: number): Expr {
    const plain = exponent === 0 || exponent === 1;
    return plain ? this.dag.power(base, exponent) : this.unary(operators.power(exponent), base);
  }

  /** A quotient that rounds once, as the model's does. That of an unbounded real stays linear where it can. */
  sharpQuotient(a: Expr, b: Expr, operator = operators.quotient): Expr {
    const { dag } = this;
    const staysLinear =
      isConstant(b) && (Number.isInteger(Math.log2(Math.abs(b.constant))) || !(a.integer || isBounded(a)));
    if (staysLinear) return dag.product([a, this.power(b, -1)]);
    return dag.binary(operator, a, b.lo > 0 || b.hi < 0 ? b : this.guarded(b, 1));
  }

  private comparison(op: number, a: Expr, b: Expr): Expr {
    const { logic } = this;
    switch (op) {
      case Op.Le:
      case Op.AtLeast:
        return logic.atLeast(b, a);
      case Op.Ge:
      case Op.AtMost:
        return logic.atLeast(a, b);
      case Op.Eq:
      case Op.Exactly:
        return logic.equal(a, b);
      case Op.Gt:
      case Op.NotAtLeast:
        return logic.not(logic.atLeast(b, a));
      case Op.Lt:
      case Op.NotAtMost:
        return logic.not(logic.atLeast(a, b));
      case Op.Ne:
      case Op.NotExactly:
        return logic.not(logic.equal(a, b));
      default:
        throw new UnsupportedError(op === Op.Precision ? 'the operator precision' : 'a string expression');
    }
  }

  private unary(operator: operators.UnaryOperator, argument: Expr): Expr {
    const safe = operator.isDefinedOn(argument.lo, argument.hi);
    return this.dag.unary(operator, safe ? argument : this.guarded(argument, operator.safePoint));
  }

  private binary(operator: operators.BinaryOperator, x: Expr, y: Expr): Expr {
    const safe = operator.isDefinedOn(new operators.Rectangle().set(x.lo, x.hi, y.lo, y.hi));
    return this.dag.binary(operator, safe ? x : this.guarded(x, 1), y);
  }

  private guarded(argument: Expr, safePoint: number): Expr {
    return this.guard ? this.dag.choice(this.guard(), argument, this.dag.constant(safePoint)) : argument;
  }

  private signPower(a: Expr, b: Expr, isSharp: boolean): Expr {
    const { dag, logic } = this;
    if (isConstant(b) && b.constant > 0) return b.constant === 1 ? a : this.unary(operators.signPower(b.constant), a);
    const zero = dag.constant(0);
    const sign = dag.difference(logic.atLeast(a, zero), logic.atLeast(zero, a));
    return dag.product([sign, this.lower(Op.Pow, [dag.unary(operators.abs, a), b], isSharp)]);
  }

  /** A balanced tree, so that long lists stay shallow. */
  private maximum(operands: readonly Expr[]): Expr {
    const queue = operands.slice();
    for (let k = 0; k + 1 < queue.length; k += 2) queue.push(this.dag.binary(operators.max, queue[k], queue[k + 1]));
    return queue[queue.length - 1];
  }

  private remainder(a: Expr, b: Expr, isSharp: boolean): Expr {
    const { dag } = this;
    const times = dag.unary(operators.trunc, this.sharpQuotient(a, b, operators.quotientTowardZero));
    return isSharp ? new SharpArithmetic(dag).remainder(a, b, times) : dag.difference(a, dag.product([b, times]));
  }

  /** Rounding sends ties away from zero. */
  private toDecimals(rounding: 'round' | 'trunc', value: Expr, places: Expr, isSharp: boolean): Expr {
    const { dag, logic } = this;
    if (!isConstant(places)) throw new UnsupportedError('rounding to a variable number of decimal places');
    const digits = Math.trunc(places.constant);
    if (digits >= 0 && value.integer) return value;
    if (Math.abs(digits) > 100) throw new UnsupportedError('rounding to more than 100 decimal places');
    const power = dag.constant(10 ** Math.abs(digits));
    let scaled = digits < 0 ? this.sharpQuotient(value, power) : value;
    if (digits > 0 || rounding === 'round')
      scaled = dag.unary(operators.decimalShift(rounding, Math.max(digits, 0)), scaled);
    if (rounding === 'round') scaled = dag.sum([scaled, logic.atLeast(value, dag.constant(0))], [1, 1], -0.5);
    const steps = dag.unary(operators.trunc, scaled);
    return isSharp && digits > 0 ? this.sharpQuotient(steps, power) : dag.affine(steps, 10 ** -digits);
  }

  private piecewiseLinear(operands: readonly Expr[]): Expr {
    const numbers = operands.slice(0, -1).map((operand) => operand.lo);
    const slopes = numbers.filter((_, k) => k % 2 === 0);
    const breakpoints = numbers.filter((_, k) => k % 2 === 1);
    if (breakpoints.some((point, k) => k > 0 && point < breakpoints[k - 1])) {
      throw new UnsupportedError('a piecewise-linear term whose breakpoints decrease');
    }
    return this.dag.unary(operators.piecewiseLinear(breakpoints, slopes), operands[operands.length - 1]);
  }
}
