import type { BinaryOperator, UnaryOperator } from '../operators/types.js';

interface NodeBase {
  /** Unique within a DAG, and larger than the ids of the node's children: sorting by id gives an evaluation order. */
  readonly id: number;
  readonly children: readonly Expr[];
  /** Encloses the node's value wherever it is defined within the variable bounds of its DAG. */
  readonly lo: number;
  readonly hi: number;
  /** Whether the value is an integer whenever the integer variables are. */
  readonly integer: boolean;
  /** Whether the node is defined everywhere within the variable bounds. */
  readonly total: boolean;
  /** The last call of `reachable` that met the node; a mark is several times quicker than a set. */
  walk: number;
}

export interface VariableExpr extends NodeBase {
  readonly kind: 'variable';
  readonly index: number;
}

/** `constant + sum(coefficients[k] * children[k])`. No child is a sum. A constant is a sum without children. */
export interface SumExpr extends NodeBase {
  readonly kind: 'sum';
  readonly coefficients: readonly number[];
  readonly constant: number;
}

/** The product of two or more children. A quotient is a product with a negative power. */
export interface ProductExpr extends NodeBase {
  readonly kind: 'product';
}

export interface UnaryExpr extends NodeBase {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
}

export interface BinaryExpr extends NodeBase {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
}

/** `children[1]` where `children[0]` is 1, and `children[2]` where it is 0. Both are defined at a feasible point. */
export interface ChoiceExpr extends NodeBase {
  readonly kind: 'choice';
}

/** A node of an expression DAG. Equal subexpressions are one object. Depth is unlimited, so never recurse. */
export type Expr = VariableExpr | SumExpr | ProductExpr | UnaryExpr | BinaryExpr | ChoiceExpr;
