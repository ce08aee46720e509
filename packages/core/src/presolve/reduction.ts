import { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { NodeMap } from '../expression/walk.js';
import { mapProblem, type Problem, rootsOf, type Row } from '../problem/problem.js';

/** A problem that stands for a larger one. */
export interface Presolved {
  readonly problem: Problem;
  /** Per variable of the larger problem: its value, in this problem's variables. */
  readonly originals: readonly Expr[];
  /** Per variable of this problem: its index in the larger one. */
  readonly kept: Int32Array;
  /** Whether feasible points were left out, on the strength of others that are no worse. */
  readonly dropsPoints: boolean;
}

export function unreduced(problem: Problem): Presolved {
  const kept = Int32Array.from(problem.lower, (_, j) => j);
  return { problem, kept, dropsPoints: false, originals: Array.from(kept, (j) => problem.dag.variable(j)) };
}

/** The changes of one presolve round, gathered and then applied together. */
export class Reduction {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  rows: Row[];
  /** Eliminated variables. No replacement holds an eliminated variable. */
  readonly replacements = new Map<Expr, Expr>();
  /** Whether applying the round would change any expression or its range. */
  changed = false;
  infeasible = false;
  dropsPoints = false;

  constructor(readonly problem: Problem) {
    this.lower = problem.lower.slice();
    this.upper = problem.upper.slice();
    this.integer = problem.integer.slice();
    this.rows = problem.rows.slice();
  }

  restrict(variable: number, lower: number, upper: number): void {
    this.changed ||= lower > this.lower[variable] || upper < this.upper[variable];
    this.lower[variable] = Math.max(this.lower[variable], lower) + 0;
    this.upper[variable] = Math.min(this.upper[variable], upper) + 0;
  }

  apply(previous: Presolved): Presolved {
    const { problem, lower, upper, replacements } = this;
    const staying: number[] = [];
    const newIndex = new Int32Array(lower.length).fill(-1);
    for (let j = 0; j < lower.length; j++) {
      if (lower[j] !== upper[j] && !replacements.has(problem.dag.variable(j))) newIndex[j] = staying.push(j) - 1;
    }
    const dag = new Dag(
      Float64Array.from(staying, (j) => lower[j]),
      Float64Array.from(staying, (j) => upper[j]),
      Uint8Array.from(staying, (j) => this.integer[j]),
      problem.dag.clock,
    );
    dag.keepsLastBit = problem.dag.keepsLastBit;
    const rebuild = (node: Expr, children: readonly Expr[]): Expr => {
      if (node.kind !== 'variable') return dag.rebuild(node, children);
      return newIndex[node.index] < 0 ? dag.constant(lower[node.index]) : dag.variable(newIndex[node.index]);
    };
    // Variables first, so that their node ids follow their indices.
    staying.forEach((_, j) => dag.variable(j));
    const images = new NodeMap(problem.dag.size);
    const { imageOf } = images;
    images.extend(Array.from(replacements.values()), rebuild);
    for (const [variable, replacement] of replacements) images.set(variable, imageOf(replacement));
    const reduced = { ...problem, rows: this.rows };
    images.extend(rootsOf(reduced).concat(previous.originals), rebuild);
    return {
      problem: mapProblem(reduced, dag, imageOf),
      originals: previous.originals.map(imageOf),
      kept: Int32Array.from(staying, (j) => previous.kept[j]),
      dropsPoints: previous.dropsPoints || this.dropsPoints,
    };
  }
}
