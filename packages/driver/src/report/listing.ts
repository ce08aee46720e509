import type { Model } from '@couenne-ts/nl';
import type { Print } from '../host.js';
import { formatGeneral } from './numbers.js';

const WIDEST_NAME_COLUMN = 40;

/** The model's own name for a variable, or else the one that the problem listing uses. */
export function listedName({ variables }: Model, index: number): string {
  return variables.names?.[index] || `${variables.integer[index] ? 'y' : 'x'}_${index}`;
}

/** Prints up to `most` values, each beside its name. */
export function printValues(
  heading: readonly [name: string, value: string],
  values: Float64Array,
  nameOf: (index: number) => string,
  most: number,
  print: Print,
): void {
  const names = Array.from({ length: Math.min(values.length, most) }, (_, i) => nameOf(i));
  const longest = names.reduce((width, name) => Math.max(width, name.length), heading[0].length);
  const width = Math.min(longest, WIDEST_NAME_COLUMN);
  print('');
  print(`${heading[0].padEnd(width)}  ${heading[1]}`);
  names.forEach((name, i) => print(`${name.padEnd(width)}  ${formatGeneral(values[i], 15)}`));
  if (values.length > most) print(`... and ${values.length - most} more; wantsol=2 prints them all.`);
}
