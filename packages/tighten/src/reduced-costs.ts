import type { Box } from '@couenne-ts/core';
import type { Domain } from './domain.js';

/** Every point of a box has `cost'x >= bound + reducedCosts[j] * (x[j] - b)`, where `b` is the bound it presses on. */
export interface DualProof extends Box {
  readonly bound: number;
  readonly reducedCosts: Float64Array;
}

/** Removes the values at which the proof alone passes the cutoff. Returns false if none are left. */
export function tightenByReducedCosts(domain: Domain, proof: DualProof, cutoff: number): boolean {
  const { reducedCosts, lower, upper } = proof;
  const room = cutoff - proof.bound + 1e-12 * (Math.abs(cutoff) + Math.abs(proof.bound));
  if (!(room < Infinity)) return true;
  if (room < 0) return false;
  for (let j = 0; j < domain.lower.length; j++) {
    const d = reducedCosts[j];
    if (d === 0 || !(Math.abs(d) * (upper[j] - lower[j]) > room)) continue;
    const from = d > 0 ? lower[j] : upper[j];
    const reach = room / Math.abs(d) + 1e-15 * Math.abs(from) + (domain.integer[j] ? 1e-6 : 0);
    if (!(d > 0 ? domain.lowerTo(j, from + reach) : domain.raise(j, from - reach))) return false;
  }
  return true;
}
