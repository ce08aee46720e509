import { clamp } from '@couenne-ts/core';
import type { SolverOptions } from '../options/index.js';

/** No range is split beyond this size: the search says that it needs a bound instead. */
const FARTHEST = 1e20;
/** A range wider than this many times its nearer end is split by magnitude, not by length. */
const WIDE = 1e5;

/** Whether a continuous range is still wide enough to have points that arithmetic can tell apart. */
export function isSplittable(lo: number, hi: number): boolean {
  if (hi === Infinity ? lo >= FARTHEST : lo === -Infinity && hi <= -FARTHEST) return false;
  return hi - lo === Infinity || hi - lo > 1e-12 * Math.max(Math.abs(lo), Math.abs(hi), 1e-14);
}

/** Where to split a range, strictly inside it, given the LP's value. */
export function splitPoint(lo: number, hi: number, value: number, options: SolverOptions): number {
  const near = Math.max(1, lo > 0 ? lo : hi < 0 ? -hi : 0);
  if (hi - lo > WIDE * near && (hi - lo === Infinity || Math.abs(value) < 1e-3 * (hi - lo))) {
    if (lo < 0 && hi > 0) return 0;
    const far = Math.max(-lo, hi);
    const size = clamp(2 * Math.abs(value), 4 * near, far === Infinity ? 1e3 * near : Math.sqrt(near * far));
    return lo >= 0 ? size : -size;
  }
  const middle = lo / 2 + hi / 2;
  const margin = clamp(options.branch_lp_clamp, 1e-3, 0.5) * (hi - lo);
  const alpha = options.branch_pt_select === 'mid-point' ? options.branch_midpoint_alpha : 1;
  const blend = alpha * value + (1 - alpha) * middle;
  const inside = clamp(blend, lo + margin, hi - margin);
  return options.branch_pt_select === 'lp-central' && inside !== blend ? middle : inside;
}
