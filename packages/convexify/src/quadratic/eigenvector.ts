import { symmetricEigen } from '@couenne-ts/core';
import type { LiftedProblem } from '@couenne-ts/core';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { isProduct, isSquare, Monomials } from './monomials.js';

const ROOT = { work: 1e7, cuts: 200 };
const NODE = { work: 1e6, cuts: 20 };
const LARGEST_CLIQUE = 20;
const TRIANGLES = 5000;
const CLIQUES = 200;
const VECTORS_PER_CLIQUE = 3;
/** An eigenvalue of the scaled covariance matrix must be below minus this. */
const NEGATIVE = 1e-5;
const MIN_EFFICACY = 1e-5;

/** `sum(weights[k] * x[variables[k]])` has a negative variance at the point. */
interface Direction {
  readonly variables: readonly number[];
  readonly weights: readonly number[];
  readonly merit: number;
}

/** Edges, triangles and greedy maximal cliques among the variables whose squares are known. */
function findCliques(monomials: Monomials): number[][] {
  const { ends, incident } = monomials;
  const edges: number[][] = [];
  const triangles: number[][] = [];
  const large = new Map<string, number[]>();
  const linked = (x: number, y: number): boolean => monomials.product(x, y) >= 0;
  let steps = 0;
  for (const x of new Set(ends)) {
    if (!monomials.hasSquare(x)) continue;
    const around = Array.from(incident.item.subarray(incident.start[x], incident.start[x + 1]), (p) => ends[p ^ 1]);
    const known = around.filter((y) => monomials.knowsSquare(y));
    const later = known.filter((y) => y > x || !monomials.hasSquare(y));
    for (const y of later) edges.push([x, y]);
    for (let p = 0; p < later.length && triangles.length < TRIANGLES && steps < 100 * TRIANGLES; p++) {
      steps += p;
      for (let q = 0; q < p; q++) if (linked(later[p], later[q])) triangles.push([x, later[p], later[q]]);
    }
    if (large.size === CLIQUES) continue;
    const clique = [x];
    for (const y of later.concat(known.filter((y) => y < x && monomials.hasSquare(y)))) {
      if (clique.length < LARGEST_CLIQUE && clique.every((member) => linked(member, y))) clique.push(y);
    }
    if (clique.length > 3) large.set(clique.sort((p, q) => p - q).join(), clique);
  }
  return [...large.values()].concat(edges, triangles);
}

/**
 * At a true point the products form the matrix `xx'`. Where the LP's matrix less `xx'` has a negative eigenvalue with
 * vector `v`, the square of `v'(x - point)` is negative in lifted variables, and makes a cut (Sherali and Fraticelli
 * 2002). Any vector gives a valid, global cut, so the eigenvalues need no rigour.
 */
export class EigenvectorSeparator implements Separator {
  readonly name = 'eigenvector';
  work = 0;
  private monomials: Monomials | undefined;
  private cliques: number[][] | undefined;
  private cursor = 0;

  constructor(private readonly problem: LiftedProblem) {}

  static applies(problem: LiftedProblem): boolean {
    const squared = new Set(problem.terms.filter(isSquare).map(({ args }) => args[0]));
    return problem.terms.some((term) => isProduct(term) && term.args.some((j) => squared.has(j)));
  }

  separate(context: SeparationContext, out: Cut[]): void {
    const { root, point, depth } = context;
    const effort = depth === 0 ? ROOT : NODE;
    const monomials = (this.monomials ??= new Monomials(this.problem));
    const cliques = (this.cliques ??= findCliques(monomials));
    const limit = this.work + effort.work;
    const directions: Direction[] = [];
    for (let k = 0; k < cliques.length && this.work < limit; k++) {
      this.findDirections(cliques[this.cursor++ % cliques.length], monomials, context, directions);
    }
    const seen = new Set<number>();
    for (const { variables, weights, merit } of directions.sort((p, q) => q.merit - p.merit)) {
      const key = Math.fround(merit) + variables.reduce((total, j) => total + j * j, 0);
      if (seen.has(key)) continue;
      if (seen.add(key).size > effort.cuts) break;
      const { sum } = monomials;
      const centre = weights.reduce((total, weight, k) => total + weight * point[variables[k]], 0);
      sum.addToSide(centre, centre);
      const written = variables.every((x, p) => {
        sum.addProduct(x, 2 * centre, weights[p]);
        return variables.every(
          (y, q) => q > p || monomials.add(q < p ? -2 * weights[p] : -weights[p], weights[q], x, y, root, point),
        );
      });
      this.work += 500 + 80 * variables.length ** 2;
      const cut = written && sum.finish(root, true, point, MIN_EFFICACY);
      sum.clear();
      if (cut) out.push(cut);
    }
  }

  private findDirections(
    clique: readonly number[],
    monomials: Monomials,
    { root, point }: SeparationContext,
    out: Direction[],
  ): void {
    const n = clique.length;
    const unit = clique.map((j) => {
      const width = root.upper[j] - root.lower[j];
      return width > 1e-6 ? Math.min(width, 10 * (1 + Math.abs(point[j]))) : 1;
    });
    const matrix = new Float64Array(n * n);
    let offDiagonal = 0;
    for (let p = 0; p < n; p++) {
      for (let q = 0; q <= p; q++) {
        const covariance = monomials.value(1, clique[p], clique[q], root, point) - point[clique[p]] * point[clique[q]];
        // A negative diagonal is for the square's own tangents to mend.
        const entry = (q < p ? covariance : Math.max(0, covariance)) / (unit[p] * unit[q]);
        matrix[p * n + q] = matrix[q * n + p] = entry;
        if (q < p) offDiagonal += Math.abs(entry);
      }
    }
    this.work += 100 + 20 * n * n;
    if (offDiagonal < NEGATIVE) return;
    this.work += 500 + 15 * n ** 3;
    const { values, vectors } = symmetricEigen(matrix, n);
    const order = clique.map((_, k) => k).sort((p, q) => values[p] - values[q]);
    for (const k of order.slice(0, n > 3 ? VECTORS_PER_CLIQUE : 1)) {
      if (values[k] > -NEGATIVE) break;
      const vector = vectors.slice(k * n, (k + 1) * n);
      const variance = sparsify(matrix, vector, values[k]);
      const kept = clique.map((_, p) => p).filter((p) => vector[p] !== 0);
      const weights = kept.map((p) => Math.fround(vector[p] / unit[p]));
      out.push({ variables: kept.map((p) => clique[p]), weights, merit: -variance / kept.length });
    }
  }
}

/** Zeroes the vector's smallest entries while `v'Mv` keeps most of its negative value, and returns that. */
function sparsify(matrix: Float64Array, vector: Float64Array, eigenvalue: number): number {
  const n = vector.length;
  let variance = eigenvalue;
  for (const p of [...vector.keys()].sort((a, b) => Math.abs(vector[a]) - Math.abs(vector[b]))) {
    let row = 0;
    for (let q = 0; q < n; q++) row += matrix[p * n + q] * vector[q];
    const without = variance - vector[p] * (2 * row - matrix[p * n + p] * vector[p]);
    if (without > 0.9 * eigenvalue) break;
    variance = without;
    vector[p] = 0;
  }
  return variance;
}
