import { clamp, fractionality } from '@couenne-ts/core';
import type { Propagator } from '@couenne-ts/tighten';

/** Fixes a discrete variable near a value, or else on its other side. Returns false if both fail. */
export function fixNear(propagator: Propagator, j: number, value: number): boolean {
  const { domain } = propagator;
  const nearest = clamp(Math.round(value), domain.lower[j], domain.upper[j]);
  const up = nearest === domain.lower[j] || (value > nearest && nearest < domain.upper[j]);
  const mark = domain.mark;
  for (const candidate of [nearest, nearest + (up ? 1 : -1)]) {
    if (propagator.assume(j, candidate, candidate)) return true;
    domain.undo(mark);
  }
  return false;
}

/**
 * Fixes all discrete variables near a point, the surest first, propagating after each. Returns the point moved into
 * what is left of the domain, or nothing at a dead end.
 */
export function fixAndPropagate(
  propagator: Propagator,
  discrete: readonly number[],
  point: Float64Array,
  shouldStop: () => boolean,
): Float64Array | undefined {
  const { domain } = propagator;
  // Setting a binary to 1 decides more than setting it to 0, so those go first.
  const rank = (j: number): number => fractionality(point[j]) + (Math.round(point[j]) === 0 ? 1 - 2 * point[j] : 0);
  for (const j of discrete.slice().sort((a, b) => rank(a) - rank(b))) {
    if (domain.isFixed(j)) continue;
    if (shouldStop() || !fixNear(propagator, j, point[j])) return undefined;
  }
  return point.map((value, j) => clamp(value, domain.lower[j], domain.upper[j]));
}
