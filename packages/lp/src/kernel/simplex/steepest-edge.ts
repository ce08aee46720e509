import { DROP } from '../factor/factors.js';
import { BasisStatus } from '../codes.js';
import { larger, oneIf } from '../branchless.js';
import type { float, int } from '../numbers.js';
import type { Vertex } from './vertex.js';

/** A row's weight is at least 1, and a column's is kept from zero by this. */
export const LEAST_WEIGHT = 1e-6;
/** One pass over all rows gives rates and weights together, and wins once the edge touches this share of the entries. */
const DENSE_SHARE = 0.25;

/**
 * The exact dual steepest-edge weight of the variable of `vertex.row`: the squared norm of its multipliers on the
 * rows. Leaves those in `vertex.scratch`.
 */
export function measureRow(vertex: Vertex, variable: int): float {
  const { row, scratch, head, size } = vertex;
  const { index, value, count } = row;
  let weight: float = variable < size ? 0 : 1;
  scratch.clear();
  const { index: rows, value: multipliers } = scratch;
  let rowCount = 0;
  for (let e = 0; e < count; e++) {
    rows[rowCount] = index[e];
    rowCount += oneIf(head[index[e]] >= size);
  }
  for (let e = 0; e < rowCount; e++) {
    const k = rows[e];
    multipliers[k] = value[k];
    weight += value[k] * value[k];
  }
  scratch.count = rowCount;
  vertex.work += 2 * count;
  return Math.max(LEAST_WEIGHT, weight);
}

/** Fills the edge from `vertex.direction`, and updates the weights along it (Forrest and Goldfarb 1992). */
export function spreadAndReweigh(vertex: Vertex, pivot: float, pivotWeight: float): void {
  vertex.factors.solveTransposed(vertex.scratch, DROP, false);
  if (vertex.touchedEntries() > DENSE_SHARE * vertex.matrix.entryCount) reweighAll(vertex, 1 / pivot, pivotWeight);
  else {
    vertex.spreadDirection(DROP);
    reweighEdge(vertex, 0, 1 / pivot, pivotWeight);
  }
}

function reweighEdge(vertex: Vertex, first: int, inversePivot: float, pivotWeight: float): void {
  const { edge, edgeRate, edgeCount, weight, size } = vertex;
  const { start, end, index, value } = vertex.matrix.rows;
  const tau = vertex.scratch.value;
  let entries = 0;
  for (let e = first; e < edgeCount; e++) {
    const v = edge[e];
    const share = edgeRate[e] * inversePivot;
    let product: float = 0;
    let least: float = 1;
    if (v < size) {
      product = tau[v];
      least = LEAST_WEIGHT;
    } else {
      const stop = end[v];
      entries += stop - start[v];
      for (let k = start[v]; k < stop; k++) product += value[k] * tau[index[k]];
    }
    const updated = weight[v] + share * (share * pivotWeight - 2 * product);
    weight[v] = larger(least, updated);
  }
  vertex.work += entries + 4 * (edgeCount - first);
}

function reweighAll(vertex: Vertex, inversePivot: float, pivotWeight: float): void {
  const { edge, edgeRate, weight, status, size, matrix } = vertex;
  const { start, end, index, value } = matrix.rows;
  const tau = vertex.scratch.value;
  const rates = vertex.direction.value;
  let count = 0;
  let entries = 0;
  for (let v = size, last = matrix.variableCount; v < last; v++) {
    if (status[v] !== BasisStatus.Basic) continue;
    let rate: float = 0;
    let product: float = 0;
    const stop = end[v];
    entries += stop - start[v];
    for (let k = start[v]; k < stop; k++) {
      const j = index[k];
      const coefficient = value[k];
      rate += coefficient * rates[j];
      product += coefficient * tau[j];
    }
    if (!(Math.abs(rate) > DROP)) continue;
    edge[count] = v;
    edgeRate[count++] = rate;
    const share = rate * inversePivot;
    const updated = weight[v] + share * (share * pivotWeight - 2 * product);
    weight[v] = larger(1, updated);
  }
  vertex.work += entries + (entries >> 1) + 3 * matrix.rowCount;
  vertex.endEdgeWithColumns(count);
  reweighEdge(vertex, count, inversePivot, pivotWeight);
}
