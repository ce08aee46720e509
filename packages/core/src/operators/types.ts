import type { Interval } from '../interval/interval.js';

/** Bit flags: an affine function is both convex and concave. `Unknown` is always a safe answer. */
export const Curvature = { Unknown: 0, Convex: 1, Concave: 2, Affine: 3 } as const;
export type Curvature = (typeof Curvature)[keyof typeof Curvature];

/** Bit flags, in the weak sense: a constant is both. `Unknown` is always a safe answer. */
export const Monotonicity = { Unknown: 0, Increasing: 1, Decreasing: 2, Constant: 3 } as const;
export type Monotonicity = (typeof Monotonicity)[keyof typeof Monotonicity];

export type Integrality = 'always' | 'on-integers' | 'never';

/**
 * All the mathematics of a function of one variable. Ranges may be infinite, and may reach outside the domain: every
 * statement is about the points of the range where the function is defined. Enclosures round outward and hold no NaN.
 */
export interface UnaryOperator {
  /** The family, such as `power`. */
  readonly name: string;
  /** Equal exactly for equal functions, such as `power(2)`. */
  readonly key: string;
  /** The constants that pick the function from its family, such as the exponent. */
  readonly parameters: readonly number[];
  readonly integrality: Integrality;
  /** Whether the function has jumps (poles are gaps in the domain, not jumps). */
  readonly jumps: boolean;
  /** The closed hull of the domain. */
  readonly domainLower: number;
  readonly domainUpper: number;
  /** Some point well inside the domain. */
  readonly safePoint: number;
  format(argument: string): string;

  /** NaN outside the domain. */
  value(x: number): number;
  /** One-sided at a kink, 0 at a jump; may be infinite at the domain's edge. */
  derivative(x: number): number;
  secondDerivative(x: number): number;

  /** Whether the function is defined on the whole range. */
  isDefinedOn(lo: number, hi: number): boolean;
  image(lo: number, hi: number, out: Interval): void;
  /** Encloses the points of `[lo, hi]` whose value lies in `[valueLo, valueHi]`. */
  preimage(valueLo: number, valueHi: number, lo: number, hi: number, out: Interval): void;
  monotonicity(lo: number, hi: number): Monotonicity;
  curvature(lo: number, hi: number): Curvature;
  /** A pole, jump or kink strictly inside the range and close to `near`, which is a good place to branch; or NaN. */
  singularity(lo: number, hi: number, near: number): number;

  /** Whether the function is affine between its breakpoints. */
  readonly polygonal: boolean;
  /**
   * Writes, in ascending order, the inflections, kinks, jumps and poles within `[lo, hi]`, and returns their number.
   * Of a pattern that repeats, only those that shape the convex hull of the graph are needed. Returns -1
   * where floats are too coarse to place them.
   */
  breakpoints(lo: number, hi: number, out: number[]): number;
  /** The limit of `value(x) / x` as `x` goes to infinity in a direction in which the domain is unbounded. */
  growth(direction: 1 | -1): number;
  /** How large the terms are that cancel in `value(x)` and `x * derivative(x)`; 0 if both err only by a few ulps. */
  cancellation(x: number): number;
}

/** The ranges of a binary operator's two operands. */
export class Rectangle {
  xLo = -Infinity;
  xHi = Infinity;
  yLo = -Infinity;
  yHi = Infinity;

  set(xLo: number, xHi: number, yLo: number, yHi: number): this {
    this.xLo = xLo;
    this.xHi = xHi;
    this.yLo = yLo;
    this.yHi = yHi;
    return this;
  }
}

export class Partials {
  x = 0;
  y = 0;
  xx = 0;
  xy = 0;
  yy = 0;
}

/** A function of two variables, under the same conventions as `UnaryOperator`. */
export interface BinaryOperator {
  readonly name: string;
  readonly key: string;
  readonly parameters: readonly number[];
  readonly integrality: Integrality;
  /** The function of one variable that this one is built on, if any: the `f` of a perspective. */
  readonly inner?: UnaryOperator;
  format(x: string, y: string): string;

  value(x: number, y: number): number;
  partials(x: number, y: number, out: Partials): void;

  isDefinedOn(box: Rectangle): boolean;
  image(box: Rectangle, out: Interval): void;
  /** Shrinks the box around its points whose value lies in `[valueLo, valueHi]`. Returns false if there are none. */
  preimage(valueLo: number, valueHi: number, box: Rectangle): boolean;
  monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity;
  /** Joint curvature in both operands. */
  curvature(box: Rectangle): Curvature;
  singularity(operand: 0 | 1, box: Rectangle, near: number): number;
}
