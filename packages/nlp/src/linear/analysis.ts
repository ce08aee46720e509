import type { SparsePattern } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import { minimumDegreeOrder } from './ordering.js';

/** The most entries that a factor may have: about 400 MB. */
const MAX_FILL = 3e7;
/** The most multiplications that a factorisation may take: a few seconds, in which no interrupt is seen. */
const MAX_OPERATIONS = 3e9;
/** A column joins its child's front if that adds at most this many zeros for each of its own entries. */
const MAX_PADDING = 0.5;

/** The plan of a multifrontal factorisation. Fronts are in postorder, so a front's children end just before it. */
export interface AssemblyTree {
  readonly order: Int32Array;
  /** Front `f` is to eliminate `order[frontStart[f]]` to `order[frontStart[f + 1] - 1]`. */
  readonly frontStart: Int32Array;
  readonly childCount: Int32Array;
  readonly isRoot: Uint8Array;
  /** For each place in the order, the neighbours that come later, and where the values of those entries are. */
  readonly laterStart: Int32Array;
  readonly later: Int32Array;
  readonly source: Int32Array;
  readonly fill: number;
}

/**
 * Plans the factorisation of a symmetric matrix from its lower triangle, whose diagonal entries are ignored. Returns
 * undefined if the budget runs out or the factor would be too large.
 */
export function analyse(lower: SparsePattern, budget: Budget): AssemblyTree | undefined {
  const size = lower.start.length - 1;
  if (lower.index.length > MAX_FILL / 3) return undefined;
  const { graph, entry } = symmetrise(lower);
  const { start, index } = graph;
  budget.work += 100 * size + 20 * index.length;
  const pivots = minimumDegreeOrder(graph, Math.cbrt(6 * MAX_OPERATIONS), budget);
  if (!pivots) return undefined;

  // Row by row, walk each entry's path up the elimination tree: this builds the tree and counts the columns of L.
  const parent = new Int32Array(size).fill(-1);
  const visited = new Int32Array(size).fill(-1);
  const count = new Int32Array(size);
  let fill = 0;
  let operations = 0;
  for (let k = 0; k < size; k++) {
    const i = pivots[k];
    const before = fill;
    visited[i] = i;
    for (let at = start[i]; at < start[i + 1]; at++) {
      for (let j = index[at]; visited[j] >= 0 && visited[j] !== i; j = parent[j], fill++) {
        if (parent[j] < 0) parent[j] = i;
        visited[j] = i;
        operations += ++count[j];
      }
    }
    budget.work += 2 * (fill - before);
    if (fill > MAX_FILL || operations > MAX_OPERATIONS || budget.exhausted) return undefined;
  }

  const order = postorder(pivots, parent);
  const frontOf = new Int32Array(size).fill(-1);
  const frontStart = new Int32Array(size + 1);
  const laterStart = new Int32Array(size + 1);
  const later = new Int32Array(index.length / 2);
  const source = new Int32Array(index.length / 2);
  let frontCount = 0;
  for (let k = 0, entries = 0; k < size; k++) {
    const i = order[k];
    const joins = k > 0 && parent[order[k - 1]] === i;
    const padding = joins ? (count[i] + 1 - count[order[k - 1]]) * (k - frontStart[frontCount - 1]) : Infinity;
    if (padding > MAX_PADDING * (count[i] + 1)) frontCount++;
    frontOf[i] = frontCount - 1;
    frontStart[frontCount] = k + 1;
    for (let at = start[i]; at < start[i + 1]; at++) {
      if (frontOf[index[at]] >= 0) continue;
      later[entries] = index[at];
      source[entries++] = entry[at];
    }
    laterStart[k + 1] = entries;
  }
  const childCount = new Int32Array(frontCount);
  const isRoot = new Uint8Array(frontCount);
  for (let front = 0; front < frontCount; front++) {
    const above = parent[order[frontStart[front + 1] - 1]];
    if (above < 0) isRoot[front] = 1;
    else childCount[frontOf[above]]++;
  }
  return { order, frontStart, childCount, isRoot, laterStart, later, source, fill };
}

/** Both directions of each off-diagonal entry, and the entry's place in the triangle. */
function symmetrise(lower: SparsePattern): { graph: SparsePattern; entry: Int32Array } {
  const size = lower.start.length - 1;
  const start = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) {
    for (let k = lower.start[i]; k < lower.start[i + 1]; k++) {
      if (lower.index[k] === i) continue;
      start[i + 1]++;
      start[lower.index[k] + 1]++;
    }
  }
  for (let i = 0; i < size; i++) start[i + 1] += start[i];
  const free = start.slice();
  const index = new Int32Array(start[size]);
  const entry = new Int32Array(start[size]);
  for (let i = 0; i < size; i++) {
    for (let k = lower.start[i]; k < lower.start[i + 1]; k++) {
      const j = lower.index[k];
      if (j === i) continue;
      entry[free[i]] = entry[free[j]] = k;
      index[free[i]++] = j;
      index[free[j]++] = i;
    }
  }
  return { graph: { start, index }, entry };
}

/** Reorders the pivots so that each subtree is contiguous, which leaves the fill as it is. */
function postorder(pivots: Int32Array, parent: Int32Array): Int32Array {
  const size = pivots.length;
  const subtree = new Int32Array(size).fill(1);
  for (let k = 0; k < size; k++) if (parent[pivots[k]] >= 0) subtree[parent[pivots[k]]] += subtree[pivots[k]];
  const order = new Int32Array(size);
  /** The end of the room that is left for a node's children; the last entry is for the roots. */
  const room = new Int32Array(size + 1).fill(size);
  for (let k = size - 1; k >= 0; k--) {
    const i = pivots[k];
    const above = parent[i] < 0 ? size : parent[i];
    room[i] = room[above] - 1;
    order[room[i]] = i;
    room[above] -= subtree[i];
  }
  return order;
}
