import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as iv from '../../src/interval/index.js';
import { rootDown, rootUp } from '../../src/interval/powers.js';
import { check, ends, ensure, range, real } from '../operators/samples.js';

const { MAX_VALUE, MIN_VALUE } = Number;
const float = new Float64Array(1);
const bits = new BigInt64Array(float.buffer);
const ONE = 1n << 1074n;

/** `x * 2^1074` as an integer; infinities lie beyond every product of floats. */
function exact(x: number): bigint {
  if (!Number.isFinite(x)) return BigInt(Math.sign(x)) << 5000n;
  float[0] = Math.abs(x);
  const exponent = bits[0] >> 52n;
  const fraction = bits[0] & ((1n << 52n) - 1n);
  return BigInt(Math.sign(x)) * (exponent === 0n ? fraction : (fraction + (1n << 52n)) << (exponent - 1n));
}

const finite = fc.oneof(real, fc.double({ noNaN: true, noDefaultInfinity: true }));
const ordinary = (...xs: number[]) => xs.every((x) => Math.abs(x) > 1e-100 && Math.abs(x) < 1e100);

describe('directed rounding', () => {
  it('steps to the adjacent float', () => {
    check(finite, 2000, (x) => {
      float[0] = x + 0;
      bits[0] += x >= 0 ? 1n : -1n;
      ensure(iv.nextUp(x) === float[0] && iv.nextDown(-x) === -float[0], 'adjacent', x);
    });
  });

  it.each([
    ['sum', iv.addDown, iv.addUp, (a: bigint, b: bigint) => [a + b, 1n]],
    ['product', iv.mulDown, iv.mulUp, (a: bigint, b: bigint) => [a * b, ONE]],
    ['quotient', iv.divDown, iv.divUp, (a: bigint, b: bigint) => (b < 0n ? [-a * ONE, -b] : [a * ONE, b])],
  ])('encloses the exact %s in the nearest floats, and keeps its sign', (_, down, up, fraction) => {
    check(fc.tuple(finite, finite), 3000, ([a, b]) => {
      const [numerator, denominator] = fraction(exact(a), exact(b));
      if (denominator === 0n) return;
      const [lo, hi] = [down(a, b), up(a, b)];
      ensure(exact(lo) * denominator <= numerator && numerator <= exact(hi) * denominator, 'encloses', lo, hi);
      ensure((numerator < 0n || lo >= 0) && (numerator > 0n || hi <= 0), 'keeps the sign', lo, hi);
      if (ordinary(a, b)) ensure(hi === (exact(lo) * denominator === numerator ? lo : iv.nextUp(lo)), 'tight', lo, hi);
    });
  });

  it('encloses roots', () => {
    check(fc.tuple(finite.map(Math.abs), fc.integer({ min: 2, max: 7 })), 1000, ([x, p]) => {
      const raised = exact(x) * ONE ** BigInt(p - 1);
      ensure(exact(rootDown(x, p)) ** BigInt(p) <= raised && raised <= exact(rootUp(x, p)) ** BigInt(p), 'encloses');
    });
  });

  it.each([
    ['zero times infinity', iv.mulUp(0, Infinity), 0],
    ['infinity times zero', iv.mulDown(-Infinity, 0), 0],
    ['an overflowing product', iv.mulDown(1e200, 1e200), MAX_VALUE],
    ['an underflowing product', iv.mulDown(1e-200, 1e-200), 0],
    ['the least float times one', iv.mulUp(-MIN_VALUE, 1), -MIN_VALUE],
    ['the least float over minus one', iv.divDown(-MIN_VALUE, -1), MIN_VALUE],
    ['an overflowing sum', iv.addDown(MAX_VALUE, MAX_VALUE), MAX_VALUE],
    ['an infinite sum', iv.addUp(-Infinity, 1), -Infinity],
    ['opposite infinities, up', iv.addUp(-Infinity, Infinity), Infinity],
    ['opposite infinities, down', iv.addDown(-Infinity, Infinity), -Infinity],
    ['a cancelling sum', iv.addDown(3, -3), 0],
    ['one over infinity', iv.divUp(1, Infinity), 0],
    ['one over minus zero', iv.divUp(1, -0), Infinity],
    ['the float below infinity', iv.nextDown(Infinity), MAX_VALUE],
    ['the float above infinity', iv.nextUp(Infinity), Infinity],
  ])('%s', (_, actual, expected) => expect(actual).toBe(expected));
});

describe('interval arithmetic', () => {
  const out = new iv.Interval();

  it('encloses products and quotients', () => {
    check(fc.tuple(range, range), 500, ([a, b]) => {
      iv.multiplyIntervals(a.lo, a.hi, b.lo, b.hi, out);
      for (const x of a.points) for (const y of b.points) ensure(out.lo <= x * y && x * y <= out.hi, 'product', x, y);
      iv.divideIntervals(a.lo, a.hi, b.lo, b.hi, out);
      for (const x of a.points)
        for (const y of b.points) ensure(y === 0 || (out.lo <= x / y && x / y <= out.hi), 'quotient', x, y);
    });
  });

  it.each([
    [1, 2, 0, 0, []],
    [1, 2, 0, 4, [0.25, Infinity]],
    [1, 2, -4, 0, [-Infinity, -0.25]],
    [0, 2, 0, 4, [0, Infinity]],
    [0, 0, -1, 1, [0, 0]],
    [1, 2, -1, 1, [-Infinity, Infinity]],
    [1, Infinity, 1, Infinity, [0, Infinity]],
    [-6, 3, 3, 4, [-2, 1]],
  ])('[%d, %d] / [%d, %d]', (aLo, aHi, bLo, bHi, expected) => {
    iv.divideIntervals(aLo, aHi, bLo, bHi, out);
    expect(ends(out)).toEqual(expected);
  });
});
