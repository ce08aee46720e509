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
 * The double nearest to `(head * tailScale + tail) * 10 ** exponent`, or NaN where that takes a full conversion.
 * Up to 15 digits, one exact operation suffices (Clinger 1990). The 16 to 19 digits that round-tripping writers
 * produce are divided in double-double arithmetic.
 */
export function scaleDecimal(head: number, tail: number, tailScale: number, exponent: number): number {
  if (exponent < -22 || exponent > 22) return NaN;
  if (tailScale === 1) return exponent < 0 ? head / POWERS[-exponent] : head * POWERS[exponent];
  if (exponent > 0 || tailScale > 1e4) return NaN;
  const high = head * tailScale;
  const low = productError(head, tailScale, high) + tail;
  const divisor = POWERS[-exponent];
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  // The correction is good to a few ulps of itself; the result stands if a far larger doubt cannot change its rounding.
  const doubt = quotient * 1e-25;
  const result = quotient + (correction + doubt);
  return result === quotient + (correction - doubt) ? result : NaN;
}
