import { greatestMagnitude, leastMagnitude, narrowByMagnitude } from '../interval/arithmetic.js';
import type { Interval } from '../interval/interval.js';
import { powDown, powUp, rootDown, rootUp } from '../interval/powers.js';
import { breakAtZero, grouped, opposite, UnaryBase, zeroIfInside } from './base.js';
import { piecewiseLinear } from './piecewise-linear.js';
import { Curvature, Monotonicity, type UnaryOperator } from './types.js';

/** `x^p` for `x >= 0`, sparing the library call for the exponents that models and their derivatives use most. */
export function raise(x: number, p: number): number {
  if (p === 2) return x * x;
  if (p === 1) return x;
  if (p === 0) return 1;
  if (p === 0.5) return Math.sqrt(x);
  if (p === -1) return 1 / x;
  if (p === 3) return x * (x * x);
  if (p === 4) return x * x * (x * x);
  return Math.pow(x, p);
}

/** `x^p` on `x >= 0`, continued to the left as an even function (parity 1), an odd one (-1), or not at all (0). */
class Power extends UnaryBase {
  constructor(
    name: string,
    private readonly p: number,
    private readonly parity: number,
  ) {
    super(name, [p]);
    if (Number.isInteger(p) && p > 0) this.integrality = 'on-integers';
    if (parity === 0) this.domainLower = 0;
    this.safePoint = 1;
  }

  override format(argument: string): string {
    if (this.name !== 'power') return `signpow(${argument}, ${this.p})`;
    return this.p === 0.5 ? `sqrt(${argument})` : `${grouped(argument)}^${this.p < 0 ? `(${this.p})` : this.p}`;
  }

  /** The factor that carries a value from `|x|` to `x`, for a function of the given parity. */
  private reflection(x: number, parity: number): number {
    if (x > 0) return 1;
    if (x === 0) return this.p < 0 ? NaN : 1;
    return parity === 0 ? NaN : parity;
  }

  /** Multiplied out, a cube would differ from the model's in the last bit. */
  value(x: number): number {
    return this.reflection(x, this.parity) * (this.p > 2 ? Math.abs(x) ** this.p : raise(Math.abs(x), this.p));
  }

  derivative(x: number): number {
    return this.reflection(x, -this.parity) * this.p * raise(Math.abs(x), this.p - 1);
  }

  secondDerivative(x: number): number {
    return this.reflection(x, this.parity) * this.p * (this.p - 1) * raise(Math.abs(x), this.p - 2);
  }

  override isDefinedOn(lo: number, hi: number): boolean {
    return lo >= this.domainLower && (this.p > 0 || lo > 0 || hi < 0);
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    const p = this.p;
    if (p < 0 && lo === 0 && hi === 0) return out.setEmpty();
    if (this.parity < 0 && lo < 0 && hi > 0) {
      return p < 0 ? out.set(-Infinity, Infinity) : out.set(0 - powUp(-lo, p), powUp(hi, p));
    }
    const least = leastMagnitude(lo, hi);
    const greatest = greatestMagnitude(lo, hi);
    out.set(powDown(p > 0 ? least : greatest, p), powUp(p > 0 ? greatest : least, p));
    if (this.parity < 0 && lo < 0) out.set(0 - out.hi, 0 - out.lo);
  }

  /** The `x >= 0` whose power lies in the range. */
  private roots(valueLo: number, valueHi: number, out: Interval): void {
    const p = this.p;
    if (p > 0 ? valueHi < 0 : valueHi <= 0) return out.setEmpty();
    const least = Math.max(valueLo, 0);
    out.set(rootDown(p > 0 ? least : valueHi, p), rootUp(p > 0 ? valueHi : least, p));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    this.roots(valueLo, valueHi, out);
    if (this.parity === 0 || lo >= 0) return;
    if (this.parity > 0) return narrowByMagnitude(out.lo, out.hi, lo, hi, out);
    out.intersect(lo, hi);
    if (this.p < 0) out.dropLoneZero();
    const rightLo = out.lo;
    const rightHi = out.hi;
    this.roots(-valueHi, -valueLo, out);
    out.set(0 - out.hi, 0 - out.lo);
    out.intersect(lo, hi);
    out.include(rightLo, rightHi);
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    const right: Monotonicity = this.p > 0 ? Monotonicity.Increasing : Monotonicity.Decreasing;
    if (lo >= 0 || this.parity === 0) return right;
    if (hi <= 0) return this.parity > 0 ? opposite(right) : right;
    return this.parity < 0 && this.p > 0 ? right : Monotonicity.Unknown;
  }

  curvature(lo: number, hi: number): Curvature {
    const right: Curvature = this.p > 0 && this.p < 1 ? Curvature.Concave : Curvature.Convex;
    if (lo >= 0 || this.parity === 0) return right;
    if (hi <= 0) return this.parity > 0 ? right : opposite(right);
    return this.parity > 0 && this.p > 0 ? right : Curvature.Unknown;
  }

  override singularity(lo: number, hi: number): number {
    return this.p < 1 && this.parity !== 0 ? zeroIfInside(lo, hi) : NaN;
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    return breakAtZero(lo, hi, out);
  }

  override growth(direction: 1 | -1): number {
    if (this.p < 1) return 0;
    return direction < 0 && this.parity > 0 ? -Infinity : Infinity;
  }
}

const powers = new Map<number, UnaryOperator>();
const signPowers = new Map<number, UnaryOperator>();

/** `x^p` for a finite `p` other than 0 and 1. A negative base needs an integer `p`. */
export function power(p: number): UnaryOperator {
  let operator = powers.get(p);
  if (operator === undefined) {
    if (p === 0 || p === 1 || !Number.isFinite(p)) throw new RangeError(`No power operator has the exponent ${p}.`);
    operator = new Power('power', p, Number.isInteger(p) ? (p % 2 === 0 ? 1 : -1) : 0);
    powers.set(p, operator);
  }
  return operator;
}

/** `sign(x) * |x|^p` for a finite `p` other than 0. */
export function signPower(p: number): UnaryOperator {
  let operator = signPowers.get(p);
  if (operator === undefined) {
    if (p === 0 || !Number.isFinite(p)) throw new RangeError(`No signed power operator has the exponent ${p}.`);
    operator = p === 1 ? piecewiseLinear([], [1]) : new Power('signPower', p, -1);
    signPowers.set(p, operator);
  }
  return operator;
}
