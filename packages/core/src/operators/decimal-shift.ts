import type { Interval } from '../interval/interval.js';
import { clamp } from '../problem/tolerances.js';
import { UnaryBase } from './base.js';
import { Curvature, Monotonicity, type UnaryOperator } from './types.js';

/** A value stays this far, relative to its size, from a jump that it must not reach. */
const CLEARANCE = 4 * Number.EPSILON;
/** From here on the clearance would no longer be small against a step. */
const LARGEST_MOVED = 1e12;

class DecimalShift extends UnaryBase {
  private readonly scale: number;

  constructor(
    private readonly rounding: 'round' | 'trunc',
    private readonly places: number,
  ) {
    super(`${rounding}Shift`, [places]);
    this.scale = 10 ** places;
  }

  override format(argument: string): string {
    return `(1e${this.places} * (${argument}))`;
  }

  value(x: number): number {
    const size = Math.abs(x);
    const shifted = size * this.scale;
    if (!(shifted < LARGEST_MOVED)) return x * this.scale;
    const nearest = Math.round(Number(size.toFixed(this.places)) * this.scale);
    const start = this.rounding === 'round' ? nearest - 0.5 : nearest - Number(nearest / this.scale > size);
    return Math.sign(x) * clamp(shifted, start, (start + 1) * (1 - CLEARANCE)) + 0;
  }

  derivative(): number {
    return this.scale;
  }

  secondDerivative(): number {
    return 0;
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    out.set(this.value(lo), this.value(hi));
  }

  protected invert(valueLo: number, valueHi: number, out: Interval): void {
    const moved = (value: number, direction: number): number =>
      (value / this.scale) * (1 + 2 * CLEARANCE * direction * Math.sign(value)) + direction * Number.MIN_VALUE;
    out.set(moved(valueLo, -1), moved(valueHi, 1));
  }

  monotonicity(): Monotonicity {
    return Monotonicity.Increasing;
  }

  curvature(): Curvature {
    return Curvature.Affine;
  }

  override growth(): number {
    return this.scale;
  }

  override cancellation(x: number): number {
    return 8 * Math.abs(x) * this.scale;
  }
}

/**
 * `x * 10^places`, moved by a few units in its last place where that product would cross a jump of the rounding that
 * follows: the double 1.15 lies below the tie, and 0.29 truncates to itself, but 1.15 * 10 is 11.5 and 0.29 * 100 < 29.
 */
export function decimalShift(rounding: 'round' | 'trunc', places: number): UnaryOperator {
  return new DecimalShift(rounding, places);
}
