import type { Op } from '@couenne-ts/nl';
import type { Entity } from '../entity.js';
import type { Position } from '../source.js';

interface Located {
  at: Position;
}

export interface Literal extends Located {
  kind: 'literal';
  value: number | string;
}

/** A name with its subscripts and suffix. Name resolution fills in `slot` for a dummy index, or else `entity`. */
export interface Reference extends Located {
  kind: 'reference';
  name: string;
  subscripts: Expression[];
  suffix?: string;
  slot?: number;
  entity?: Entity;
}

/**
 * An operator under its canonical spelling. Besides those of the language: `negate`, `tuple`, `guard` (an `if` without
 * `then`), and the intervals `[]`, `[)`, `(]` and `()`.
 */
export interface Operation extends Located {
  kind: 'operation';
  operator: string;
  operands: Expression[];
  /** The opcode of an arithmetic operator with two operands. */
  arithmetic?: Op;
}

export type Relation = '<' | '<=' | '=' | '!=' | '>=' | '>';

/** `a <= b`, or a chain such as `a <= b <= c`. */
export interface Comparison extends Located {
  kind: 'comparison';
  relations: Relation[];
  operands: Expression[];
  parenthesized?: boolean;
}

export interface Call extends Located {
  kind: 'call';
  name: string;
  operands: Expression[];
  /** Set for a function that the model declares. */
  entity?: Entity;
}

/** `sum {...} body` and its kin. The operator `each` is the bare `{...} body` of an argument list. */
export interface Iteration extends Located {
  kind: 'iteration';
  operator: string;
  indexing: Indexing;
  body: Expression;
}

/** One item between braces. Name resolution splits `i in I` into `pattern` and `value`. */
export interface IndexingPart {
  value: Expression;
  /** Per component, the slot of a new dummy index or an expression that the component must equal. */
  pattern?: (number | Expression)[];
  /** How many components the part adds to a member of the indexing. */
  width?: number;
}

export interface Indexing extends Located {
  kind: 'indexing';
  parts: IndexingPart[];
  condition?: Expression;
  /** Whether the parts list members, as in `{1, 2}`, rather than sets. */
  listsMembers?: boolean;
  /** Whether a part uses a dummy index of an earlier one. */
  dependent?: boolean;
}

export interface Piecewise extends Located {
  kind: 'piecewise';
  breakpoints: Expression[];
  slopes: Expression[];
  argument: Expression;
}

export type Expression = Literal | Reference | Operation | Comparison | Call | Iteration | Indexing | Piecewise;

/** A phrase of a declaration, such as `>= 0`, `integer` or `from Node[i]`. */
export interface Attribute extends Located {
  name: string;
  value?: Expression;
  /** For `from`, `to`, `obj` and `coeff`: the rows that the column enters. */
  target?: Target;
}

export type EntityKind = 'set' | 'param' | 'var' | 'objective' | 'constraint' | 'function';

export interface Declaration extends Located {
  kind: 'declaration';
  declares: EntityKind;
  name: string;
  indexing?: Indexing;
  attributes: Attribute[];
  body?: Expression;
  complement?: Expression;
  maximize?: boolean;
  redeclares?: boolean;
}

/** What a command acts on. */
export interface Target {
  indexing?: Indexing;
  reference: Reference;
}

export interface Change extends Located, Target {
  kind: 'let' | 'fix' | 'unfix' | 'drop' | 'restore' | 'objective';
  value?: Expression;
}

export interface Check extends Located {
  kind: 'check';
  indexing?: Indexing;
  condition: Expression;
}

export interface ForLoop extends Located {
  kind: 'for';
  label?: string;
  indexing: Indexing;
  body: Statement[];
}

export interface RepeatLoop extends Located {
  kind: 'repeat';
  label?: string;
  /** Conditions for going on, tested before and after each pass. */
  before?: Expression;
  after?: Expression;
  body: Statement[];
}

export interface Branch extends Located {
  kind: 'if';
  condition: Expression;
  body: Statement[];
  otherwise: Statement[];
}

/** Declares a named problem if it has members, and makes it the current one. */
export interface Problem extends Located {
  kind: 'problem';
  name: string;
  members?: Target[];
}

export interface Read extends Located {
  kind: 'read';
  targets: Target[];
  path: string;
}

/** A command whose arguments are plain words: `solve`, `option`, `include`, `reset` and so on. */
export interface WordCommand extends Located {
  kind: 'command';
  name: string;
  words: string[];
}

export type Statement = Declaration | Change | Check | ForLoop | RepeatLoop | Branch | Problem | Read | WordCommand;
