import * as core from '@couenne-ts/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  areClose,
  binaryOperators,
  boxImage,
  check,
  ensure,
  modest,
  modestRange,
  pick,
  range,
  rectangle,
  share,
} from '../../../core/test/operators/samples.js';
import { estimateBinary, Estimator } from '../../src/envelopes/index.js';

const { addDown, mulDown } = core;
const INF = Infinity;

function estimate(f: core.BinaryOperator, [xLo, xHi, yLo, yHi]: number[], x: number, y: number, under: boolean) {
  const box = rectangle(xLo, xHi, yLo, yHi);
  const out = new Estimator();
  return estimateBinary(f, box, x, y, under, box, out) ? out : undefined;
}

describe.each(binaryOperators.map((f) => [f.key, f] as const))('%s', (_, f) => {
  it('removes no point of the graph, with no tolerance', () => {
    check(fc.tuple(range, range, range, share, share), 80, ([xs, ys, other, s, t]) => {
      const box = rectangle(xs.lo, xs.hi, ys.lo, ys.hi);
      const root = rectangle(Math.min(xs.lo, other.lo), xs.hi, ys.lo, Math.max(ys.hi, other.hi));
      if (s < t) root.set(xs.lo, Math.max(xs.hi, other.hi), Math.min(ys.lo, other.lo), ys.hi);
      const [atX, atY] = [pick(xs.points, s), pick(ys.points, t)];
      const out = new Estimator();
      // A free numerator over a constant has the rounded reciprocal as its slope.
      const rounded = f === core.quotient && ys.lo === ys.hi && xs.lo === -INF && xs.hi === INF;
      for (const sign of [1, -1]) {
        if (!estimateBinary(f, box, atX, atY, sign > 0, root, out)) continue;
        ensure(Number.isFinite(out.x + out.y + out.constant), 'finite', out);
        const { xLo, xHi, yLo, yHi } = out.global ? root : box;
        for (const x of [...xs.points, ...other.points, 1024 * atX].filter((x) => x >= xLo && x <= xHi)) {
          for (const y of [...ys.points, ...other.points, 1024 * atY].filter((y) => y >= yLo && y <= yHi)) {
            const value = boxImage(f, x, x, y, y);
            let plane = addDown(addDown(mulDown(sign * out.x, x), mulDown(sign * out.y, y)), sign * out.constant);
            if (rounded) plane -= Number.EPSILON * Math.abs(plane);
            ensure(value.isEmpty || plane <= (sign > 0 ? value.hi : -value.lo), 'valid', sign, atX, atY, x, y, out);
          }
        }
      }
    });
  });

  it('converges to second order', () => {
    check(fc.tuple(modest, modest, fc.boolean()), 60, ([x, y, under]) => {
      const h = 1e-5;
      const nearKink = Math.min(Math.abs(x), Math.abs(y), Math.abs(x - y)) < 0.1;
      if (nearKink || !f.isDefinedOn(rectangle(x - 0.05, x + 0.05, y - 0.05, y + 0.05))) return;
      const p = new core.Partials();
      f.partials(x, y, p);
      const size = Object.values(p).reduce((sum, value) => sum + Math.abs(value), 1);
      const gap = Math.abs(estimate(f, [x - h, x + h, y - h, y + h], x, y, under)!.valueAt(x, y) - f.value(x, y));
      ensure(gap <= 100 * h * h * size, 'gap', gap);
    });
  });
});

describe('known envelopes', () => {
  const squareOver = core.perspective(core.power(2));

  it.each([
    ['McCormick below', core.product, [1, 3, 2, 5], 1.5, 2.5, true, [2, 1, -2]],
    ['McCormick above', core.product, [1, 3, 2, 5], 1.5, 4.5, false, [5, 1, -5]],
    ['the only finite corner', core.product, [1, INF, 2, INF], 50, 50, true, [2, 1, -2]],
    ['no finite corner', core.product, [1, INF, 2, INF], 50, 50, false, []],
    ['a fixed factor', core.product, [3, 3, -INF, INF], 3, 7, false, [0, 3, 0]],
    ['a fixed denominator', core.quotient, [-INF, INF, 4, 4], 1, 4, true, [0.25, 0, 0]],
    ['a fixed numerator', core.quotient, [4, 4, 0, INF], 4, 2, true, [0, -1, 4]],
    ['Zamora and Grossmann', core.quotient, [1, 4, 1, 9], 2.5, 3, true, [1 / 3, -0.25, 2 / 3]],
    ['a denominator across zero', core.quotient, [1, 2, -1, 1], 1, 0.5, true, []],
    ['the larger operand', core.max, [-INF, INF, -INF, INF], 1, 2, true, [0, 1, 0]],
    ['max to infinity', core.max, [0, INF, 1, 3], 1, 2, false, [1, 1, 0]],
    ['a cone', core.hypot, [-INF, INF, -INF, INF], 3, -4, true, [0.6, -0.8, 0]],
    ['the tip of a cone', core.hypot, [0, 6, 0, 8], 0, 0, true, [0.6, 0.8, 0]],
    ['a geometric mean', core.monomial(0.5, 0.5), [0, INF, 0, INF], 1, 4, false, [1, 0.25, 0]],
    ['below a geometric mean', core.monomial(0.5, 0.5), [0, 4, 0, 4], 3, 3, true, [1, 1, -4]],
    ['a rotated cone', squareOver, [-INF, INF, 0, 1], 1, 0.5, true, [4, -4, 0]],
    ['a rotated cone near its tip', squareOver, [0, 9, 1e-6, 1], 3e-6, 1e-6, true, [6, -9, 0]],
    ['a logarithm down to y = 0', core.perspective(core.log), [1, 2, 0, 1], 1.1, 0.1, true, [0, 0, 0]],
    ['a negative base with a fixed exponent', core.pow, [-2, 1, 2, 2], -1, 2, true, [-2, 0, -1]],
    ['a pole along an edge', core.perspective(core.power(-1)), [-1, 0, 0, 1], -0.5, 0.5, true, []],
    ['a fixed base', core.pow, [2, 2, -INF, INF], 2, 0, true, [0, Math.LN2, 1]],
  ])('%s', (_, f, box, x, y, under, expected) => {
    const found = estimate(f, box, x, y, under);
    const plane = found === undefined ? [] : [found.x, found.y, found.constant];
    ensure(areClose(plane, expected), 'plane', plane);
  });

  it('reaches the envelope of a quotient in every orthant', () => {
    check(fc.tuple(modestRange, modestRange, share, share, fc.boolean()), 300, ([xs, ys, s, t, under]) => {
      if (xs.hi - xs.lo < 1e-3 || ys.lo * ys.hi < 0.01) return;
      const sign = under ? 1 : -1;
      const weight = 0.01 + 0.98 * s;
      const [x, y] = [xs.lo + weight * (xs.hi - xs.lo), ys.lo + t * (ys.hi - ys.lo)];
      // The envelope is the least mean of a point on each of the two edges where x is at a bound.
      const from = Math.max(ys.lo, (y - weight * ys.hi) / (1 - weight));
      const to = Math.min(ys.hi, (y - weight * ys.lo) / (1 - weight));
      const edge = (end: number, at: number) =>
        sign * end * ys.lo >= 0 ? (sign * end) / at : (sign * end * (ys.lo + ys.hi - at)) / (ys.lo * ys.hi);
      let expected = INF;
      for (let k = 0; k <= 2000; k++) {
        const left = from + ((to - from) * k) / 2000;
        expected = Math.min(
          expected,
          (1 - weight) * edge(xs.lo, left) + weight * edge(xs.hi, (y - (1 - weight) * left) / weight),
        );
      }
      const reached = sign * estimate(core.quotient, [xs.lo, xs.hi, ys.lo, ys.hi], x, y, under)!.valueAt(x, y);
      ensure(areClose([reached], [expected], 1e-3), 'tight', reached, expected);
    });
  });

  it.each([
    ['x^2/y', squareOver, 1, 0, true, 1e2],
    ['x^2/y as a monomial', core.monomial(2, -1), 1, 0, true, 1e2],
    ['x/y', core.quotient, 2, 0, true, 1e2],
    ['a geometric mean', core.monomial(0.5, 0.5), 1, 0, false, 1e-5],
    ['y log(x/y)', core.perspective(core.log), 1, 0, false, 1e-5],
  ])('cuts deep with usable slopes for %s at y = 0', (_, f, x, y, under, beaten) => {
    const found = estimate(f, [0, 2, 0, 1], x, y, under)!;
    expect(Math.max(Math.abs(found.x), Math.abs(found.y))).toBeLessThan(1.01e6);
    expect(found.valueAt(x, y) > beaten).toBe(under);
  });

  it('calls a McCormick plane global when its corner is a corner of the root', () => {
    const out = new Estimator();
    estimateBinary(core.product, rectangle(0, 1, 0, 1), 0.1, 0.1, true, rectangle(0, 2, 0, 2), out);
    expect(out.global).toBe(true);
    estimateBinary(core.product, rectangle(0, 1, 0, 1), 0.9, 0.9, true, rectangle(0, 2, 0, 2), out);
    expect(out.global).toBe(false);
  });
});
