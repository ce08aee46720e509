import { FRACTIONAL } from './integrality.js';
import type { Item, Knapsack } from './knapsack.js';
import { ULP } from './safe-inequality.js';

/** The fractional part of the scaled capacity must lie this far from 0 and 1. */
const AWAY = 0.01;
const DIVISORS = 8;
/** A smaller divisor would magnify the feasibility tolerance, or the noise in the data, into a whole unit. */
const LEAST_DIVISOR = 1e-4;
const COMPLEMENT_TRIALS = 12;
const LARGEST_QUOTIENT = 1e7;

/** The efficacy, among the knapsack's own variables, of rounding it after division by `divisor`. */
function roundingEfficacy(knapsack: Knapsack, divisor: number): number {
  const inverse = 1 / divisor;
  const capacity = knapsack.capacity * inverse;
  const floor = Math.floor(capacity);
  const fraction = capacity - floor;
  if (!(fraction > AWAY && fraction < 1 - AWAY && Math.abs(capacity) < LARGEST_QUOTIENT)) return 0;
  const stretch = 1 / (1 - fraction);
  const continuousScale = inverse * stretch;
  let violation = knapsack.continuousActivity * continuousScale - floor;
  let squares = knapsack.continuousSquares * continuousScale * continuousScale;
  const { items, count } = knapsack.integers;
  for (let k = 0; k < count; k++) {
    const item = items[k];
    const a = item.weight * inverse;
    const down = Math.floor(a);
    const excess = a - down - fraction;
    const rounded = excess > 0 ? down + excess * stretch : down;
    violation += rounded * item.value;
    // A positive coefficient of a variable at zero only strengthens the cut.
    if (rounded < 0 || item.value > 1e-9) squares += rounded * rounded;
  }
  return violation > 1e-6 ? violation / Math.sqrt(squares + 1e-12) : 0;
}

/** Writes the mixed-integer rounding cut, scaled so that the continuous weights stay exactly as they are. */
function applyRounding(knapsack: Knapsack, divisor: number): void {
  const quotient = knapsack.capacity / divisor;
  const capacity = quotient + 2 * ULP * (1 + Math.abs(quotient));
  const floor = Math.floor(capacity);
  const fraction = capacity - floor;
  const stretch = 1 / (1 - fraction);
  const pure = knapsack.continuous.count === 0;
  // A smaller scale only makes the continuous part, which is never positive, weigh more.
  const scale = pure ? 1 : divisor * (1 - fraction) * (1 - 4 * ULP);
  let side = scale * floor;
  let margin = ULP * Math.abs(side);
  const { items, count } = knapsack.integers;
  for (let k = 0; k < count; k++) {
    const item = items[k];
    const a = item.weight / divisor;
    const down = Math.floor(a);
    const excess = a - down - fraction;
    let rounded = excess > 1e-9 ? down + excess * stretch : down;
    // The rounding function is continuous, with slope at most `stretch`.
    let error = 6 * ULP * (1 + Math.abs(a)) * stretch;
    if (item.range <= 1000 && down + 1 - rounded < 1e-11) {
      error += down + 1 - rounded;
      rounded = down + 1;
    }
    if (item.range < Infinity) margin += scale * error * item.range;
    else if (rounded !== 0 || a < 0) rounded -= error;
    item.cut = scale * rounded;
  }
  side += 2 * margin;
  knapsack.cutSide = side;
}

/**
 * Complemented mixed-integer rounding (Marchand and Wolsey 2001): searches for a divisor, then for items to complement.
 * If it beats the efficacy `toBeat`, it writes the cut into the knapsack. Returns its efficacy, or 0.
 */
export function roundKnapsack(knapsack: Knapsack, toBeat: number): number {
  const { items, count } = knapsack.integers;
  const inside: Item[] = [];
  let largest = 0;
  for (let k = 0; k < count; k++) {
    if (items[k].value <= FRACTIONAL) continue;
    inside.push(items[k]);
    largest = Math.max(largest, Math.abs(items[k].weight));
  }
  const divisors = [1];
  for (const { weight } of inside) {
    const size = Math.abs(weight);
    if (size < LEAST_DIVISOR * Math.max(1, largest) || divisors.some((other) => Math.abs(other - size) < 1e-6 * size))
      continue;
    if (divisors.push(size) > DIVISORS) break;
  }
  divisors.push(largest + 1);

  let best = 0;
  let divisor = 0;
  const attempt = (candidate: number): boolean => {
    const efficacy = roundingEfficacy(knapsack, candidate);
    if (!(efficacy > best * (1 + 1e-6))) return false;
    best = efficacy;
    divisor = candidate;
    return true;
  };
  for (const candidate of divisors) attempt(candidate);
  if (best === 0) return 0;
  const first = divisor;
  for (let part = 2; part <= 8; part *= 2) attempt(first / part);

  if (inside.length > COMPLEMENT_TRIALS) {
    inside.sort((p, q) => q.value / q.range - p.value / p.range).length = COMPLEMENT_TRIALS;
  }
  for (const item of inside) {
    if (item.range === Infinity) continue;
    const { capacity } = knapsack;
    knapsack.complement(item);
    if (attempt(divisor)) continue;
    knapsack.complement(item);
    knapsack.capacity = capacity;
  }
  if (best <= toBeat) return 0;
  applyRounding(knapsack, divisor);
  return best;
}
