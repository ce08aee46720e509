import { type Model, Op } from '@couenne-ts/nl';

// prettier-ignore
const JUMPING: ReadonlySet<number> = new Set([
  Op.Rem, Op.IntDiv, Op.Floor, Op.Ceil, Op.Round, Op.Trunc, Op.Lt, Op.Le, Op.Eq, Op.Ge, Op.Gt, Op.Ne,
  Op.Or, Op.And, Op.Not, Op.ForAll, Op.Exists, Op.Implies, Op.Iff, Op.Count, Op.NumberOf, Op.AllDiff, Op.SomeSame,
  Op.AtLeast, Op.AtMost, Op.Exactly, Op.NotAtLeast, Op.NotAtMost, Op.NotExactly,
]);

/**
 * Flags the nodes whose last bit can decide: those below a jump or a condition, or in the exponent of a base that may
 * be negative. There `n/49` must not become `n * (1/49)`, nor `2^n` become `exp(n * log(2))`. `end` is the position
 * just past each node's operands.
 */
export function sharpNodes(model: Model, end: Int32Array): Uint8Array {
  const { variables, definedVariables: defined } = model;
  const { op, arg, constants } = model.expressions;
  const sharp = new Uint8Array(op.length);
  const isDefinitionSharp = new Uint8Array(defined.count);
  const use = (variable: number): void => {
    if (variable >= variables.count) isDefinitionSharp[variable - variables.count] = 1;
  };
  const mark = (root: number): void => {
    sharp.fill(1, root, end[root]);
    for (let k = root; k < end[root]; k++) if (op[k] === Op.Variable) use(arg[k]);
  };
  const isNonnegative = (k: number): boolean =>
    op[k] === Op.Constant ? constants[arg[k]] >= 0 : op[k] === Op.Variable && variables.lower[arg[k]] >= 0;

  for (let k = 0; k < op.length; k++) {
    if (sharp[k]) continue;
    if (JUMPING.has(op[k])) mark(k);
    else if (op[k] === Op.If) mark(k + 1);
    else if ((op[k] === Op.Pow || op[k] === Op.PowConstantBase) && !isNonnegative(k + 1)) mark(end[k + 1]);
  }
  for (let i = defined.count - 1; i >= 0; i--) {
    if (!isDefinitionSharp[i]) continue;
    mark(defined.expression[i]);
    defined.variable.subarray(defined.start[i], defined.start[i + 1]).forEach(use);
  }
  return sharp;
}
