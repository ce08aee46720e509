import { Op } from '../op.js';
import { expr, type Expr } from './expr.js';

/** An expression as a constant, plus linear terms by variable index, plus everything else. */
export interface SplitExpression {
  constant: number;
  linear: Map<number, number>;
  nonlinear: Expr[];
}

/** Expands sums, differences and constant factors at the top of an expression. Nothing else is simplified. */
export function splitLinear(body: Expr): SplitExpression {
  const split: SplitExpression = { constant: 0, linear: new Map(), nonlinear: [] };
  const terms = [body];
  const factors = [1];
  const visit = (term: Expr, factor: number): void => {
    terms.push(term);
    factors.push(factor);
  };
  for (let term = terms.pop(); term !== undefined; term = terms.pop()) {
    const factor = factors.pop() as number;
    if (typeof term === 'number') split.constant += factor * term;
    else if (typeof term !== 'string' && term.op === Op.Variable && !term.defined) {
      split.linear.set(term.index, (split.linear.get(term.index) ?? 0) + factor);
    } else if (!expand(term, factor, visit)) {
      split.nonlinear.push(factor === 1 ? term : factor === -1 ? expr.neg(term) : expr.times(factor, term));
    }
  }
  return split;
}

/** Visits the parts of a linear operator, last first; false for any other term. */
function expand(term: Expr, factor: number, visit: (term: Expr, factor: number) => void): boolean {
  if (typeof term !== 'object' || term.op === Op.Variable) return false;
  const { op, operands } = term;
  const [a, b] = operands;
  if (op === Op.Sum || op === Op.Plus) {
    for (let k = operands.length - 1; k >= 0; k--) visit(operands[k], factor);
  } else if (op === Op.Minus) {
    visit(b, -factor);
    visit(a, factor);
  } else if (op === Op.Neg) visit(a, -factor);
  else if (op === Op.Times && typeof a === 'number' && Number.isFinite(factor * a)) visit(b, factor * a);
  else if (op === Op.Times && typeof b === 'number' && Number.isFinite(factor * b)) visit(a, factor * b);
  else if (op === Op.Divide && typeof b === 'number' && Number.isFinite(factor / b)) visit(a, factor / b);
  else return false;
  return true;
}
