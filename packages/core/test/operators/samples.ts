/** The operators and the awkward ranges that the property tests of operators and envelopes share. */
import fc from 'fast-check';
import { Interval } from '../../src/interval/index.js';
import * as op from '../../src/operators/index.js';

/** Set PROPERTY_SCALE to run that many times more cases, and PROPERTY_SEED to run others. */
export function check<T>(arbitrary: fc.Arbitrary<T>, runs: number, predicate: (value: T) => void) {
  const numRuns = runs * Number(process.env.PROPERTY_SCALE ?? 1);
  fc.assert(fc.property(arbitrary, predicate), {
    numRuns,
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    endOnFailure: true,
  });
}

/** Far cheaper than `expect` in a property's inner loop. */
export function ensure(condition: boolean, claim: string, ...details: unknown[]) {
  if (!condition)
    throw new Error(
      `${claim}: ${details.map((d) => (typeof d === 'object' ? Object.values(d!).join(' ') : d)).join(' | ')}`,
    );
}

export const unaryOperators = [
  ...[2, 3, 4, 5, 7, 70, -1, -2, -3, 0.5, 1.5, 0.1, 2.7, -0.5, -1.3].map(op.power),
  ...[2, 1.852, 0.5, 1, -0.5].map(op.signPower),
  ...[op.log10, op.identity, op.decimalShift('round', 1), op.decimalShift('trunc', 2)],
  ...[op.exp, op.log, op.xLogX, op.abs, op.sin, op.cos, op.tan, op.asin, op.acos, op.atan, op.sinh, op.cosh],
  ...[op.tanh, op.asinh, op.acosh, op.atanh, op.logistic, op.softplus, op.floor, op.trunc, op.step, op.isZero],
  op.piecewiseLinear([-2, -0.3, 1, 1, 2.5], [-1.1, 0.7, 0, 5, -3, 0.3]),
  op.piecewiseLinear([0, 3], [-2, 1, 4]),
  op.piecewiseLinear([-1, 0.1], [2, 0.3, 0]),
  ...[
    [0, 1, 1],
    [0.3, -1.7, -0.1],
    [0, 1, 1e-10],
    [0, -3, 0, 1],
    [1, -4, 6, -4, 1],
    [0, 0.1, -2, 0, 1],
    [0, 0, 4, 0, -2.1, 0, 1 / 3],
    [0.1, -1, -3.95, 7.1, 0.4875, -2.08, -1 / 6, -0.01],
    [1, 0, -72, 0, 840, 0, -3584, 0, 6912, 0, -6144, 0, 2048],
  ].map(op.polynomial),
];

export const binaryOperators = [
  ...[op.product, op.quotient, op.max, op.pow, op.atan2, op.hypot],
  ...[
    [0.5, 0.5],
    [0.3, 0.7],
    [0.2, 0.4],
    [-1, -2],
    [2, -1],
    [-0.1, 1.1],
    [3, -0.5],
    [1, 2],
    [1, -0.5],
    [0.5, 1.5],
    [0.7, 0.8],
  ].map(([a, b]) => op.monomial(a, b)),
  ...[
    op.power(2),
    op.power(3),
    op.power(0.3),
    op.power(-1),
    op.log,
    op.exp,
    op.xLogX,
    op.abs,
    op.cosh,
    op.asin,
    op.tanh,
    op.sin,
  ].map(op.perspective),
  op.perspective(op.polynomial([1, -3, 2])),
];

const SPECIAL = [
  0,
  0,
  0,
  1,
  1,
  2,
  0.5,
  Math.PI,
  Math.PI / 2,
  2 * Math.PI,
  1 / Math.E,
  1e-6,
  1e-300,
  710,
  1e10,
  1e20,
  1e300,
];

export const share = fc.noBias(fc.integer({ min: 0, max: 2 ** 30 })).map((n) => n / 2 ** 30);

export const modest = fc.oneof(
  fc.integer({ min: -6, max: 6 }),
  share.map((t) => 2.2 * t - 1.1),
  share.map((t) => 20 * t - 10),
);

export const real = fc.oneof(
  { weight: 5, arbitrary: modest },
  { weight: 2, arbitrary: fc.constantFrom(...SPECIAL, ...SPECIAL.map((x) => -x)) },
  { weight: 2, arbitrary: fc.tuple(share, share).map(([a, b]) => (a - 0.5) * 10 ** (24 * b - 12)) },
);

export interface Range {
  lo: number;
  hi: number;
  /** Finite points of the range, ascending: its ends, points close to them, integers and random ones. */
  points: number[];
}

function withPoints([[a, b], shares]: [number[], number[]]): Range {
  const lo = Math.min(a, b);
  const hi = Math.max(a, b);
  const from = lo > -Infinity ? lo : Math.min(hi, 0) - 1e3 ** (4 * shares[0]);
  const to = hi < Infinity ? hi : Math.max(lo, 0) + 1e3 ** (4 * shares[1]);
  const inner = shares.map((t) => from + t * (to - from));
  const near = shares.slice(0, 2).flatMap((t) => [from + 7 * t, to - 7 * t, 6 * t - 3]);
  const candidates = [
    from,
    to,
    0,
    1,
    -1,
    from + 1e-9,
    to - 1e-9,
    ...inner,
    ...near,
    Math.round(inner[0]),
    Math.round(near[2]),
  ];
  return { lo, hi, points: [...new Set(candidates.filter((x) => x >= lo && x <= hi))].sort((x, y) => x - y) };
}

const shares = fc.array(share, { minLength: 3, maxLength: 3 });

export const range = fc
  .tuple(
    fc.oneof(
      { weight: 8, arbitrary: fc.tuple(real, real) },
      { weight: 2, arbitrary: fc.tuple(real, share).map(([x, t]) => [x, x + 10 ** (-14 * t)]) },
      { weight: 1, arbitrary: real.map((x) => [x, x]) },
      { weight: 3, arbitrary: fc.tuple(real, fc.constantFrom(-Infinity, Infinity)) },
      { weight: 1, arbitrary: fc.constant([-Infinity, Infinity]) },
    ),
    shares,
  )
  .map(withPoints);

export const modestRange = fc.tuple(fc.tuple(modest, modest), shares).map(withPoints);

export function pick<T>(items: T[], t: number): T {
  return items[Math.min(Math.floor(t * items.length), items.length - 1)];
}

export function rectangle(xLo: number, xHi: number, yLo: number, yHi: number) {
  return new op.Rectangle().set(xLo, xHi, yLo, yHi);
}

export function imageOf(f: op.UnaryOperator, lo: number, hi = lo) {
  const out = new Interval();
  f.image(lo, hi, out);
  return out;
}

export function boxImage(f: op.BinaryOperator, xLo: number, xHi: number, yLo: number, yHi: number) {
  const out = new Interval();
  f.image(rectangle(xLo, xHi, yLo, yHi), out);
  return out;
}

/** Empty as `[]`, and without signed zeros. */
export function ends(interval: Interval) {
  return interval.isEmpty ? [] : [interval.lo + 0, interval.hi + 0];
}

export function areClose(actual: number[], expected: number[], tolerance = 1e-12) {
  const close = (x: number, k: number) =>
    x === expected[k] || Math.abs(x - expected[k]) / Math.max(1, Math.abs(expected[k])) <= tolerance;
  return actual.length === expected.length && actual.every(close);
}
