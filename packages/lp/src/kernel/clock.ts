/** In `performance.now()` milliseconds. */
export function now(): number {
  return performance.now();
}
