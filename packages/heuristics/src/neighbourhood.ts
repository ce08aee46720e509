import { type Box, clamp, fractionality, type LiftedProblem, nonconvexTerms } from '@couenne-ts/core';
import { type Heuristic, type HeuristicContext } from './heuristic.js';

/**
 * Large neighbourhood search: fixes most variables and searches the rest. It fixes those where the LP point is
 * integral (RENS, Berthold 2014), those where it agrees with the incumbent (RINS, Danna et al. 2005), or all but a
 * connected patch of the model. The share fixed adapts to how hard the last searches were.
 */
export class NeighbourhoodSearch implements Heuristic {
  readonly name = 'neighbourhood search';
  readonly usesLp = false;
  private readonly integers: number[] = [];
  private adjacency: number[][] | undefined;
  private fixedShare = 0.7;
  private calls = 0;

  constructor(private readonly problem: LiftedProblem) {
    for (let j = 0; j < problem.originalCount; j++) if (problem.integer[j]) this.integers.push(j);
  }

  isPromising(): boolean {
    return this.integers.length >= 10;
  }

  async run(context: HeuristicContext): Promise<void> {
    const { root, point, random } = context;
    const n = this.problem.originalCount;
    const box: Box = { lower: root.lower.slice(0, n), upper: root.upper.slice(0, n) };
    const fix = (j: number, value: number): void => {
      box.lower[j] = box.upper[j] = clamp(value, box.lower[j], box.upper[j]);
    };
    const open = this.integers.filter((j) => box.lower[j] < box.upper[j]);
    const freeCount = Math.max(4, Math.round((1 - this.fixedShare) * open.length));
    const best = context.incumbent();
    const call = this.calls++;

    if (!best || call === 0) {
      for (const j of open) {
        if (fractionality(point[j]) < 1e-6 && (call === 0 || random.next() < 0.2 + this.fixedShare))
          fix(j, Math.round(point[j]));
        else
          [box.lower[j], box.upper[j]] = [
            Math.max(box.lower[j], Math.ceil(point[j] - 1)),
            Math.min(box.upper[j], Math.floor(point[j] + 1)),
          ];
      }
      // Undercover (Berthold and Gleixner 2014): with an operand of each product fixed, the rest is linear.
      if (!best && call % 2 === 1) for (const j of this.cover()) fix(j, point[j]);
    } else {
      const differing = call % 2 === 1 ? open.filter((j) => Math.abs(point[j] - best[j]) > 0.01) : [];
      const seeds = differing.length > 0 ? differing : [open[random.below(open.length)]];
      const free = this.patch(seeds, new Set(open), freeCount, context);
      for (const j of open) if (!free.has(j)) fix(j, best[j]);
    }
    const finished = await context.searchBox(box);
    this.fixedShare = clamp(this.fixedShare + (finished ? -0.07 : 0.07), 0.2, 0.95);
  }

  private cover(): number[] {
    const { originalCount, integer } = this.problem;
    const cover = new Set<number>();
    for (const { args } of nonconvexTerms(this.problem)) {
      if (args.every((j) => j < originalCount && !integer[j] && !cover.has(j))) cover.add(args[0]);
    }
    return Array.from(cover);
  }

  /** Up to `count` of the `wanted` variables, nearest to the seeds by shared rows and terms. */
  private patch(seeds: number[], wanted: Set<number>, count: number, { random }: HeuristicContext): Set<number> {
    const adjacency = (this.adjacency ??= this.buildAdjacency());
    const found = new Set<number>();
    const seen = new Set(seeds);
    for (let frontier = seeds; frontier.length > 0 && found.size < count;) {
      const next: number[] = [];
      const shuffled = frontier.map((node) => ({ node, key: random.next() })).sort((a, b) => a.key - b.key);
      for (const { node } of shuffled) {
        if (wanted.has(node) && found.size < count) found.add(node);
        for (const other of adjacency[node] ?? []) if (!seen.has(other) && seen.add(other)) next.push(other);
      }
      frontier = next;
    }
    return found;
  }

  /** A graph of the variables, followed by the rows and terms that join them. */
  private buildAdjacency(): number[][] {
    const { variableCount, rows, terms } = this.problem;
    const adjacency: number[][] = Array.from({ length: variableCount }, () => []);
    for (const members of rows
      .map((row) => Array.from(row.index))
      .concat(terms.map((term) => term.args.concat(term.result)))) {
      const node = adjacency.push(members) - 1;
      for (const j of members) adjacency[j].push(node);
    }
    return adjacency;
  }
}
