import { readFileSync } from 'node:fs';
import { writeNl } from '@couenne-ts/nl';
import { expect, it } from 'vitest';
import { compile, CUT_FAMILIES, observe, sample } from './observe.js';

const NAMES = ['plant', 'depots', 'indefinite'];

it.each(NAMES)('test-instances/%s.nl is its .mod file, compiled', (name) => {
  const body = (text) => text.slice(text.indexOf('\n'));
  const stored = readFileSync(new URL(`../../../test-instances/${name}.nl`, import.meta.url), 'utf8');
  expect(body(stored)).toBe(body(new TextDecoder().decode(writeNl(compile(sample(name))).bytes)));
});

it('the samples that warm the code cache call every common component', async () => {
  const called = [];
  for (const name of NAMES)
    called.push(...(await observe(sample(name), { node_limit: 10, num_cut_passes_at_root: 3 })).plugins);
  const wanted = [
    'obbt',
    'probing',
    'local solve',
    'diving',
    'strong branching',
    'spatial branching',
    'integer branching',
  ];
  const missing = wanted.concat(Object.values(CUT_FAMILIES)).filter((name) => !called.some((p) => p.name === name));
  expect(missing).toEqual([]);
});
