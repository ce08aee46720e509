import type { Expressions } from './model.js';
import { Op } from './op.js';

/** The arity of an operator that takes any number of operands. */
export const LIST = -1;

/**
 * Operand counts by opcode, ten to a group: a digit, `*` for a list, `.` for a number that is no opcode.
 * A string, so that loading the module builds nothing.
 */
const ARITIES =
  '2222222...' +
  '.**1111...' +
  '22222...22' +
  '2...13.111' +
  '1111111121' +
  '1111*2222*' +
  '**22*32222' +
  '**32**2121' +
  '2';

/** How many operands an operator takes: 1, 2, 3 or `LIST`; 0 if the number is no operator. */
export function operatorArity(op: number): number {
  const code = ARITIES.charCodeAt(op);
  return code === 42 ? LIST : code > 48 ? code - 48 : 0;
}

/** A node kind's name in messages and JSON: its key in `Op`, starting in lower case, as in `log10` or `allDiff`. */
export function operatorName(op: number): string {
  names ??= new Map(Object.entries(Op).map(([key, code]) => [code, key[0].toLowerCase() + key.slice(1)]));
  return names.get(op) ?? `opcode ${op}`;
}
let names: Map<number, string> | undefined;

/** The number of operands of the node at a position; 0 for a leaf. */
export function operandCount(expressions: Expressions, position: number): number {
  const op = expressions.op[position];
  if (op < Op.Constant) return expressions.arg[position];
  return op === Op.Call ? expressions.calls[expressions.arg[position]].operands : 0;
}

/** The position just after the expression that starts at a position. */
export function expressionEnd(expressions: Expressions, position: number): number {
  for (let pending = 1; pending > 0; position++) pending += operandCount(expressions, position) - 1;
  return position;
}

/** `expressionEnd` for every node. The operands of node `k` are at `k + 1`, `ends[k + 1]`, `ends[ends[k + 1]]`, ... */
export function expressionEnds(expressions: Expressions): Int32Array {
  const ends = new Int32Array(expressions.op.length);
  for (let position = ends.length - 1; position >= 0; position--) {
    let end = position + 1;
    for (let left = operandCount(expressions, position); left > 0; left--) end = ends[end];
    ends[position] = end;
  }
  return ends;
}

/** Whether an operator accepts that many operands. */
export function acceptsOperands(op: number, count: number): boolean {
  const arity = operatorArity(op);
  if (arity !== LIST) return arity !== 0 && count === arity;
  if (op === Op.PiecewiseLinear) return count >= 4 && count % 2 === 0;
  const needsOne = op === Op.Min || op === Op.Max || op === Op.NumberOf || op === Op.NumberOfStrings;
  return count >= (needsOne ? 1 : 0);
}
