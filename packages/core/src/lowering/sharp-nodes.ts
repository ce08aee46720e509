import { type Model, Op } from '@couenne-ts/nl';
import { conjunctsOf } from './conjuncts.js';

// prettier-ignore
const JUMPING: ReadonlySet<number> = new Set([
  Op.Rem, Op.IntDiv, Op.Floor, Op.Ceil, Op.Round, Op.Trunc, Op.Lt, Op.Le, Op.Eq, Op.Ge, Op.Gt, Op.Ne,
  Op.Or, Op.And, Op.Not, Op.ForAll, Op.Exists, Op.Implies, Op.Iff, Op.Count, Op.NumberOf, Op.AllDiff, Op.SomeSame,
  Op.AtLeast, Op.AtMost, Op.Exactly, Op.NotAtLeast, Op.NotAtMost, Op.NotExactly,
]);

/** A sum with more continuous variables is not sharp: each term would add rows, and any of them can make up a last bit. */
const MOST_CONTINUOUS = 20;

export function isJumpingOp(op: number): boolean {
  return JUMPING.has(op);
}

/**
 * Flags the nodes whose last bit can decide: those below a jump or a condition, or in the exponent of a base that may
 * be negative. There `n/49` must not become `n * (1/49)`, nor `10 * (x + 0.3)` become `10 * x + 3`. `end` is the
 * position just past each node's operands. The expressions that start at `alsoSharp` are flagged whatever is above them.
 */
export function sharpNodes(model: Model, end: Int32Array, alsoSharp: readonly number[]): Uint8Array {
  const { variables, definedVariables: defined, logicalConstraints } = model;
  const { op, arg, constants } = model.expressions;
  const sharp = new Uint8Array(op.length);
  const isDefinitionSharp = new Uint8Array(defined.count);
  const isContinuous = (j: number): boolean => variables.integer[j] === 0 && variables.lower[j] < variables.upper[j];
  const isLongSum = (root: number): boolean => {
    if (op[root] !== Op.Sum || arg[root] <= MOST_CONTINUOUS) return false;
    const used = arg.subarray(root, end[root]).filter((j, k) => op[root + k] === Op.Variable && isContinuous(j));
    return new Set(used).size > MOST_CONTINUOUS;
  };
  const use = (variable: number): void => {
    if (variable >= variables.count) isDefinitionSharp[variable - variables.count] = 1;
  };
  const mark = (root: number): void => {
    for (let k = root; k < end[root]; k++) {
      if (isLongSum(k)) k = end[k] - 1;
      else sharp[k] = 1;
      if (sharp[k] && op[k] === Op.Variable) use(arg[k]);
    }
  };
  const isNonnegative = (k: number): boolean =>
    op[k] === Op.Constant ? constants[arg[k]] >= 0 : op[k] === Op.Variable && variables.lower[arg[k]] >= 0;

  alsoSharp.forEach(mark);
  // The top of a logical constraint becomes rows, which have a tolerance.
  const isTop = new Uint8Array(op.length);
  for (let i = 0; i < logicalConstraints.count; i++) {
    const root = logicalConstraints.expression[i];
    isTop.fill(1, root, end[root]);
    for (const { position, isRow } of conjunctsOf(model, end, i)) {
      isTop.fill(0, position + 1, end[position]);
      if (!isRow) mark(position);
    }
  }
  for (let k = 0; k < op.length; k++) {
    if (sharp[k] || isTop[k]) continue;
    if (isJumpingOp(op[k])) for (let operand = k + 1; operand < end[k]; operand = end[operand]) mark(operand);
    else if (op[k] === Op.If) mark(k + 1);
    else if ((op[k] === Op.Pow || op[k] === Op.PowConstantBase) && !isNonnegative(k + 1)) mark(end[k + 1]);
  }
  for (let i = defined.count - 1; i >= 0; i--) {
    const linear = defined.variable.subarray(defined.start[i], defined.start[i + 1]);
    if (!isDefinitionSharp[i] || linear.filter(isContinuous).length > MOST_CONTINUOUS) continue;
    mark(defined.expression[i]);
    linear.forEach(use);
  }
  return sharp;
}
