import { lowerModel, reformulate } from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import { familyOf } from './generate.js';
import type { Attempt } from './trial.js';

const LISTED_SEEDS = 6;

/** The seeds at which each thing happened. */
class SeedTable extends Map<string, Set<number>> {
  note(key: string, seed: number): void {
    this.set(key, (this.get(key) ?? new Set<number>()).add(seed));
  }

  private get sorted(): [string, Set<number>][] {
    return Array.from(this).sort(([a], [b]) => a.localeCompare(b));
  }

  counts(): string {
    return this.sorted.map(([key, seeds]) => `${key} ${seeds.size}`).join(', ') || 'none';
  }

  examples(): string[] {
    return this.sorted.map(
      ([key, seeds]) => `  ${key}: ${seeds.size} (${Array.from(seeds).slice(0, LISTED_SEEDS).join(' ')})`,
    );
  }
}

/** What a run of many trials found and reached. Every figure counts models. */
export class Summary {
  readonly faults = new SeedTable();
  readonly outcomes = new SeedTable();
  /** Solves that ended without a proof, by family. */
  readonly open = new SeedTable();
  readonly gains = new SeedTable();
  readonly operators = new SeedTable();
  readonly withoutWitness = new Set<number>();

  add(seed: number, attempts: readonly Attempt[]): void {
    for (const { name, model, result, faults, witness } of attempts) {
      for (const { kind } of faults) this.faults.note(kind, seed);
      if (!result) continue;
      const { outcome, statistics } = result;
      for (const plugin of statistics.plugins) if (plugin.gains > 0) this.gains.note(plugin.name, seed);
      if (name !== 'base') continue;
      this.outcomes.note(outcome.status, seed);
      if (!witness && result.incumbent) this.withoutWitness.add(seed);
      if (outcome.status === 'limit') this.open.note(`${familyOf(seed)}, ${outcome.limit} limit`, seed);
      if (outcome.status === 'unproved') this.open.note(`${familyOf(seed)}, unproved`, seed);
      if (statistics.lifted) this.noteOperators(seed, model);
    }
  }

  lines(): string[] {
    return [
      `Outcomes with default options: ${this.outcomes.counts()}`,
      `Solved to a point, but with no witness to compare: ${this.withoutWitness.size}`,
      `Plug-ins with a gain: ${this.gains.counts()}`,
      `Operators after reformulation: ${this.operators.counts()}`,
      `Without a proof (first seeds):${this.open.size > 0 ? '' : ' none'}`,
      ...this.open.examples(),
      `Faults (first seeds):${this.faults.size > 0 ? '' : ' none'}`,
      ...this.faults.examples(),
    ];
  }

  private noteOperators(seed: number, model: Model): void {
    const problem = lowerModel(model, model.objectives.count - 1, true);
    for (const term of reformulate(problem).terms)
      this.operators.note(term.kind === 'quadratic' ? term.kind : term.operator.name, seed);
  }
}
