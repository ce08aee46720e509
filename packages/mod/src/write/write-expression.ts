import { expressionEnds, NlError, Op, operatorName, type Model } from '@couenne-ts/nl';
import { OP_NAMES } from '../evaluate/arithmetic.js';
import { isLogicalOp } from '../evaluate/term.js';

/** How tightly a piece of text binds; an operand that binds less than its place needs gets parentheses. */
export const Binding = { Any: 0, Not: 1, Relation: 2, Sum: 3, Product: 4, Sign: 5, Power: 6, Atom: 7 } as const;

/** An operand still to be written, and what its place needs. */
interface Slot {
  node: number;
  binding: number;
  logical: boolean;
}

type Piece = string | Slot;

// prettier-ignore
const SAME_AS: Partial<Record<number, Op>> = {
  [Op.AtLeast]: Op.Le, [Op.AtMost]: Op.Ge, [Op.Exactly]: Op.Eq, [Op.NotAtLeast]: Op.Gt, [Op.NotAtMost]: Op.Lt,
  [Op.NotExactly]: Op.Ne, [Op.PowConstantBase]: Op.Pow, [Op.PowConstantExponent]: Op.Pow,
};

const SUMS: number[] = [Op.Plus, Op.Minus, Op.Neg, Op.Sum];

export function formatNumber(value: number): string {
  if (Number.isNaN(value)) throw new NlError('AMPL cannot hold the number NaN');
  return String(value);
}

/** Writes the expressions of a model as AMPL text, without recursion. */
export class ExpressionWriter {
  private readonly ends: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly variableNames: string[],
  ) {
    this.ends = expressionEnds(model.expressions);
  }

  end(node: number): number {
    return this.ends[node];
  }

  /** Whether a sum at the top of the expression has a constant term. */
  addsConstant(root: number): boolean {
    const { op, arg, constants } = this.model.expressions;
    const terms = op[root] === Op.Constant ? [] : [root];
    for (const node of terms) {
      if (op[node] === Op.Constant && constants[arg[node]] !== 0) return true;
      if (SUMS.includes(op[node])) for (const operand of this.operands(node)) terms.push(operand);
      else if (op[node] === Op.Times || op[node] === Op.Divide) {
        const [a, b] = this.operands(node);
        if (op[b] === Op.Constant) terms.push(a);
        else if (op[a] === Op.Constant && op[node] === Op.Times) terms.push(b);
      }
    }
    return false;
  }

  write(node: number, binding: number, logical = false): string {
    const text: string[] = [];
    const pending: Piece[] = [{ node, binding, logical }];
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      if (typeof piece === 'string') text.push(piece);
      else {
        const [own, pieces] = this.converted(piece);
        if (own < piece.binding) pending.push(')');
        for (let index = pieces.length - 1; index >= 0; index--) pending.push(pieces[index]);
        if (own < piece.binding) pending.push('(');
      }
    }
    return text.join('');
  }

  private operands(node: number): number[] {
    const operands: number[] = [];
    for (let operand = node + 1; operand < this.ends[node]; operand = this.ends[operand]) operands.push(operand);
    return operands;
  }

  /** AMPL keeps truth values and numbers apart. */
  private converted({ node, logical }: Slot): [number, Piece[]] {
    if (logical === isLogicalOp(this.model.expressions.op[node])) return this.layout(node);
    if (logical) return [Binding.Relation, [{ node, binding: Binding.Sum, logical: false }, ' != 0']];
    return [Binding.Any, ['if ', { node, binding: Binding.Any, logical: true }, ' then 1 else 0']];
  }

  private layout(node: number): [number, Piece[]] {
    const { op: ops, arg, constants, strings, calls } = this.model.expressions;
    const op = SAME_AS[ops[node]] ?? ops[node];
    const operands = this.operands(node);
    const [a, b, c] = operands;
    const number = (operand: number, binding: number = Binding.Any): Slot => ({
      node: operand,
      binding,
      logical: false,
    });
    const truth = (operand: number): Slot => ({ node: operand, binding: Binding.Relation, logical: true });
    const joined = (separator: string, slot: (operand: number) => Slot, list = operands): Piece[] =>
      list.flatMap((operand, index) => (index > 0 ? [separator, slot(operand)] : [slot(operand)]));
    const call = (name: string): Piece[] => [`${name}(`, ...joined(', ', number), ')'];
    const infix = (own: number): [number, Piece[]] => [own, [number(a, own), ` ${OP_NAMES[op]} `, number(b, own + 1)]];

    switch (op) {
      case Op.Constant:
        return [constants[arg[node]] < 0 ? Binding.Sign : Binding.Atom, [formatNumber(constants[arg[node]])]];
      case Op.Variable:
        return [Binding.Atom, [this.variableNames[arg[node]]]];
      case Op.String:
        return [Binding.Atom, [`'${strings[arg[node]].replaceAll("'", "''").replaceAll('\n', '\\\n')}'`]];
      case Op.Call:
        return [Binding.Atom, call(this.model.functions[calls[arg[node]].function].name)];
      case Op.Plus:
      case Op.Minus:
      case Op.Less:
        return infix(Binding.Sum);
      case Op.Times:
      case Op.Divide:
      case Op.Rem:
      case Op.IntDiv:
        return infix(Binding.Product);
      case Op.Neg:
        return [Binding.Sign, ['-', number(a, Binding.Power)]];
      case Op.Pow:
      case Op.Square:
        return [Binding.Power, [number(a, Binding.Atom), '^', op === Op.Square ? '2' : number(b, Binding.Atom)]];
      case Op.Sum:
        return [Binding.Sum, a === undefined ? ['0'] : joined(' + ', (operand) => number(operand, Binding.Product))];
      case Op.Count:
        return [Binding.Sum, ['0', ...operands.flatMap((operand) => [' + (if ', truth(operand), ' then 1 else 0)'])]];
      case Op.Lt:
      case Op.Le:
      case Op.Eq:
      case Op.Ge:
      case Op.Gt:
      case Op.Ne:
        return [Binding.Relation, joined(` ${OP_NAMES[op]} `, (operand) => number(operand, Binding.Sum))];
      case Op.Not:
        return [Binding.Not, ['not ', { ...truth(a), binding: Binding.Atom }]];
      case Op.And:
      case Op.ForAll:
        return [Binding.Any, a === undefined ? ['0 < 1'] : joined(' and ', truth)];
      case Op.Or:
      case Op.Exists:
        return [Binding.Any, a === undefined ? ['1 < 0'] : joined(' or ', truth)];
      case Op.Iff:
        return [Binding.Any, joined(' <==> ', truth)];
      case Op.Implies: {
        const otherwise = ops[c] === Op.Constant && constants[arg[c]] !== 0 ? [] : [' else ', truth(c)];
        return [Binding.Any, [truth(a), ' ==> ', truth(b), ...otherwise]];
      }
      case Op.If:
        return [Binding.Any, ['if ', truth(a), ' then ', number(b, Binding.Sum), ' else ', number(c, Binding.Sum)]];
      case Op.NumberOf:
        if (b === undefined) return [Binding.Atom, ['0']];
        return [Binding.Any, ['numberof (', number(a), ') in (', ...joined(', ', number, operands.slice(1)), ')']];
      case Op.AllDiff:
      case Op.SomeSame:
        if (a === undefined) return [Binding.Relation, [op === Op.AllDiff ? '0 < 1' : '1 < 0']];
        return [Binding.Any, call(op === Op.AllDiff ? 'alldiff' : 'not alldiff')];
      case Op.PiecewiseLinear: {
        const argument = number(operands.pop()!, Binding.Atom);
        const every = (parity: number): Piece[] =>
          joined(
            ', ',
            number,
            operands.filter((_, index) => index % 2 === parity),
          );
        return [Binding.Any, ['<<', ...every(1), '; ', ...every(0), '>> ', argument]];
      }
      default: {
        const name = OP_NAMES[op];
        if (!name) throw new NlError(`a .mod file cannot hold the operator ${operatorName(op)}`);
        return [Binding.Atom, call(name)];
      }
    }
  }
}
