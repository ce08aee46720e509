// For hot loops whose comparisons a processor cannot predict. Compiled, none of these is a jump.
import type { float, int } from './numbers.js';

/** `a`, if either is NaN. */
export function larger(a: float, b: float): float {
  return a < b ? b : a;
}

export function oneIf(condition: boolean): int {
  return condition ? 1 : 0;
}
