import type { LinearRow } from '@couenne-ts/core';
import type { Domain } from './domain.js';

/** Per entry, relative to the row's terms: the rounding of this sum, and of the data that went into the row. */
const ENTRY_ERROR = 1e-15;

/**
 * Tightens the bounds of the variables of `sign * row <= side`. Returns false only if no point comes within
 * `tolerance` of the side.
 */
export function propagateSide(domain: Domain, row: LinearRow, sign: number, side: number, tolerance: number): boolean {
  const { index, value } = row;
  const { lower, upper, integer } = domain;
  let least = 0;
  let size = Math.abs(side);
  let widest = 0;
  let unbounded = -1;
  for (let k = 0; k < index.length; k++) {
    const j = index[k];
    const a = sign * value[k];
    const term = a * (a > 0 ? lower[j] : upper[j]);
    // A huge term would swallow the others, so it is set aside like an infinite one.
    if (term < -1e14) {
      if (unbounded >= 0) return true;
      unbounded = k;
    } else {
      least += term;
      size += Math.abs(term);
      const span = Math.abs(a) * (upper[j] - lower[j]);
      if (span > widest) widest = span;
    }
  }
  const error = (index.length + 2) * ENTRY_ERROR * size;
  let slack = side - least;

  if (unbounded >= 0) {
    const j = index[unbounded];
    const a = sign * value[unbounded];
    const room = slack + (index.length > 1 || Math.abs(a) !== 1 ? error : 0) + (integer[j] ? tolerance : 0);
    return (
      (a > 0 ? domain.lowerTo(j, room / a) : domain.raise(j, room / a)) ||
      withinTolerance(domain, j, a, room + tolerance)
    );
  }
  if (slack < -(tolerance + error)) return false;
  if (!(widest > slack)) return true;
  // A row that is met only within its tolerance must not pin its variables; one met exactly should.
  slack = slack === 0 && size < 1e6 && hasWholeTerms(domain, row, sign) ? 0 : Math.abs(slack) + error;

  for (let k = 0; k < index.length; k++) {
    const j = index[k];
    const a = sign * value[k];
    const magnitude = Math.abs(a);
    if (!(magnitude * (upper[j] - lower[j]) > slack)) continue;
    const room = integer[j] ? slack + tolerance + error : slack;
    const reach = room / magnitude;
    if (a > 0) domain.lowerTo(j, lower[j] + reach);
    else domain.raise(j, upper[j] - reach);
  }
  return true;
}

function withinTolerance({ lower, upper }: Domain, j: number, a: number, room: number): boolean {
  return a * (a > 0 ? lower[j] : upper[j]) <= room;
}

/** Whether the row's least activity is a sum of integers, and so has no rounding error. */
function hasWholeTerms({ lower, upper }: Domain, { index, value }: LinearRow, sign: number): boolean {
  for (let k = 0; k < index.length; k++) {
    if (!Number.isInteger(value[k] * (sign * value[k] > 0 ? lower : upper)[index[k]])) return false;
  }
  return true;
}
