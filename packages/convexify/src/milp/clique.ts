import type { Box, Implication, LiftedProblem } from '@couenne-ts/core';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { addLiteral, binaryRows, literalValue } from './binary-rows.js';
import { type Groups, groupBy } from './incidence.js';
import { FRACTIONAL, hasIntegers, isBinary } from './integrality.js';
import { longestCut, MIN_EFFICACY } from './knapsack-cutter.js';
import { SafeInequality } from './safe-inequality.js';

const WORK_PER_CALL = 5e6;
/** Cliques taken from one row besides its largest. */
const EXTRA_CLIQUES = 20;

/** Which literals cannot both be 1, kept as cliques so that a long packing row takes linear space. */
class ConflictGraph {
  work = 0;
  private readonly members: number[] = [];
  private readonly start = [0];
  /** Per entry of `members`: its clique. */
  private readonly cliqueOf: number[] = [];
  private readonly entries: Groups;
  private readonly mark: Int32Array;
  private stamp = 0;

  constructor(problem: LiftedProblem, root: Box, implications: readonly Implication[]) {
    for (const { literals, weights, capacity } of binaryRows(problem, root)) {
      let size = 1;
      while (size < literals.length && weights[size - 1] + weights[size] > capacity) size++;
      if (size < 2) continue;
      this.addClique(literals.slice(0, size));
      for (let k = size, heavy = size; k < Math.min(literals.length, size + EXTRA_CLIQUES); k++) {
        while (heavy > 0 && weights[heavy - 1] + weights[k] <= capacity) heavy--;
        if (heavy > 0) this.addClique(literals.slice(0, heavy).concat(literals[k]));
      }
    }
    for (const { binary, value, variable, lower, upper } of implications) {
      if (variable === binary || !isBinary(problem, root, variable)) continue;
      if (upper < 0.5) this.addClique([2 * binary + 1 - value, 2 * variable]);
      if (lower > 0.5) this.addClique([2 * binary + 1 - value, 2 * variable + 1]);
    }
    this.entries = groupBy(this.members, 2 * problem.variableCount);
    this.mark = new Int32Array(2 * problem.variableCount);
  }

  hasConflicts(literal: number): boolean {
    return this.entries.start[literal + 1] > this.entries.start[literal];
  }

  /** The literals in conflict with this one; only those of `among`, in their order, if it is given. */
  neighbours(literal: number, among?: readonly number[]): number[] {
    const { entries, members, start, mark } = this;
    const stamp = ++this.stamp;
    const found: number[] = [];
    for (let p = entries.start[literal]; p < entries.start[literal + 1]; p++) {
      const clique = this.cliqueOf[entries.item[p]];
      this.work += 4 + 2 * (start[clique + 1] - start[clique]);
      for (let q = start[clique]; q < start[clique + 1]; q++) {
        const other = members[q];
        if (other === literal || mark[other] === stamp) continue;
        mark[other] = stamp;
        if (!among) found.push(other);
      }
    }
    this.work += among ? 20 + 4 * among.length : 40 * found.length;
    return among ? among.filter((other) => mark[other] === stamp) : found;
  }

  private addClique(literals: readonly number[]): void {
    for (const literal of literals) {
      this.members.push(literal);
      this.cliqueOf.push(this.start.length - 1);
    }
    this.start.push(this.members.length);
  }
}

/** Grows a heavy clique of the conflict graph greedily from each fractional literal, and makes it maximal. */
export class CliqueSeparator implements Separator {
  readonly name = 'clique';
  work = 0;
  private graph: ConflictGraph | undefined;
  private implicationCount = 0;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly implications: readonly Implication[] = [],
  ) {}

  static applies(problem: LiftedProblem): boolean {
    return hasIntegers(problem);
  }

  separate({ root, point }: SeparationContext, out: Cut[]): void {
    const { problem, implications } = this;
    if (this.implicationCount !== implications.length) this.graph = undefined;
    this.implicationCount = implications.length;
    const graph = (this.graph ??= new ConflictGraph(problem, root, implications));
    const value = (literal: number): number => literalValue(literal, point);
    const seeds: number[] = [];
    for (let literal = 0; literal < 2 * problem.variableCount; literal++) {
      if (graph.hasConflicts(literal) && Math.abs(value(literal) - 0.5) < 0.5 - FRACTIONAL) seeds.push(literal);
    }
    seeds.sort((p, q) => value(q) - value(p));
    graph.work = 4 * problem.variableCount;
    const covered = new Set<number>();
    let sum: SafeInequality | undefined;
    for (const seed of seeds) {
      if (graph.work > WORK_PER_CALL) break;
      if (covered.has(seed)) continue;
      const clique = [seed];
      let weight = value(seed);
      let candidates = graph.neighbours(seed).sort((p, q) => value(q) - value(p));
      while (candidates.length > 0 && clique.length < longestCut(problem)) {
        const next = candidates[0];
        if (weight + value(next) * candidates.length <= 1 + MIN_EFFICACY) break;
        clique.push(next);
        weight += value(next);
        candidates = graph.neighbours(next, candidates);
      }
      if (weight <= 1 + MIN_EFFICACY) continue;
      sum ??= new SafeInequality(problem.integer);
      for (const literal of clique) {
        addLiteral(sum, literal, 1);
        covered.add(literal);
      }
      sum.addToSide(1, 1);
      const cut = sum.finish(root, true, point, MIN_EFFICACY);
      if (cut) out.push(cut);
    }
    this.work += graph.work;
  }
}
