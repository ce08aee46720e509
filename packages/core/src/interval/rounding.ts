/**
 * Directed rounding from round-to-nearest. Each operation recovers its own rounding error (Knuth's two-sum, Dekker's
 * two-product) and steps one float outward only if it must, so exact results stay exact.
 */

/** Slightly more than half a relative ulp: adding this share of |x| reaches the next float (Rump et al. 2009). */
const HALF_ULP = 1.1102230246251568e-16;
const TWO_TO_53 = 9007199254740992;
const SPLITTER = 134217729;
/** Four to eight ulps; the engines' elementary functions err by less than three. */
const LIBRARY_ERROR = 8.881784197001252e-16;
/** Smaller results are rounded to 0 or to this, since error terms underflow there and denormals are slow. */
export const TINY = 1e-290;

export function nextUp(x: number): number {
  const size = Math.abs(x);
  return size >= TINY && size < Infinity ? x + size * HALF_ULP : nextUpAtExtremes(x);
}

function nextUpAtExtremes(x: number): number {
  if (x === -Infinity) return -Number.MAX_VALUE;
  if (Math.abs(x) < 4.450147717014403e-308) return x + Number.MIN_VALUE;
  const scaled = x * TWO_TO_53;
  return (scaled + Math.abs(scaled) * HALF_ULP) / TWO_TO_53;
}

export function nextDown(x: number): number {
  return 0 - nextUp(-x);
}

/** Opposite infinities give the safe answer, `Infinity`. */
export function addUp(a: number, b: number): number {
  const sum = a + b;
  const part = sum - a;
  const error = a - (sum - part) + (b - part);
  if (error <= 0) return sum;
  if (a === Infinity || b === Infinity) return Infinity;
  return a === -Infinity || b === -Infinity ? sum : nextUp(sum);
}

export function addDown(a: number, b: number): number {
  return 0 - addUp(-a, -b);
}

/** `a * b - product` exactly, or NaN where splitting overflows. */
function productError(a: number, b: number, product: number): number {
  const aScaled = SPLITTER * a;
  const bScaled = SPLITTER * b;
  const aHead = aScaled - (aScaled - a);
  const bHead = bScaled - (bScaled - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - product + aHead * bTail + aTail * bHead + aTail * bTail;
}

/** Zero times infinity is zero. */
export function mulUp(a: number, b: number): number {
  const product = a * b;
  const size = Math.abs(product);
  if (size >= TINY && size <= 1e300) return productError(a, b, product) <= 0 ? product : product + size * HALF_ULP;
  if (a === 0 || b === 0) return 0;
  const exact = Math.abs(a) === 1 || Math.abs(b) === 1 || Math.abs(a) === Infinity || Math.abs(b) === Infinity;
  return exact ? product : extremeUp(product, a > 0 === b > 0);
}

export function mulDown(a: number, b: number): number {
  return 0 - mulUp(-a, b);
}

function extremeUp(result: number, positive: boolean): number {
  if (Math.abs(result) >= TINY) return nextUp(result);
  return positive ? TINY : 0;
}

/** A zero divisor is read as a vanishing positive one. Zero over anything is zero. */
export function divUp(a: number, b: number): number {
  const quotient = a / b;
  const size = Math.abs(quotient);
  if (size >= TINY && size <= 1e300 && Math.abs(a) >= TINY && Math.abs(a) <= 1e300) {
    const product = quotient * b;
    const remainder = a - product - productError(quotient, b, product);
    return (b > 0 ? remainder <= 0 : remainder >= 0) ? quotient : quotient + size * HALF_ULP;
  }
  if (a === 0) return 0;
  if (b === 0) return a * Infinity;
  const positive = a > 0 === b > 0;
  if (Math.abs(b) === Infinity) return positive && Math.abs(a) === Infinity ? Infinity : 0;
  return Math.abs(b) === 1 || Math.abs(a) === Infinity ? quotient : extremeUp(quotient, positive);
}

export function divDown(a: number, b: number): number {
  return 0 - divUp(-a, b);
}

export function sqrtUp(x: number): number {
  const root = Math.sqrt(x);
  return mulDown(root, root) >= x ? root : nextUp(root);
}

export function sqrtDown(x: number): number {
  const root = Math.sqrt(x);
  return mulUp(root, root) <= x ? root : nextDown(root);
}

/** An upper bound on the true value of a library function that returned `result`. Zero is taken to be exact. */
export function libraryUp(result: number): number {
  const size = Math.abs(result);
  if (size >= TINY) return result === -Infinity ? -Number.MAX_VALUE : result + size * LIBRARY_ERROR;
  return result > 0 ? 2 * TINY : 0;
}

export function libraryDown(result: number): number {
  return 0 - libraryUp(-result);
}

/** The least value of `scale * x + shift` for `x` in `[lo, hi]`, rounded down. */
export function affineDown(scale: number, shift: number, lo: number, hi: number): number {
  return addDown(mulDown(scale, scale > 0 ? lo : hi), shift);
}

/** Its greatest value, rounded up. */
export function affineUp(scale: number, shift: number, lo: number, hi: number): number {
  return addUp(mulUp(scale, scale > 0 ? hi : lo), shift);
}
