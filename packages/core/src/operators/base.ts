import type { Interval } from '../interval/interval.js';
import { Curvature, Monotonicity } from './types.js';
import type { BinaryOperator, Integrality, Partials, Rectangle, UnaryOperator } from './types.js';

function keyOf(name: string, parameters: readonly number[]): string {
  return parameters.length === 0 ? name : `${name}(${parameters.join(',')})`;
}

/** The defaults suit a smooth, bounded function on the whole line. */
export abstract class UnaryBase implements UnaryOperator {
  readonly key: string;
  integrality: Integrality = 'never';
  jumps = false;
  polygonal = false;
  domainLower = -Infinity;
  domainUpper = Infinity;
  safePoint = 0;

  constructor(
    readonly name: string,
    readonly parameters: readonly number[] = [],
  ) {
    this.key = keyOf(name, parameters);
  }

  format(argument: string): string {
    return `${this.name}(${argument})`;
  }

  abstract value(x: number): number;
  abstract derivative(x: number): number;
  abstract secondDerivative(x: number): number;
  abstract monotonicity(lo: number, hi: number): Monotonicity;
  abstract curvature(lo: number, hi: number): Curvature;
  /** `image`, for a range that is not empty and lies within the domain's hull. */
  protected abstract enclose(lo: number, hi: number, out: Interval): void;
  /** `preimage`, under the same conditions. The result may reach outside `[lo, hi]`. */
  protected abstract invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void;

  image(lo: number, hi: number, out: Interval): void {
    lo = Math.max(lo, this.domainLower);
    hi = Math.min(hi, this.domainUpper);
    if (lo <= hi) this.enclose(lo, hi, out);
    else out.setEmpty();
  }

  preimage(valueLo: number, valueHi: number, lo: number, hi: number, out: Interval): void {
    lo = Math.max(lo, this.domainLower);
    hi = Math.min(hi, this.domainUpper);
    if (!(lo <= hi && valueLo <= valueHi)) return out.setEmpty();
    this.invert(valueLo, valueHi, out, lo, hi);
    out.intersect(lo, hi);
    if (out.lo === out.hi && !this.isDefinedOn(out.lo, out.hi)) out.setEmpty();
  }

  isDefinedOn(lo: number, hi: number): boolean {
    return lo >= this.domainLower && hi <= this.domainUpper;
  }

  singularity(lo: number, hi: number, near: number): number;
  singularity(): number {
    return NaN;
  }

  breakpoints(lo: number, hi: number, out: number[]): number;
  breakpoints(): number {
    return 0;
  }

  growth(direction: 1 | -1): number;
  growth(): number {
    return 0;
  }

  cancellation(x: number): number;
  cancellation(): number {
    return 0;
  }
}

export abstract class BinaryBase implements BinaryOperator {
  key: string;
  integrality: Integrality = 'never';

  constructor(
    readonly name: string,
    readonly parameters: readonly number[] = [],
  ) {
    this.key = keyOf(name, parameters);
  }

  format(x: string, y: string): string {
    return `${this.name}(${x}, ${y})`;
  }

  abstract value(x: number, y: number): number;
  abstract partials(x: number, y: number, out: Partials): void;
  abstract monotonicity(operand: 0 | 1, box: Rectangle): Monotonicity;
  abstract curvature(box: Rectangle): Curvature;
  /** `image`, for a box that is not empty. */
  protected abstract enclose(box: Rectangle, out: Interval): void;
  /** `preimage`, for a box and values that are not empty. */
  protected abstract invert(valueLo: number, valueHi: number, box: Rectangle): boolean;

  image(box: Rectangle, out: Interval): void {
    if (box.xLo <= box.xHi && box.yLo <= box.yHi) this.enclose(box, out);
    else out.setEmpty();
  }

  preimage(valueLo: number, valueHi: number, box: Rectangle): boolean {
    return valueLo <= valueHi && box.xLo <= box.xHi && box.yLo <= box.yHi && this.invert(valueLo, valueHi, box);
  }

  isDefinedOn(box: Rectangle): boolean;
  isDefinedOn(): boolean {
    return true;
  }

  singularity(operand: 0 | 1, box: Rectangle, near: number): number;
  singularity(): number {
    return NaN;
  }
}

/** The monotonicity of a function whose derivative lies in `[lo, hi]`. */
export function monotonicityFromSlope(lo: number, hi: number): Monotonicity {
  return ((lo >= 0 ? Monotonicity.Increasing : 0) | (hi <= 0 ? Monotonicity.Decreasing : 0)) as Monotonicity;
}

/** The curvature of a function whose second derivative lies in `[lo, hi]`. */
export function curvatureFromBend(lo: number, hi: number): Curvature {
  return ((lo >= 0 ? Curvature.Convex : 0) | (hi <= 0 ? Curvature.Concave : 0)) as Curvature;
}

/** The curvature or monotonicity of the negated function. */
export function opposite<Flags extends Curvature | Monotonicity>(flags: Flags): Flags {
  return (((flags & 1) << 1) | (flags >> 1)) as Flags;
}

export function zeroIfInside(lo: number, hi: number): number {
  return lo < 0 && hi > 0 ? 0 : NaN;
}

/** `breakpoints` for a function whose only one is zero. */
export function breakAtZero(lo: number, hi: number, out: number[]): number {
  out[0] = 0;
  return lo <= 0 && hi >= 0 ? 1 : 0;
}

/** Parenthesises an operand unless it is a plain name, a number or a call. */
export function grouped(operand: string): string {
  return /^[\w.]*(\[[^\]]*\]|\([^()]*\))?$/.test(operand) ? operand : `(${operand})`;
}

/** Intersects the first operand's range with `range`, and says whether anything is left. */
export function narrowX(box: Rectangle, range: Interval): boolean {
  if (range.lo > box.xLo) box.xLo = range.lo;
  if (range.hi < box.xHi) box.xHi = range.hi;
  return box.xLo <= box.xHi && !range.isEmpty;
}

export function narrowY(box: Rectangle, range: Interval): boolean {
  if (range.lo > box.yLo) box.yLo = range.lo;
  if (range.hi < box.yHi) box.yHi = range.hi;
  return box.yLo <= box.yHi && !range.isEmpty;
}

export function setPartials(out: Partials, x: number, y: number, xx: number, xy: number, yy: number): void {
  out.x = x;
  out.y = y;
  out.xx = xx;
  out.xy = xy;
  out.yy = yy;
}

/** A product in which zero beats infinity, as it does in the limits of derivatives along a domain's edge. */
export function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}
