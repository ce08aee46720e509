import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as op from '../../src/operators/index.js';
import {
  areClose,
  binaryOperators,
  boxImage,
  check,
  ends,
  ensure,
  modest,
  pick,
  range,
  rectangle,
  share,
} from './samples.js';

const { Curvature, Monotonicity } = op;
const INF = Infinity;

function partialsAt(f: op.BinaryOperator, x: number, y: number) {
  const out = new op.Partials();
  f.partials(x, y, out);
  return out;
}

const ordinary = (...xs: number[]) => xs.every((x) => x === 0 || (Math.abs(x) > 1e-100 && Math.abs(x) < 1e100));

describe.each(binaryOperators.map((f) => [f.key, f] as const))('%s', (_, f) => {
  const at = (x: number, y: number) => boxImage(f, x, x, y, y);

  it('encloses its values, and keeps its claims about their shape', () => {
    check(fc.tuple(range, range, share, share), 60, ([xs, ys, s, t]) => {
      const box = rectangle(xs.lo, xs.hi, ys.lo, ys.hi);
      const image = boxImage(f, xs.lo, xs.hi, ys.lo, ys.hi);
      ensure(!Number.isNaN(image.lo) && !Number.isNaN(image.hi), 'no NaN');
      const [x0, y0] = [pick(xs.points, s), pick(ys.points, t)];
      const base = at(x0, y0);
      const [alongX, alongY, curvature] = [f.monotonicity(0, box), f.monotonicity(1, box), f.curvature(box)];
      for (const x of xs.points) {
        for (const y of ys.points) {
          const value = f.value(x, y);
          const here = at(x, y);
          if (Number.isNaN(value)) {
            ensure(!ordinary(x, y) || !f.isDefinedOn(box), 'defined', x, y);
            continue;
          }
          if (ordinary(x, y, value) && value !== 0) {
            const slack = 1e-13 * Math.abs(value);
            ensure(here.lo - slack <= value && value <= here.hi + slack, 'point image', x, y, here);
          }
          if (here.isEmpty) continue;
          ensure(image.lo <= here.hi && here.lo <= image.hi, 'image', x, y, image);
          if (base.isEmpty) continue;
          const flags = y === y0 && x > x0 ? alongX : x === x0 && y > y0 ? alongY : Monotonicity.Unknown;
          if (flags & Monotonicity.Increasing) ensure(base.lo <= here.hi, 'increasing', x0, y0, x, y);
          if (flags & Monotonicity.Decreasing) ensure(base.hi >= here.lo, 'decreasing', x0, y0, x, y);
          if (curvature === Curvature.Unknown || !ordinary(x, y, x0, y0)) continue;
          const [midX, midY] = [(x + x0) / 2, (y + y0) / 2];
          const [dx, dy] = [1e-15 * Math.abs(midX), 1e-15 * Math.abs(midY)];
          const middle = boxImage(f, midX - dx, midX + dx, midY - dy, midY + dy);
          const slack = 1e-13 * (Math.abs(base.hi) + Math.abs(here.hi));
          if (curvature & Curvature.Convex)
            ensure(!(2 * middle.lo > base.hi + here.hi + slack), 'convex', x0, y0, x, y);
          if (curvature & Curvature.Concave)
            ensure(!(2 * middle.hi < base.lo + here.lo - slack), 'concave', x0, y0, x, y);
        }
      }
    });
  });

  it('loses no point in a preimage', () => {
    check(fc.tuple(range, range, range, share, share), 150, ([xs, ys, other, s, t]) => {
      const [x, y] = [pick(xs.points, s), pick(ys.points, t)];
      const value = at(x, y);
      if (value.isEmpty || Number.isNaN(f.value(x, y))) return;
      for (const lo of [value.lo, Math.min(value.lo, other.lo)]) {
        for (const hi of [value.hi, Math.max(value.hi, other.hi)]) {
          const box = rectangle(xs.lo, xs.hi, ys.lo, ys.hi);
          const found = f.preimage(lo, hi, box);
          ensure(found && box.xLo <= x && x <= box.xHi && box.yLo <= y && y <= box.yHi, 'kept', x, y, lo, hi, box);
          ensure(box.xLo >= xs.lo && box.xHi <= xs.hi && box.yLo >= ys.lo && box.yHi <= ys.hi, 'within the box', box);
        }
      }
    });
  });

  it('has partial derivatives that match finite differences', () => {
    const h = 1e-7;
    check(fc.tuple(modest, modest), 60, ([x, y]) => {
      const nearKink = Math.min(Math.abs(x), Math.abs(y), Math.abs(x - y)) < 0.1;
      if (nearKink || !f.isDefinedOn(rectangle(x - 0.05, x + 0.05, y - 0.05, y + 0.05))) return;
      const [p, east, west] = [partialsAt(f, x, y), partialsAt(f, x + h, y), partialsAt(f, x - h, y)];
      const differences = [
        f.value(x + h, y) - f.value(x - h, y),
        f.value(x, y + h) - f.value(x, y - h),
        east.x - west.x,
        east.y - west.y,
        partialsAt(f, x, y + h).y - partialsAt(f, x, y - h).y,
      ].map((difference) => difference / (2 * h));
      const scale = Math.max(1, 1e-3 * Math.abs(f.value(x, y)));
      const scaled = (values: number[]) => values.map((value) => value / scale);
      ensure(areClose(scaled([p.x, p.y, p.xx, p.xy, p.yy]), scaled(differences), 1e-4), 'partials', p, differences);
    });
  });
});

describe('edge cases', () => {
  const squareOver = op.perspective(op.power(2));

  it.each([
    ['zero times anything', op.product, [0, 0, -INF, INF], [0, 0]],
    ['an empty box', op.product, [1, 0, 0, 1], []],
    ['division by zero only', op.quotient, [1, 2, 0, 0], []],
    ['zero to the zero', op.pow, [0, 0, 0, 0], [1, 1]],
    ['zero to a negative power', op.pow, [0, 0, -2, -1], []],
    ['a negative base without an integer', op.pow, [-2, -1, 0.2, 0.8], []],
    ['a negative base', op.pow, [-2, -2, 1.5, 3.5], [-8, 4]],
    ['across the cut', op.atan2, [-1, 1, -2, -1], [-Math.PI, Math.PI]],
    ['on the cut', op.atan2, [-0, 0, -2, -1], [Math.PI, Math.PI]],
    ['a hypotenuse', op.hypot, [-3, 1, -4, 4], [0, 5]],
    ['a monomial with a pole', op.monomial(2, -1), [2, 3, -1, 4], [1, INF]],
    ['a square over y near zero', squareOver, [1, 2, 1e-6, 1], [1, 4e6]],
    ['a perspective at y = 0 only', squareOver, [1, 2, -1, 0], []],
    ['a logarithm down to y = 0', op.perspective(op.log), [3, 5, 0, 1], [0, Math.log(5)]],
    ['relative entropy', op.perspective(op.xLogX), [1, 2, 0.25, 1], [0, 2 * Math.log(8)]],
  ])('image: %s', (_, f, [xLo, xHi, yLo, yHi], expected) => {
    const image = ends(boxImage(f, xLo, xHi, yLo, yHi));
    ensure(areClose(image, expected), 'image', image);
  });

  it.each([
    ['a factor touching zero', op.product, [1, 2], [-5, 5, 0, 4], [0.25, 5, 0.2, 4]],
    ['one of two pieces', op.product, [4, 8], [-1, 8, -2, 2], [2, 8, 0.5, 2]],
    ['a zero factor', op.product, [1, 2], [0, 0, -INF, INF], []],
    ['a denominator across zero', op.quotient, [1, 2], [2, 4, -9, 9], [2, 4, 1, 4]],
    ['a zero numerator', op.quotient, [1, 2], [0, 0, -9, 9], []],
    ['the larger operand', op.max, [3, 4], [0, 9, 0, 2], [3, 4, 0, 2]],
    ['an exponent', op.pow, [8, 16], [2, 2, -INF, INF], [2, 2, 3, 4]],
    ['an odd exponent', op.pow, [-8, -8], [-2, -2, 0, 9], [-2, -2, 3, 3]],
    ['a cone', op.atan2, [0, Math.PI / 4], [-9, 9, -9, 2], [0, 2, 0, 2]],
    ['a disc', op.hypot, [0, 5], [-INF, INF, 3, INF], [-4, 4, 3, 5]],
    ['a rotated cone', squareOver, [0, 4], [1, INF, 0, 1], [1, 2, 0.25, 1]],
    ['a hull row', op.perspective(op.polynomial([0, 0, 1])), [0, 4], [-INF, INF, 0, 1], [-2, 2, 0, 1]],
  ])('preimage: %s', (_, f, [valueLo, valueHi], [xLo, xHi, yLo, yHi], expected) => {
    const box = rectangle(xLo, xHi, yLo, yHi);
    const kept = f.preimage(valueLo, valueHi, box) ? Object.values(box) : [];
    ensure(areClose(kept, expected), 'preimage', kept);
  });

  it.each([
    [0.1, 0.9, Curvature.Concave],
    [0.5, 0.6, Curvature.Unknown],
    [-0.1, 1.1, Curvature.Convex],
    [1.5, -1, Curvature.Unknown],
    [-1, -3, Curvature.Convex],
  ])('curvature of x^%d y^%d', (a, b, expected) =>
    expect(op.monomial(a, b).curvature(new op.Rectangle())).toBe(expected),
  );
});
