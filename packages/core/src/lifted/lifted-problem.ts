import type { Expr } from '../expression/node.js';
import type { BinaryOperator, UnaryOperator } from '../operators/types.js';
import type { OrderedSet } from '../problem/problem.js';

/** Bounds on every lifted variable. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** `lower <= sum(value[k] * x[index[k]]) <= upper`, with distinct indices. */
export interface LinearRow {
  readonly index: Int32Array;
  readonly value: Float64Array;
  readonly lower: number;
  readonly upper: number;
}

/**
 * Bit flags: which halves of `w = f(x)` a relaxation must enforce for its solutions to solve the problem. `Under` is
 * `w >= f(x)`, which takes underestimators. Both halves always hold at a true point, so cuts may use either.
 */
export const Side = { None: 0, Under: 1, Over: 2, Both: 3 } as const;

interface TermBase {
  /** The variable that the term defines. It comes after the term's arguments. */
  readonly result: number;
  readonly args: readonly number[];
  readonly sides: number;
}

/** `result = operator(scale * args[0] + shift)` */
export interface UnaryTerm extends TermBase {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly scale: number;
  readonly shift: number;
}

/** `result = operator(args[0], args[1])` */
export interface BinaryTerm extends TermBase {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
}

/** `result = sum(coefficient * args[first] * args[second])`: a quadratic form kept whole (`use_quadratic`). */
export interface QuadraticTerm extends TermBase {
  readonly kind: 'quadratic';
  readonly entries: readonly { readonly first: number; readonly second: number; readonly coefficient: number }[];
}

export type Term = UnaryTerm | BinaryTerm | QuadraticTerm;

/**
 * Minimise `cost'x + offset` over linear rows and simple nonlinear terms. The first `originalCount` variables are the
 * presolved problem's; each later, auxiliary one is defined by a term or by a linear equation.
 */
export interface LiftedProblem extends Box {
  readonly variableCount: number;
  readonly originalCount: number;
  /** 1 also for an auxiliary variable that can only take integer values. */
  readonly integer: Uint8Array;
  readonly cost: Float64Array;
  readonly offset: number;
  readonly rows: readonly LinearRow[];
  /** Per row: the variable that it defines, or -1 for a constraint. */
  readonly defines: readonly number[];
  /** In evaluation order. */
  readonly terms: readonly Term[];
  readonly sets: readonly OrderedSet<number>[];
  /** Per variable: what it stands for, in the presolved problem's variables. */
  readonly expressions: readonly Expr[];
}

/** Wherever `binary` takes `value`, `variable` lies between `lower` and `upper`. */
export interface Implication {
  readonly binary: number;
  readonly value: 0 | 1;
  readonly variable: number;
  readonly lower: number;
  readonly upper: number;
}

export function isJump(term: Term): term is UnaryTerm {
  return term.kind === 'unary' && term.operator.jumps;
}

/** The value of a term's right-hand side; NaN outside its domain. */
export function termValue(term: Term, x: Float64Array): number {
  const { args } = term;
  if (term.kind === 'unary') return term.operator.value(term.scale * x[args[0]] + term.shift);
  if (term.kind === 'binary') return term.operator.value(x[args[0]], x[args[1]]);
  let sum = 0;
  for (const { first, second, coefficient } of term.entries) sum += coefficient * x[args[first]] * x[args[second]];
  return sum;
}

/** What gives an auxiliary variable its value: a term, or a row `sum - variable = -constant`. */
export type Definition = Term | LinearRow;

/** By variable. The original ones and the constants have none. */
export function auxiliaryDefinitions(problem: LiftedProblem): (Definition | undefined)[] {
  const { variableCount, originalCount, rows, defines, terms } = problem;
  const definitions = new Array<Definition | undefined>(variableCount).fill(undefined);
  for (const term of terms) definitions[term.result] = term;
  defines.forEach((j, i) => j >= originalCount && (definitions[j] = rows[i]));
  return definitions;
}

/** Those of a row include the variable that it defines. */
export function variablesOf(definition: Definition): readonly number[] | Int32Array {
  return 'kind' in definition ? definition.args : definition.index;
}

export function definedValue(definition: Definition, variable: number, x: Float64Array): number {
  if ('kind' in definition) return termValue(definition, x);
  const { index, value, lower } = definition;
  let sum = 0;
  for (let k = 0; k < index.length; k++) if (index[k] !== variable) sum += value[k] * x[index[k]];
  return sum - lower;
}

export function activity(row: LinearRow, x: Float64Array): number {
  const { index, value } = row;
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += value[k] * x[index[k]];
  return sum;
}
