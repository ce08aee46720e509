import type { Model } from '@couenne-ts/nl';

export interface SpecialOrderedSet {
  /** At most this many members are nonzero, and they are neighbours. */
  type: 1 | 2;
  /** In order of weight. */
  variables: number[];
}

function variableSuffix(model: Model, name: string): Map<number, number> {
  const values = new Map<number, number>();
  for (const suffix of model.suffixes) {
    if (suffix.target !== 'variable' || suffix.name !== name) continue;
    suffix.index.forEach((variable, k) => values.set(variable, suffix.value[k]));
  }
  return values;
}

/** The sets that the `sosno` and `ref` suffixes declare, without those too small to restrict anything. */
export function specialOrderedSets(model: Model): SpecialOrderedSet[] {
  const sets = new Map<number, SpecialOrderedSet>();
  for (const [variable, number] of variableSuffix(model, 'sosno')) {
    if (number === 0) continue;
    const set = sets.get(number) ?? { type: number > 0 ? 1 : 2, variables: [] };
    sets.set(number, set);
    set.variables.push(variable);
  }
  const weights = variableSuffix(model, 'ref');
  const restrictive = [...sets.values()].filter((set) => set.variables.length > set.type);
  for (const set of restrictive) set.variables.sort((a, b) => (weights.get(a) ?? 0) - (weights.get(b) ?? 0) || a - b);
  return restrictive;
}

/** The size of the largest member that must become zero for the set to hold. */
export function setViolation({ type, variables }: SpecialOrderedSet, x: Float64Array): number {
  // Members conflict when they are at least `type` places apart, and the smaller of such a pair has to go.
  let largestBefore = 0;
  let worst = 0;
  for (let k = type; k < variables.length; k++) {
    largestBefore = Math.max(largestBefore, Math.abs(x[variables[k - type]]));
    worst = Math.max(worst, Math.min(largestBefore, Math.abs(x[variables[k]])));
  }
  return worst;
}
