import type { Tape } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import { clamp } from '../vectors.js';

const DOMAIN_STEPS = 10;
const RANDOM_TRIES = 20;
/** Larger values than this make a poor start, though they are defined. */
const HUGE = 1e30;

/** Moves a value at least `push` inside its bounds, relative to their size and to their distance. */
export function pushInside(value: number, lower: number, upper: number, push: number): number {
  const width = upper - lower;
  const least = lower === -Infinity ? lower : lower + push * Math.min(width, Math.max(1, Math.abs(lower)));
  const most = upper === Infinity ? upper : upper - push * Math.min(width, Math.max(1, Math.abs(upper)));
  return clamp(value, least, most);
}

/** Moves `x` inside the bounds and the domains of all the tape's roots. Returns whether it found such a point. */
export function findDefinedStart(
  tape: Tape,
  x: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
  push: number,
  budget: Budget,
): boolean {
  const values = new Float64Array(tape.jacobianPattern.start.length - 1);
  const origin = x.slice();
  let fallback: Float64Array | undefined;
  let seed = 1;
  for (let attempt = 0; attempt <= RANDOM_TRIES; attempt++) {
    for (let step = 0; step < DOMAIN_STEPS; step++) {
      for (let j = 0; j < x.length; j++) x[j] = pushInside(x[j], lower[j], upper[j], push);
      budget.work += tape.evaluationWork;
      tape.evaluate(x, values);
      if (values.every((value) => Math.abs(value) < HUGE)) return true;
      if (values.every(Number.isFinite)) fallback ??= x.slice();
      budget.work += 2 * tape.jacobianWork;
      if (budget.exhausted || !tape.stepIntoDomain(x, lower, upper)) break;
    }
    if (budget.exhausted) break;
    // Sample around the start and around the origin by turns, ever more widely.
    const radius = 0.1 * 1.5 ** attempt;
    for (let j = 0; j < x.length; j++) {
      const centre = clamp(attempt % 2 === 0 ? origin[j] : 0, lower[j], upper[j]);
      const least = Math.max(lower[j], attempt % 4 === 1 && upper[j] > centre ? centre : centre - radius);
      seed = (seed * 48271) % 0x7fffffff;
      x[j] = least + (seed / 0x7fffffff) * (Math.min(upper[j], centre + radius) - least);
    }
  }
  x.set(fallback ?? origin);
  return fallback !== undefined;
}
