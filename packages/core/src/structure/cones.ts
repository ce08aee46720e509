import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBinaryValued, linearView, powerView } from '../expression/walk.js';
import { abs, hypot, monomial, product } from '../operators/index.js';
import type { Row } from '../problem/problem.js';
import { asInequality } from '../problem/rows.js';
import { CONSTANT_NOISE } from '../problem/tolerances.js';
import { linearPart, quadraticBlocks } from './quadratic-blocks.js';
import { completeSquares, type Square } from './squares.js';

/** The Euclidean norm, as a balanced tree of plane norms: each needs few tangents (Ben-Tal and Nemirovski 2001). */
export function norm(dag: Dag, squares: readonly Square[], constant: number): Expr {
  const queue = squares.map(({ weight, form }) => dag.affine(form, Math.sqrt(weight)));
  if (constant > 0) queue.push(dag.constant(Math.sqrt(constant)));
  if (queue.length === 1) return dag.unary(abs, queue[0]);
  for (let k = 0; k + 1 < queue.length; k += 2) queue.push(dag.binary(hypot, queue[k], queue[k + 1]));
  return queue[queue.length - 1];
}

/** `sqrt(q)` as a norm, if `q` is a quadratic that is nowhere negative. `imageOf` rewrites the squared expressions. */
export function rootAsNorm(dag: Dag, radicand: Expr, imageOf: (node: Expr) => Expr): Expr | undefined {
  const sum = linearView(radicand);
  const taken = new Set<number>();
  let squares: Square[] = [];
  let constant = sum.constant;
  for (const block of quadraticBlocks(sum)) {
    const result = completeSquares(dag, block.variables, block.matrix, linearPart(sum, block));
    if (!result || linearView(result.remainder).children.length > 0) return undefined;
    squares = squares.concat(result.squares);
    constant += result.remainder.lo;
    for (const k of block.terms.concat(block.linearTerms)) taken.add(k);
  }
  for (const [k, child] of sum.children.entries()) {
    if (taken.has(k)) continue;
    const { base, exponent } = powerView(child);
    if (sum.coefficients[k] < 0 || (exponent !== 2 && !isBinaryValued(child))) return undefined;
    squares.push({ weight: sum.coefficients[k], form: imageOf(base) });
  }
  // The root magnifies an error in the constant, so only an exact cancellation counts as none.
  if (constant < 0 || (constant > 0 && constant < 1e6 * CONSTANT_NOISE * Math.abs(sum.constant))) return undefined;
  return squares.some(({ form }) => !isBinaryValued(form)) ? norm(dag, squares, constant) : undefined;
}

/**
 * An inequality `sum of squares <= t^2` or `<= y*z`, where the signs on the right are known, is a second-order cone:
 * convex, though its terms are not. The row's products must already have two operands each.
 */
export function rowAsCone(dag: Dag, row: Row): Row | undefined {
  const inequality = asInequality(row);
  if (!inequality) return undefined;
  const { sign, offset } = inequality;
  const sum = linearView(row.body);
  let constant = sign * offset;
  const squares: Square[] = [];
  let right: Expr | undefined;
  for (const [k, child] of sum.children.entries()) {
    const a = sign * sum.coefficients[k];
    const square = asSquare(dag, child);
    if (square) constant += a * square.offset;
    if (square && a > 0) {
      squares.push({ weight: a * square.weight, form: square.form });
      continue;
    }
    if (right) return undefined;
    if (square) right = magnitude(dag, square.form, Math.sqrt(-a * square.weight));
    else if (child.kind === 'binary' && child.operator === product) right = rootOfProduct(dag, child.children, -a);
    if (!right) return undefined;
  }
  if (!right || constant < 0 || (squares.length === 0 && constant === 0)) return undefined;
  return { body: dag.difference(norm(dag, squares, constant), right), lower: -Infinity, upper: 0 };
}

/** A node as `weight * form^2 + offset`, with a positive weight. */
function asSquare(dag: Dag, node: Expr): (Square & { readonly offset: number }) | undefined {
  const { base, exponent } = powerView(node);
  if (exponent === 2) return { weight: 1, form: base, offset: 0 };
  if (node.kind !== 'unary' || node.operator.name !== 'polynomial') return undefined;
  const [c, b, a, ...higher] = node.operator.parameters;
  if (higher.length > 0 || a <= 0 || Math.abs(b / a) > 1e3) return undefined;
  return { weight: a, form: dag.affine(node.children[0], 1, b / (2 * a)), offset: c - (b * b) / (4 * a) };
}

function signOf(node: Expr): number {
  return node.lo >= 0 ? 1 : node.hi <= 0 ? -1 : 0;
}

function magnitude(dag: Dag, node: Expr, scale: number): Expr | undefined {
  return signOf(node) === 0 ? undefined : dag.affine(node, signOf(node) * scale);
}

/** `sqrt(weight * y * z)`, if that product is known not to be negative. */
function rootOfProduct(dag: Dag, [y, z]: readonly Expr[], weight: number): Expr | undefined {
  if (!(weight * signOf(y) * signOf(z) > 0)) return undefined;
  const mean = dag.binary(monomial(0.5, 0.5), dag.affine(y, signOf(y)), dag.affine(z, signOf(z)));
  return dag.affine(mean, Math.sqrt(Math.abs(weight)));
}
