import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Interval, nextDown } from '../../src/interval/index.js';
import * as op from '../../src/operators/index.js';
import {
  areClose,
  check,
  ends,
  ensure,
  imageOf,
  modest,
  modestRange,
  pick,
  range,
  share,
  unaryOperators,
} from './samples.js';

const { Curvature, Monotonicity } = op;
const { PI, E } = Math;
const INF = Infinity;

function preimageOf(f: op.UnaryOperator, valueLo: number, valueHi: number, lo: number, hi: number) {
  const out = new Interval();
  f.preimage(valueLo, valueHi, lo, hi, out);
  return out;
}

describe.each(unaryOperators.map((f) => [f.key, f] as const))('%s', (_, f) => {
  it('encloses its values, and keeps its claims about their shape', () => {
    check(range, 100, ({ lo, hi, points }) => {
      const image = imageOf(f, lo, hi);
      const monotonicity = f.monotonicity(lo, hi);
      const curvature = f.curvature(lo, hi);
      const singularity = f.singularity(lo, hi, points[0]);
      ensure(!Number.isNaN(image.lo) && !Number.isNaN(image.hi), 'no NaN');
      ensure(Number.isNaN(singularity) || (singularity > lo && singularity < hi), 'singularity inside', singularity);
      const defined = points.filter((x) => !Number.isNaN(f.value(x)));
      ensure(!f.isDefinedOn(lo, hi) || defined.length === points.length, 'defined');
      const values = defined.map((x) => imageOf(f, x));
      defined.forEach((x, k) => {
        const [before, here, after] = [values[k - 1], values[k], values[k + 1]];
        ensure(here.lo <= f.value(x) && f.value(x) <= here.hi, 'point image', x, here);
        ensure(image.lo <= here.hi && here.lo <= image.hi, 'image', x, image);
        if (k === 0) return;
        if (monotonicity & Monotonicity.Increasing) ensure(before.lo <= here.hi, 'increasing', x);
        if (monotonicity & Monotonicity.Decreasing) ensure(before.hi >= here.lo, 'decreasing', x);
        if (after === undefined) return;
        const width = defined[k + 1] - defined[k - 1];
        const [s, t] = [(defined[k + 1] - x) / width, (x - defined[k - 1]) / width];
        const slack = 1e-14 * (s * Math.abs(before.hi) + t * Math.abs(after.hi)) + 1e-280;
        if (Math.min(s, t) < 1e-280) return;
        if (curvature & Curvature.Convex) ensure(!(here.lo > s * before.hi + t * after.hi + slack), 'convex', x);
        if (curvature & Curvature.Concave) ensure(!(here.hi < s * before.lo + t * after.lo - slack), 'concave', x);
      });
    });
  });

  it('loses no point in a preimage', () => {
    check(fc.tuple(range, range, share), 100, ([{ lo, hi, points }, other, t]) => {
      const own = imageOf(f, pick(points, t));
      for (const wanted of [other, own, { lo: -INF, hi: own.hi }, { lo: own.lo, hi: INF }]) {
        const kept = preimageOf(f, wanted.lo, wanted.hi, lo, hi);
        ensure(kept.isEmpty || (kept.lo >= lo && kept.hi <= hi), 'within the range', kept);
        for (const x of points) {
          const value = imageOf(f, x);
          if (value.isEmpty || value.lo < wanted.lo || value.hi > wanted.hi) continue;
          ensure(kept.lo <= x && x <= kept.hi, 'kept', x, wanted, kept);
        }
      }
    });
  });

  it('has preimages whose ends reach the values', () => {
    check(fc.tuple(modestRange, modestRange), 40, ([{ lo, hi }, wanted]) => {
      for (const end of ends(preimageOf(f, wanted.lo, wanted.hi, lo, hi))) {
        const nearby = imageOf(f, end - 1e-7, end + 1e-7);
        ensure(nearby.lo <= wanted.hi && nearby.hi >= wanted.lo, 'tight', end);
      }
    });
  });

  it('has derivatives that match finite differences', () => {
    const h = 1e-6;
    expect(f.value(f.safePoint)).not.toBeNaN();
    check(modest, 40, (x) => {
      if (!f.isDefinedOn(x - 0.01, x + 0.01) || (f.name !== 'polynomial' && f.breakpoints(x - 0.01, x + 0.01, []) > 0))
        return;
      const slopes = [
        (f.value(x + h) - f.value(x - h)) / (2 * h),
        (f.derivative(x + h) - f.derivative(x - h)) / (2 * h),
      ];
      ensure(areClose([f.derivative(x), f.secondDerivative(x)], slopes, 1e-4), 'derivatives', slopes);
    });
  });
});

describe('edge cases', () => {
  it.each([
    ['overflow', op.exp, 800, 900, [Number.MAX_VALUE, INF]],
    ['exp up to zero', op.exp, -INF, 0, [0, 1]],
    ['an empty range', op.exp, 1, 0, []],
    ['log across its edge', op.log, -1, 1, [-INF, 0]],
    ['log up to its edge', op.log, -1, 0, []],
    ['sqrt across its edge', op.power(0.5), -4, 9, [0, 3]],
    ['a square across zero', op.power(2), -3, 2, [0, 9]],
    ['a cube', op.power(3), -3, 2, [-27, 8]],
    ['only a pole', op.power(-1), 0, 0, []],
    ['right of a pole', op.power(-1), -0, 2, [0.5, INF]],
    ['left of a pole', op.power(-1), -2, 0, [-INF, -0.5]],
    ['across an even pole', op.power(-2), -1, 1, [1, INF]],
    ['a half wave', op.sin, 0, 3, [0, 1]],
    ['cos at zero', op.cos, 0, 0, [1, 1]],
    ['tan across a pole', op.tan, 1, 2, [-INF, INF]],
    ['atanh at its pole', op.atanh, 1, 2, []],
    ['tanh everywhere', op.tanh, -INF, INF, [-1, 1]],
    ['a fourth-order minimum', op.polynomial([1, -4, 6, -4, 1]), 0, 3, [0, 16]],
    ['a parabola everywhere', op.polynomial([0, -2, 1]), -INF, INF, [-1, INF]],
  ])('image: %s', (_, f, lo, hi, expected) => expect(ends(imageOf(f, lo, hi))).toEqual(expected));

  it.each([
    ['both roots', op.power(2), 4, 9, -INF, INF, [-3, 3]],
    ['one root', op.power(2), 4, 9, -1, INF, [2, 3]],
    ['between the roots', op.power(2), 4, 9, -1, 1, []],
    ['cube roots', op.power(3), -27, 125, -INF, INF, [-3, 5]],
    ['one side of a pole', op.power(-1), 0.5, INF, -5, 5, [0, 2]],
    ['the wrong side of a pole', op.power(-1), 0.5, INF, -5, 0, []],
    ['the wrong side of a pole, mirrored', op.power(-1), -INF, -1, 0, 5, []],
    ['a limit only', op.power(-1), 0, 0, -INF, INF, []],
    ['exp is positive', op.exp, -1, 0, -INF, INF, []],
    ['log at its edge', op.log, -INF, INF, -1, 0, []],
    ['below a step', op.step, 0, 0, -1, 1, [-1, -Number.MIN_VALUE]],
    ['half a step', op.step, 0.2, 0.8, -1, 1, []],
    ['one stair', op.floor, 2, 2, -INF, INF, [2, nextDown(3)]],
    ['the wide stair', op.trunc, 0, 0, -INF, INF, [-nextDown(1), nextDown(1)]],
    ['not zero', op.isZero, 0, 0, 0, 1, [Number.MIN_VALUE, 1]],
    ['not zero, at zero', op.isZero, 0, 0, 0, 0, []],
    ['a parabola', op.polynomial([0, -2, 1]), -INF, 3, -INF, INF, [-1, 3]],
  ])('preimage: %s', (_, f, valueLo, valueHi, lo, hi, expected) => {
    expect(ends(preimageOf(f, valueLo, valueHi, lo, hi))).toEqual(expected);
  });

  it.each([
    ['many periods', op.sin, 0.5, 1, -1, 100, [PI / 6, 30 * PI + (5 * PI) / 6]],
    ['past a pole', op.tan, 1, 1, 1, 5, [1.25 * PI, 1.25 * PI]],
    ['entropy', op.xLogX, 0, E, 0, INF, [1, E]],
    ['a double well', op.polynomial([0, 0, -2, 0, 1]), -INF, 0, 0.1, INF, [0.1, Math.SQRT2]],
  ])('rounded preimage: %s', (_, f, valueLo, valueHi, lo, hi, expected) => {
    expect(areClose(ends(preimageOf(f, valueLo, valueHi, lo, hi)), expected)).toBe(true);
  });

  it.each([
    [op.polynomial([0, 1, 0, 0, 1]), -INF, INF, Curvature.Convex],
    [op.polynomial([1, -4, 6, -4, 1]), -INF, INF, Curvature.Convex],
    [op.polynomial([0, 0.1, 0, -0.3]), 0, INF, Curvature.Concave],
    [op.sin, 0, PI, Curvature.Concave],
    [op.power(-2), -1, 1, Curvature.Unknown],
    [op.piecewiseLinear([0, 1], [1, 2, 0]), -1, 1, Curvature.Convex],
  ])('curvature %#', (f, lo, hi, expected) => expect(f.curvature(lo, hi)).toBe(expected));

  it('shares powers and refuses degenerate parameters', () => {
    expect(op.power(2.5)).toBe(op.power(2.5));
    expect(() => op.power(1)).toThrow(RangeError);
    expect(() => op.polynomial([1, 2, 0])).toThrow(RangeError);
    expect(() => op.piecewiseLinear([2, 1], [0, 1, 2])).toThrow(RangeError);
  });

  it('encloses and inverts random polynomials, with clustered roots too', () => {
    const withRoots = (roots: number[]) =>
      roots.reduce((c, root) => [...c, 0].map((a, k) => (c[k - 1] ?? 0) - root * a), [1]);
    const numbers = fc.array(modest, { minLength: 2, maxLength: 9 });
    const coefficients = fc.oneof(
      numbers.map((c) => [...c, 0.3]),
      numbers.map((roots) => withRoots([...roots, roots[0], roots[0]])),
    );
    check(fc.tuple(coefficients, range), 150, ([c, { lo, hi, points }]) => {
      const f = op.polynomial(c);
      const image = imageOf(f, lo, hi);
      for (const x of points) {
        const value = imageOf(f, x);
        const kept = preimageOf(f, value.lo, value.hi, lo, hi);
        ensure(image.lo <= value.hi && value.lo <= image.hi && kept.lo <= x && x <= kept.hi, 'kept', x, image, kept);
      }
    });
  });
});
