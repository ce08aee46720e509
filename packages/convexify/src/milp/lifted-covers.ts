import type { Item, Knapsack } from './knapsack.js';
import { ULP } from './safe-inequality.js';

/** How many of the increasing `sums` lie below `value`. */
function countBelow(sums: readonly number[], value: number): number {
  let low = 0;
  let high = sums.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sums[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Makes all weights positive and picks binary items, those nearest to 1 first, until they overfill the knapsack.
 * Returns them by falling weight, with `cut` set to 1 for them and 0 for the others.
 */
function findCover(knapsack: Knapsack): Item[] | undefined {
  const { items, count } = knapsack.integers;
  for (let k = 0; k < count; k++) if (items[k].weight < 0 && items[k].range !== 1) return undefined;
  const candidates: Item[] = [];
  for (let k = 0; k < count; k++) {
    const item = items[k];
    if (item.weight < 0) knapsack.complement(item);
    item.cut = 0;
    if (item.range === 1 && item.value > 1e-6) candidates.push(item);
  }
  if (!(knapsack.capacity > 0)) return undefined;
  candidates.sort((p, q) => (Math.abs(q.value - p.value) > 1e-9 ? q.value - p.value : q.weight - p.weight));
  const overfull = knapsack.capacity * (1 + 1e-6) + 1e-6;
  let weight = 0;
  let size = 0;
  while (size < candidates.length && weight <= overfull) weight += candidates[size++].weight;
  if (weight <= overfull) return undefined;
  const cover: Item[] = [];
  while (size-- > 0) {
    const item = candidates[size];
    // Without a continuous part, only a minimal cover gives a strong cut.
    if (knapsack.continuous.count === 0 && weight - item.weight > overfull) weight -= item.weight;
    else cover.push(item);
  }
  for (const item of cover) item.cut = 1;
  return cover.sort((p, q) => q.weight - p.weight);
}

/**
 * The continuous cover inequality with its superadditive lifting (Marchand and Wolsey 1999). Once variable bounds are
 * substituted, this is the lifted flow cover inequality.
 */
function liftFlowCover(knapsack: Knapsack, cover: readonly Item[]): boolean {
  let total = 0;
  for (const item of cover) total += item.weight;
  const error = 2 * ULP * (cover.length + 4) * total;
  const excess = total - knapsack.capacity - error;
  const sums: number[] = [];
  let side = -excess;
  for (const { weight } of cover) {
    if (weight > excess) sums.push((sums.at(-1) ?? 0) + weight);
    side += Math.min(weight, excess);
  }
  if (sums.length === 0) return false;
  const { items, count } = knapsack.integers;
  for (let k = 0; k < count; k++) {
    const item = items[k];
    if (item.cut === 1) {
      item.cut = Math.min(item.weight, excess);
    } else {
      const step = Math.min(countBelow(sums, item.weight), sums.length - 1);
      const lifted = step * excess + Math.max(0, item.weight - sums[step] + excess);
      item.cut = Math.max(0, lifted * (1 - 4 * ULP) - error);
    }
  }
  knapsack.cutSide = side + error;
  return true;
}

/** The cover inequality with the sequence-independent lifting of Letchford and Souli (2019). */
function liftKnapsackCover(knapsack: Knapsack, cover: readonly Item[]): boolean {
  // The level at which the cover's weights, cut off there, just fill the knapsack. The margin settles ties safely.
  let remaining = knapsack.capacity * (1 + 1e-10);
  let tall = cover.length;
  while (tall > 1 && cover[tall - 1].weight * tall <= remaining) remaining -= cover[--tall].weight;
  const level = remaining / tall;
  const sums: number[] = [];
  for (const { weight } of cover) sums.push((sums.at(-1) ?? 0) + Math.min(weight, level));
  const { items, count } = knapsack.integers;
  for (let k = 0; k < count; k++) {
    const item = items[k];
    // The cut-off weights are a cover too, and an item counts for as many of the largest as it outweighs.
    item.cut = Math.max(item.cut, countBelow(sums, item.weight * (1 - 1e-12)));
  }
  knapsack.cutSide = cover.length - 1;
  return true;
}

/** Writes a lifted cover inequality into the knapsack, and returns its efficacy there; 0 if none is violated. */
export function coverKnapsack(knapsack: Knapsack): number {
  const cover = findCover(knapsack);
  const lift = knapsack.continuous.count === 0 ? liftKnapsackCover : liftFlowCover;
  if (!cover || !lift(knapsack, cover)) return 0;
  let violation = knapsack.continuousActivity - knapsack.cutSide;
  let squares = knapsack.continuousSquares;
  const { items, count } = knapsack.integers;
  for (let k = 0; k < count; k++) {
    const { cut, value } = items[k];
    violation += cut * value;
    if (value > 1e-9) squares += cut * cut;
  }
  return violation > 1e-6 ? violation / Math.sqrt(squares) : 0;
}
