import { binaryValue, unaryValue } from './functions.js';
import type { Model, Rows } from './model.js';
import { NlError } from './error.js';
import { Op } from './op.js';
import { expressionEnds, operatorArity } from './operators.js';

/**
 * Evaluates a model at a point. A value is NaN outside a function's domain, at a pole, and for an imported function.
 * NaN spreads through every operator, but not from an operand that `if`, `and`, `or` and their kin do not need.
 */
export class Evaluator {
  /** The model's `expressionEnds`. */
  readonly ends: Int32Array;
  /** The value of each node, as of the last evaluation that covered it. */
  readonly nodeValues: Float64Array;
  /** The point, followed by the defined variables. */
  private readonly point: Float64Array;
  /** Equal strings get equal numbers, so that they compare as numbers do. */
  private readonly stringCodes: number[];

  /** Starts at the given point, or else at the model's starting point, with 0 where it has no value. */
  constructor(
    private readonly model: Model,
    x: ArrayLike<number> = model.variables.initial.map((value) => (Number.isNaN(value) ? 0 : value)),
  ) {
    const { expressions, variables, definedVariables } = model;
    this.ends = expressionEnds(expressions);
    this.nodeValues = new Float64Array(expressions.op.length);
    this.point = new Float64Array(variables.count + definedVariables.count);
    const codes = new Map(expressions.strings.map((text, index) => [text, index]));
    this.stringCodes = expressions.strings.map((text) => codes.get(text) ?? NaN);
    this.setPoint(x);
  }

  /** Moves to a point, given as one value per variable, and computes the defined variables there. */
  setPoint(x: ArrayLike<number>): this {
    const { variables, definedVariables } = this.model;
    if (x.length !== variables.count) {
      throw new NlError(`the point has ${x.length} values, but the model has ${variables.count} variables`);
    }
    this.point.set(x);
    for (let i = 0; i < definedVariables.count; i++) this.point[variables.count + i] = this.row(definedVariables, i);
    return this;
  }

  /** The body of a constraint: its expression plus its linear terms. */
  constraint(index: number): number {
    return this.row(this.model.constraints, index);
  }

  objective(index = 0): number {
    return this.row(this.model.objectives, index);
  }

  /** 1 if the logical constraint holds exactly, 0 if it does not, NaN if it is undefined. */
  logicalConstraint(index: number): number {
    const { logicalConstraints } = this.model;
    return truth(this.expression(logicalConstraints.expression[checked(index, logicalConstraints.count)]));
  }

  definedVariable(index: number): number {
    return this.point[this.model.variables.count + checked(index, this.model.definedVariables.count)];
  }

  private row(rows: Rows, index: number): number {
    const { point } = this;
    const { variable, coefficient, start } = rows;
    let value = this.expression(rows.expression[checked(index, rows.count)]);
    for (let k = start[index], end = start[index + 1]; k < end; k++) value += coefficient[k] * point[variable[k]];
    return value;
  }

  /** The value of the expression at a position. Operands follow their operator, so one backward sweep does it. */
  expression(position: number): number {
    const { op, arg, constants } = this.model.expressions;
    const { ends, nodeValues: values, point } = this;
    for (let k = ends[position] - 1; k >= position; k--) {
      const code = op[k];
      if (code === Op.Variable) values[k] = point[arg[k]];
      else if (code === Op.Constant) values[k] = constants[arg[k]];
      else if (code === Op.Times) values[k] = values[k + 1] * values[ends[k + 1]];
      else if (code === Op.Plus) values[k] = values[k + 1] + values[ends[k + 1]];
      else if (code === Op.Minus) values[k] = values[k + 1] - values[ends[k + 1]];
      else values[k] = this.operator(code, k);
    }
    return values[position];
  }

  private operator(code: number, k: number): number {
    const { ends, nodeValues: values } = this;
    switch (code) {
      case Op.Sum: {
        let sum = 0;
        for (let operand = k + 1; operand < ends[k]; operand = ends[operand]) sum += values[operand];
        return sum;
      }
      case Op.String:
        return this.stringCodes[this.model.expressions.arg[k]];
      case Op.Call:
        return NaN;
      case Op.If:
      case Op.IfStrings:
        return this.chosenBranch(k);
      case Op.Implies:
        return truth(this.chosenBranch(k));
      case Op.And:
      case Op.ForAll:
        return this.firstOtherThan(1, k);
      case Op.Or:
      case Op.Exists:
        return this.firstOtherThan(0, k);
      case Op.PiecewiseLinear:
        return this.piecewiseLinear(k);
    }
    const arity = operatorArity(code);
    if (arity === 1) return unaryValue(code, values[k + 1]);
    if (arity === 2) return binaryValue(code, values[k + 1], values[ends[k + 1]]);
    const operands: number[] = [];
    for (let operand = k + 1; operand < ends[k]; operand = ends[operand]) operands.push(values[operand]);
    return listValue(code, operands);
  }

  private chosenBranch(k: number): number {
    const { ends, nodeValues: values } = this;
    const condition = values[k + 1];
    if (condition !== condition) return NaN;
    return values[condition !== 0 ? ends[k + 1] : ends[ends[k + 1]]];
  }

  /** The first truth value among the operands that differs from the neutral one, which decides `and` and `or`. */
  private firstOtherThan(neutral: number, k: number): number {
    const { ends, nodeValues: values } = this;
    for (let operand = k + 1; operand < ends[k]; operand = ends[operand]) {
      const value = truth(values[operand]);
      if (value !== neutral) return value;
    }
    return neutral;
  }

  /** The integral of the slope from 0 to the argument. */
  private piecewiseLinear(k: number): number {
    const values = this.nodeValues;
    const argument = k + this.model.expressions.arg[k];
    const x = values[argument];
    if (x !== x) return NaN;
    let sum = 0;
    let left = -Infinity;
    for (let slope = k + 1; slope < argument; slope += 2) {
      const right = slope + 1 < argument ? values[slope + 1] : Infinity;
      const width = Math.min(right, Math.max(x, 0)) - Math.max(left, Math.min(x, 0));
      if (width > 0) sum += values[slope] * width;
      left = right;
    }
    return x < 0 ? -sum : sum;
  }
}

function checked(index: number, count: number): number {
  if (!(index >= 0 && index < count)) throw new NlError(`index ${index} is out of range: the model has ${count}`);
  return index;
}

function truth(value: number): number {
  return value !== value ? NaN : Number(value !== 0);
}

function listValue(op: number, operands: number[]): number {
  if (operands.includes(NaN)) return NaN;
  switch (op) {
    case Op.Min:
      return operands.reduce((a, b) => Math.min(a, b));
    case Op.Max:
      return operands.reduce((a, b) => Math.max(a, b));
    case Op.Count:
      return operands.filter((value) => value !== 0).length;
    case Op.NumberOf:
    case Op.NumberOfStrings:
      return operands.filter((value) => value === operands[0]).length - 1;
    case Op.AllDiff:
      return Number(new Set(operands).size === operands.length);
    case Op.SomeSame:
      return Number(new Set(operands).size < operands.length);
    default:
      return NaN;
  }
}
