import { formatGeneral } from '@couenne-ts/search';
import type { Print } from '../host.js';

const WIDEST_NAME_COLUMN = 40;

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
