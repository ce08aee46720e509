import type { Model } from '@couenne-ts/nl';

/** What output calls the parts of a model: their names, or else short ones that count from 1. */
export class Labels {
  constructor(private readonly model: Model) {}

  /** Defined variables follow the others. */
  variable(index: number): string {
    const { count, names } = this.model.variables;
    return index < count ? names?.[index] || `x${index + 1}` : `_def${index - count + 1}`;
  }

  constraint(index: number): string {
    return this.model.constraints.names?.[index] || `c${index + 1}`;
  }

  logicalConstraint(index: number): string {
    return this.model.logicalConstraints.names?.[index] || `l${index + 1}`;
  }

  objective(index: number): string {
    return this.model.objectives.names?.[index] || `o${index + 1}`;
  }
}

const NAMES_SHOWN = 8;

/** The first few of many names: "a, b, c and 7 more". */
export function someOf(names: readonly string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Lines of a label and a value, with the values aligned. */
export function aligned(rows: [string, string][]): string[] {
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}
