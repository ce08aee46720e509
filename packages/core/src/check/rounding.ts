import { Op, type Evaluator, type Expressions } from '@couenne-ts/nl';

/** The rounding error granted to a sum, relative to the total size of its terms. */
const RELATIVE_ROUNDING = 4 * Number.EPSILON;

/** Huge terms that cancel earn no more than this, relative to the larger of 1 and the side they are compared with. */
const LARGEST_ALLOWANCE = 1e-5;

/** How far rounding alone may carry a sum past a side, given the total size of its terms. */
export function roundingAllowance(termSizes: number, side: number): number {
  if (!Number.isFinite(side)) return 0;
  return Math.min(RELATIVE_ROUNDING * termSizes, LARGEST_ALLOWANCE * Math.max(1, Math.abs(side)));
}

/** The total size of the terms that an expression adds up, as the evaluator last computed them. */
export function termSizes({ op }: Expressions, { ends, nodeValues }: Evaluator, position: number): number {
  const stack = [position, 1];
  let total = 0;
  while (stack.length > 0) {
    const factor = stack.pop() as number;
    const k = stack.pop() as number;
    const code = op[k];
    if (code === Op.Sum || code === Op.Plus || code === Op.Minus || code === Op.Neg) {
      for (let operand = k + 1; operand < ends[k]; operand = ends[operand]) stack.push(operand, factor);
    } else if (code === Op.Times && op[k + 1] === Op.Constant) stack.push(k + 2, factor * nodeValues[k + 1]);
    else total += Math.abs(factor * nodeValues[k]);
  }
  return total;
}
