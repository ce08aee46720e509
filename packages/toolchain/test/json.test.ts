import { readFileSync } from 'node:fs';
import { Evaluator, expr, NlError, writeNl } from '@couenne-ts/nl';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readJson } from '../src/json/read-json.js';
import { jsonLines } from '../src/json/write-json.js';
import { modelOf } from './helpers.js';

const model = modelOf(
  [
    { name: 'a "b"', lower: -0, initial: 0.1 },
    { name: 'é', lower: Infinity, integer: true },
  ],
  (b, [x, y]) => {
    const call = b.addFunction({ name: 'f', acceptsStrings: true, arity: 2 });
    b.addConstraint(expr.plus(call(['two\nlines', b.addDefinedVariable(expr.sin(x))]), y), {
      upper: 1e-320,
      initialDual: 2,
    });
    b.addComplementarity(x, y);
    b.addLogicalConstraint(expr.le(x, Infinity));
    b.addObjective(expr.piecewiseLinear([1], [2, 3], x), { maximize: true });
    b.setSuffix('ref', 'variable', 1, NaN);
  },
);
const text = [...jsonLines(model)].join('\n');

it('loses nothing', () => {
  const read = readJson(text, 'm.json');
  expect(read.variables).toEqual(model.variables);
  expect(writeNl(read, { binary: true })).toEqual(writeNl(model, { binary: true }));
});

it('reads the example in the docs, and writes it the same', () => {
  const docs = readFileSync(new URL('../../../docs/json-format.md', import.meta.url), 'utf8');
  const example = /```json\n(.*?)```/s.exec(docs)![1];
  const read = readJson(example, 'example');
  expect(new Evaluator(read, [3, 2]).constraint(0)).toBe(11);
  expect(JSON.parse([...jsonLines(read)].join('\n'))).toEqual(JSON.parse(example));
});

it.each([
  ['"version": 1', '"version": 2', /version: this program reads version 1, not 2/],
  ['couenne-ts-model', 'other', /format: expected "couenne-ts-model"/],
  ['"initial": 0.1', '"initial": 0,1', /^m.json, line 5: not valid JSON/],
  ['"integer": true', '"integer": yes', /^m.json, line 6: not valid JSON: Unexpected token 'y'$/],
  ['"upper"', '"uper"', /constraints\[0\].uper: unknown member/],
  ['0.1', '"0,1"', /variables\[0\].initial: expected a number but found "0,1"/],
  ['["sin", 1]', '["sine", 1]', /definedVariables\[0\].expression\[0\]\[0\]: expected the name of an operator/],
  ['["sin", 1], ', '["sin", 1], 1, ', /complete before/],
  ['["sin", 1]', '["plus", 2]', /operands are missing/],
  ['["sin", 1]', '["plus", 1]', /plus cannot take 1/],
  ['["sin", 1], ["variable", 0]', '["variable", 2]', /^m.json: .*defined later/],
  ['"complements": 1', '"complements": 1, "lower": 0', /no bounds/],
])('refuses %s changed to %s', (before, after, message) => {
  expect(() => readJson(text.replace(before, after), 'm.json')).toThrow(message);
});

it('gives a model that can be written, or an NlError, for damaged text', () => {
  const tokens = text.split(/("[^"]*"|[\d.]+)/);
  const replacement = fc.constantFrom(
    '-1',
    '0',
    '2',
    '1e10',
    '0.5',
    'null',
    '[]',
    '{}',
    '"NaN"',
    '"call"',
    '"sum"',
    '',
  );
  const property = fc.property(fc.noBias(fc.nat(tokens.length - 1)), replacement, (position, token) => {
    try {
      return writeNl(readJson(tokens.with(position, token).join(''), 'm.json')).bytes.length > 0;
    } catch (error) {
      return error instanceof NlError && error.fileName === 'm.json';
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
