import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, Evaluator, NlError, readNl, writeNl } from '../src/index.js';
import { everything, valuesAt } from './helpers.js';

const HEADER = 'g3 1 1 0\n2 1 1 0 0\n1 0\n0 0\n1 0 0\n0 0 0 1\n0 1 0 0 0\n2 1\n0 0\n0 0 0 0 0\n';
const TEXT = `${HEADER}C0\no5\nv0\nn2\nO0 1\nn0.5\nr\n1 4\nb\n0 -1 3\n2 0\nk1\n1\nJ0 2\n0 0\n1 3\nG0 1\n1 -1.25\n`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('text', () => {
  it('gives the model', () => {
    const model = readNl(TEXT);
    expect([...model.variables.lower, ...model.variables.upper]).toEqual([-1, 0, 3, Infinity]);
    expect([...model.variables.integer]).toEqual([0, 1]);
    expect([...model.objectives.maximize]).toEqual([1]);
    expect(valuesAt(model, [3, 2])).toEqual([15, -2]);
  });

  it.each([
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['blank lines', `\n${TEXT.replaceAll('\n', '\n \n')}`],
    ['comments', TEXT.replaceAll('\n', '\t# 1,5 é\n')],
    ['glued comments', TEXT.replaceAll('\n', '#note\n')],
    ['indentation and tabs', TEXT.replaceAll(' ', '\t').replaceAll('\n', '\n  ')],
    ['no final newline', TEXT.trimEnd()],
    ['a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['a mark in a string', `\uFEFF${TEXT}`],
    ['UTF-16', utf16(`\uFEFF${TEXT}`)],
    ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
    ['unmarked UTF-16', utf16(TEXT)],
    ['unmarked big-endian UTF-16', utf16(TEXT).swap16()],
    ['integer nodes', TEXT.replace('n2', 'l2')],
    ['Jacobian offsets in place of k', TEXT.replace('k1\n1\nJ0 2\n0 0\n1 3', 'J0 2\n0 0 0\n1 1 3')],
    ['an overstated count of terms', TEXT.replace('\n2 1\n', '\n2 2\n')],
  ])('reads the same with %s', (_, input) => {
    expect(readNl(input)).toEqual(readNl(TEXT));
  });

  it('warns when the last number may be incomplete', () => {
    const warnings: string[] = [];
    readNl(TEXT, { onWarning: (message) => warnings.push(message) });
    readNl(TEXT.slice(0, -2), { fileName: 'm.nl', onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/^m.nl, line 28: .*incomplete/)]);
  });

  it('takes rows in any order', () => {
    const model = everything();
    const [head, ...parts] = decodeText(writeNl(model).bytes).split(/^(?=[JG]\d)/m);
    const x = [0.3, 2, 1, 1];
    expect(valuesAt(readNl(head + parts.reverse().join('')), x)).toEqual(valuesAt(model, x));
  });

  it('orders defined variables by their dependence', () => {
    const defined = 'V3 1 0\n0 2\nn1\nV2 2 0\n3 10\n1 1\nn0\nC0\no5\nv2';
    const model = readNl(TEXT.replace('\n0 0 0 0 0\nC0\no5\nv0', `\n2 0 0 0 0\n${defined}`));
    expect(new Evaluator(model, [1, 1]).constraint(0)).toBe(31 ** 2 + 3);
  });

  it('converts decimals exactly', () => {
    const digits = fc.stringMatching(/^[0-9]{0,12}\.[0-9]{1,12}(e-?[0-9]{1,2})?$/);
    const scaled = fc.tuple(fc.noBias(fc.bigInt(0n, 10n ** 18n + 10n ** 17n)), fc.nat(24));
    const word = fc.oneof(
      digits,
      fc.double({ noNaN: true }).map(String),
      scaled.map(([whole, places]) =>
        String(whole)
          .padStart(places + 1, '0')
          .replace(new RegExp(`\\d{${places}}$`), '.$&'),
      ),
    );
    const ties = ['9007199254740993', '4503599627370497.5', '2251799813685248.25', '1.', '+.5E+1', '1e999', '-0'];
    const words = [...ties, ...fc.sample(word, { seed: 1, numRuns: 20_000 })];
    const model = readNl(TEXT.replace('o5\nv0\nn2', `o54\n${words.length}\nn${words.join('\nn')}`));
    expect(words.filter((text, k) => !Object.is(model.expressions.constants[k], Number(text)))).toEqual([]);
  });
});

describe('malformed text', () => {
  it.each([
    ['an empty file', '', 1, /empty/],
    ['another format', 'var x;', 1, /not an .nl file/],
    ['a decimal comma', TEXT.replace('n0.5', 'n0,5'), 16, /"0,5".*decimal point/],
    ['a decimal comma after CRLF', TEXT.replace('n0.5', 'n0,5').replaceAll('\n', '\r\n'), 16, /decimal point/],
    ['a no-break space', TEXT.replace('-1 3', '-1\u00a03'), 20, /no-break/],
    ['zeros in place of the last digits', TEXT.replace('25\n', '2\0\0'), 28, /control character/],
    ['NaN', TEXT.replace('n0.5', 'nNaN'), 16, /NaN/],
    ['an infinite coefficient', TEXT.replace('1 3\nG', '1 inf\nG'), 26, /finite/],
    ['a missing field', TEXT.replace('0 -1 3', '0 -1'), 20, /end of the line/],
    ['an unknown opcode', TEXT.replace('o5', 'o7'), 12, /opcode 7/],
    ['an unknown variable', TEXT.replace('v0', 'v2'), 13, /variable 2 does not exist/],
    ['a missing operand', TEXT.replace('n2\n', ''), 14, /expression node.*"O"/],
    ['a repeated row', `${TEXT}C0\nn0\n`, 29, /twice/],
    ['a repeated term', TEXT.replace('0 0\n1 3', '1 0\n1 3'), 26, /twice/],
    ['a list longer than the file', TEXT.replace('o5', 'o54\n2000000000'), 13, /truncated/],
    ['more variables than the file holds', TEXT.replace('2 1 1', '2000000000 1 1'), 2, /2000000000 variables/],
    ['more terms than the file holds', TEXT.replace('\n2 1\n', '\n99999999999 1\n'), 8, /linear terms/],
    ['more integers than variables', TEXT.replace('0 1 0 0 0', '0 2 0 0 0'), 7, /integer variables/],
    ['a negative count', TEXT.replace('2 1 1', '2 -1 1'), 2, /negative/],
    ['a cut in an exponent', TEXT.replace('-1.25\n', '1e'), 28, /truncated/],
  ])('locates %s', (_, text, line, reason) => {
    const expected = { name: 'NlError', fileName: 'm.nl', line, reason: expect.stringMatching(reason) };
    expect(() => readNl(text, { fileName: 'm.nl' })).toThrow(expect.objectContaining(expected));
  });
});

describe.each([
  ['b', 4, 4],
  ['z', 4, 2],
  ['h', 8, 2],
])('binary format %s', (letter, integerBytes, opcodeBytes) => {
  it.each([1, 2])('reads with arithmetic kind %i', (arithmetic) => {
    const ordered = (bytes: Uint8Array) => (arithmetic === 2 ? bytes.reverse() : bytes);
    const sized = (size: number) => (value: number) =>
      ordered(new Uint8Array(BigInt64Array.of(BigInt(value)).buffer, 0, size));
    const [int, opcode, short] = [sized(integerBytes), sized(opcodeBytes), sized(2)];
    const real = (value: number) => ordered(new Uint8Array(Float64Array.of(value).buffer));
    const parts = [
      [letter + HEADER.slice(1).replace('0 0 0 1', `0 0 ${arithmetic} 1`)],
      ['C', int(0), 'o', opcode(5), 'v', int(0), 's', short(2), 'O', int(0), int(1), 'n', real(0.5)],
      ['r1', real(4), 'b0', real(-1), real(3), '2', real(0), 'k', int(1), int(1)],
      ['J', int(0), int(2), int(0), real(0), int(1), real(3), 'G', int(0), int(1), int(1), real(-1.25)],
    ];
    const bytes = Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
    expect(readNl(bytes)).toEqual(readNl(TEXT));
    expect(() => readNl(bytes.subarray(0, -1))).toThrow(expect.objectContaining({ offset: bytes.length - 8 }));
  });
});

describe.each([false, true])('damaged files (binary: %s)', (binary) => {
  const { bytes } = writeNl(everything(), { binary });

  it('never pass for a smaller model when cut', () => {
    const lastNumber = binary ? 0 : '12.75\n'.length - 1;
    for (let length = 0; length < bytes.length - lastNumber; length++) {
      expect(() => readNl(bytes.subarray(0, length)), `cut at ${length}`).toThrow(NlError);
    }
  });

  it('give a usable model or a located error', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789-\n ovnVCJ')));
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.nat(3), fc.array(byte, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(edits, (changes) => {
      const mutant = [...bytes];
      for (const [position, removed, added] of changes) mutant.splice(position, removed, ...added);
      let model;
      try {
        model = readNl(Uint8Array.from(mutant));
      } catch (error) {
        return error instanceof NlError && (error.line ?? error.offset) !== undefined;
      }
      const again = readNl(writeNl(model).bytes);
      return valuesAt(again, again.variables.lower).length === valuesAt(model, model.variables.lower).length;
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
  });
});

it('decodes a legacy code page', () => {
  expect(decodeText(Buffer.from('café', 'latin1'))).toBe('café');
});
