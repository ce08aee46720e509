import { activity } from '@couenne-ts/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CutPool } from '../../src/index.js';

const cutOf = (values, upper, global = true) => ({
  index: Int32Array.from(values.keys()),
  value: Float64Array.from(values),
  lower: -Infinity,
  upper,
  global,
});

function violatedAt(pool, point) {
  const out = [];
  pool.separate({ point: Float64Array.from(point) }, out);
  return out;
}

describe('the cut pool', () => {
  it('returns each global cut that a point violates, once', () => {
    const small = fc.integer({ min: -5, max: 5 });
    const cuts = fc.array(fc.tuple(fc.array(small, { minLength: 1, maxLength: 4 }), small, fc.boolean()));
    fc.assert(
      fc.property(cuts, fc.array(small, { minLength: 4, maxLength: 4 }), (drafts, point) => {
        const pool = new CutPool();
        const all = drafts.map((draft) => cutOf(...draft));
        for (const cut of [...all, ...all]) pool.add(cut);
        expect(violatedAt(pool, point)).toEqual(all.filter((cut) => cut.global && activity(cut, point) > cut.upper));
      }),
      { seed: 1 },
    );
  });

  it('forgets a cut that stays slack, keeps a tight one, and takes the first back', () => {
    const [slack, tight] = [cutOf([1, 1, 1], 5), cutOf([2, -1], 1)];
    const pool = new CutPool();
    pool.add(slack);
    pool.add(tight);
    for (let look = 0; look < 200; look++) expect(violatedAt(pool, [1, 1, 1])).toEqual([]);
    expect(violatedAt(pool, [9, 0, 0])).toEqual([tight]);
    expect([pool.add(tight), pool.add(slack)]).toEqual([false, true]);
    expect(violatedAt(pool, [0, 0, 9])).toEqual([slack]);
  });
});
