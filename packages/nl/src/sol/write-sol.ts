import { NlError } from '../error.js';
import type { Model, Suffix } from '../model.js';
import { isInt32, REAL_SUFFIX, SUFFIX_TARGETS } from '../suffix.js';
import { formatReal, requireSingleLine, splitLines } from '../text.js';
import type { Solution } from './solution.js';

/** The text of the `.sol` file that answers a model read from an `.nl` file. */
export function writeSol(model: Model, solution: Solution): string {
  const { message, code, objectiveIndex = 0, duals = [], primals = [], suffixes = [] } = solution;
  const { constraints, variables, clientOptions } = model;
  requireSize(duals, constraints.count, 'duals');
  requireSize(primals, variables.count, 'primals');
  // An empty line would end the message, and clients look for the first line that starts with "Options".
  const lines = splitLines(message).map((line) => (line === '' || line.startsWith('Options') ? ` ${line}` : line));
  lines.push('');
  const { values, vbtol = 0, flags } = clientOptions;
  if (values.length > 0) {
    const hasVbtol = values[1] === 3;
    const sizes = [constraints.count, duals.length, variables.count, primals.length];
    const numbers = [values.length + (hasVbtol ? 2 : 0), ...values, ...sizes, ...(hasVbtol ? [vbtol] : [])];
    lines.push('Options', numbers.join('\n'));
  }
  for (const list of [duals, primals]) for (let k = 0; k < list.length; k++) lines.push(formatReal(list[k]));
  const objective = Math.max(objectiveIndex, 0);
  lines.push(code === undefined ? `objno ${objective}` : `objno ${objective} ${code}`);
  if (flags & 1) for (const suffix of suffixes) appendSuffix(lines, suffix);
  return `${lines.join('\n')}\n`;
}

function requireSize(values: ArrayLike<number>, size: number, what: string): void {
  if (values.length !== 0 && values.length !== size) {
    throw new NlError(`the solution has ${values.length} ${what}, but the model needs ${size}`);
  }
}

function appendSuffix(lines: string[], { name, target, real, index, value }: Suffix): void {
  requireSingleLine(name, 'the suffix name');
  const kind = SUFFIX_TARGETS.indexOf(target) + (real || !value.every(isInt32) ? REAL_SUFFIX : 0);
  lines.push(`suffix ${kind} ${index.length} ${new TextEncoder().encode(name).length + 1} 0 0`, name);
  index.forEach((item, k) => lines.push(`${item} ${formatReal(value[k])}`));
}
