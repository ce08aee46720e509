import { builtIn } from '../evaluate/functions.js';
import { COLUMN_TERMS } from '../resolve.js';
import { BUILT_IN_SETS } from '../syntax/dimension.js';
import { isKeyword } from '../syntax/tokens.js';

/** Reserved by AMPL, though our grammar has no use for them. */
// prettier-ignore
const ALSO_RESERVED = [
  'Current', 'IN', 'INOUT', 'Infinity', 'Initial', 'LOCAL', 'OUT', 'all', 'contains', 'environ', 'option',
  'shell_exitcode', 'solve_exitcode', 'solve_message', 'solve_result', 'solve_result_num', 'suffix', 'table',
];

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

/** Hands out distinct AMPL identifiers that resemble the wanted names: `x[1,'a']` becomes `x_1_a`. */
export class Namer {
  private readonly taken: Set<string>;
  private readonly repeats = new Map<string, number>();

  constructor(taken: string[]) {
    this.taken = new Set([...taken, ...ALSO_RESERVED, ...COLUMN_TERMS, ...BUILT_IN_SETS]);
  }

  names(count: number, wanted: string[] | undefined, prefix: string): string[] {
    return Array.from({ length: count }, (_, index) => {
      // AMPL keeps names that start with an underscore for itself.
      const plain = (wanted?.[index] ?? '').replace(/\W+$/, '').replace(/\W+/g, '_').replace(/^_+/, '');
      const stem = /^[A-Za-z]/.test(plain) ? plain : prefix + (plain || index + 1);
      let name = stem;
      while (this.taken.has(name) || isKeyword(name) || builtIn(name)) {
        const repeat = (this.repeats.get(stem) ?? 0) + 1;
        this.repeats.set(stem, repeat);
        name = `${stem}_${repeat}`;
      }
      this.taken.add(name);
      return name;
    });
  }
}
