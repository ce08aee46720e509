/** Powers and roots of nonnegative numbers, rounded outward. At 0 and infinity they take their limits. */
import { divDown, divUp, libraryDown, libraryUp, mulDown, mulUp, sqrtDown, sqrtUp, TINY } from './rounding.js';

/** Up to here, integer powers are multiplied out, which keeps exact results exact. */
const MAX_MULTIPLIED_EXPONENT = 64;

function isMultipliedOut(p: number): boolean {
  return p >= 1 && p <= MAX_MULTIPLIED_EXPONENT && Number.isInteger(p);
}

function multiplyOut(x: number, p: number, up: boolean): number {
  let result = p & 1 ? x : 1;
  for (let rest = p >> 1; rest > 0; rest >>= 1) {
    x = up ? mulUp(x, x) : mulDown(x, x);
    if (rest & 1) result = up ? mulUp(result, x) : mulDown(result, x);
  }
  return result;
}

function hasExactPower(x: number, p: number): boolean {
  return x === 0 || x === Infinity || p === 0 || Math.abs(p) === Infinity;
}

export function powUp(x: number, p: number): number {
  if (p === 2) return mulUp(x, x);
  if (p === 0.5) return sqrtUp(x);
  if (p === -1) return divUp(1, x);
  if (x === 1) return 1;
  if (isMultipliedOut(p)) return multiplyOut(x, p, true);
  const result = Math.pow(Math.abs(x), p);
  if (hasExactPower(x, p)) return result;
  return Math.min(Math.max(libraryUp(result), TINY), x > 1 === p > 0 ? Infinity : 1);
}

export function powDown(x: number, p: number): number {
  if (p === 2) return mulDown(x, x);
  if (p === 0.5) return sqrtDown(x);
  if (p === -1) return divDown(1, x);
  if (x === 1) return 1;
  if (isMultipliedOut(p)) return multiplyOut(x, p, false);
  const result = Math.pow(Math.abs(x), p);
  if (hasExactPower(x, p)) return result;
  return Math.max(libraryDown(result), x > 1 === p > 0 ? 1 : 0);
}

function root(value: number, p: number, up: boolean): number {
  if (value === 1 || p === 1) return value;
  const estimate = Math.pow(Math.abs(value), 1 / p);
  if (value === 0 || value === Infinity) return estimate;
  if (estimate < TINY) return up ? 2 * TINY : 0;
  if (estimate === Infinity) return up ? Infinity : 0.5 * Number.MAX_VALUE;
  // The rounding of 1 / p is magnified by the logarithm of the root.
  const error = estimate * Number.EPSILON * (4 + Math.abs(Math.log(estimate)));
  const whole = Math.round(estimate);
  if (Math.abs(whole - estimate) <= error && powUp(whole, p) === value && powDown(whole, p) === value) return whole;
  return up ? estimate + error : estimate - error;
}

/** An upper bound on the `x >= 0` with `x^p = value`. */
export function rootUp(value: number, p: number): number {
  if (p === 2) return sqrtUp(value);
  return p === 0.5 || p === -1 ? powUp(value, 1 / p) : root(value, p, true);
}

export function rootDown(value: number, p: number): number {
  if (p === 2) return sqrtDown(value);
  return p === 0.5 || p === -1 ? powDown(value, 1 / p) : root(value, p, false);
}
