import { addUp } from '@couenne-ts/core';
import type { Box } from '@couenne-ts/core';
import { type SafeInequality, ULP } from '../milp/safe-inequality.js';
import type { Disjunction } from './disjunctions.js';

/** A coefficient this far below the largest is the LP's noise. */
const NOISE = 1e-9;

/**
 * Writes into `cut` an inequality that holds on both sides of the disjunction within the box, given one for each side.
 * It takes the wanted coefficients as far as missing bounds allow, and charges each side for its differences from them.
 */
export function mergeSides(
  sides: readonly SafeInequality[],
  wanted: ReadonlyMap<number, number>,
  { variable, below, above }: Disjunction,
  box: Box,
  cut: SafeInequality,
): boolean {
  const columns = new Set(wanted.keys());
  for (const side of sides) for (const j of side.columns.subarray(0, side.count)) columns.add(j);
  let largest = 0;
  for (const a of wanted.values()) largest = Math.max(largest, Math.abs(a));
  for (const j of columns) {
    const lower = [box.lower[j], j === variable ? Math.max(above, box.lower[j]) : box.lower[j]];
    const upper = [j === variable ? Math.min(below, box.upper[j]) : box.upper[j], box.upper[j]];
    let least = -Infinity;
    let most = Infinity;
    sides.forEach(({ coefficient, error }, s) => {
      if (upper[s] === Infinity) most = Math.min(most, -addUp(-coefficient[j], 1.01 * error[j]));
      if (lower[s] === -Infinity) least = Math.max(least, addUp(coefficient[j], 1.01 * error[j]));
    });
    const target = wanted.get(j) ?? 0;
    const a = Math.min(most, Math.max(least, Math.abs(target) > NOISE * largest ? target : 0));
    // As in `SafeInequality.settle`, a free variable's coefficient may be uncertain in its last digits only.
    if (least > most && least - most > 16 * ULP * Math.abs(a)) return false;
    cut.add(j, a);
    sides.forEach((side, s) => {
      // The most that `(a - true coefficient) * x` can be: at an end of both ranges.
      const differences = [
        addUp(addUp(a, -side.coefficient[j]), side.error[j]),
        -addUp(addUp(-a, side.coefficient[j]), side.error[j]),
      ];
      const ends = [lower[s], upper[s]].filter(Number.isFinite);
      const charges = ends.flatMap((end) => differences.map((difference) => difference * end));
      if (charges.length === 0) return;
      const charge = Math.max(...charges);
      side.addToSide(charge, 1);
      side.sideError += ULP * Math.abs(charge);
    });
  }
  cut.addToSide(Math.max(sides[0].upper, sides[1].upper), 1);
  return true;
}
