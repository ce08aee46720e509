import { CHOICE, holds, PRODUCT, Program, SUM, VARIABLE } from './program.js';

/** Copies what the chosen roots need, with constants folded; see `Tape.restrict`. */
export function restrict(
  source: Program,
  roots: ArrayLike<number>,
  columns: ArrayLike<number>,
  x: ArrayLike<number>,
): Program {
  const { size, kind, argument, start, child, coefficient } = source;
  // A node that varies keeps the value 0, so that `compute` gives a sum's constant part and a product's zero.
  const values = new Float64Array(size);
  const varies = new Uint8Array(size);
  /** The one edge that still matters, for a node that has become a multiple of a child. */
  const survivor = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    const first = start[node];
    let live = 0;
    for (let e = first; e < start[node + 1]; e++) live += varies[child[e]];
    if (kind[node] === VARIABLE) {
      if (columns[argument[node]] >= 0) varies[node] = 1;
      else values[node] = x[argument[node]];
      continue;
    }
    if (live === 1 && kind[node] === PRODUCT) {
      survivor[node] = varies[child[first]] ? first : first + 1;
      if (values[child[first]] + values[child[first + 1]] === 0) live = 0;
    } else if (kind[node] === CHOICE && !varies[child[first]]) {
      survivor[node] = holds(values[child[first]]) ? first + 1 : first + 2;
      live = varies[child[survivor[node]]];
    }
    if (live > 0) varies[node] = 1;
    else values[node] = source.compute(node, values);
  }

  const needed = new Uint8Array(size);
  for (let k = 0; k < roots.length; k++) needed[source.roots[roots[k]]] = 1;
  let nodeCount = 0;
  let edgeCount = 0;
  for (let node = size - 1; node >= 0; node--) {
    nodeCount += needed[node];
    if (!needed[node] || !varies[node]) continue;
    for (let e = start[node]; e < start[node + 1]; e++) {
      if (survivor[node] >= 0 ? e !== survivor[node] : kind[node] === SUM && !varies[child[e]]) continue;
      needed[child[e]] = 1;
      edgeCount++;
    }
  }

  const target = new Program(nodeCount, edgeCount, roots.length, source.unary, source.binary);
  const place = new Int32Array(size);
  for (let node = 0; node < source.inputCount; node++) {
    if (needed[node] && varies[node]) place[node] = target.addNode(VARIABLE, columns[argument[node]], 0);
  }
  for (let node = 0; node < size; node++) {
    if (!needed[node]) continue;
    const first = start[node];
    if (!varies[node]) {
      place[node] = target.addNode(SUM, 0, values[node]);
    } else if (survivor[node] >= 0) {
      const factor = kind[node] === PRODUCT ? values[child[first]] + values[child[first + 1]] : 1;
      target.addEdge(place[child[survivor[node]]], factor);
      place[node] = target.addNode(SUM, 0, 0);
    } else if (kind[node] !== VARIABLE) {
      const isSum = kind[node] === SUM;
      for (let e = first; e < start[node + 1]; e++) {
        if (!isSum || varies[child[e]]) target.addEdge(place[child[e]], coefficient[e]);
      }
      place[node] = target.addNode(kind[node], argument[node], isSum ? source.compute(node, values) : 0);
    }
  }
  for (let k = 0; k < roots.length; k++) target.roots[k] = place[source.roots[roots[k]]];
  return target;
}
