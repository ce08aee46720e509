import type { Model } from '@couenne-ts/nl';
import { Failure } from './failure.js';

export interface ObjectiveOption {
  /** Counts from 1; 0 means none. */
  objective?: number;
}

/** The index of the chosen objective, or of the first; -1 for none. */
export function objectiveIndex({ objectives }: Model, { objective }: ObjectiveOption): number {
  if (objective === undefined) return Math.min(objectives.count, 1) - 1;
  if (objective > objectives.count) {
    throw new Failure(`there is no objective ${objective}: the model has ${objectives.count}`);
  }
  return objective - 1;
}
