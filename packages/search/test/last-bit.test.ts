import { describe, expect, it } from 'vitest';
import { observe } from './observe.js';

/** Each holds at its value, and at no smaller positive integer; 49 * (1/49) and exp(3 * log(2)) are an ulp short. */
const CONDITIONS = [
  ['floor(n/49) >= 1', 49],
  ['n mod 49 = 0', 49],
  ['n div 49 >= 1', 49],
  ['floor(n/m) >= 1', 49],
  ['(if n/49 >= 1 then 1 else 0) >= 1', 49],
  ['(-2)^(n/49) <= -1', 49],
  ['floor(share) >= 1', 49],
  ['floor(2^n) >= 8', 3],
  ['(if 2^n = 8 then 1 else 0) >= 1', 3],
  ['(-2)^(n^n) <= -1e8', 3],
];

describe.each([
  ['fixed', (value) => `>= ${value} <= ${value}`],
  ['free to move', (value) => `>= 1 <= ${value + 9}`],
])('where the last bit decides, with the variable %s', (_, bounds) => {
  it.each(CONDITIONS)('%s holds at %d', async (condition, value) => {
    const { status, objective } = await observe(`
      var n integer ${bounds(value)}; var m integer >= 49 <= 49; var share = n/49;
      minimize f: n; subject to c: ${condition};`);
    expect([status, objective]).toEqual(['optimal', value]);
  });
});

it('a rounded coefficient does not cost atan2 its origin', async () => {
  const { status, objective } = await observe(`
    var x integer >= -2 <= 1; var n integer >= -1 <= 3;
    minimize f: x - n; subject to c: atan2(x, x) - 0.8 * 0.5^(-n) = -6.4;`);
  expect([status, objective]).toEqual(['optimal', -3]);
});
