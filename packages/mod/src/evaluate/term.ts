import { expr, Op, type Operation, type Variable } from '@couenne-ts/nl';
import { fail, type Position } from '../source.js';
import { binaryValue, constantValue, OP_NAMES } from './arithmetic.js';

/** An expression that depends on variables. */
export type Term = Variable | Operation;
export type Operand = number | Term;

export function isTerm(value: unknown): value is Term {
  return typeof value === 'object' && 'op' in value!;
}

/** Applies an operator. Constants are folded, and so are neutral operands. */
export function apply(op: Op, operands: readonly Operand[], at: Position): Operand {
  if (!operands.every((operand) => typeof operand === 'number')) {
    return simplify(op, operands, at) ?? expr.apply(op, operands);
  }
  if (dividesByZero(op, operands[1])) fail(at, 'division by zero');
  const value = constantValue(op, operands);
  if (Number.isNaN(value) || (!Number.isFinite(value) && operands.every(Number.isFinite) && operands.length > 0)) {
    const name = OP_NAMES[op] ?? 'sum';
    const shown = operands.slice(0, 4);
    fail(at, `cannot evaluate ${/^\w/.test(name) ? `${name}(${shown.join(', ')})` : shown.join(` ${name} `)}`);
  }
  return value;
}

/** `apply` for two operands, with a short cut for the commonest case. */
export function applyBinary(op: Op, a: Operand, b: Operand, at: Position): Operand {
  if (typeof a === 'number' && typeof b === 'number') {
    const value = binaryValue(op, a, b);
    if (Number.isFinite(value)) return value;
  }
  return apply(op, [a, b], at);
}

function dividesByZero(op: Op, divisor: Operand): boolean {
  return divisor === 0 && (op === Op.Divide || op === Op.Rem || op === Op.IntDiv);
}

function simplify(op: Op, operands: readonly Operand[], at: Position): Operand | undefined {
  const [a, b] = operands;
  if (dividesByZero(op, b)) fail(at, 'division by zero');
  switch (op) {
    case Op.Plus:
      return a === 0 ? b : b === 0 ? a : undefined;
    case Op.Minus:
      return b === 0 ? a : a === 0 ? apply(Op.Neg, [b], at) : undefined;
    case Op.Times:
      if (a === Infinity || b === Infinity || a === -Infinity || b === -Infinity) fail(at, 'a coefficient is infinite');
      return a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : undefined;
    case Op.Divide:
      return b === 1 ? a : undefined;
    case Op.Pow:
      return b === 1 ? a : b === 0 ? 1 : undefined;
    case Op.Neg:
    case Op.Not:
      return (a as Term).op === op ? ((a as Operation).operands[0] as Operand) : undefined;
    case Op.Min:
    case Op.Max:
      return operands.length === 1 ? a : undefined;
    case Op.Sum:
      return shortList(op, Op.Plus, operands);
    case Op.And:
    case Op.ForAll:
      return operands.includes(0) ? 0 : shortList(Op.ForAll, Op.And, operands.filter(isTerm));
    case Op.Or:
    case Op.Exists:
      if (operands.some((operand) => !isTerm(operand) && operand !== 0)) return 1;
      return shortList(Op.Exists, Op.Or, operands.filter(isTerm));
    default:
      return undefined;
  }
}

/** ASL wants three operands or more in a sum, `forall` or `exists`. */
function shortList(listOp: Op, binaryOp: Op, operands: readonly Operand[]): Operand {
  const kept = operands.filter((operand) => operand !== 0);
  return kept.length <= 1 ? (kept[0] ?? 0) : expr.apply(kept.length === 2 ? binaryOp : listOp, kept);
}

// prettier-ignore
const LOGICAL_OPS: readonly number[] = [
  Op.Or, Op.And, Op.Lt, Op.Le, Op.Eq, Op.Ge, Op.Gt, Op.Ne, Op.Not, Op.AtLeast, Op.AtMost, Op.Exactly, Op.NotAtLeast,
  Op.NotAtMost, Op.NotExactly, Op.ForAll, Op.Exists, Op.Implies, Op.Iff, Op.AllDiff, Op.SomeSame,
];

export function isLogicalOp(op: number): boolean {
  return LOGICAL_OPS.includes(op);
}

/** The `.nl` grammar keeps truth values and numbers apart; these two convert between them. */
export function toLogical(operand: Operand): Operand {
  if (!isTerm(operand)) return Number(operand !== 0);
  return isLogicalOp(operand.op) ? operand : expr.apply(Op.Ne, [operand, 0]);
}

export function toNumeric(operand: Operand): Operand {
  return isTerm(operand) && isLogicalOp(operand.op) ? expr.apply(Op.If, [operand, 1, 0]) : operand;
}
