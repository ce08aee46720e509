import type { Suffix } from '../model.js';
import { BinaryScanner } from '../read/binary-scanner.js';
import { TRUNCATED } from '../read/scanner.js';
import { REAL_SUFFIX, SUFFIX_TARGETS } from '../suffix.js';
import type { SolFile } from './solution.js';

const OPTIONS = 'Options';

function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  return Array.from(text).every((character, k) => bytes[offset + k] === character.charCodeAt(0));
}

export function isBinarySol(bytes: Uint8Array): boolean {
  return hasText(bytes, 0, '\x06\0\0\0binary') || hasText(bytes, 0, '\0\0\0\x06binary');
}

/** Reads Fortran-style records: each has its length before and after it. */
export function readBinarySol(bytes: Uint8Array, fileName?: string): SolFile {
  const scanner = new BinaryScanner(
    bytes,
    0,
    { littleEndian: bytes[0] !== 0, integerBytes: 4, opcodeBytes: 4 },
    fileName,
  );
  const record = <T>(read: (length: number) => T): T => {
    const length = scanner.integer();
    if (length < 0 || length > scanner.remaining()) scanner.fail(`a record has length ${length}, but ${TRUNCATED}`);
    const content = read(length);
    if (scanner.integer() !== length) scanner.fail('the lengths before and after a record differ');
    return content;
  };
  const text = (length: number): string => scanner.text(length);
  const reals = (length: number): Float64Array | undefined =>
    length === 0 ? undefined : new Float64Array(length >> 3).map(() => scanner.real());

  record(text);
  const lines: string[] = [];
  for (let line = record(text); line !== ''; line = record(text)) lines.push(line.replaceAll('\b', '').trimEnd());
  const solution: SolFile = { message: lines.join('\n').trim(), suffixes: [] };
  if (hasText(bytes, bytes.length - scanner.remaining() + 4, OPTIONS))
    Object.assign(
      solution,
      record(() => readSizes(scanner)),
    );
  solution.duals = record(reals);
  solution.primals = record(reals);
  if (scanner.remaining() > 0) {
    record((length) => {
      solution.objectiveIndex = scanner.integer();
      if (length > 4) solution.code = scanner.integer();
    });
  }
  while (scanner.remaining() > 0) solution.suffixes.push(record(() => readSuffix(scanner)));
  return solution;
}

/** Goes by the content, since writers disagree on whether the record's length includes vbtol. */
function readSizes(scanner: BinaryScanner): Partial<SolFile> {
  scanner.raw(OPTIONS.length);
  const count = scanner.integer();
  const options: number[] = [];
  while (options.length < count - (options[1] === 3 ? 2 : 0)) options.push(scanner.integer());
  const [constraintCount, , variableCount] = Array.from({ length: 4 }, () => scanner.integer());
  if (options[1] === 3) scanner.real();
  return { constraintCount, variableCount };
}

function readSuffix(scanner: BinaryScanner): Suffix {
  if (scanner.text(8) !== '\nSuffix\n') scanner.fail('expected a suffix record');
  const [kind, count, nameLength, tableLength] = Array.from({ length: 4 }, () => scanner.integer());
  if (count < 0 || count > scanner.remaining()) scanner.fail(`${count} values are announced, but ${TRUNCATED}`);
  const name = scanner.text(nameLength).slice(0, -1);
  scanner.raw(tableLength);
  const real = (kind & REAL_SUFFIX) !== 0;
  const index = new Int32Array(count);
  const value = new Float64Array(count);
  for (let entry = 0; entry < count; entry++) {
    index[entry] = scanner.integer();
    value[entry] = real ? scanner.real() : scanner.integer();
  }
  return { name, target: SUFFIX_TARGETS[kind & 3], real, index, value };
}
