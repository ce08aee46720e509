import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as library from '../src/index.js';

const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
const examples = Array.from(readme.matchAll(/```js\n(.*?)```/gs), (match) => match[1]);

it.each(examples)('README example %# prints what its comments say', (example) => {
  const printed: string[] = [];
  const code = example.replace(/import (\{.*?\}) from '@couenne-ts\/nl'/s, 'const $1 = library');
  new Function('library', 'console', code)(library, { log: (...values: unknown[]) => printed.push(values.join(' ')) });
  expect(printed).toEqual(Array.from(example.matchAll(/console\.log.*; \/\/ (.*)/g), (match) => match[1]));
});

it('documents every export', () => {
  expect(Object.keys(library).filter((name) => !readme.includes(`\`${name}`))).toEqual([]);
});
