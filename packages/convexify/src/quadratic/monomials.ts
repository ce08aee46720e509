import { power, product } from '@couenne-ts/core';
import type { Box, LiftedProblem, Term } from '@couenne-ts/core';
import type { ConditionalBounds } from '../milp/conditional-bounds.js';
import { type Groups, groupBy } from '../milp/incidence.js';
import { isBinary } from '../milp/integrality.js';
import { productError, SafeInequality, ULP } from '../milp/safe-inequality.js';

/** `x[result] = a * x^2 + b * x + c`. Each coefficient is within a few roundings of the same-named entry of `sizes`. */
interface Square {
  readonly result: number;
  readonly coefficients: readonly [c: number, b: number, a: number];
  /** Absent where the term is plainly `x^2`. */
  readonly sizes?: readonly [c: number, b: number, a: number];
}

function asSquare(term: Term): Square | undefined {
  const { result } = term;
  if (term.kind === 'binary' && term.operator === product && term.args[0] === term.args[1]) {
    return { result, coefficients: [0, 0, 1] };
  }
  if (term.kind !== 'unary') return undefined;
  const { operator, scale, shift } = term;
  const polynomial = operator.key === power(2).key ? [0, 0, 1] : operator.name === 'polynomial' && operator.parameters;
  if (!polynomial || polynomial.length !== 3) return undefined;
  const compose = ([c, b, a]: readonly number[], s: number, t: number): [number, number, number] => [
    (a * t + b) * t + c,
    (2 * a * t + b) * s,
    a * s * s,
  ];
  const coefficients = compose(polynomial, scale, shift);
  if (shift === 0 && Math.abs(scale) === 1 && coefficients.every((value, k) => value === (k === 2 ? 1 : 0))) {
    return { result, coefficients };
  }
  return { result, coefficients, sizes: compose(polynomial.map(Math.abs), Math.abs(scale), Math.abs(shift)) };
}

export function isProduct(term: Term): boolean {
  return term.kind === 'binary' && term.operator === product && term.args[0] !== term.args[1];
}

export function isSquare(term: Term): boolean {
  return asSquare(term) !== undefined;
}

/** The graph of a problem's products, and linear estimates of any monomial of degree 2 in its variables. */
export class Monomials {
  /** Product `e` is `x[results[e]] = x[ends[2 * e]] * x[ends[2 * e + 1]]`. */
  readonly ends: number[] = [];
  readonly results: number[] = [];
  /** Per variable: its positions `p` in `ends`. The product is `p >> 1` and the other operand `ends[p ^ 1]`. */
  readonly incident: Groups;
  /** The inequality that `add` and `addFactors` write to. */
  readonly sum: SafeInequality;
  /** If set, it sharpens the estimates of missing products with a binary. */
  conditional: ConditionalBounds | undefined = undefined;
  private readonly squares = new Map<number, Square>();
  private readonly resultOf = new Map<number, number>();
  /** Set by `pickCorner`. */
  private cornerX = 0.5;
  private cornerY = 0.5;

  constructor(private readonly problem: LiftedProblem) {
    for (const term of problem.terms) {
      const [x, y] = term.args;
      if (isProduct(term) && this.product(x, y) < 0) {
        this.resultOf.set(this.key(x, y), term.result);
        this.ends.push(x, y);
        this.results.push(term.result);
      }
      const square = asSquare(term);
      if (square && !(this.squares.has(x) && square.sizes)) this.squares.set(x, square);
    }
    this.incident = groupBy(this.ends, problem.variableCount);
    this.sum = new SafeInequality(problem.integer);
  }

  /** The variable for the product of two distinct variables, or -1. */
  product(x: number, y: number): number {
    return this.resultOf.get(this.key(x, y)) ?? -1;
  }

  hasSquare(x: number): boolean {
    return this.squares.has(x);
  }

  /** Whether `x^2` is a linear function of the lifted variables. */
  knowsSquare(x: number): boolean {
    return this.squares.has(x) || isBinary(this.problem, this.problem, x);
  }

  /** The value at the point of what `add` would write for `q * x * y`; not finite if there is no estimate. */
  value(q: number, x: number, y: number, box: Box, point: Float64Array): number {
    if (x !== y) {
      const result = this.product(x, y);
      if (result >= 0) return q * point[result];
    } else if (this.knowsSquare(x)) {
      const square = this.squares.get(x);
      if (!square) return q * point[x];
      const [c, b, a] = square.coefficients;
      return (q * (point[square.result] - b * point[x] - c)) / a;
    }
    if (!this.pickCorner(q, x, y, box, point)) return -Infinity;
    return q * (this.cornerY * point[x] + this.cornerX * point[y] - this.cornerX * this.cornerY);
  }

  /**
   * Adds `p * q * x * y` to the left of `sum`: by its own variable if it has one, and otherwise by the underestimator
   * over the box that is best at the point. Fails for want of bounds.
   */
  add(p: number, q: number, x: number, y: number, box: Box, point: Float64Array): boolean {
    const { sum } = this;
    const factor = p * q;
    const error = productError(p, q, factor);
    if (factor === 0) return true;
    const square = x === y ? this.squares.get(x) : undefined;
    if (square?.sizes) return this.addThrough(square, square.sizes, factor, x, box);
    const result = x !== y ? this.product(x, y) : (square?.result ?? (this.knowsSquare(x) ? x : -1));
    if (result >= 0) {
      sum.add(result, factor, error);
      return true;
    }
    if (!this.pickCorner(factor, x, y, box, point)) return false;
    const { cornerX, cornerY } = this;
    const onX = factor * cornerY;
    const onY = factor * cornerX;
    const errorOnX = productError(factor, cornerY, onX) + error * Math.abs(cornerY);
    sum.add(x, onX, errorOnX);
    sum.add(y, onY, productError(factor, cornerX, onY) + error * Math.abs(cornerX));
    sum.addToSide(onX, cornerX);
    sum.sideError += errorOnX * Math.abs(cornerX);
    return true;
  }

  /** Adds `(p * x + s) * (q * y + t)`. */
  addFactors(p: number, x: number, s: number, q: number, y: number, t: number, box: Box, point: Float64Array): boolean {
    this.sum.addProduct(x, p, t);
    this.sum.addProduct(y, q, s);
    this.sum.addToSide(-s, t);
    return this.add(p, q, x, y, box, point);
  }

  /** Adds `factor * x^2` by solving a quadratic term for it. */
  private addThrough(square: Square, sizes: readonly number[], factor: number, x: number, box: Box): boolean {
    const [c, b, a] = square.coefficients;
    const reach = Math.max(Math.abs(box.lower[x]), Math.abs(box.upper[x]));
    const multiplier = factor / a;
    this.sum.add(square.result, multiplier);
    this.sum.addProduct(x, -multiplier, b);
    this.sum.addToSide(multiplier, c);
    this.sum.sideError += 4 * ULP * Math.abs(multiplier) * (sizes[0] + reach * (sizes[1] + reach * sizes[2]));
    return reach < Infinity;
  }

  /** Finds where `q * (x - cornerX) * (y - cornerY) >= 0` holds on the box and is tightest at the point. */
  private pickCorner(q: number, x: number, y: number, box: Box, point: Float64Array): boolean {
    if (x === y && q > 0) {
      this.cornerX = this.cornerY = point[x];
      return true;
    }
    if (x !== y && !isBinary(this.problem, box, x) && isBinary(this.problem, box, y)) {
      const found = this.pickCorner(q, y, x, box, point);
      [this.cornerX, this.cornerY] = [this.cornerY, this.cornerX];
      return found;
    }
    let withLower = q > 0 ? box.lower[y] : box.upper[y];
    let withUpper = q > 0 ? box.upper[y] : box.lower[y];
    const { conditional } = this;
    if (conditional && isBinary(this.problem, box, x)) {
      // A binary's factor vanishes at one of its values, so the other operand's bound need only hold at the other.
      const pair = conditional.pair(y, x);
      withLower = q > 0 ? conditional.lowerAt(y, pair, 1, box) : conditional.upperAt(y, pair, 1, box);
      withUpper = q > 0 ? conditional.upperAt(y, pair, 0, box) : conditional.lowerAt(y, pair, 0, box);
    }
    const lowerGap = q * (point[x] - box.lower[x]) * (point[y] - withLower);
    const upperGap = q * (point[x] - box.upper[x]) * (point[y] - withUpper);
    const lower = Number.isFinite(lowerGap) && (lowerGap <= upperGap || !Number.isFinite(upperGap));
    this.cornerX = lower ? box.lower[x] : box.upper[x];
    this.cornerY = lower ? withLower : withUpper;
    return Number.isFinite(this.cornerX * this.cornerY);
  }

  private key(x: number, y: number): number {
    return Math.min(x, y) * this.problem.variableCount + Math.max(x, y);
  }
}
