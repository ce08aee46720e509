import { clamp } from '@couenne-ts/core';
import type { LiftedProblem } from '@couenne-ts/core';
import { isBinary } from '../milp/integrality.js';
import { ULP } from '../milp/safe-inequality.js';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { CycleSearch, type OddCycle } from './cycle-search.js';
import { isProduct, Monomials } from './monomials.js';

const ROOT = { work: 1e7, cuts: 1000 };
const NODE = { work: 1e6, cuts: 100 };
const MIN_EFFICACY = 1e-5;

interface State {
  readonly monomials: Monomials;
  readonly search: CycleSearch;
  /** Per product: `X + Y - 2XY` at the point, where `X = scale * x + shift` maps an operand's range to [0, 1]. */
  readonly cut: Float64Array;
  readonly scale: Float64Array;
  readonly shift: Float64Array;
  readonly vertices: readonly number[];
}

/**
 * Triangle and odd-cycle inequalities of the Boolean quadric polytope (Padberg 1989). They are multilinear and hold at
 * the corners of a box, so they hold for continuous operands too (Burer and Letchford 2009).
 */
export class OddCycleSeparator implements Separator {
  readonly name = 'odd cycle';
  private state: State | undefined;
  private ownWork = 0;
  private triangleCursor = 0;
  private cycleCursor = 0;

  constructor(private readonly problem: LiftedProblem) {}

  /** Whether the graph of products has a cycle. */
  static applies(problem: LiftedProblem): boolean {
    const parent = Int32Array.from({ length: problem.variableCount }, (_, j) => j);
    const find = (j: number): number => {
      while (parent[j] !== j) j = parent[j] = parent[parent[j]];
      return j;
    };
    return problem.terms.filter(isProduct).some(({ args }) => {
      const [x, y] = args.map(find);
      parent[x] = y;
      return x === y;
    });
  }

  get work(): number {
    return this.ownWork + (this.state?.search.work ?? 0);
  }

  separate(context: SeparationContext, out: Cut[]): void {
    const effort = context.depth === 0 ? ROOT : NODE;
    const state = (this.state ??= this.createState());
    const { search, vertices } = state;
    this.measure(state, context);
    const cycles: OddCycle[] = [];
    const start = search.work;
    for (let k = 0; k < vertices.length && search.work < start + effort.work / 2; k++) {
      search.triangles(vertices[this.triangleCursor++ % vertices.length], cycles);
    }
    if (cycles.length < vertices.length) {
      for (let k = 0; k < vertices.length && search.work < start + effort.work; k++) {
        search.cyclesThrough(vertices[this.cycleCursor++ % vertices.length], cycles);
      }
    }

    const merit = ({ length, steps }: OddCycle): number => (1 - length) / Math.sqrt(steps.length);
    const seen = new Set<string>();
    for (const { steps } of cycles.sort((p, q) => merit(q) - merit(p))) {
      const key = steps
        .map((step) => step | 2)
        .sort((p, q) => p - q)
        .join();
      if (seen.has(key)) continue;
      if (seen.add(key).size > effort.cuts) break;
      this.ownWork += 400 * steps.length;
      const cut = this.cycleCut(state, steps, context);
      if (cut) out.push(cut);
    }
  }

  private createState(): State {
    const n = this.problem.variableCount;
    const monomials = new Monomials(this.problem);
    const { ends, incident } = monomials;
    const cut = new Float64Array(monomials.results.length);
    const search = new CycleSearch(ends, incident, cut, n);
    const vertices = [...new Set(ends)];
    return { monomials, search, cut, scale: new Float64Array(n), shift: new Float64Array(n), vertices };
  }

  private measure({ monomials, cut, scale, shift, vertices }: State, { root, box, point }: SeparationContext): void {
    for (const j of vertices) {
      // A binary keeps its range when the node fixes it, so that its cuts are global.
      const { lower, upper } = isBinary(this.problem, root, j) ? root : box;
      const width = upper[j] - lower[j];
      const usable = width > 1e-4 * Math.max(1, Math.abs(lower[j])) && width < 1e7;
      scale[j] = usable ? 1 / width : NaN;
      shift[j] = -lower[j] * scale[j];
    }
    const { ends, results } = monomials;
    for (let e = 0; e < results.length; e++) {
      const x = ends[2 * e];
      const y = ends[2 * e + 1];
      const scaledX = scale[x] * point[x] + shift[x];
      const scaledY = scale[y] * point[y] + shift[y];
      const both = scaledX * scaledY + scale[x] * scale[y] * (point[results[e]] - point[x] * point[y]);
      cut[e] = clamp(scaledX + scaledY - 2 * both, 0, 1);
    }
    this.ownWork += 12 * results.length;
  }

  /** The sum of `X + Y - 2XY` over the crossing steps, less that over the others, is below the number of crossings. */
  private cycleCut(state: State, steps: readonly number[], { root, box, point }: SeparationContext): Cut | undefined {
    const { monomials, scale, shift } = state;
    const { ends, sum } = monomials;
    let global = true;
    sum.addToSide(-1, 1);
    for (const step of steps) {
      const x = ends[step >> 1];
      const y = ends[(step >> 1) ^ 1];
      const sign = step & 1 ? 1 : -1;
      for (const j of [x, y]) {
        sum.add(j, sign * scale[j]);
        sum.addToSide(-sign, shift[j]);
      }
      monomials.addFactors(-2 * sign * scale[x], x, -2 * sign * shift[x], scale[y], y, shift[y], root, point);
      sum.addToSide(step & 1, 1);
      if (isBinary(this.problem, root, x)) continue;
      // Rounding lets the scaled operand pass the ends of [0, 1] by a hair.
      sum.sideError += 8 * ULP * (1 + Math.abs(shift[x]));
      global &&= box.lower[x] === root.lower[x] && box.upper[x] === root.upper[x];
    }
    return sum.finish(global ? root : box, global, point, MIN_EFFICACY);
  }
}
