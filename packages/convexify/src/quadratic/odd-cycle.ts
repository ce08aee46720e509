import { clamp } from '@couenne-ts/core';
import type { LiftedProblem } from '@couenne-ts/core';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { CliqueSearch, type SignedClique } from './clique-search.js';
import { Components } from './components.js';
import { CycleSearch, type OddCycle } from './cycle-search.js';
import { isProduct } from './monomials.js';
import { UnitBox } from './unit-box.js';

const ROOT = { work: 1e7, cuts: 600 };
const NODE = { work: 1e6, cuts: 60 };

interface State {
  readonly unit: UnitBox;
  readonly cycles: CycleSearch;
  readonly cliques: CliqueSearch;
  /** Per product: `X + Y - 2XY` at the point, which for binaries says whether they differ. */
  readonly cut: Float64Array;
}

/** Triangle and odd-cycle inequalities of the Boolean quadric polytope (Padberg 1989), and once those hold, cliques. */
export class OddCycleSeparator implements Separator {
  readonly name = 'odd cycle';
  private state: State | undefined;
  private ownWork = 0;
  /** Where each of the three searches goes on, if it ran out of work. */
  private readonly cursors = [0, 0, 0];

  constructor(private readonly problem: LiftedProblem) {}

  /** Whether the graph of products has a cycle. */
  static applies(problem: LiftedProblem): boolean {
    const components = new Components(problem.variableCount);
    return problem.terms.some((term) => isProduct(term) && !components.join(term.args[0], term.args[1]));
  }

  get work(): number {
    return this.ownWork + (this.state ? this.state.cycles.work + this.state.cliques.work : 0);
  }

  separate(context: SeparationContext, out: Cut[]): void {
    const effort = context.depth === 0 ? ROOT : NODE;
    const { unit, cycles, cliques } = this.measure(context);
    const { vertices } = unit;
    const sweep = (search: number, share: number, visit: (vertex: number) => void): void => {
      const limit = this.work + share * effort.work;
      for (let k = 0; k < vertices.length && this.work < limit; k++) {
        visit(vertices[this.cursors[search]++ % vertices.length]);
      }
    };
    const found: OddCycle[] = [];
    sweep(0, 0.5, (vertex) => cycles.triangles(vertex, found));
    if (found.length < vertices.length) sweep(1, 0.5, (vertex) => cycles.cyclesThrough(vertex, found));

    const seen = new Set<string>();
    const add = (identity: number[], terms: number, make: () => Cut | undefined): void => {
      const key = identity.sort((p, q) => p - q).join();
      if (seen.has(key)) return;
      seen.add(key);
      this.ownWork += 500 * terms;
      const cut = make();
      if (cut) out.push(cut);
    };
    const merit = ({ length, steps }: OddCycle): number => (1 - length) / Math.sqrt(steps.length);
    for (const { steps } of found.sort((p, q) => merit(q) - merit(p))) {
      if (seen.size >= effort.cuts) return;
      add(
        steps.map((step) => step | 2),
        steps.length,
        () => cycleCut(unit, steps, context),
      );
    }
    if (seen.size > vertices.length / 4) return;
    sweep(2, 0.2, (vertex) => {
      const clique = cliques.grow(vertex);
      if (clique)
        add(
          clique.members.map((j) => ~j),
          clique.members.length ** 2 / 2,
          () => cliqueCut(unit, clique, context),
        );
    });
  }

  private measure(context: SeparationContext): State {
    const { unit, cut } = (this.state ??= this.createState());
    const { value, covariance, monomials } = unit;
    unit.measure(context);
    for (let e = 0; e < cut.length; e++) {
      const x = value[monomials.ends[2 * e]];
      const y = value[monomials.ends[2 * e + 1]];
      cut[e] = clamp(x + y - 2 * (x * y + covariance[e]), 0, 1);
    }
    this.ownWork += 15 * cut.length;
    return this.state;
  }

  private createState(): State {
    const unit = new UnitBox(this.problem);
    const { ends, incident, results } = unit.monomials;
    const cut = new Float64Array(results.length);
    const cycles = new CycleSearch(ends, incident, cut, this.problem.variableCount);
    return { unit, cycles, cliques: new CliqueSearch(unit), cut };
  }
}

/** The sum of `X + Y - 2XY` over the crossing steps, less that over the others, is below the number of crossings. */
function cycleCut(unit: UnitBox, steps: readonly number[], context: SeparationContext): Cut | undefined {
  const { ends } = unit.monomials;
  let crossings = 0;
  for (const step of steps) {
    const x = ends[step >> 1];
    const y = ends[(step >> 1) ^ 1];
    // Halved, so that a cut on binaries has coprime integer coefficients.
    const half = step & 1 ? 0.5 : -0.5;
    unit.addOperand(half, x, context);
    unit.addOperand(half, y, context);
    unit.addProduct(-2 * half, x, y, context);
    crossings += step & 1;
  }
  return unit.finish((crossings - 1) / 2, context);
}

function cliqueCut(
  unit: UnitBox,
  { members, signs, floor }: SignedClique,
  context: SeparationContext,
): Cut | undefined {
  members.forEach((x, p) => {
    unit.addOperand(((2 * floor + 1) * signs[p] - 1) / 2, x, context);
    for (let q = 0; q < p; q++) unit.addProduct(-signs[p] * signs[q], x, members[q], context);
  });
  return unit.finish((floor * (floor + 1)) / 2, context);
}
