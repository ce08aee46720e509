/** An equation `residual(x) = 0`, with the residual's derivative. */
export interface Equation {
  residual(x: number): number;
  slope(x: number): number;
}

const MAX_STEPS = 200;
/** How far, relative to its size, the result of `findRoot` may lie from the change of sign. */
export const ROOT_TOLERANCE = 1e-13;

/** A point between `lo` and `hi` that halves the range, in orders of magnitude where it spans many. */
export function splitPoint(lo: number, hi: number): number {
  if (lo < 0) return hi > 0 ? 0 : 0 - splitPoint(-hi, -lo);
  if (hi === Infinity) return Math.min(Math.max(1, 2 * lo, lo * lo), Number.MAX_VALUE);
  if (lo === 0) return hi > 2 ? 1 : hi * Math.min(0.5, Math.max(hi, 1e-20));
  return hi > 16 * lo ? Math.sqrt(lo) * Math.sqrt(hi) : lo + 0.5 * (hi - lo);
}

/**
 * Brackets, to `ROOT_TOLERANCE`, where a residual that is negative at `lo` and positive at `hi` vanishes: Newton's
 * method, bisecting when it strays or stalls. The ends may be infinite and are not evaluated. `start` is used if it lies
 * between them.
 */
export function findRoot(equation: Equation, lo: number, hi: number, start: number): number {
  let x = start > lo && start < hi ? start : splitPoint(lo, hi);
  let atLo = -Infinity;
  let atHi = Infinity;
  let lastStep = Infinity;
  for (let count = 0; count < MAX_STEPS; count++) {
    const residual = equation.residual(x);
    if (residual === 0) return x;
    if (residual < 0) {
      lo = x;
      atLo = residual;
    } else {
      hi = x;
      atHi = residual;
    }
    const tolerance = ROOT_TOLERANCE * Math.abs(x);
    if (hi - lo <= tolerance) break;
    let next = x - residual / equation.slope(x);
    let step = Math.abs(next - x);
    if (step <= 0.02 * tolerance && lastStep > 0) {
      // Next to a pole, a tiny step is no sign of a root: only a change of sign is.
      next = x - 0.5 * Math.sign(residual) * tolerance;
      step = 0;
    }
    const trusted = next > lo && next < hi && step < 0.45 * lastStep;
    if (!trusted) next = splitPoint(lo, hi);
    if (!(next > lo && next < hi)) break;
    lastStep = trusted || step > 0 ? step : Infinity;
    x = next;
  }
  return -atLo < atHi ? lo : atHi < Infinity ? hi : x;
}
