import { clamp } from '@couenne-ts/core';
import { BATCH_SIZE, type Load } from './handover.js';

/** A tree gets more before it runs dry, so that it need not wait for them. */
export const LOW_WATER = 2;

/**
 * How many nodes should go from one tree to another: half the difference if the taker is running out, and a batch if
 * all of its nodes are worse than many of the giver's, since a later incumbent may make those unnecessary.
 */
export function nodesToMove(giver: Load, taker: Load): number {
  if (taker.openNodes <= LOW_WATER) return clamp((giver.openNodes - taker.openNodes) >> 1, 0, BATCH_SIZE);
  return giver.laterBound < taker.firstBound && taker.firstBound < Infinity ? BATCH_SIZE : 0;
}
