import { addDown, addUp, divDown, divUp, mulDown, mulUp, type Interval, type Rectangle } from '@couenne-ts/core';

/**
 * The affine function `x * X + y * Y + constant`. Inside this folder, every routine underestimates `sign * f` with a
 * `sign` of 1 or -1, and only the entry points turn the result into an overestimator of `f`.
 */
export class Estimator {
  x = 0;
  y = 0;
  constant = 0;
  /** Whether it holds on the whole root range, and not just on the node's. */
  global = false;

  /** Returns whether the coefficients are finite. */
  set(x: number, y: number, constant: number, global: boolean): boolean {
    this.x = x;
    this.y = y;
    this.constant = constant;
    this.global = global;
    return Number.isFinite(x + y + constant);
  }

  valueAt(x: number, y: number): number {
    return this.x * x + this.y * y + this.constant;
  }

  negate(): void {
    this.set(0 - this.x, 0 - this.y, 0 - this.constant, this.global);
  }
}

/** A tangent steeper than this is exchanged for one of about `SAFE_SLOPE`, which an LP can still use. */
export const STEEP_SLOPE = 1e9;
export const SAFE_SLOPE = 1e6;

/** The point of `[lo, hi]` nearest to `x`, and a finite one whatever `x` is. */
export function nearestFinite(x: number, lo: number, hi: number): number {
  const nearest = Math.min(Math.max(x, lo), hi);
  return Number.isFinite(nearest) ? nearest : Math.min(Math.max(0, lo), hi);
}

/** The middle of a range, or a point one unit inside it if it is unbounded. */
export function interiorPoint(lo: number, hi: number): number {
  return Number.isFinite(hi - lo) ? lo + 0.5 * (hi - lo) : nearestFinite(0, lo + 1, hi - 1);
}

/** The lower end of `sign * range`; `-Infinity` if the range is empty, so that no estimator comes of it. */
export function leastOf(sign: number, range: Interval): number {
  if (range.isEmpty) return -Infinity;
  return sign > 0 ? range.lo : 0 - range.hi;
}

export function covers(box: Rectangle, root: Rectangle): boolean {
  return box.xLo <= root.xLo && box.xHi >= root.xHi && box.yLo <= root.yLo && box.yHi >= root.yHi;
}

/** A lower bound on the intercept of the line of this slope through `(x, value)`. */
export function interceptBelow(slope: number, x: number, value: number): number {
  return addDown(value, -mulUp(slope, x));
}

/** Makes the estimator global if the intercept that is valid on the root range differs from its own only by rounding. */
export function adoptRootIntercept(out: Estimator, rootIntercept: number): void {
  if (!(rootIntercept >= out.constant - 1e-13 * Math.abs(out.constant))) return;
  out.constant = Math.min(out.constant, rootIntercept);
  out.global = true;
}

/**
 * The line at or below two points. It passes through the one nearer to zero and tilts to clear the other, so that the
 * rounding error of a huge bound does not weaken it everywhere.
 */
export function chord(lo: number, atLo: number, hi: number, atHi: number, out: Estimator): boolean {
  const fromLo = Math.abs(lo) <= Math.abs(hi);
  const rise = fromLo ? addDown(atHi, -atLo) : addUp(atHi, -atLo);
  const run = fromLo === rise >= 0 ? addUp(hi, -lo) : addDown(hi, -lo);
  const slope = fromLo ? divDown(rise, run) : divUp(rise, run);
  const intercept = fromLo ? interceptBelow(slope, lo, atLo) : interceptBelow(slope, hi, atHi);
  return out.set(slope, 0, intercept, false) && Number.isFinite(atLo + atHi);
}

/**
 * Rounds `a * b` to the coefficient of a variable in `[lo, hi]`, in the direction that its sign makes safe. If it has
 * none, the error is charged to the constant of `out`, which becomes `-Infinity` if the variable is free.
 */
export function safeCoefficient(a: number, b: number, lo: number, hi: number, out: Estimator): number {
  const down = mulDown(a, b);
  const up = mulUp(a, b);
  out.constant = addDown(out.constant, -mulUp(up - down, Math.max(0, Math.min(-lo, hi))));
  return -lo <= hi ? down : up;
}
