import type { Interval } from './interval.js';
import { divDown, divUp, mulDown, mulUp } from './rounding.js';

export function multiplyIntervals(aLo: number, aHi: number, bLo: number, bHi: number, out: Interval): void {
  if (aLo >= 0) out.set(mulDown(bLo >= 0 ? aLo : aHi, bLo), mulUp(bHi >= 0 ? aHi : aLo, bHi));
  else if (aHi <= 0) out.set(mulDown(bHi >= 0 ? aLo : aHi, bHi), mulUp(bLo >= 0 ? aHi : aLo, bLo));
  else if (bLo >= 0) out.set(mulDown(aLo, bHi), mulUp(aHi, bHi));
  else if (bHi <= 0) out.set(mulDown(aHi, bLo), mulUp(aLo, bLo));
  else out.set(Math.min(mulDown(aLo, bHi), mulDown(aHi, bLo)), Math.max(mulUp(aLo, bLo), mulUp(aHi, bHi)));
}

/** The hull of `a / b` over nonzero `b`; empty if `b` holds only zero. */
export function divideIntervals(aLo: number, aHi: number, bLo: number, bHi: number, out: Interval): void {
  if (bLo === 0 && bHi === 0) out.setEmpty();
  else if (bLo >= 0) out.set(divDown(aLo, aLo >= 0 ? bHi : bLo), divUp(aHi, aHi >= 0 ? bLo : bHi));
  else if (bHi <= 0) out.set(divDown(-aHi, aHi <= 0 ? -bLo : -bHi), divUp(-aLo, aLo <= 0 ? -bHi : -bLo));
  else if (aLo === 0 && aHi === 0) out.set(0, 0);
  else out.set(-Infinity, Infinity);
}

/**
 * The hull of the `x` in `[lo, hi]` for which `x * factor` can lie in the product's range. A factor that spans zero
 * leaves two pieces, and each meets `[lo, hi]` before they are joined.
 */
export function narrowFactor(
  productLo: number,
  productHi: number,
  factorLo: number,
  factorHi: number,
  lo: number,
  hi: number,
  out: Interval,
): void {
  const mayVanish = productLo <= 0 && productHi >= 0;
  if (mayVanish && factorLo <= 0 && factorHi >= 0) return out.set(lo, hi);
  const spansZero = factorLo < 0 && factorHi > 0;
  divideIntervals(productLo, productHi, spansZero ? 0 : factorLo, factorHi, out);
  out.intersect(lo, hi);
  if (!mayVanish) out.dropLoneZero();
  if (!spansZero) return;
  const firstLo = out.lo;
  const firstHi = out.hi;
  divideIntervals(productLo, productHi, factorLo, 0, out);
  out.intersect(lo, hi);
  out.dropLoneZero();
  out.include(firstLo, firstHi);
}

/** The least absolute value in a range. */
export function leastMagnitude(lo: number, hi: number): number {
  return Math.max(lo, -hi, 0);
}

export function greatestMagnitude(lo: number, hi: number): number {
  return Math.max(-lo, hi);
}

/** The hull of the points of `[lo, hi]` whose absolute value lies in `[sizeLo, sizeHi]`, where `sizeLo >= 0`. */
export function narrowByMagnitude(sizeLo: number, sizeHi: number, lo: number, hi: number, out: Interval): void {
  out.setEmpty();
  out.include(Math.max(lo, sizeLo), Math.min(hi, sizeHi));
  out.include(Math.max(lo, 0 - sizeHi), Math.min(hi, 0 - sizeLo));
}
