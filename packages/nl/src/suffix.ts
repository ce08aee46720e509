import type { SuffixTarget } from './model.js';

/** By the low two bits of a suffix's kind. */
export const SUFFIX_TARGETS: readonly SuffixTarget[] = ['variable', 'constraint', 'objective', 'problem'];

/** The bit of a suffix's kind that declares its values real. */
export const REAL_SUFFIX = 4;

export function isInt32(value: number): boolean {
  return (value | 0) === value;
}
