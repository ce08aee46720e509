import * as core from '@couenne-ts/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  areClose,
  check,
  ensure,
  imageOf,
  modest,
  modestRange,
  pick,
  range,
  share,
  unaryOperators,
} from '../../../core/test/operators/samples.js';
import { estimateUnary, Estimator } from '../../src/envelopes/index.js';

const { addDown, mulDown, power } = core;
const INF = Infinity;

function estimate(f: core.UnaryOperator, lo: number, hi: number, at: number, under: boolean, integer = false) {
  const out = new Estimator();
  return estimateUnary(f, lo, hi, at, under, integer, lo, hi, out) ? out : undefined;
}

/** The lower convex hull of a fine sample of `sign * f`, at `at`. */
function sampledEnvelope(f: core.UnaryOperator, sign: number, lo: number, hi: number, at: number) {
  const xs = Array.from({ length: 1000 }, (_, k) => lo + ((hi - lo) * k) / 1000);
  const corners = [-2, -0.3, 0.1, 2.5, ...Array.from({ length: 21 }, (_, k) => k - 10)];
  xs.push(at, hi, ...corners.flatMap((x) => [x - 1e-9, x, x + 1e-9]).filter((x) => x >= lo && x <= hi));
  const hull: number[][] = [];
  xs.sort((a, b) => a - b);
  for (const x of xs.filter((point, k) => k === 0 || point - xs[k - 1] > 1e-12)) {
    const y = sign * f.value(x);
    while (hull.length > 1) {
      const [[x0, y0], [x1, y1]] = hull.slice(-2);
      if ((y1 - y0) * (x - x0) < (y - y0) * (x1 - x0)) break;
      hull.pop();
    }
    hull.push([x, y]);
  }
  const k = Math.max(
    1,
    hull.findIndex(([x]) => x >= at - 1e-12),
  );
  const [[x0, y0], [x1, y1]] = [hull[k - 1], hull[k]];
  return (y0 * (x1 - at) + y1 * (at - x0)) / (x1 - x0);
}

describe.each(unaryOperators.map((f) => [f.key, f] as const))('%s', (_, f) => {
  it('removes no point of the graph, with no tolerance', () => {
    check(fc.tuple(range, range, share, share), 80, ([node, other, t, target]) => {
      const [rootLo, rootHi] = [Math.min(node.lo, other.lo), Math.max(node.hi, other.hi)];
      const at = pick(node.points, t);
      const out = new Estimator();
      for (const sign of [1, -1]) {
        for (const integer of [false, true]) {
          if (
            !estimateUnary(
              f,
              node.lo,
              node.hi,
              at,
              sign > 0,
              integer,
              rootLo,
              rootHi,
              out,
              target < 0.5 ? NaN : 1e9 * (target - 0.75),
            )
          )
            continue;
          ensure(Number.isFinite(out.x + out.constant) && out.y === 0, 'finite', out);
          const close = [-1, -1e-8, 1e-8, 1, 2].map((step) => at + step * Math.min(1, Math.abs(at)));
          for (const point of [...node.points, ...other.points, ...close]) {
            const x = integer ? Math.round(point) : point;
            if (out.global ? x < rootLo || x > rootHi : x < node.lo || x > node.hi) continue;
            const value = imageOf(f, x);
            const line = addDown(mulDown(sign * out.x, x), sign * out.constant);
            ensure(value.isEmpty || line <= (sign > 0 ? value.hi : -value.lo), 'valid', sign, integer, at, x, out);
          }
        }
      }
    });
  });

  it('reaches the convex envelope', () => {
    check(fc.tuple(modestRange, share, fc.boolean()), 12, ([{ lo, hi, points }, t, under]) => {
      if (hi - lo < 1e-3 || !f.isDefinedOn(lo, hi)) return;
      const at = pick(points, t);
      const sign = under ? 1 : -1;
      const image = imageOf(f, lo, hi);
      const spread = image.hi - image.lo;
      if (!(Math.abs(f.derivative(at)) < 1e9)) return;
      const reached = sign * estimate(f, lo, hi, at, under)!.valueAt(at, 0);
      const expected = sampledEnvelope(f, sign, lo, hi, at);
      // The closure of the graph lets an estimator drop where a jump lies exactly at the point.
      if (f.jumps && Math.abs(at - Math.round(at)) < 1e-8) return;
      ensure(reached >= expected - 2e-3 * spread - 1e-9, 'tight', reached, expected);
    });
  });

  it('converges to second order', () => {
    check(fc.tuple(modest, fc.boolean()), 20, ([x, under]) => {
      const h = 1e-5;
      if (!f.isDefinedOn(x - 0.01, x + 0.01) || !Number.isNaN(f.singularity(x - 0.01, x + 0.01, x)) || x === 0) return;
      const gap = Math.abs(estimate(f, x - h, x + h, x, under)!.valueAt(x, 0) - f.value(x));
      const rounding = 1e-12 * (Math.abs(f.value(x)) + Math.abs(x * f.derivative(x)) + f.cancellation(x));
      ensure(gap <= h * h * (0.1 + Math.abs(f.secondDerivative(x))) + rounding, 'gap', gap);
    });
  });
});

describe('known envelopes', () => {
  it.each([
    ['a tangent', power(2), -INF, INF, 3, true, [6, -9]],
    ['a secant', power(2), -1, 3, 0, false, [2, 3]],
    ['a secant to a huge bound', power(2), 0.1, 1e10, 1, false, [1e10 + 0.1, -1e9]],
    ['no secant to infinity', power(2), 0, INF, 1, false, []],
    ['a cube across zero', power(3), -2, 5, 0, true, [3, -2]],
    ['a cube to infinity', power(3), -2, INF, -1, true, [3, -2]],
    ['a cube on its convex part', power(3), -2, 5, 2, true, [12, -16]],
    ['a cube whose chord is its envelope', power(3), -2, 0.5, 0, true, [3.25, -1.5]],
    ['a cube from minus infinity', power(3), -INF, 1, 0, true, []],
    ['a double well', core.polynomial([0, 0.5, -2, 0, 1]), -INF, INF, 0.2, true, [0.5, -1]],
    ['many periods', core.sin, -100, 100, 3, true, [0, -1]],
    ['all periods', core.cos, -INF, INF, 3, false, [0, 1]],
    ['an odd pole', power(-1), -1, 1, 0.5, true, []],
    ['an even pole', power(-2), -1, 1, 0, true, [0, 1]],
    ['up to a pole', power(-1), 0, 1, 0.5, false, []],
    ['a pole of tan', core.tan, 1, 2, 1.2, true, []],
    ['a root to infinity', power(0.5), 4, INF, 9, true, [0, 2]],
    ['exp from minus infinity', core.exp, -INF, 0, -1, false, [0, 1]],
    ['log down to zero', core.log, 0, 1, 0.5, true, []],
    ['entropy from zero', core.xLogX, 0, 1, 0.5, false, [0, 0]],
    ['abs to infinity', core.abs, -2, INF, 0, false, [1, 4]],
    ['abs up to its kink', core.abs, -2, 0, 0, true, [-1, 0]],
    ['below the stairs', core.floor, -INF, INF, 2.5, true, [1, -1]],
    ['above the stairs', core.floor, 0.5, 9, 2.5, false, [1, 0]],
    ['above the negative stairs', core.trunc, -6, -1, -4.5, false, [1, 1]],
    ['below a step', core.step, -1, 4, 1, true, [0.25, 0]],
    ['outside the domain', core.log, -2, -1, -1, true, []],
  ])('%s', (_, f, lo, hi, at, under, expected) => {
    const found = estimate(f, lo, hi, at, under);
    const line = found === undefined ? [] : [found.x, found.constant];
    ensure(areClose(line, expected), 'line', line);
  });

  it('uses integrality', () => {
    expect(estimate(power(2), -5, 5, 1.5, true, true)).toMatchObject({ x: 3, constant: -2 });
    expect(estimate(core.step, -4, 3, -0.5, true, true)!.valueAt(3, 0)).toBeCloseTo(1, 12);
    expect(estimate(core.step, -4, 3, -0.5, true, true)!.valueAt(-1, 0)).toBeCloseTo(0, 12);
    expect(estimate(core.log, 0, 5, 2, true, true)!.valueAt(1, 0)).toBeCloseTo(0, 12);
  });

  it.each([
    ['sqrt at 0', power(0.5), 0, 4, 0, false, 1e-6],
    ['log at 0', core.log, 0, 4, 0, false, -14],
    ['asin at -1', core.asin, -1, 1, -1, false, -Math.PI / 2 + 1e-5],
    ['1/x at 0', power(-1), 0, 4, 0, true, 1e3],
    ['exp at 500', core.exp, 0, 1000, 500, true, 1e8],
  ])('cuts deep with a usable slope for %s', (_, f, lo, hi, at, under, beaten) => {
    const found = estimate(f, lo, hi, at, under)!;
    expect(Math.abs(found.x)).toBeLessThan(1.01e6);
    expect(found.valueAt(at, 0) > beaten).toBe(under);
  });

  it.each([core.asin, core.acos, core.atanh])('is valid next to a vertical end of $name', (f) => {
    const points = Array.from({ length: 53 }, (_, k) => 1 - 2 ** -(k + 1));
    for (const at of [...points, 1]) {
      const sign = f === core.acos ? -1 : 1;
      const line = estimate(f, -0.5, 1, at, sign > 0)!;
      expect(points.filter((x) => sign * (line.valueAt(x, 0) - f.value(x)) > 0)).toEqual([]);
    }
  });

  it('stays steep only if the target needs it', () => {
    const out = new Estimator();
    estimateUnary(power(2), 0, 1e8, 1e7, true, false, 0, 1e8, out, 0);
    expect(out.x).toBeCloseTo(1e6);
    estimateUnary(power(2), 0, 1e8, 1e7, true, false, 0, 1e8, out, 9e13);
    expect(out.x).toBe(2e7);
  });

  it.each([
    ['a tangent of a convex function', power(2), 0.5, true, true],
    ['a secant', power(2), 0.5, false, false],
    ['a tangent that clears the concave part', power(3), 0.7, true, true],
    ['a tangent that does not', power(3), 0.3, true, false],
  ])('knows whether %s is global', (_, f, at, under, expected) => {
    const out = new Estimator();
    expect(estimateUnary(f, 0.2, 1, at, under, false, -1, 1, out)).toBe(true);
    expect(out.global).toBe(expected);
  });
});
