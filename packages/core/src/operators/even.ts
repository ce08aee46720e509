/** Even convex functions: they grow with the magnitude of their argument. */
import { greatestMagnitude, leastMagnitude, narrowByMagnitude } from '../interval/arithmetic.js';
import type { Interval } from '../interval/interval.js';
import { libraryDown, libraryUp } from '../interval/rounding.js';
import { breakAtZero, monotonicityFromSlope, UnaryBase, zeroIfInside } from './base.js';
import { Curvature, type Integrality, type Monotonicity, type UnaryOperator } from './types.js';

class Abs extends UnaryBase {
  override integrality: Integrality = 'on-integers';
  override polygonal = true;

  value(x: number): number {
    return Math.abs(x);
  }

  derivative(x: number): number {
    return x < 0 ? -1 : 1;
  }

  secondDerivative(): number {
    return 0;
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    out.set(leastMagnitude(lo, hi), greatestMagnitude(lo, hi));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    narrowByMagnitude(Math.max(valueLo, 0), valueHi, lo, hi, out);
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    return monotonicityFromSlope(lo, hi);
  }

  curvature(lo: number, hi: number): Curvature {
    return lo < 0 && hi > 0 ? Curvature.Convex : Curvature.Affine;
  }

  override singularity(lo: number, hi: number): number {
    return zeroIfInside(lo, hi);
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    return breakAtZero(lo, hi, out);
  }

  override growth(direction: 1 | -1): number {
    return direction;
  }
}

class Cosh extends UnaryBase {
  value(x: number): number {
    return Math.cosh(x);
  }

  derivative(x: number): number {
    return Math.sinh(x);
  }

  secondDerivative(x: number): number {
    return Math.cosh(x);
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    const greatest = greatestMagnitude(lo, hi);
    const least = Math.max(1, libraryDown(Math.cosh(leastMagnitude(lo, hi))));
    out.set(least, greatest === 0 ? 1 : libraryUp(Math.cosh(greatest)));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    if (valueHi < 1) return out.setEmpty();
    narrowByMagnitude(libraryDown(Math.acosh(Math.max(valueLo, 1))), libraryUp(Math.acosh(valueHi)), lo, hi, out);
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    return monotonicityFromSlope(lo, hi);
  }

  curvature(): Curvature {
    return Curvature.Convex;
  }

  override growth(direction: 1 | -1): number {
    return direction * Infinity;
  }
}

export const abs: UnaryOperator = new Abs('abs');
export const cosh: UnaryOperator = new Cosh('cosh');
