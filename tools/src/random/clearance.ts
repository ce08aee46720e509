import { type Evaluator, type Model, Op } from '@couenne-ts/nl';

/** How far an inexact value must stay from a jump, a pole or the edge of a domain. */
const MARGIN = 1e-4;

/** Operators whose result is exact when it and their operands are small dyadic numbers. */
const ARITHMETIC: readonly number[] = [
  ...[Op.Constant, Op.Plus, Op.Minus, Op.Times, Op.Divide, Op.Sum, Op.Neg, Op.Abs, Op.Min, Op.Max, Op.Less],
  ...[Op.Square, Op.Sqrt, Op.Rem, Op.PiecewiseLinear, Op.Round, Op.Trunc],
];

/** Operators with whole values, which are exact wherever the point is clear of their jumps. */
function isStep(op: number): boolean {
  if (op === Op.Floor || op === Op.Ceil || op === Op.IntDiv || (op >= Op.Or && op <= Op.Not)) return true;
  return op >= Op.Count && op <= Op.SomeSame && op !== Op.PiecewiseLinear;
}

function isDyadic(value: number): boolean {
  return Number.isInteger(value * 1024) && Math.abs(value) < 2 ** 20;
}

function offInteger(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** The distance of the operands from the nearest place where the operator jumps, ends or loses all accuracy. */
function distanceToTrouble(op: number, operands: number[]): number {
  const [a, b] = operands;
  if (op >= Op.Lt && op <= Op.Ne) return Math.abs(a - b) / Math.max(1, Math.abs(a));
  switch (op) {
    case Op.Floor:
    case Op.Ceil:
      return offInteger(a);
    case Op.Round:
    case Op.Trunc:
      return offInteger(2 * a * 10 ** b);
    case Op.Rem:
    case Op.IntDiv:
      return Math.min(Math.abs(b), offInteger(a / b));
    case Op.Divide:
      return Math.abs(b);
    case Op.Pow:
    case Op.PowConstantExponent:
    case Op.SignPow:
      return Number.isInteger(b) && b > 0 ? Infinity : Math.abs(a);
    case Op.Sqrt:
    case Op.Log:
    case Op.Log10:
      return Math.abs(a);
    case Op.Atan2:
      return b < MARGIN ? Math.abs(a) : Infinity;
    case Op.Asin:
    case Op.Acos:
    case Op.Acosh:
    case Op.Atanh:
      return Math.abs(Math.abs(a) - 1);
    case Op.Tan:
      return Math.abs(a) > 1e4 ? 0 : Math.abs(Math.cos(a));
    case Op.Sin:
    case Op.Cos:
      return Math.abs(a) > 1e6 ? 0 : Infinity;
    case Op.NumberOf:
    case Op.AllDiff:
    case Op.SomeSame:
      return Math.min(...operands.flatMap((x, k) => operands.slice(0, k).map((y) => Math.abs(x - y))));
    default:
      return Infinity;
  }
}

/** Doubles make these functions constant far out, which the real ones are not. */
function isSaturated(op: number, a: number): boolean {
  return ((op === Op.Tanh || op === Op.Logistic) && Math.abs(a) > 10) || (op === Op.Exp && a < -25);
}

/**
 * Whether rounding cannot have decided any jump, comparison or domain at a point, so that the point is evidence about
 * the real-valued model. The evaluator must have just evaluated every row there.
 */
export function isClear(model: Model, { ends, nodeValues }: Evaluator, x: ArrayLike<number>): boolean {
  const { op, arg } = model.expressions;
  const { definedVariables, constraints, objectives, logicalConstraints } = model;
  const exactVariable = Array.from(x, isDyadic);
  const exact = new Uint8Array(op.length);

  const isClearAt = (root: number): boolean => {
    for (let k = ends[root] - 1; k >= root; k--) {
      const value = nodeValues[k];
      if (Math.abs(value) > 1e12) return false;
      const operands: number[] = [];
      let exactOperands = true;
      for (let operand = k + 1; operand < ends[k]; operand = ends[operand]) {
        operands.push(nodeValues[operand]);
        exactOperands &&= exact[operand] === 1;
      }
      if (isSaturated(op[k], operands[0])) return false;
      // On the cut of atan2, the sign of a zero decides.
      if (op[k] === Op.Atan2 && Object.is(operands[0], -0) && operands[1] < 0) return false;
      if (op[k] === Op.Atan2 && operands[0] === 0 && Object.is(operands[1], -0)) return false;
      if (!exactOperands && distanceToTrouble(op[k], operands) < MARGIN) return false;
      if (op[k] === Op.Variable) exact[k] = Number(exactVariable[arg[k]]);
      else if (op[k] === Op.If) exact[k] = exact[operands[0] ? ends[k + 1] : ends[ends[k + 1]]];
      else if (isStep(op[k])) exact[k] = 1;
      else {
        const isArithmetic = ARITHMETIC.includes(op[k]) || (op[k] === Op.Pow && Number.isInteger(operands[1]));
        exact[k] = Number(exactOperands && isArithmetic && isDyadic(value));
      }
    }
    return true;
  };

  for (let i = 0; i < definedVariables.count; i++) {
    const { expression, start, variable, coefficient } = definedVariables;
    if (!isClearAt(expression[i])) return false;
    let isExact = exact[expression[i]] === 1;
    for (let k = start[i]; k < start[i + 1]; k++) isExact &&= exactVariable[variable[k]] && isDyadic(coefficient[k]);
    exactVariable.push(isExact);
  }
  return [constraints, objectives, logicalConstraints].every(({ expression }) => expression.every(isClearAt));
}
