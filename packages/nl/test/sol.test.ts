import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NlError, readNames, readSol, writeNames, writeSol, type Suffix } from '../src/index.js';
import { everything } from './helpers.js';

const model = everything();
const gap: Suffix = {
  name: 'gap',
  target: 'objective',
  real: true,
  index: Int32Array.of(0),
  value: Float64Array.of(0.5),
};
const solution = {
  message: 'Optimal\n\nsecond paragraph',
  code: 3,
  objectiveIndex: 1,
  duals: Float64Array.of(1, 2, 3, 4),
  primals: Float64Array.of(0.1, -2, 1e-300, 1),
  suffixes: [gap],
};
const text = writeSol(model, solution);

function binarySol(): Buffer {
  const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
  const reals = (values: Float64Array) => Buffer.from(values.buffer);
  const records = [
    ['binary'],
    [solution.message],
    [],
    ['Options', ints(3, 1, 1, 0, 4, 4, 4, 4)],
    [reals(solution.duals)],
    [reals(solution.primals)],
    [ints(1, 3)],
    ['\nSuffix\n', ints(6, 1, 4, 0), 'gap\0', ints(0), reals(gap.value)],
  ].map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part))));
  return Buffer.concat(records.flatMap((record) => [ints(record.length), record, ints(record.length)]));
}

describe('.sol files', () => {
  it('have the layout that clients expect', () => {
    expect(text.replaceAll('\n', '/')).toBe(
      'Optimal/ /second paragraph//Options/3/1/1/0/4/4/4/4/1/2/3/4/0.1/-2/1e-300/1/objno 1 3/suffix 6 1 4 0 0/gap/0 0.5/',
    );
    expect(writeSol(model, { message: 'Options unknown', code: 500 })).toMatch(
      /^ Options.*\n4\n0\n4\n0\nobjno 0 500\n$/s,
    );
  });

  it.each([
    ['text', text],
    ['CRLF in UTF-16', Buffer.from(text.replaceAll('\n', '\r\n'), 'utf16le')],
    ['binary', binarySol()],
    ['text with vbtol', writeSol({ ...model, clientOptions: { values: [0, 3, 0], vbtol: 1e-5, flags: 1 } }, solution)],
    ['text without options', writeSol({ ...model, clientOptions: { values: [], flags: 1 } }, solution)],
  ])('are read from %s', (_, input) => {
    expect(readSol(input, { model })).toMatchObject(solution);
  });

  it.each([
    ['a decimal comma', text.replace('0.1', '0,1'), /line 18: .*decimal point/],
    ['missing values', text.slice(0, text.indexOf('-2')), /truncated/],
    ['another model', text.replace('4\n4\n4\n4', '4\n4\n5\n4'), /5 variables, but the model has 4/],
  ])('are refused for %s', (_, input, message) => {
    expect(() => readSol(input, { model })).toThrow(message);
  });

  it('are not written with values missing', () => {
    expect(() => writeSol(model, { message: '', primals: [1] })).toThrow(/1 primals/);
  });

  it.each([Buffer.from(text), binarySol()])('fail only with an NlError when damaged (%#)', (bytes) => {
    const property = fc.property(
      fc.noBias(fc.nat(bytes.length - 1)),
      fc.nat(255),
      fc.boolean(),
      (position, byte, cut) => {
        try {
          return typeof readSol(cut ? bytes.subarray(0, position) : bytes.with(position, byte)).message === 'string';
        } catch (error) {
          return error instanceof NlError;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
  });
});

it('reads short name files and writes them in full', () => {
  const named = readNames(model, { col: Buffer.from('\uFEFFx[é,1]\r\ny'), row: 'a\nb\nc\nd\nlogic\ngain\n' });
  expect(named.logicalConstraints.names).toEqual(['logic']);
  expect(writeNames(named)).toEqual({
    col: 'x[é,1]\ny\n_svar[3]\n_svar[4]\n',
    row: 'a\nb\nc\nd\nlogic\ngain\n_sobj[2]\n',
  });
  expect(writeNames(model)).toEqual({});
});
