import { Interval } from '../interval/interval.js';
import { PolynomialEnclosure } from '../interval/polynomial-enclosure.js';
import { curvatureFromBend, grouped, monotonicityFromSlope, UnaryBase } from './base.js';
import type { Curvature, Monotonicity, UnaryOperator } from './types.js';

const scratch = new Interval();

class Polynomial extends UnaryBase {
  private readonly enclosure: PolynomialEnclosure;
  private readonly degree: number;

  constructor(coefficients: readonly number[]) {
    super('polynomial', coefficients);
    this.enclosure = new PolynomialEnclosure(coefficients, coefficients);
    this.degree = coefficients.length - 1;
    if (coefficients.every(Number.isInteger)) this.integrality = 'on-integers';
  }

  override format(argument: string): string {
    const base = grouped(argument);
    const terms = this.parameters.flatMap((coefficient, k) => {
      if (coefficient === 0) return [];
      const factor = k === 0 ? '' : `*${base}${k === 1 ? '' : `^${k}`}`;
      return `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)}${factor}`;
    });
    return `(${terms.reverse().join(' ').replace(/^\+ /, '')})`;
  }

  value(x: number): number {
    return this.enclosure.estimate(x);
  }

  derivative(x: number): number {
    return this.enclosure.derivative.estimate(x);
  }

  secondDerivative(x: number): number {
    return this.enclosure.derivative.derivative.estimate(x);
  }

  protected enclose(lo: number, hi: number, out: Interval): void {
    this.enclosure.image(lo, hi, out);
  }

  protected invert(valueLo: number, valueHi: number, out: Interval, lo: number, hi: number): void {
    this.enclosure.preimage(valueLo, valueHi, lo, hi, out);
  }

  monotonicity(lo: number, hi: number): Monotonicity {
    this.enclosure.derivative.image(lo, hi, scratch);
    return monotonicityFromSlope(scratch.lo, scratch.hi);
  }

  curvature(lo: number, hi: number): Curvature {
    if (this.degree === 2) return curvatureFromBend(this.parameters[2], this.parameters[2]);
    this.enclosure.derivative.derivative.image(lo, hi, scratch);
    return curvatureFromBend(scratch.lo, scratch.hi);
  }

  override breakpoints(lo: number, hi: number, out: number[]): number {
    return this.enclosure.derivative.turningPoints(lo, hi, out);
  }

  override growth(direction: 1 | -1): number {
    return this.parameters[this.degree] * (this.degree % 2 === 0 ? direction : 1) * Infinity;
  }

  /** Horner's rule rounds the term of degree k about 2k times, and the derivative multiplies it by k. */
  override cancellation(x: number): number {
    let sum = 0;
    for (let k = this.degree; k >= 0; k--) sum = sum * Math.abs(x) + (1 + 0.25 * k * k) * Math.abs(this.parameters[k]);
    return sum;
  }
}

/** The polynomial with these ascending coefficients, of degree 2 or more. */
export function polynomial(coefficients: ArrayLike<number>): UnaryOperator {
  const trimmed = Array.from(coefficients);
  while (trimmed.at(-1) === 0) trimmed.pop();
  if (trimmed.length < 3 || !trimmed.every(Number.isFinite)) {
    throw new RangeError('A polynomial operator needs finite coefficients and a degree of at least 2.');
  }
  return new Polynomial(trimmed);
}
