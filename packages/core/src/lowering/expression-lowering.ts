import { expressionEnds, type Model, Op, type Rows } from '@couenne-ts/nl';
import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isConstant } from '../expression/walk.js';
import { mayLandOnEdge } from './domain-edges.js';
import { FunctionLowering, UnsupportedError } from './functions.js';
import { Logic } from './logic.js';
import { SharpArithmetic } from './sharp-arithmetic.js';
import { isJumpingOp, sharpNodes } from './sharp-nodes.js';

/** A defined variable's sum is copied into its users up to this length; chains of longer ones would grow squarely. */
const LONGEST_COPIED_SUM = 100;

/** Where an expression is evaluated at all. Its condition is built only if a partial function asks for it. */
class Guard {
  private truth: Expr | undefined;
  readonly defined = new Map<number, Expr>();

  constructor(
    private readonly logic: Logic,
    private readonly outer: Guard | undefined,
    private readonly condition: Expr | undefined,
  ) {}

  get always(): boolean {
    return this.outer === undefined;
  }

  within(condition: Expr): Guard {
    return new Guard(this.logic, this, condition);
  }

  build(): Expr {
    const chain: Guard[] = [this];
    for (let guard = this.outer; guard && !guard.always && !guard.truth; guard = guard.outer) chain.push(guard);
    for (const guard of chain.reverse()) {
      guard.truth ??= this.logic.all([guard.outer?.truth, guard.condition].filter((part) => part !== undefined));
    }
    return this.truth as Expr;
  }
}

/** A step of the lowering. It yields the steps whose results it needs, which keeps deep nesting off the call stack. */
type Step = Generator<Step, Expr, Expr>;

/** Turns a model's prefix expressions into DAG nodes. */
export class ExpressionLowering {
  readonly logic: Logic;
  /** Per node: the position just past its last operand. */
  readonly end: Int32Array;
  /** The positions of arguments that should have been sharp; see `mayLandOnEdge`. */
  readonly edgeArguments: number[] = [];
  private readonly sharp: Uint8Array;
  private readonly asWritten: SharpArithmetic;
  private readonly everywhere: Guard;
  /** Per defined variable: its value without a guard, where that is defined everywhere. */
  private readonly totalDefined = new Map<number, Expr>();

  constructor(
    private readonly model: Model,
    private readonly dag: Dag,
    alsoSharp: readonly number[],
  ) {
    this.logic = new Logic(dag);
    this.everywhere = new Guard(this.logic, undefined, undefined);
    this.asWritten = new SharpArithmetic(dag);
    this.end = expressionEnds(model.expressions);
    this.sharp = sharpNodes(model, this.end, alsoSharp);
    dag.keepsLastBit = this.sharp.some((flag, k) => flag === 1 && model.expressions.op[k] !== Op.Constant);
  }

  row(rows: Rows, index: number): Expr {
    return run(this.rowStep(rows, index, this.everywhere));
  }

  expression(position: number): Expr {
    return run(this.node(position, this.everywhere));
  }

  operands(position: number): number[] {
    const positions: number[] = [];
    for (let next = position + 1; next < this.end[position]; next = this.end[next]) positions.push(next);
    return positions;
  }

  private constantAt(position: number): number | undefined {
    const { op, arg, constants } = this.model.expressions;
    return op[position] === Op.Constant ? constants[arg[position]] : undefined;
  }

  private *rowStep(rows: Rows, index: number, guard: Guard): Step {
    const terms: Expr[] = [];
    const weights: number[] = [];
    for (let k = rows.start[index]; k < rows.start[index + 1]; k++) {
      const variable = rows.variable[k];
      if (rows.coefficient[k] === 0) continue;
      terms.push(this.plainVariable(variable) ?? (yield this.definedVariable(variable, guard)));
      weights.push(rows.coefficient[k]);
    }
    const root = rows.expression[index];
    if (!this.sharp[root]) return yield* this.sum(root, guard, terms, weights);
    const { asWritten, dag } = this;
    const linear = terms.map((term, k) => asWritten.times(dag.constant(weights[k]), term));
    return asWritten.sum([yield this.node(root, guard)].concat(linear));
  }

  private plainVariable(index: number): Expr | undefined {
    return index < this.model.variables.count ? this.dag.variable(index) : this.totalDefined.get(index);
  }

  private *definedVariable(index: number, guard: Guard): Step {
    let value = guard.defined.get(index);
    if (value) return value;
    value = yield this.rowStep(this.model.definedVariables, index - this.model.variables.count, guard);
    if (value.children.length > LONGEST_COPIED_SUM && value.kind === 'sum' && this.usesDefinedVariable(index)) {
      value = this.dag.group(value);
    }
    guard.defined.set(index, value);
    if (guard.always && value.total) this.totalDefined.set(index, value);
    return value;
  }

  private usesDefinedVariable(index: number): boolean {
    const { definedVariables: rows, expressions, variables } = this.model;
    const row = index - variables.count;
    const root = rows.expression[row];
    for (let k = root; k < this.end[root]; k++) {
      if (expressions.op[k] === Op.Variable && expressions.arg[k] >= variables.count) return true;
    }
    return rows.variable.subarray(rows.start[row], rows.start[row + 1]).some((used) => used >= variables.count);
  }

  private *node(position: number, guard: Guard): Step {
    const { op, arg, calls } = this.model.expressions;
    switch (op[position]) {
      case Op.Constant: {
        const value = this.constantAt(position) as number;
        if (!Number.isFinite(value)) throw new UnsupportedError(`the constant ${value}`);
        return this.dag.constant(value);
      }
      case Op.Variable:
        return this.plainVariable(arg[position]) ?? (yield this.definedVariable(arg[position], guard));
      case Op.Call:
        throw new UnsupportedError(`the imported function ${this.model.functions[calls[arg[position]].function].name}`);
      case Op.String:
        throw new UnsupportedError('a string expression');
      case Op.Plus:
      case Op.Minus:
      case Op.Neg:
      case Op.Sum:
        return yield* this.sharp[position] ? this.sharpArithmetic(position, guard) : this.sum(position, guard, [], []);
      case Op.Times:
      case Op.Divide:
        return yield* this.sharp[position] ? this.sharpArithmetic(position, guard) : this.product(position, guard);
      case Op.If:
      case Op.Implies:
        return yield* this.choice(position, guard);
      case Op.And:
      case Op.ForAll:
        return yield* this.junction(position, guard, true);
      case Op.Or:
      case Op.Exists:
        return yield* this.junction(position, guard, false);
      default: {
        const operands: Expr[] = [];
        for (const operand of this.operands(position)) operands.push(yield this.node(operand, guard));
        const isSharp = this.sharp[position] === 1;
        if (!this.sharp[position + 1] && mayLandOnEdge(op[position], operands)) this.edgeArguments.push(position + 1);
        const safe =
          isSharp || isJumpingOp(op[position]) ? this.asWritten.operandsOf(op[position], operands) : operands;
        return this.functions(guard).lower(op[position], safe, isSharp);
      }
    }
  }

  private *sharpArithmetic(position: number, guard: Guard): Step {
    const { asWritten, dag } = this;
    const operands: Expr[] = [];
    for (const operand of this.operands(position)) operands.push(yield this.node(operand, guard));
    const [a, b] = operands;
    switch (this.model.expressions.op[position]) {
      case Op.Neg:
        return dag.affine(a, -1);
      case Op.Minus:
        return asWritten.minus(a, b);
      case Op.Times:
        return asWritten.times(a, b);
      case Op.Divide:
        return this.functions(guard).sharpQuotient(a, b);
      default:
        return asWritten.sum(operands);
    }
  }

  private functions(guard: Guard): FunctionLowering {
    return new FunctionLowering(this.dag, this.logic, guard.always ? undefined : () => guard.build());
  }

  /** Flattens nested linear operators from the top, so that a chain of n additions costs n and not n squared. */
  private *sum(root: number, guard: Guard, terms: Expr[], weights: number[]): Step {
    const { op } = this.model.expressions;
    const pending: [number, number][] = [[root, 1]];
    for (let item = pending.pop(); item; item = pending.pop()) {
      const [position, weight] = item;
      const kind = op[position];
      const first = position + 1;
      const second = this.end[first];
      const left = kind === Op.Times ? this.constantAt(first) : undefined;
      const right = kind === Op.Times ? this.constantAt(second) : undefined;
      if (kind === Op.Plus || kind === Op.Sum) {
        for (const operand of this.operands(position).reverse()) pending.push([operand, weight]);
      } else if (kind === Op.Minus) pending.push([second, -weight], [first, weight]);
      else if (kind === Op.Neg) pending.push([first, -weight]);
      else if (left !== undefined && Number.isFinite(left)) pending.push([second, weight * left]);
      else if (right !== undefined && Number.isFinite(right)) pending.push([first, weight * right]);
      else {
        terms.push(yield this.node(position, guard));
        weights.push(weight);
      }
    }
    return this.dag.sum(terms, weights);
  }

  private *product(root: number, guard: Guard): Step {
    const { op } = this.model.expressions;
    const factors: Expr[] = [];
    const pending = [root];
    for (let position = pending.pop(); position !== undefined; position = pending.pop()) {
      if (op[position] === Op.Times) {
        pending.push(this.end[position + 1], position + 1);
      } else if (op[position] === Op.Divide) {
        pending.push(position + 1);
        const divisor = yield this.node(this.end[position + 1], guard);
        factors.push(this.functions(guard).power(divisor, -1));
      } else {
        factors.push(yield this.node(position, guard));
      }
    }
    return this.dag.product(factors);
  }

  private *choice(position: number, guard: Guard): Step {
    const { logic } = this;
    const [test, first, second] = this.operands(position);
    const finish = (value: Expr): Expr => (this.model.expressions.op[position] === Op.If ? value : logic.truth(value));
    const condition = logic.truth(yield this.node(test, guard));
    if (isConstant(condition)) return finish(yield this.node(condition.constant ? first : second, guard));
    const then = finish(yield this.node(first, guard.within(condition)));
    const otherwise = finish(yield this.node(second, guard.within(logic.not(condition))));
    return (this.sharp[position] ? this.asWritten : this.dag).choice(condition, then, otherwise);
  }

  /** `and` and `or` stop at the first operand that decides them, so each operand is guarded by those before it. */
  private *junction(position: number, guard: Guard, isAnd: boolean): Step {
    const { logic } = this;
    const truths: Expr[] = [];
    for (const operand of this.operands(position)) {
      const truth = logic.truth(yield this.node(operand, guard));
      truths.push(truth);
      guard = guard.within(isAnd ? truth : logic.not(truth));
    }
    return isAnd ? logic.all(truths) : logic.any(truths);
  }
}

function run(first: Step): Expr {
  const stack = [first];
  let result: Expr | undefined;
  while (stack.length > 0) {
    const next = stack[stack.length - 1].next(result as Expr);
    if (next.done) {
      result = next.value;
      stack.pop();
    } else {
      stack.push(next.value);
    }
  }
  return result as Expr;
}
