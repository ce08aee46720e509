import { NlError, quote } from '../error.js';
import type { Model, Suffix } from '../model.js';
import { TRUNCATED } from '../read/scanner.js';
import { REAL_SUFFIX, SUFFIX_TARGETS } from '../suffix.js';
import { numberHint, parseReal, splitLines } from '../text.js';
import type { SolFile } from './solution.js';

class Lines {
  private next = 0;

  constructor(
    private readonly lines: string[],
    private readonly fileName: string | undefined,
  ) {}

  /** The lines up to the first empty one. */
  message(): string {
    if (this.lines.length === 0) this.fail('the file is empty');
    const options = this.lines.findIndex((line) => line.trimEnd() === 'Options');
    this.next = options >= 0 ? options : this.lines.indexOf('', 1);
    if (this.next < 0) this.fail('not a .sol file: no empty line ends the message');
    const lines = this.lines.slice(0, this.next).map((line) => line.replaceAll('\b', '').trimEnd());
    return lines.join('\n').trim();
  }

  /** The next line that is not blank, without taking it; empty at the end of the file. */
  peek(): string {
    while (this.next < this.lines.length && this.lines[this.next].trim() === '') this.next++;
    return this.lines[this.next]?.trim() ?? '';
  }

  take(): string {
    const line = this.peek();
    if (line === '') this.fail(TRUNCATED);
    this.next++;
    return line;
  }

  real(word = this.take()): number {
    return parseReal(word) ?? this.fail(`expected a number but found ${quote(word)}${numberHint(word)}`);
  }

  integer(word = this.take()): number {
    return /^[+-]?\d+$/.test(word) ? Number(word) : this.fail(`expected an integer but found ${quote(word)}`);
  }

  /** Refuses a count of lines that the file does not have. */
  room(count: number): number {
    if (count < 0) this.fail(`a count of ${count} is impossible`);
    if (count > this.lines.length - this.next) this.fail(`${count} values are announced, but ${TRUNCATED}`);
    return count;
  }

  reals(count: number): Float64Array | undefined {
    return count === 0 ? undefined : new Float64Array(this.room(count)).map(() => this.real());
  }

  fail(reason: string): never {
    throw new NlError(reason, { fileName: this.fileName, line: Math.max(this.next, 1) });
  }
}

export function readTextSol(input: Uint8Array | string, fileName?: string, model?: Model): SolFile {
  const lines = new Lines(splitLines(input), fileName);
  const message = lines.message();
  const solution: SolFile = {
    message,
    ...(lines.peek() === 'Options' ? readCountedValues(lines) : readBareValues(lines, model)),
    suffixes: [],
  };
  while (lines.peek() !== '') {
    const line = lines.take();
    const [keyword, ...words] = line.split(/\s+/);
    if (keyword === 'objno' && words.length > 0) {
      [solution.objectiveIndex, solution.code] = words.map((word) => lines.integer(word));
    } else if (keyword === 'suffix' && words.length === 5) solution.suffixes.push(readSuffix(lines, words));
    else lines.fail(`expected an objno or a suffix line but found ${quote(line)}`);
  }
  return solution;
}

function readCountedValues(lines: Lines): Partial<SolFile> {
  lines.take();
  const count = lines.room(lines.integer());
  const options: number[] = [];
  // A second option of 3 announces vbtol, which adds 2 to the count but follows the sizes.
  while (options.length < count - (options[1] === 3 ? 2 : 0)) options.push(lines.integer());
  const [constraintCount, duals, variableCount, primals] = Array.from({ length: 4 }, () => lines.integer());
  if (options[1] === 3) lines.real();
  return { constraintCount, variableCount, duals: lines.reals(duals), primals: lines.reals(primals) };
}

/** Without options the file states no sizes, so only the model can tell duals from primals. */
function readBareValues(lines: Lines, model: Model | undefined): Partial<SolFile> {
  const values: number[] = [];
  while (!/^(objno|suffix|$)/.test(lines.peek())) values.push(lines.real());
  if (values.length === 0) return {};
  if (model === undefined) lines.fail('the file states no sizes, so it can be read only together with its model');
  const duals = values.length - model.variables.count;
  if (duals !== 0 && duals !== model.constraints.count) lines.fail(`${values.length} values do not fit the model`);
  const all = Float64Array.from(values);
  return { duals: duals > 0 ? all.slice(0, duals) : undefined, primals: all.slice(duals) };
}

function readSuffix(lines: Lines, words: string[]): Suffix {
  const [kind, count, , , tableLines] = words.map((word) => lines.integer(word));
  const name = lines.take();
  for (let left = lines.room(tableLines); left > 0; left--) lines.take();
  const index = new Int32Array(lines.room(count));
  const value = new Float64Array(count);
  for (let entry = 0; entry < count; entry++) {
    const [item, number = ''] = lines.take().split(/\s+/);
    index[entry] = lines.integer(item);
    value[entry] = lines.real(number);
  }
  return { name, target: SUFFIX_TARGETS[kind & 3], real: (kind & REAL_SUFFIX) !== 0, index, value };
}
