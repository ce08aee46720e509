import { defaultOptions, isOptionName, optionDeclarations, type SolverOptions } from './catalog.js';
import type { Declaration, NumberOption } from './declaration.js';

/** An option that does not exist, or a value that it does not take. */
export class OptionError extends Error {
  override readonly name = 'OptionError';
}

export function isAllowed(declaration: Declaration, value: unknown): boolean {
  switch (declaration.type) {
    case 'flag':
      return typeof value === 'boolean';
    case 'choice':
      return typeof value === 'string' && declaration.values.includes(value);
    case 'count':
      return value === 'auto' || (Number.isInteger(value) && (value as number) >= 1);
    default:
      return (
        typeof value === 'number' &&
        (declaration.open ? value > declaration.min : value >= declaration.min) &&
        value <= declaration.max &&
        (declaration.type === 'real' || Math.floor(value) === value)
      );
  }
}

function describeRange({ type, min, max, open }: NumberOption): string {
  const noun = type === 'real' ? 'a number' : 'an integer';
  if (min === -Infinity) return max === Infinity ? noun : `${noun} <= ${max}`;
  if (max === Infinity) return `${noun} ${open ? '>' : '>='} ${min}`;
  return open ? `${noun} > ${min} and <= ${max}` : `${noun} from ${min} to ${max}`;
}

/** The values that an option takes, as a phrase: "an integer from 0 to 5". */
export function describeAllowed(declaration: Declaration): string {
  switch (declaration.type) {
    case 'flag':
      return 'yes or no';
    case 'choice':
      return `${declaration.values.slice(0, -1).join(', ')} or ${declaration.values.at(-1)}`;
    case 'count':
      return 'an integer >= 1, or auto';
    default:
      return describeRange(declaration);
  }
}

/** Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = previous;
    previous = row;
  }
  return previous[b.length];
}

/** The candidate that `word` most likely misspells or shortens, if any. */
export function closestName(word: string, candidates: readonly string[]): string | undefined {
  const letters = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  const wanted = letters(word);
  let best: string | undefined;
  let limit = Math.min(4, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const spelling = letters(candidate);
    if (Math.abs(spelling.length - wanted.length) >= limit) continue;
    const distance = editDistance(wanted, spelling);
    if (distance < limit) [best, limit] = [candidate, distance];
  }
  return best ?? (wanted.length < 3 ? undefined : candidates.find((name) => letters(name).includes(wanted)));
}

/** Checks the options of a library call, and fills in the defaults. Throws `OptionError`. */
export function resolveOptions(given: Partial<SolverOptions> = {}): SolverOptions {
  const options: Record<string, unknown> = { ...defaultOptions };
  for (const [name, value] of Object.entries(given)) {
    if (!isOptionName(name)) {
      const guess = closestName(name, Object.keys(optionDeclarations));
      throw new OptionError(`unknown option "${name}"${guess ? `; did you mean ${guess}?` : ''}`);
    }
    if (value === undefined) continue;
    const declaration = optionDeclarations[name];
    if (!isAllowed(declaration, value)) {
      const allowed = declaration.type === 'flag' ? 'true or false' : describeAllowed(declaration);
      throw new OptionError(`${name} takes ${allowed}, not ${typeof value === 'string' ? `"${value}"` : value}`);
    }
    options[name] = value;
  }
  return options as SolverOptions;
}
