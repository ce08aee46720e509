import { type Model, Op } from '@couenne-ts/nl';

export interface Conjunct {
  readonly position: number;
  /** Whether it is a closed comparison, and so an ordinary row. */
  readonly isRow: boolean;
}

/** The conditions that a logical constraint requires all of. `end` is the position just past each node's operands. */
export function conjunctsOf(model: Model, end: Int32Array, constraint: number): Conjunct[] {
  const conjuncts: Conjunct[] = [];
  const pending = [model.logicalConstraints.expression[constraint]];
  for (let position = pending.pop(); position !== undefined; position = pending.pop()) {
    const op = model.expressions.op[position];
    if (op === Op.And || op === Op.ForAll) {
      for (let operand = position + 1; operand < end[position]; operand = end[operand]) pending.push(operand);
    } else {
      conjuncts.push({ position, isRow: op === Op.Le || op === Op.Ge || op === Op.Eq });
    }
  }
  return conjuncts;
}
