import { clamp, Random, type Tape } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import type { State } from './state.js';

/** How far a start is moved off its bounds, and its barrier parameter. */
const COLD_PUSH = 0.1;
const WARM_PUSH = 1e-5;
const COLD_MU = 0.1;
const WARM_MU = 1e-4;
const COLD_MULTIPLIER = 10;
/** Zeros in a cold start are often a saddle point, or make gradients vanish: they are moved by up to this much. */
const JITTER = 1e-2;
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
  warm: boolean,
  budget: Budget,
): boolean {
  const values = new Float64Array(tape.jacobianPattern.start.length - 1);
  const push = warm ? WARM_PUSH : COLD_PUSH;
  const random = new Random(1);
  for (let j = 0; j < x.length && !warm; j++) {
    if (pushInside(x[j], lower[j], upper[j], push) === 0)
      x[j] += JITTER * random.next() * Math.min(1, upper[j] - lower[j]);
  }
  const origin = x.slice();
  let fallback: Float64Array | undefined;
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
      x[j] = least + random.next() * (Math.min(upper[j], centre + radius) - least);
    }
  }
  x.set(fallback ?? origin);
  return fallback !== undefined;
}

/** Sets the state's variables to `x`, and chooses its slacks and multipliers. Returns the first barrier parameter. */
export function initialise(state: State, x: Float64Array, warm: boolean): number {
  const { n, m, lower, upper } = state.nlp;
  const { point, rows } = state.current;
  point.set(x);
  state.nlp.evaluate(point, rows);
  for (let i = 0, j = n; i < m; i++, j++) {
    point[j] = pushInside(rows[i], lower[j], upper[j], warm ? WARM_PUSH : COLD_PUSH);
    // A violated row gets as much room as it lacks, or its slack would block the first steps.
    const room = warm ? 0 : Math.min((upper[j] - lower[j]) / 4, Math.abs(rows[i] - point[j]));
    point[j] = clamp(point[j], lower[j] + room, upper[j] - room);
  }
  state.current.evaluate();
  state.resetMultipliers((gap) => (warm ? WARM_MU / gap : COLD_MULTIPLIER));
  return warm ? WARM_MU : COLD_MU;
}
