import { specialOrderedSets } from '@couenne-ts/core';
import { Evaluator, Op, operatorName, type Model, type Rows } from '@couenne-ts/nl';
import { indices } from './labels.js';

export type Shape = 'linear' | 'quadratic' | 'nonlinear';

/** The smallest and largest size among finite, nonzero numbers. */
export interface Range {
  min: number;
  max: number;
}

export interface Statistics {
  problemClass: string;
  variables: Record<'total' | 'continuous' | 'binary' | 'integer' | 'free' | 'fixed', number>;
  definedVariables: number;
  constraints: Record<'total' | Shape | 'equality' | 'inequality' | 'range' | 'free' | 'complementarity', number>;
  logicalConstraints: number;
  specialOrderedSets: number;
  objectives: { sense: 'minimize' | 'maximize'; shape: Shape }[];
  linearTerms: number;
  operators: Record<string, number>;
  functions: string[];
  suffixes: string[];
  ranges: Record<'matrix' | 'objective' | 'sides' | 'bounds' | 'constants', Range | null>;
}

/** Finds the degree of each row as a polynomial, as it is written; Infinity where it is none. */
class Degrees {
  private readonly defined: number[] = [];
  private readonly evaluator: Evaluator;
  private readonly nodes: Float64Array;

  constructor(private readonly model: Model) {
    this.evaluator = new Evaluator(model);
    this.nodes = new Float64Array(model.expressions.op.length);
    for (let i = 0; i < model.definedVariables.count; i++) this.defined.push(this.ofRow(model.definedVariables, i));
  }

  shapeOf(rows: Rows, index: number): Shape {
    const degree = this.ofRow(rows, index);
    return degree <= 1 ? 'linear' : degree === 2 ? 'quadratic' : 'nonlinear';
  }

  private ofRow(rows: Rows, index: number): number {
    const root = rows.expression[index];
    // This gives constant exponents their values.
    this.evaluator.expression(root);
    for (let k = this.evaluator.ends[root] - 1; k >= root; k--) this.nodes[k] = this.ofNode(k);
    return Math.max(this.nodes[root], Number(rows.start[index + 1] > rows.start[index]));
  }

  private ofNode(k: number): number {
    const { op, arg } = this.model.expressions;
    const { ends, nodeValues } = this.evaluator;
    if (op[k] === Op.Variable) return this.defined[arg[k] - this.model.variables.count] ?? 1;
    let highest = 0;
    for (let operand = k + 1; operand < ends[k]; operand = ends[operand])
      highest = Math.max(highest, this.nodes[operand]);
    if (highest === 0) return 0;
    const [first, second] = [this.nodes[k + 1], this.nodes[ends[k + 1]]];
    switch (op[k]) {
      case Op.Plus:
      case Op.Minus:
      case Op.Neg:
      case Op.Sum:
        return highest;
      case Op.Times:
        return first + second;
      case Op.Divide:
        return second === 0 ? first : Infinity;
      case Op.Square:
        return 2 * first;
      case Op.Pow:
      case Op.PowConstantExponent: {
        const exponent = nodeValues[ends[k + 1]];
        return second === 0 && Number.isInteger(exponent) && exponent > 0 ? first * exponent : Infinity;
      }
      default:
        return Infinity;
    }
  }
}

function rangeOf(...lists: Float64Array[]): Range | null {
  const range = { min: Infinity, max: 0 };
  for (const list of lists) {
    for (const value of list) {
      if (value === 0 || !Number.isFinite(value)) continue;
      range.min = Math.min(range.min, Math.abs(value));
      range.max = Math.max(range.max, Math.abs(value));
    }
  }
  return range.max > 0 ? range : null;
}

function countVariables({ variables }: Model): Statistics['variables'] {
  const counts = { total: variables.count, continuous: 0, binary: 0, integer: 0, free: 0, fixed: 0 };
  for (let j = 0; j < variables.count; j++) {
    const [lower, upper] = [variables.lower[j], variables.upper[j]];
    counts[!variables.integer[j] ? 'continuous' : lower >= 0 && upper <= 1 ? 'binary' : 'integer']++;
    if (lower === -Infinity && upper === Infinity) counts.free++;
    if (lower === upper) counts.fixed++;
  }
  return counts;
}

function countConstraints({ constraints }: Model, degrees: Degrees): Statistics['constraints'] {
  const shapes = { total: constraints.count, linear: 0, quadratic: 0, nonlinear: 0 };
  const counts = { ...shapes, equality: 0, inequality: 0, range: 0, free: 0, complementarity: 0 };
  for (let i = 0; i < constraints.count; i++) {
    const [lower, upper] = [constraints.lower[i], constraints.upper[i]];
    const sides = Number(lower > -Infinity) + Number(upper < Infinity);
    counts[degrees.shapeOf(constraints, i)]++;
    if (constraints.complements[i] >= 0) counts.complementarity++;
    else counts[lower === upper ? 'equality' : (['free', 'inequality', 'range'] as const)[sides]]++;
  }
  return counts;
}

function countOperators({ expressions }: Model): Record<string, number> {
  const counts = new Int32Array(Op.Call + 1);
  for (const op of expressions.op) counts[op]++;
  const used = indices(counts.length).filter((op) => counts[op] > 0 && (op < Op.Constant || op === Op.Call));
  return Object.fromEntries(used.sort((a, b) => counts[b] - counts[a]).map((op) => [operatorName(op), counts[op]]));
}

function classOf(statistics: Omit<Statistics, 'problemClass'>, objective: Shape): string {
  const { variables, constraints } = statistics;
  const discrete = variables.continuous < variables.total;
  const nonlinear = constraints.nonlinear > 0 || objective === 'nonlinear';
  const base = nonlinear ? 'NLP' : constraints.quadratic > 0 ? 'QCQP' : objective === 'quadratic' ? 'QP' : 'LP';
  return discrete ? `MI${base}` : base;
}

/** Counts that need no analysis. The class takes the objective at the given index into account; -1 means none. */
export function statisticsOf(model: Model, objective: number): Statistics {
  const { variables, constraints, objectives } = model;
  const degrees = new Degrees(model);
  const statistics = {
    variables: countVariables(model),
    definedVariables: model.definedVariables.count,
    constraints: countConstraints(model, degrees),
    logicalConstraints: model.logicalConstraints.count,
    specialOrderedSets: specialOrderedSets(model).length,
    objectives: indices(objectives.count).map((i) => ({
      sense: objectives.maximize[i] ? ('maximize' as const) : ('minimize' as const),
      shape: degrees.shapeOf(objectives, i),
    })),
    linearTerms: constraints.coefficient.filter((value) => value !== 0).length,
    operators: countOperators(model),
    functions: model.functions.map(({ name }) => name),
    suffixes: [...new Set(model.suffixes.map(({ name }) => name))],
    ranges: {
      matrix: rangeOf(constraints.coefficient),
      objective: rangeOf(objectives.coefficient),
      sides: rangeOf(constraints.lower, constraints.upper),
      bounds: rangeOf(variables.lower, variables.upper),
      constants: rangeOf(model.expressions.constants),
    },
  };
  return { problemClass: classOf(statistics, statistics.objectives[objective]?.shape ?? 'linear'), ...statistics };
}

/** The variables that no row or objective mentions. */
export function unusedVariables(model: Model): number[] {
  const used = new Uint8Array(model.variables.count);
  const { op, arg } = model.expressions;
  for (let k = 0; k < op.length; k++) if (op[k] === Op.Variable) used[arg[k]] = 1;
  for (const { variable, coefficient } of [model.constraints, model.objectives, model.definedVariables]) {
    for (let k = 0; k < variable.length; k++) if (coefficient[k] !== 0) used[variable[k]] = 1;
  }
  for (const j of model.constraints.complements) if (j >= 0) used[j] = 1;
  return indices(used.length).filter((j) => !used[j]);
}
