import { quote } from '../error.js';
import type { ClientOptions } from '../model.js';
import type { BinaryLayout } from './binary-scanner.js';
import type { TextScanner } from './text-scanner.js';

/** What a reader needs from the ten header lines. */
export interface Header {
  /** Absent for a text body. */
  layout?: BinaryLayout;
  clientOptions: ClientOptions;
  variables: number;
  constraints: number;
  objectives: number;
  logicalConstraints: number;
  definedVariables: number;
  functions: number;
  constraintTerms: number;
  objectiveTerms: number;
  /** Half-open ranges of the integer variables. */
  integerRanges: [number, number][];
}

const BIG_ENDIAN = 2;

/** Reads the header and leaves the scanner at the end of its last line. */
export function readHeader(scanner: TextScanner): Header {
  scanner.skipBlankLines();
  if (scanner.remaining() === 0) scanner.fail('the file is empty');
  const first = String.fromCharCode(scanner.letter());
  const format = first.toLowerCase();
  if (!'gbzh'.includes(format)) {
    const hint = first === '\x1f' ? ' (it looks compressed)' : '';
    scanner.fail(`not an .nl file: it starts with ${quote(first)}, not with "g" or "b"${hint}`);
  }
  const options = readOptions(scanner);

  const [variables, constraints, objectives, , , logicalConstraints] = readCounts(scanner, 3, 6, 4);
  requireRoom(scanner, variables, 1, 'variables');
  // Each row has a letter, an index and a node, and a constraint a bound as well.
  requireRoom(scanner, constraints + logicalConstraints, 6, 'constraints');
  requireRoom(scanner, objectives, 6, 'objectives');
  readCounts(scanner, 2, 2);
  readCounts(scanner, 2, 2);
  const [inConstraints, inObjectives, inBoth] = readCounts(scanner, 2, 3);
  const nonlinear = Math.max(inConstraints, inObjectives, inBoth);
  if (nonlinear > variables)
    scanner.fail(`${nonlinear} nonlinear variables are declared, but only ${variables} in all`);
  const [, functions, arithmetic, flags] = readCounts(scanner, 2, 4);
  requireRoom(scanner, functions, 6, 'imported functions');
  if (format !== 'g' && arithmetic > BIG_ENDIAN) scanner.fail(`arithmetic kind ${arithmetic} is not IEEE`);

  const [binaries, integers, bothIntegers, constraintIntegers, objectiveIntegers] = readCounts(scanner, 2, 5);
  const blocks = [
    [0, inBoth, bothIntegers],
    [inBoth, inConstraints, constraintIntegers],
    [inBoth, inObjectives, objectiveIntegers],
    [nonlinear, variables, binaries + integers],
  ].filter(([, , count]) => count > 0);
  for (const [start, end, count] of blocks) {
    if (count > end - start) scanner.fail(`${count} integer variables do not fit in a block of ${end - start}`);
  }

  const [constraintTerms, objectiveTerms] = readCounts(scanner, 2, 2);
  requireRoom(scanner, constraintTerms + objectiveTerms, 3, 'linear terms');
  readCounts(scanner, 2, 2);
  const definedVariables = readCounts(scanner, 3, 5).reduce((sum, count) => sum + count);
  requireRoom(scanner, definedVariables, 6, 'defined variables');
  scanner.skipRestOfLine();

  const layout: BinaryLayout = {
    littleEndian: arithmetic !== BIG_ENDIAN,
    integerBytes: format === 'h' ? 8 : 4,
    opcodeBytes: format === 'b' ? 4 : 2,
  };
  return {
    layout: format === 'g' ? undefined : layout,
    clientOptions: { ...options, flags },
    variables,
    constraints,
    objectives,
    logicalConstraints,
    definedVariables,
    functions,
    constraintTerms,
    objectiveTerms,
    integerRanges: blocks.map(([, end, count]) => [end - count, end]),
  };
}

function readOptions(scanner: TextScanner): Omit<ClientOptions, 'flags'> {
  const count = scanner.hasField() ? scanner.integer() : 0;
  if (count < 0 || count > 9) scanner.fail(`the option count must be from 0 to 9, not ${count}`);
  const values = Array.from({ length: count }, () => (scanner.hasNumber() ? scanner.integer() : 0));
  if (values[1] !== 3) return { values };
  return { values, vbtol: scanner.hasField() ? scanner.real() : 0 };
}

/** Moves to the next line and reads its counts; missing ones are 0. The one at `mayBeUnknown` may be negative. */
function readCounts(scanner: TextScanner, required: number, total: number, mayBeUnknown = -1): number[] {
  scanner.endRecord();
  return Array.from({ length: total }, (_, field) => {
    const count = field < required || scanner.hasNumber() ? scanner.integer() : 0;
    if (count < 0 && field !== mayBeUnknown) scanner.fail(`a count in the header is negative: ${count}`);
    return count;
  });
}

function requireRoom(scanner: TextScanner, count: number, bytesEach: number, what: string): void {
  if (count * bytesEach <= scanner.remaining()) return;
  scanner.fail(
    `the header declares ${count} ${what}, more than the remaining ${scanner.remaining()} bytes can hold; ` +
      'the file is truncated or corrupt',
  );
}
