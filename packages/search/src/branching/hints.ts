import type { Workspace } from '../tree/workspace.js';
import type { Candidate } from './candidates.js';

/** The user's `priority` and `direction` suffixes, by lifted variable. */
export class BranchingHints {
  private readonly priorities: Map<number, number>;
  private readonly directions: Map<number, number>;

  constructor({ run, stage }: Workspace) {
    const read = (name: string): Map<number, number> => {
      const suffix = run.model.suffixes.find((other) => other.name === name && other.target === 'variable');
      if (!suffix) return new Map();
      const byModelIndex = new Map(Array.from(suffix.index, (j, k) => [j, suffix.value[k]]));
      return new Map(Array.from(stage.presolved.kept, (original, j) => [j, byModelIndex.get(original) ?? 0]));
    };
    this.priorities = read('priority');
    this.directions = read('direction');
  }

  /** The candidates of the highest priority. */
  mostUrgent(candidates: Candidate[]): Candidate[] {
    if (this.priorities.size === 0) return candidates;
    const priority = ({ variable }: Candidate): number => this.priorities.get(variable) ?? 0;
    const highest = candidates.reduce((most, candidate) => Math.max(most, priority(candidate)), -Infinity);
    return candidates.filter((candidate) => priority(candidate) === highest);
  }

  /** Whether to go up first; undefined without a preference. */
  direction(variable: number): boolean | undefined {
    const direction = this.directions.get(variable);
    return direction ? direction > 0 : undefined;
  }
}
