import type { SolveHooks } from '@couenne-ts/search';
import { causeOf, InputError } from './errors.js';
import type { Files } from './files.js';
import type { Print } from './host.js';
import { parseNumber } from './settings/values.js';

type KnownOptimum = SolveHooks['knownOptimum'];

function parseKnownOptimum(text: string, file: string, variables: number): KnownOptimum {
  const numbers = text.split(/\r\n|\r|\n/).flatMap((line, index) =>
    (line.match(/\S+/g) ?? []).map((word) => {
      const value = parseNumber(word);
      if (Number.isFinite(value)) return value;
      throw new InputError(`${file}:${index + 1}: "${word.slice(0, 40)}" is not a finite number`);
    }),
  );
  if (numbers.length === variables + 1) return { objective: numbers[0], values: Float64Array.from(numbers.slice(1)) };
  throw new InputError(`${file} holds ${numbers.length} numbers, not an objective and ${variables} variables`);
}

/** `NAME.txt` in the current folder: an optimal value, then the point. It may be something else, and so never fails. */
export function readKnownOptimum(files: Files, name: string, variables: number, print: Print): KnownOptimum {
  const file = `${name}.txt`;
  if (!files.exists(file)) return undefined;
  try {
    const optimum = parseKnownOptimum(files.readText(file), file, variables);
    print(`Checking the search against the known optimum in ${file}.`);
    return optimum;
  } catch (error) {
    print(`Note: ${causeOf(error)}; it is not used as a known optimum.`);
    return undefined;
  }
}
