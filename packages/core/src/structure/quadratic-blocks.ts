import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBinaryValued, isBounded, type LinearView, powerView } from '../expression/walk.js';
import { Side } from '../lifted/lifted-problem.js';
import { completeSquares, type SumOfSquares, type SymmetricMatrix } from './squares.js';

/** Data rounded to a few digits makes a singular covariance matrix slightly indefinite; these shifts repair that. */
const DIAGONAL_SHIFTS = [1e-9, 1e-6, 1e-4];
/** With fewer products of binaries than this, their exact linearisation beats a sum of squares. */
const FEW_BINARY_PRODUCTS = 300;

/** The terms of a sum that form a connected quadratic form in variables. */
export interface QuadraticBlock {
  readonly variables: Expr[];
  readonly matrix: SymmetricMatrix;
  /** Positions in the sum of its squares and products, and per variable that of its linear term or -1. */
  readonly terms: number[];
  readonly linearTerms: number[];
}

/** The two variables of `x*y` or `x^2`. */
export function quadraticOperands(node: Expr): readonly Expr[] | undefined {
  const { base, exponent } = powerView(node);
  const operands = exponent === 2 ? [base, base] : node.kind === 'product' ? node.children : [];
  return operands.length === 2 && operands.every((operand) => operand.kind === 'variable') ? operands : undefined;
}

export function quadraticBlocks(sum: LinearView): QuadraticBlock[] {
  const termsOf = new Map<Expr, number[]>();
  const operands = sum.children.map(quadraticOperands);
  operands.forEach((pair, k) => {
    for (const variable of new Set(pair)) {
      const terms = termsOf.get(variable);
      if (terms) terms.push(k);
      else termsOf.set(variable, [k]);
    }
  });
  if (termsOf.size === 0) return [];
  const position = new Map(sum.children.map((child, k) => [child, k]));
  const local = new Map<Expr, number>();
  const blocks: QuadraticBlock[] = [];
  for (const seed of termsOf.keys()) {
    if (local.has(seed)) continue;
    const block: QuadraticBlock = { variables: [seed], matrix: [], terms: [], linearTerms: [] };
    local.set(seed, 0);
    for (let i = 0; i < block.variables.length; i++) {
      const variable = block.variables[i];
      const row = new Map<number, number>();
      for (const k of termsOf.get(variable) as number[]) {
        const [a, b] = operands[k] as readonly Expr[];
        const other = a === variable ? b : a;
        if (!local.has(other)) local.set(other, block.variables.push(other) - 1);
        row.set(local.get(other) as number, a === b ? sum.coefficients[k] : sum.coefficients[k] / 2);
        if (a === variable) block.terms.push(k);
      }
      block.matrix.push(row);
      block.linearTerms.push(position.get(variable) ?? -1);
    }
    blocks.push(block);
  }
  return blocks;
}

export function linearPart(sum: LinearView, block: QuadraticBlock, sign = 1): number[] {
  return block.linearTerms.map((k) => (k < 0 ? 0 : sign * sum.coefficients[k]));
}

/** A replacement for some terms of a sum. */
export interface Regrouping {
  readonly terms: readonly number[];
  readonly value: Expr;
}

/** The sum with each group's terms exchanged for its value. */
export function regrouped(
  dag: Dag,
  { children, coefficients, constant }: LinearView,
  groups: readonly Regrouping[],
): Expr {
  const weights = coefficients.concat(groups.map(() => 1));
  for (const group of groups) for (const k of group.terms) weights[k] = 0;
  return dag.sum(children.concat(groups.map((group) => group.value)), weights, constant);
}

/** Rewrites a block as squares of linear forms if that is convex on the side that matters, or has few of them. */
export function factorBlock(dag: Dag, sum: LinearView, block: QuadraticBlock, sides: number): Regrouping | undefined {
  const { variables } = block;
  const sign = Math.sign(block.matrix[0].get(0) ?? 0);
  if (variables.length < 2 || sign === 0) return undefined;
  if (variables.every(isBinaryValued) && block.terms.length < FEW_BINARY_PRODUCTS) return undefined;
  const convex = sides === (sign > 0 ? Side.Under : Side.Over);
  // Only with the linear terms inside the squares can propagation bound a free variable.
  const bounded = variables.every(isBounded);
  const linear = bounded ? undefined : linearPart(sum, block, sign);

  for (const shift of [0].concat(convex && bounded ? DIAGONAL_SHIFTS : [])) {
    const scale = (i: number, k: number): number => (i === k ? sign * (1 + shift) : sign);
    const matrix = block.matrix.map((row, i) => new Map(Array.from(row, ([k, value]) => [k, scale(i, k) * value])));
    let result = completeSquares(dag, variables, matrix, linear);
    const absorbed = linear !== undefined && result !== undefined && hasModerateCentre(result);
    if (linear && result && !absorbed) result = completeSquares(dag, variables, matrix);
    if (!result) continue;
    if (!convex && bounded && 2 * result.squares.length > variables.length) return undefined;

    const terms = result.squares.map(({ form }) => dag.power(form, 2)).concat(result.remainder);
    const weights = result.squares.map(({ weight }) => sign * weight).concat(sign);
    variables.forEach((variable, i) => {
      if (shift === 0) return;
      terms.push(dag.power(variable, 2));
      weights.push(-shift * (block.matrix[i].get(i) as number));
    });
    const used = absorbed ? block.terms.concat(block.linearTerms.filter((k) => k >= 0)) : block.terms;
    return { terms: used, value: dag.sum(terms, weights) };
  }
  return undefined;
}

/** Completing a square far from the origin adds and subtracts a huge constant. */
function hasModerateCentre({ remainder }: SumOfSquares): boolean {
  return remainder.kind !== 'sum' || Math.abs(remainder.constant) <= 1e6;
}
