/** Functions that are constant between jumps. A preimage leaves out an open end by one float. */
import type { Interval } from '../interval/interval.js';
import { addUp, nextDown } from '../interval/rounding.js';
import { breakAtZero, grouped, UnaryBase, zeroIfInside } from './base.js';
import { Curvature, Monotonicity, type Integrality, type UnaryOperator } from './types.js';

/** A nondecreasing staircase, unless a subclass says otherwise. */
abstract class Staircase extends UnaryBase {
  override integrality: Integrality = 'always';
  override jumps = true;
  override polygonal = true;

  derivative(): number {
    return 0;
  }

  secondDerivative(): number {
    return 0;
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    out.set(this.value(lo), this.value(hi));
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    return this.value(lo) === this.value(hi) ? Monotonicity.Constant : Monotonicity.Increasing;
  }

  curvature(lo: number, hi: number): Curvature {
    return this.monotonicity(lo, hi) === Monotonicity.Constant ? Curvature.Affine : Curvature.Unknown;
  }

  override singularity(lo: number, hi: number, near: number): number;
  override singularity(lo: number, hi: number): number {
    return zeroIfInside(lo, hi);
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    return breakAtZero(lo, hi, out);
  }
}

/** The last float whose floor is at most the integer `k`. */
function endOfStep(k: number): number {
  return k === Infinity ? k : nextDown(addUp(k, 1));
}

function appendIfInside(x: number, lo: number, hi: number, out: number[], count: number): number {
  if (!(x >= lo && x <= hi && Number.isFinite(x)) || (count > 0 && x <= out[count - 1])) return count;
  out[count] = x;
  return count + 1;
}

class Rounding extends Staircase {
  constructor(private readonly towardZero: boolean) {
    super(towardZero ? 'trunc' : 'floor');
  }

  value(x: number): number {
    return (this.towardZero ? Math.trunc(x) : Math.floor(x)) + 0;
  }

  protected invert(valueLo: number, valueHi: number, out: Interval): void {
    const first = Math.ceil(valueLo) + 0;
    const last = Math.floor(valueHi);
    if (first > last) return out.setEmpty();
    out.set(
      this.towardZero && first <= 0 ? -endOfStep(-first) : first,
      this.towardZero && last < 0 ? last : endOfStep(last),
    );
  }

  override singularity(lo: number, hi: number, near: number): number {
    let jump = Math.min(Math.max(Math.round(near), Math.floor(lo) + 1), Math.ceil(hi) - 1) + 0;
    if (jump === 0 && this.towardZero) jump = hi > 1 && (near >= 0 || lo >= -1) ? 1 : -1;
    return jump > lo && jump < hi ? jump : NaN;
  }

  /** The corners of the steps line up on either side of zero, so only the outer ones and those around zero count. */
  override breakpoints(lo: number, hi: number, out: number[]): number {
    let count = appendIfInside(Math.ceil(lo), lo, hi, out, 0);
    count = appendIfInside(Math.ceil(lo) + 1, lo, hi, out, count);
    for (let k = -1; k <= 1 && k < Math.floor(hi) - 1; k++) count = appendIfInside(k, lo, hi, out, count);
    count = appendIfInside(Math.floor(hi) - 1, lo, hi, out, count);
    return appendIfInside(Math.floor(hi), lo, hi, out, count);
  }

  override growth(): number {
    return 1;
  }
}

class Step extends Staircase {
  override format(argument: string): string {
    return `(${grouped(argument)} >= 0)`;
  }

  value(x: number): number {
    return x >= 0 ? 1 : x < 0 ? 0 : NaN;
  }

  protected invert(valueLo: number, valueHi: number, out: Interval): void {
    out.set(valueLo <= 0 && valueHi >= 0 ? -Infinity : 0, valueLo <= 1 && valueHi >= 1 ? Infinity : -Number.MIN_VALUE);
  }
}

class IsZero extends Staircase {
  override format(argument: string): string {
    return `(${grouped(argument)} == 0)`;
  }

  value(x: number): number {
    return x === 0 ? 1 : Number.isNaN(x) ? NaN : 0;
  }

  protected override enclose(lo: number, hi: number, out: Interval): void {
    out.set(lo === 0 && hi === 0 ? 1 : 0, lo <= 0 && hi >= 0 ? 1 : 0);
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    out.setEmpty();
    if (valueLo <= 0 && valueHi >= 0) out.include(lo === 0 ? Number.MIN_VALUE : lo, hi === 0 ? -Number.MIN_VALUE : hi);
    if (valueLo <= 1 && valueHi >= 1) out.include(0, 0);
  }

  override monotonicity(lo: number, hi: number): Monotonicity {
    if (lo > 0 || hi < 0 || lo === hi) return Monotonicity.Constant;
    return lo === 0 ? Monotonicity.Decreasing : hi === 0 ? Monotonicity.Increasing : Monotonicity.Unknown;
  }
}

export const floor: UnaryOperator = new Rounding(false);
export const trunc: UnaryOperator = new Rounding(true);
/** 1 if `x >= 0`, else 0. */
export const step: UnaryOperator = new Step('step');
/** 1 if `x = 0`, else 0. */
export const isZero: UnaryOperator = new IsZero('isZero');
