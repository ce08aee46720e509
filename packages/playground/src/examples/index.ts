import type { ModelFile } from '../files.js';
import depotsData from './depots.dat';
import depots from './depots.mod';
import ex1221 from './ex1221.mod';
import first from './first.mod';
import pooling from './pooling.mod';
import spread from './spread.mod';

interface Example {
  readonly title: string;
  readonly files: readonly ModelFile[];
}

export const examples: readonly Example[] = [
  { title: 'Process synthesis', files: [{ name: 'ex1221.mod', content: ex1221 }] },
  { title: 'A first model', files: [{ name: 'first.mod', content: first }] },
  { title: 'Pooling', files: [{ name: 'pooling.mod', content: pooling }] },
  {
    title: 'Depots, with a data file',
    files: [
      { name: 'depots.mod', content: depots },
      { name: 'depots.dat', content: depotsData },
    ],
  },
  { title: 'Points in a square (runs long)', files: [{ name: 'spread.mod', content: spread }] },
];
