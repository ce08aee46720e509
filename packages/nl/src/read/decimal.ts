/** The powers of ten that a double holds exactly. */
const POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/** The exact `a * b - product`, where `product` is the rounded `a * b` (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}

/**
 * The double nearest to `(head * 10 ** tailDigits + tail) / 10 ** places`, or -1 where that takes a full conversion.
 * Head and tail have at most 9 digits each. Up to 15 digits in all, one division is exact (Clinger 1990).
 */
export function decimal(head: number, tail: number, tailDigits: number, places: number): number {
  if (places > 22) return -1;
  if (tailDigits <= 6) return (head * POWERS[tailDigits] + tail) / POWERS[places];
  return longQuotient(head, POWERS[tailDigits], tail, POWERS[places]);
}

/** The 16 or 17 digits that round-tripping writers produce are divided in double-double arithmetic. */
function longQuotient(head: number, scale: number, tail: number, divisor: number): number {
  // Exact, since the odd part of the scale has at most 21 bits and the head 30.
  const shifted = head * scale;
  const high = shifted + tail;
  const low = tail - (high - shifted);
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  // The correction is good to a few ulps of itself; the result stands if a far larger doubt cannot change its rounding.
  const doubt = quotient * 1e-25;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : -1;
}
