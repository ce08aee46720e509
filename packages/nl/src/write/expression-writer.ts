import type { Expressions } from '../model.js';
import { Op } from '../op.js';
import { LIST, operandCount, operatorArity } from '../operators.js';
import type { Emitter } from './emitter.js';

/**
 * Writes the expression at a position, with variable `j` as `column[j]`. Forms that some release of the AMPL Solver
 * Library refuses (short lists, opcodes 76 to 78) are replaced by equivalents.
 */
export function writeExpression(out: Emitter, expressions: Expressions, position: number, column: Int32Array): void {
  const { op, arg, constants, strings, calls } = expressions;
  // For each open square, the count of pending operands at which its base is complete and the exponent is due.
  const squares: number[] = [];
  for (let k = position, pending = 1; pending > 0; k++) {
    const code = op[k];
    if (code === Op.Variable) out.letter('v').integer(column[arg[k]]).endRecord();
    else if (code === Op.Constant) writeConstant(out, constants[arg[k]]);
    else if (code === Op.String) out.letter('h').string(strings[arg[k]]).endRecord();
    else if (code === Op.Call)
      out.letter('f').integer(calls[arg[k]].function).integer(calls[arg[k]].operands).endRecord();
    else if (operatorArity(code) === LIST) writeListHead(out, code, arg[k]);
    else {
      if (code === Op.Square) squares.push(pending - 1);
      writeOperator(out, code >= Op.PowConstantExponent && code <= Op.PowConstantBase ? Op.Pow : code);
    }
    pending += operandCount(expressions, k) - 1;
    for (; squares.length > 0 && squares[squares.length - 1] === pending; squares.pop()) writeConstant(out, 2);
  }
}

function writeConstant(out: Emitter, value: number): void {
  out.letter('n').real(value).endRecord();
}

function writeOperator(out: Emitter, op: number): void {
  out.letter('o').integer(op).endRecord();
}

function writeListHead(out: Emitter, op: number, operands: number): void {
  const pairwise = op === Op.Sum ? Op.Plus : op === Op.ForAll ? Op.And : op === Op.Exists ? Op.Or : undefined;
  const neutral = Number(op === Op.ForAll || op === Op.AllDiff);
  if (operands === 0) writeConstant(out, neutral);
  else if (pairwise === undefined || operands >= 3) {
    writeOperator(out, op);
    out.integer(op === Op.PiecewiseLinear ? operands / 2 : operands).endRecord();
  } else if (operands === 2) writeOperator(out, pairwise);
  else if (op !== Op.Sum) {
    writeOperator(out, pairwise);
    writeConstant(out, neutral);
  }
}
