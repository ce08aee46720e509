import type { Interval } from '../interval/interval.js';
import { findRoot, type Equation } from '../interval/root.js';
import { mulDown, mulUp, TINY } from '../interval/rounding.js';
import { grouped } from './base.js';
import { logDown, logUp, OnPositives } from './exponential.js';
import { Curvature, Monotonicity, type UnaryOperator } from './types.js';

/** Floats on either side of 1/e, where the function takes its least value, -1/e. */
const TURN_LO = 0.3678794411714422;
const TURN_HI = 0.3678794411714424;

function below(x: number): number {
  return Math.max(mulDown(x, logDown(x)), -TURN_HI);
}

function above(x: number): number {
  return mulUp(x, logUp(x));
}

/** `x log x = target` on the rising (`sign` 1) or the falling (-1) branch. */
class Level implements Equation {
  target = 0;
  sign = 1;

  residual(x: number): number {
    return this.sign * (x * Math.log(x) - this.target);
  }

  slope(x: number): number {
    return this.sign * (Math.log(x) + 1);
  }
}

const level = new Level();

/** Bounds the solution on one branch from above (`direction` 1) or below (-1), by stepping off an estimate. */
function solve(target: number, branch: number, direction: number): number {
  if (target === Infinity) return Infinity;
  if (branch < 0 ? target >= 0 : target === 0) return branch < 0 ? 0 : 1;
  const lo = branch < 0 ? 0 : TURN_LO;
  const hi = branch < 0 ? TURN_HI : Math.max(3, target);
  level.target = target;
  level.sign = branch;
  let x = findRoot(level, lo, hi, NaN);
  for (let step = Math.max(4 * Number.EPSILON * x, TINY); x > lo && x < hi; step *= 4) {
    if (branch === direction ? below(x) >= target : above(x) <= target) return x;
    x += direction * step;
  }
  return direction > 0 ? hi : lo;
}

class XLogX extends OnPositives {
  override format(argument: string): string {
    return `${grouped(argument)}*log(${argument})`;
  }

  value(x: number): number {
    return x > 0 ? x * Math.log(x) : NaN;
  }

  derivative(x: number): number {
    return Math.log(x) + 1;
  }

  secondDerivative(x: number): number {
    return x >= 0 ? 1 / Math.abs(x) : NaN;
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    if (hi === 0) out.setEmpty();
    else if (lo >= TURN_HI) out.set(below(lo), above(hi));
    else if (hi <= TURN_LO) out.set(below(hi), above(lo));
    else out.set(-TURN_HI, Math.max(above(lo), above(hi)));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    if (valueHi < -TURN_HI) return out.setEmpty();
    out.set(lo, hi);
    if (lo < TURN_HI && above(lo) > valueHi) out.intersect(solve(valueHi, -1, -1), hi);
    if (hi > TURN_LO && above(hi) > valueHi) out.intersect(lo, solve(valueHi, 1, 1));
    if (out.isEmpty || valueLo <= -TURN_HI) return;
    // The values below valueLo form a gap around the turning point, which may swallow either end.
    if (out.lo === 0 ? valueLo >= 0 : above(out.lo) < valueLo) out.intersect(solve(valueLo, 1, -1), hi);
    if (!out.isEmpty && above(out.hi) < valueLo) out.intersect(lo, solve(valueLo, -1, 1));
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    if (lo >= TURN_HI) return Monotonicity.Increasing;
    return hi <= TURN_LO ? Monotonicity.Decreasing : Monotonicity.Unknown;
  }

  curvature(): Curvature {
    return Curvature.Convex;
  }

  override growth(): number {
    return Infinity;
  }

  override cancellation(x: number): number {
    return x;
  }
}

export const xLogX: UnaryOperator = new XLogX('xLogX');
