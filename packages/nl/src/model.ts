/**
 * Every expression of a model, in prefix order: node `k` is followed by its operands.
 * An expression is named by the position of its first node.
 */
export interface Expressions {
  /** One `Op` per node. */
  op: Uint8Array;
  /**
   * Per node: for `Op.Constant` an index into `constants`; for `Op.Variable` the variable (from the variable count
   * upwards, a defined variable); for `Op.String` an index into `strings`; for `Op.Call` an index into `calls`;
   * for every operator its operand count. `Op.PiecewiseLinear` has 2n operands: slope, breakpoint, ..., slope (all
   * constants), then its argument.
   */
  arg: Int32Array;
  constants: Float64Array;
  strings: string[];
  calls: { function: number; operands: number }[];
}

/** Row `i` is `expression[i]` plus the linear terms at positions `start[i]` to `start[i + 1] - 1`. */
export interface Rows {
  count: number;
  /** Position in `Expressions`. A linear row has a constant there, which may be nonzero. */
  expression: Int32Array;
  start: Int32Array;
  variable: Int32Array;
  /** May be 0, for a variable that occurs only in the expression. */
  coefficient: Float64Array;
}

export interface Variables {
  count: number;
  lower: Float64Array;
  upper: Float64Array;
  /** 1 for an integer or binary variable. */
  integer: Uint8Array;
  /** The starting point; NaN where none is given. */
  initial: Float64Array;
  names?: string[];
}

export interface Constraints extends Rows {
  /** A complementarity row has no range of its own: its sides are -Infinity and Infinity. */
  lower: Float64Array;
  upper: Float64Array;
  /** The variable that the row complements, or -1. */
  complements: Int32Array;
  /** Starting duals; NaN where none is given. */
  initialDual: Float64Array;
  names?: string[];
}

export interface Objectives extends Rows {
  /** 1 to maximise, 0 to minimise. */
  maximize: Uint8Array;
  names?: string[];
}

/** Expressions that must be true. */
export interface LogicalConstraints {
  count: number;
  expression: Int32Array;
  names?: string[];
}

export type SuffixTarget = 'variable' | 'constraint' | 'objective' | 'problem';

/** Sparse values attached to variables or rows; entries not listed are 0. Logical constraints follow the others. */
export interface Suffix {
  name: string;
  target: SuffixTarget;
  /** Whether the values are declared real rather than integer. */
  real: boolean;
  index: Int32Array;
  value: Float64Array;
}

export interface ImportedFunction {
  name: string;
  acceptsStrings: boolean;
  /** Negative: at least `-(arity + 1)` arguments. */
  arity: number;
}

/** What the first line and the flags of an `.nl` file ask a solver to echo or return. */
export interface ClientOptions {
  values: number[];
  vbtol?: number;
  flags: number;
}

/** An optimisation model as plain data: it survives `structuredClone`. All indices start at 0. */
export interface Model {
  variables: Variables;
  constraints: Constraints;
  logicalConstraints: LogicalConstraints;
  objectives: Objectives;
  /** Defined variable `i` is referred to as `variables.count + i`. It uses only defined variables before it. */
  definedVariables: Rows;
  expressions: Expressions;
  suffixes: Suffix[];
  functions: ImportedFunction[];
  clientOptions: ClientOptions;
}
