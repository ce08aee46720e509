import type { Box, Implication, LiftedProblem, LinearRow } from '@couenne-ts/core';
import { conditionalBounds } from '../milp/conditional-bounds.js';
import { efficacy } from '../milp/safe-inequality.js';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { isProduct, Monomials } from './monomials.js';

const ROOT_WORK = 1e7;
const NODE_WORK = 1e6;
const INDEXING_WORK = 5e6;
const LONGEST_ROW = 300;
const MIN_EFFICACY = 1e-5;

/** A row, and a variable whose products with many of the row's variables exist. */
interface Pairing {
  readonly row: LinearRow;
  readonly factor: number;
  /** Per term of the row: the variable of its product with the factor, or -1 for a square or a missing one. */
  readonly products: Int32Array;
  /** Whether no product needs an estimate. */
  readonly complete: boolean;
}

/** Whether the row ties a product to its own operands. Multiplying such a row gives nothing new. */
function isEnvelopeRow({ index }: LinearRow, monomials: Monomials): boolean {
  return index.length <= 3 && index.some((x) => index.some((y) => x < y && index.includes(monomials.product(x, y))));
}

function findPairings(problem: LiftedProblem, monomials: Monomials): Pairing[] {
  const { ends, incident } = monomials;
  const operandsOf = new Map(monomials.results.map((result, e) => [result, [ends[2 * e], ends[2 * e + 1]]]));
  const known = new Int32Array(problem.variableCount);
  const pairings: Pairing[] = [];
  const isEquation = (row: LinearRow): number => Number(row.lower === row.upper);
  let work = 0;
  for (const row of problem.rows.toSorted((p, q) => isEquation(q) - isEquation(p))) {
    const { index } = row;
    if (work > INDEXING_WORK) break;
    if (index.length < 2 || index.length > LONGEST_ROW || isEnvelopeRow(row, monomials)) continue;
    if (index.length === 2 && index.some((j, k) => operandsOf.get(j)?.includes(index[1 - k]))) continue;
    const factors: number[] = [];
    for (const j of index) {
      work += incident.start[j + 1] - incident.start[j];
      for (let p = incident.start[j]; p < incident.start[j + 1]; p++) {
        const other = ends[incident.item[p] ^ 1];
        if (known[other]++ === 0) factors.push(other);
      }
    }
    for (const j of index) if (known[j] > 0 && monomials.knowsSquare(j)) known[j]++;
    for (const factor of factors) {
      const missing = index.length - known[factor];
      if (missing <= 3 * known[factor]) {
        const products = index.map((j) => (j === factor ? -1 : monomials.product(j, factor)));
        pairings.push({ row, factor, products, complete: missing === 0 });
        work += 20 + 3 * index.length;
      }
      known[factor] = 0;
    }
  }
  return pairings;
}

/**
 * Reformulation-linearisation cuts (Sherali and Adams 1990): a row times a variable's distance to a bound, written in
 * the products that exist, with McCormick's estimates for the others.
 */
export class RltSeparator implements Separator {
  readonly name = 'rlt';
  work = 0;
  private monomials: Monomials | undefined;
  private pairings: Pairing[] | undefined;
  private cursor = 0;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly implications: readonly Implication[] = [],
  ) {}

  static applies(problem: LiftedProblem): boolean {
    return problem.rows.length > 0 && problem.terms.some(isProduct);
  }

  separate({ root, box, point, depth }: SeparationContext, out: Cut[]): void {
    const monomials = (this.monomials ??= new Monomials(this.problem));
    const pairings = (this.pairings ??= findPairings(this.problem, monomials));
    if (pairings.length > 0) monomials.conditional = conditionalBounds(this.problem, root, this.implications);
    const limit = this.work + (depth === 0 ? ROOT_WORK : NODE_WORK);
    for (let k = 0; k < pairings.length && this.work < limit; k++) {
      const pairing = pairings[this.cursor++ % pairings.length];
      const error = this.productError(pairing, monomials, root, point);
      if (Math.abs(error) < 1e-6) continue;
      const { row, factor, complete } = pairing;
      if (complete && row.lower === row.upper) {
        // An equation needs no bound: it may be multiplied by the variable itself.
        const cut = this.multiply(pairing, monomials, Math.sign(error), 1, 0, root, true, point);
        if (cut) out.push(cut);
        continue;
      }
      // Estimates seldom gain, so only the cuts in whose direction the existing products err are tried.
      for (let side = -1; side <= 1; side += 2) {
        const direction = side * Math.sign(error);
        const bound = (scope: Box): number => (direction > 0 ? scope.lower : scope.upper)[factor];
        const global = this.multiply(pairing, monomials, side, direction, bound(root), root, true, point);
        const local = depth > 0 && this.multiply(pairing, monomials, side, direction, bound(box), box, false, point);
        const cut = local && !(global && 2 * efficacy(global, point) > efficacy(local, point)) ? local : global;
        if (cut) out.push(cut);
      }
    }
  }

  /** The row's coefficients times what each existing product's variable has over its true value. */
  private productError({ row, factor, products }: Pairing, monomials: Monomials, box: Box, x: Float64Array): number {
    const { index, value } = row;
    this.work += 10 + 4 * index.length;
    let error = 0;
    for (let k = 0; k < index.length; k++) {
      const exact = x[index[k]] * x[factor];
      if (products[k] >= 0) error += value[k] * (x[products[k]] - exact);
      else if (index[k] === factor && monomials.knowsSquare(factor)) {
        error += value[k] * (monomials.value(1, factor, factor, box, x) - exact);
      }
    }
    return error;
  }

  /** Linearises `side * (row - its side) * direction * (factor - bound) <= 0`. */
  private multiply(
    { row, factor, products }: Pairing,
    monomials: Monomials,
    side: number,
    direction: number,
    bound: number,
    box: Box,
    global: boolean,
    point: Float64Array,
  ): Cut | undefined {
    const { index, value } = row;
    const limit = side > 0 ? row.upper : row.lower;
    if (!Number.isFinite(limit * bound)) return undefined;
    const sign = side * direction;
    let violation = -sign * limit * (point[factor] - bound);
    for (let k = 0; k < index.length; k++) {
      const a = sign * value[k];
      violation += products[k] >= 0 ? a * point[products[k]] : monomials.value(a, index[k], factor, box, point);
      violation -= a * bound * point[index[k]];
    }
    this.work += 25 * index.length;
    if (!(violation > 1e-6)) return undefined;

    this.work += 500 + 150 * index.length;
    const { sum } = monomials;
    sum.addTerms(row, -sign * bound);
    sum.add(factor, -sign * limit);
    sum.addToSide(-sign * limit, bound);
    // The finite violation shows that every estimate exists, but a square may still lack a bound for its rounding.
    if (index.every((j, k) => monomials.add(sign, value[k], j, factor, box, point))) {
      return sum.finish(box, global, point, MIN_EFFICACY);
    }
    sum.clear();
    return undefined;
  }
}
