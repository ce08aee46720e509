import { expressionEnds, Op, operatorName, type Model, type Rows } from '@couenne-ts/nl';
import type { Labels } from './labels.js';

/** How tightly a form binds. An operand that binds less tightly than its place demands gets parentheses. */
const enum Binding {
  Any,
  Implies,
  Or,
  And,
  Not,
  Comparison,
  Sum,
  Product,
  Negation,
  Power,
  Atom,
}

/** Text, or the operand at a position with the binding that it needs. */
type Piece = string | [position: number, binding: Binding];

interface Form {
  binding: Binding;
  pieces: Piece[];
}

const INFIX: Partial<Record<number, [symbol: string, binding: Binding]>> = {
  [Op.Plus]: [' + ', Binding.Sum],
  [Op.Sum]: [' + ', Binding.Sum],
  [Op.Minus]: [' - ', Binding.Sum],
  [Op.Times]: ['*', Binding.Product],
  [Op.Divide]: ['/', Binding.Product],
  [Op.Rem]: [' mod ', Binding.Product],
  [Op.IntDiv]: [' div ', Binding.Product],
  [Op.Pow]: ['^', Binding.Power],
  [Op.PowConstantBase]: ['^', Binding.Power],
  [Op.PowConstantExponent]: ['^', Binding.Power],
  [Op.Lt]: [' < ', Binding.Comparison],
  [Op.Le]: [' <= ', Binding.Comparison],
  [Op.Eq]: [' = ', Binding.Comparison],
  [Op.Ge]: [' >= ', Binding.Comparison],
  [Op.Gt]: [' > ', Binding.Comparison],
  [Op.Ne]: [' != ', Binding.Comparison],
  [Op.And]: [' and ', Binding.And],
  [Op.ForAll]: [' and ', Binding.And],
  [Op.Or]: [' or ', Binding.Or],
  [Op.Exists]: [' or ', Binding.Or],
  [Op.Iff]: [' <==> ', Binding.Implies],
};

/** Writes expressions in the usual notation, for people to read. */
export class Algebra {
  private readonly ends: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly labels: Labels,
  ) {
    this.ends = expressionEnds(model.expressions);
  }

  /** A row's expression and linear terms. A constant comes last. */
  row(rows: Rows, index: number): string {
    const position = rows.expression[index];
    const constant = this.constantAt(position);
    const terms = constant === undefined ? [this.expression(position, Binding.Sum)] : [];
    for (let k = rows.start[index]; k < rows.start[index + 1]; k++) {
      const coefficient = rows.coefficient[k];
      const factor = coefficient === 1 ? '' : coefficient === -1 ? '-' : `${coefficient}*`;
      if (coefficient !== 0) terms.push(factor + this.labels.variable(rows.variable[k]));
    }
    if (constant !== undefined && (constant !== 0 || terms.length === 0)) terms.push(String(constant));
    return terms.reduce((sum, term) => (term.startsWith('-') ? `${sum} - ${term.slice(1)}` : `${sum} + ${term}`));
  }

  expression(root: number, binding: Binding = Binding.Any): string {
    const output: string[] = [];
    const stack: Piece[] = [[root, binding]];
    for (let piece = stack.pop(); piece !== undefined; piece = stack.pop()) {
      if (typeof piece === 'string') {
        const subtracts = piece.startsWith('-') && output.at(-1) === ' + ';
        if (subtracts) output[output.length - 1] = ' - ';
        output.push(subtracts ? piece.slice(1) : piece);
        continue;
      }
      const form = this.formOf(piece[0]);
      const enclosed = form.binding < piece[1];
      if (enclosed) stack.push(')');
      for (const next of form.pieces.reverse()) stack.push(next);
      if (enclosed) stack.push('(');
    }
    return output.join('');
  }

  private constantAt(position: number): number | undefined {
    const { op, arg, constants } = this.model.expressions;
    return op[position] === Op.Constant ? constants[arg[position]] : undefined;
  }

  private formOf(position: number): Form {
    const { op, arg, strings, calls } = this.model.expressions;
    const operands: number[] = [];
    for (let k = position + 1; k < this.ends[position]; k = this.ends[k]) operands.push(k);
    const [a, b, c] = operands;
    const form = (binding: Binding, ...pieces: Piece[]): Form => ({ binding, pieces });
    const infix = INFIX[op[position]];
    if (infix && operands.length > 1) return infixForm(op[position], operands, ...infix);
    switch (op[position]) {
      case Op.Constant: {
        const value = this.constantAt(position) as number;
        return form(value < 0 ? Binding.Negation : Binding.Atom, String(value));
      }
      case Op.Variable:
        return form(Binding.Atom, this.labels.variable(arg[position]));
      case Op.String:
        return form(Binding.Atom, JSON.stringify(strings[arg[position]]));
      case Op.Call:
        return callForm(this.model.functions[calls[arg[position]].function].name, operands);
      case Op.Neg:
        return form(Binding.Negation, '-', [a, Binding.Power]);
      case Op.Square:
        return form(Binding.Power, [a, Binding.Atom], '^2');
      case Op.Not:
        return form(Binding.Not, 'not ', [a, Binding.Atom]);
      case Op.If:
      case Op.IfStrings:
        return form(Binding.Any, 'if ', [a, Binding.Or], ' then ', [b, Binding.Sum], ' else ', [c, Binding.Sum]);
      case Op.Implies: {
        const otherwise: Piece[] = this.constantAt(c) === 1 ? [] : [' else ', [c, Binding.Or]];
        return form(Binding.Implies, [a, Binding.Or], ' ==> ', [b, Binding.Or], ...otherwise);
      }
      case Op.PiecewiseLinear: {
        const numbers = operands.slice(0, -1).map((k) => this.constantAt(k));
        const [slopes, breakpoints] = [0, 1].map((parity) => numbers.filter((_, k) => k % 2 === parity).join(', '));
        return form(Binding.Sum, `<<${breakpoints}; ${slopes}>> `, [operands[operands.length - 1], Binding.Atom]);
      }
      default:
        return callForm(operatorName(op[position]), operands);
    }
  }
}

function infixForm(op: number, operands: number[], symbol: string, binding: Binding): Form {
  const chains = binding !== Binding.Power && binding !== Binding.Comparison && binding !== Binding.Implies;
  const regroups = op === Op.Plus || op === Op.Sum || binding === Binding.And || binding === Binding.Or;
  const first = chains ? binding : binding + 1;
  const later = regroups ? binding : binding === Binding.Product ? Binding.Power : binding + 1;
  return { binding, pieces: operands.flatMap((k, n): Piece[] => (n === 0 ? [[k, first]] : [symbol, [k, later]])) };
}

function callForm(name: string, operands: number[]): Form {
  const list = operands.flatMap((k, n): Piece[] => [n === 0 ? '' : ', ', [k, Binding.Any]]);
  return { binding: Binding.Atom, pieces: [`${name}(`, ...list, ')'] };
}
