import { NlError } from '../error.js';
import { ExpressionBuffer } from '../expression-buffer.js';
import type { ImportedFunction, Model, Rows, Suffix, SuffixTarget } from '../model.js';
import { Op } from '../op.js';
import { isInt32 } from '../suffix.js';
import { validateModel } from '../validate.js';
import { expr, type Expr, type Operation, type Variable } from './expr.js';
import { splitLinear } from './split-linear.js';

export interface Named {
  name?: string;
}

/** A side that is left out is infinite. */
export interface Bounds {
  lower?: number;
  upper?: number;
}

export interface VariableOptions extends Named, Bounds {
  integer?: boolean;
  initial?: number;
}

export interface ConstraintOptions extends Named, Bounds {
  initialDual?: number;
}

export interface ObjectiveOptions extends Named {
  maximize?: boolean;
}

class RowList {
  readonly expression: number[] = [];
  readonly start = [0];
  readonly variable: number[] = [];
  readonly coefficient: number[] = [];

  finish(): Rows {
    return {
      count: this.expression.length,
      expression: Int32Array.from(this.expression),
      start: Int32Array.from(this.start),
      variable: Int32Array.from(this.variable),
      coefficient: Float64Array.from(this.coefficient),
    };
  }
}

/**
 * Builds a `Model`. Variables and rows may be added in any order and keep their indices. The linear terms of each row
 * are found and merged, and a constraint's constant term moves to its sides.
 */
export class ModelBuilder {
  private readonly variables: VariableOptions[] = [];
  private readonly constraints: (ConstraintOptions & { complements?: number })[] = [];
  private readonly objectives: ObjectiveOptions[] = [];
  private readonly logical: (Named & { position: number })[] = [];
  private readonly constraintRows = new RowList();
  private readonly objectiveRows = new RowList();
  private readonly definedRows = new RowList();
  private readonly suffixes = new Map<string, { name: string; target: SuffixTarget; values: Map<number, number> }>();
  private readonly functions: ImportedFunction[] = [];
  private readonly nodes = new ExpressionBuffer();
  /** Nodes that refer to defined variables, whose numbers depend on the final variable count. */
  private readonly definedReferences: number[] = [];
  /** The defined variables that stand for arguments of piecewise-linear terms, which `.nl` requires to be variables. */
  private readonly standIns = new Map<Operation, Variable>();

  /** Adds a variable: continuous and free unless the options say otherwise. */
  addVariable(options: VariableOptions = {}): Variable {
    return { op: Op.Variable, index: this.variables.push({ ...options }) - 1, defined: false };
  }

  /** Changes the given properties of a variable. */
  updateVariable(variable: Variable, options: VariableOptions): void {
    Object.assign(this.variables[this.ordinaryIndex(variable)], options);
  }

  /** Names a subexpression, so that it is stored and evaluated once however often it is used. */
  addDefinedVariable(body: Expr): Variable {
    this.addRow(this.definedRows, body, false);
    return { op: Op.Variable, index: this.definedRows.expression.length - 1, defined: true };
  }

  /** Adds `lower <= body <= upper` and returns its index. */
  addConstraint(body: Expr, options: ConstraintOptions): number {
    const { lower = -Infinity, upper = Infinity } = options;
    const moved = this.addRow(this.constraintRows, body, true);
    return this.constraints.push({ ...options, lower: lower - moved, upper: upper - moved }) - 1;
  }

  /**
   * Requires `body >= 0` with the variable at its lower bound, `body <= 0` at its upper bound, and `body = 0` between
   * them. Returns the row's index among the constraints.
   */
  addComplementarity(body: Expr, variable: Variable, options: Omit<ConstraintOptions, keyof Bounds> = {}): number {
    const complements = this.ordinaryIndex(variable);
    this.addRow(this.constraintRows, body, false);
    return this.constraints.push({ name: options.name, initialDual: options.initialDual, complements }) - 1;
  }

  /** Requires a condition to be true, and returns its index among the logical constraints. */
  addLogicalConstraint(condition: Expr, options: Named = {}): number {
    return this.logical.push({ name: options.name, position: this.store(condition) }) - 1;
  }

  /** Adds an objective, minimised by default, and returns its index. */
  addObjective(body: Expr, options: ObjectiveOptions = {}): number {
    this.addRow(this.objectiveRows, body, false);
    return this.objectives.push({ ...options }) - 1;
  }

  /** Declares an imported function, and returns the way to call it. */
  addFunction(declaration: ImportedFunction): (operands: readonly Expr[]) => Operation {
    const index = this.functions.push({ ...declaration }) - 1;
    return (operands) => ({ op: Op.Call, operands, function: index });
  }

  /** Sets one value of a suffix. Logical constraints are numbered after all the others; a problem's index is 0. */
  setSuffix(name: string, target: SuffixTarget, index: number, value: number): void {
    const key = `${target} ${name}`;
    const suffix = this.suffixes.get(key) ?? { name, target, values: new Map<number, number>() };
    this.suffixes.set(key, suffix);
    suffix.values.set(index, value);
  }

  /** The model so far. Throws an `NlError` if it is inconsistent. */
  build(): Model {
    const { variables, constraints, objectives, logical } = this;
    const expressions = structuredClone(this.nodes.finish());
    for (const position of this.definedReferences) expressions.arg[position] += variables.length;
    const model: Model = {
      variables: {
        count: variables.length,
        ...sides(variables),
        integer: Uint8Array.from(variables, (variable) => Number(variable.integer ?? false)),
        initial: Float64Array.from(variables, (variable) => variable.initial ?? NaN),
        ...names(variables, '_svar'),
      },
      constraints: {
        ...this.constraintRows.finish(),
        ...sides(constraints),
        complements: Int32Array.from(constraints, (row) => row.complements ?? -1),
        initialDual: Float64Array.from(constraints, (row) => row.initialDual ?? NaN),
        ...names(constraints, '_scon'),
      },
      logicalConstraints: {
        count: logical.length,
        expression: Int32Array.from(logical, (row) => row.position),
        ...names(logical, '_slogcon'),
      },
      objectives: {
        ...this.objectiveRows.finish(),
        maximize: Uint8Array.from(objectives, (objective) => Number(objective.maximize ?? false)),
        ...names(objectives, '_sobj'),
      },
      definedVariables: this.definedRows.finish(),
      expressions,
      suffixes: Array.from(this.suffixes.values(), ({ name, target, values }): Suffix => {
        const value = Float64Array.from(values.values());
        return { name, target, real: !value.every(isInt32), index: Int32Array.from(values.keys()), value };
      }),
      functions: this.functions.slice(),
      clientOptions: { values: [1, 1, 0], flags: 1 },
    };
    validateModel(model);
    return model;
  }

  private ordinaryIndex({ index, defined }: Variable): number {
    if (defined || index >= this.variables.length) throw new NlError('expected a variable from addVariable');
    return index;
  }

  /** Returns the constant that was left out of the row. */
  private addRow(rows: RowList, body: Expr, omitConstant: boolean): number {
    const { constant, linear, nonlinear } = splitLinear(body);
    const omitted = omitConstant && Number.isFinite(constant) ? constant : 0;
    if (constant !== omitted || nonlinear.length === 0) nonlinear.push(constant - omitted);
    const [first, second] = nonlinear;
    const sum = nonlinear.length > 2 ? expr.sum(nonlinear) : nonlinear.length === 2 ? expr.plus(first, second) : first;
    const position = this.store(sum);
    rows.expression.push(position);
    for (const [variable, coefficient] of linear) {
      if (coefficient === 0) continue;
      rows.variable.push(variable);
      rows.coefficient.push(coefficient);
    }
    rows.start.push(rows.variable.length);
    return omitted;
  }

  /** Gives each piecewise-linear term whose argument is no variable a defined one, innermost first. */
  private defineStandIns(root: Expr): void {
    const found: Operation[] = [];
    const stack = [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (typeof node !== 'object' || node.op === Op.Variable) continue;
      if (node.op === Op.PiecewiseLinear) {
        if (this.standIns.has(node)) continue;
        found.push(node);
      }
      for (const operand of node.operands) if (typeof operand === 'object') stack.push(operand);
    }
    for (const term of found.reverse()) {
      const argument = term.operands[term.operands.length - 1];
      const isVariable = typeof argument === 'object' && argument.op === Op.Variable;
      if (!isVariable && !this.standIns.has(term)) this.standIns.set(term, this.addDefinedVariable(argument));
    }
  }

  private store(root: Expr): number {
    this.defineStandIns(root);
    const { nodes } = this;
    const position = nodes.length;
    const stack = [root];
    while (stack.length > 0) {
      const node = stack.pop() as Expr;
      if (typeof node === 'number') nodes.pushConstant(node);
      else if (typeof node === 'string') nodes.pushString(node);
      else if (node.op === Op.Variable) {
        if (node.defined) this.definedReferences.push(nodes.length);
        nodes.push(Op.Variable, node.defined ? node.index : this.ordinaryIndex(node));
      } else {
        const { op, operands } = node;
        if (op === Op.Call) nodes.pushCall(node.function ?? -1, operands.length);
        else nodes.push(op, operands.length);
        const standIn = op === Op.PiecewiseLinear ? this.standIns.get(node) : undefined;
        if (standIn) stack.push(standIn);
        for (let k = operands.length - (standIn ? 2 : 1); k >= 0; k--) stack.push(operands[k]);
      }
    }
    return position;
  }
}

function sides(items: Bounds[]): { lower: Float64Array; upper: Float64Array } {
  return {
    lower: Float64Array.from(items, (item) => item.lower ?? -Infinity),
    upper: Float64Array.from(items, (item) => item.upper ?? Infinity),
  };
}

function names(items: Named[], standIn: string): { names?: string[] } {
  if (items.every((item) => item.name === undefined)) return {};
  return { names: items.map((item, index) => item.name ?? `${standIn}[${index + 1}]`) };
}
