import type { Interval } from '../interval/interval.js';
import { powDown, powUp } from '../interval/powers.js';
import { addDown, addUp, libraryDown, libraryUp, TINY } from '../interval/rounding.js';
import { UnaryBase } from './base.js';
import { logistic } from './monotone.js';
import { Curvature, Monotonicity, type UnaryOperator } from './types.js';

export function expUp(x: number): number {
  if (x === -Infinity) return 0;
  const bound = Math.max(libraryUp(Math.exp(x)), TINY);
  return x <= 0 ? Math.min(bound, 1) : bound;
}

export function expDown(x: number): number {
  const bound = libraryDown(Math.exp(x));
  return x >= 0 ? Math.max(bound, 1) : bound;
}

export function logUp(x: number): number {
  return libraryUp(Math.log(x));
}

export function logDown(x: number): number {
  return libraryDown(Math.log(x));
}

class Exp extends UnaryBase {
  value(x: number): number {
    return Math.exp(x);
  }

  derivative(x: number): number {
    return Math.exp(x);
  }

  secondDerivative(x: number): number {
    return Math.exp(x);
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    out.set(expDown(lo), expUp(hi));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval): void {
    if (valueHi <= 0) out.setEmpty();
    else out.set(valueLo > 0 ? logDown(valueLo) : -Infinity, logUp(valueHi));
  }

  monotonicity(): Monotonicity {
    return Monotonicity.Increasing;
  }

  curvature(): Curvature {
    return Curvature.Convex;
  }

  override growth(direction: 1 | -1): number {
    return direction > 0 ? Infinity : 0;
  }
}

/** `log(1 + e^x)` */
class Softplus extends UnaryBase {
  value(x: number): number {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  derivative(x: number): number {
    return logistic.value(x);
  }

  secondDerivative(x: number): number {
    return logistic.derivative(x);
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    out.set(Math.max(libraryDown(this.value(lo)), 0), Math.max(libraryUp(this.value(hi)), TINY));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval): void {
    if (valueHi <= 0) return out.setEmpty();
    // The inverse is `v + log(1 - e^-v)`, whose terms cancel near 0.
    const share = (value: number): number => -Math.expm1(-value);
    const lo = valueLo > 0 ? addDown(valueLo, logDown(Math.max(libraryDown(share(valueLo)), 0))) : -Infinity;
    out.set(lo, addUp(valueHi, logUp(libraryUp(share(valueHi)))));
  }

  monotonicity(): Monotonicity {
    return Monotonicity.Increasing;
  }

  curvature(): Curvature {
    return Curvature.Convex;
  }

  override growth(direction: 1 | -1): number {
    return direction > 0 ? 1 : 0;
  }
}

/** A function defined for positive arguments only. */
export abstract class OnPositives extends UnaryBase {
  override domainLower = 0;
  override safePoint = 1;

  override isDefinedOn(lo: number): boolean {
    return lo > 0;
  }
}

class Log extends OnPositives {
  value(x: number): number {
    return x > 0 ? Math.log(x) : NaN;
  }

  derivative(x: number): number {
    return x >= 0 ? 1 / Math.abs(x) : NaN;
  }

  secondDerivative(x: number): number {
    return x >= 0 ? -1 / (x * x) : NaN;
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    if (hi === 0) out.setEmpty();
    else out.set(logDown(lo), logUp(hi));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval): void {
    out.set(expDown(valueLo), expUp(valueHi));
  }

  monotonicity(): Monotonicity {
    return Monotonicity.Increasing;
  }

  curvature(): Curvature {
    return Curvature.Concave;
  }
}

class Log10 extends Log {
  override value(x: number): number {
    return x > 0 ? Math.log10(x) : NaN;
  }

  override derivative(x: number): number {
    return Math.LOG10E * super.derivative(x);
  }

  override secondDerivative(x: number): number {
    return Math.LOG10E * super.secondDerivative(x);
  }

  protected override enclose(lo: number, hi: number, out: Interval): void {
    if (hi === 0) out.setEmpty();
    else out.set(libraryDown(Math.log10(lo)), libraryUp(Math.log10(hi)));
  }

  protected override invert(valueLo: number, valueHi: number, out: Interval): void {
    out.set(powDown(10, valueLo), powUp(10, valueHi));
  }
}

export const exp: UnaryOperator = new Exp('exp');
export const softplus: UnaryOperator = new Softplus('softplus');
export const log: UnaryOperator = new Log('log');
/** For where the last bit matters; elsewhere a multiple of `log` shows more structure. */
export const log10: UnaryOperator = new Log10('log10');
