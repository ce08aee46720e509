import { copyStart, withRoom } from '../arrays.js';
import { oneIf } from '../branchless.js';
import type { float, int } from '../numbers.js';
import { CANCELLED, type SparseVector } from './sparse-vector.js';

/** From this size on there are so many transformations that a solve looks up the few that concern it. */
const INDEXED_SIZE = 4000;

/** Lists of transformations by position, newest first as linked nodes. Node 0 ends a list. */
class Chains {
  private readonly first: Int32Array;
  /** For each node, its transformation and the next node. */
  private nodes: Int32Array = new Int32Array(64);
  private used = 2;

  constructor(size: int) {
    this.first = new Int32Array(size);
  }

  clear(): void {
    this.first.fill(0);
    this.used = 2;
  }

  add(position: int, eta: int): void {
    const nodes = (this.nodes = withRoom(this.nodes, this.used + 2));
    nodes[this.used] = eta;
    nodes[this.used + 1] = this.first[position];
    this.first[position] = this.used;
    this.used += 2;
  }

  /** Sets the bits of this position's transformations in `[from, to)`. */
  mark(position: int, from: int, to: int, bits: Int32Array): void {
    const nodes = this.nodes;
    for (let node = this.first[position]; node > 0 && nodes[node] >= from; node = nodes[node + 1]) {
      if (nodes[node] < to) bits[nodes[node] >> 5] |= 1 << nodes[node];
    }
  }

  copyFrom(other: Chains): void {
    this.first.set(other.first);
    this.used = other.used;
    this.nodes = withRoom(this.nodes, other.used);
    copyStart(other.nodes, this.nodes, other.used);
  }
}

/** The row transformations of Forrest-Tomlin updates: `x[target[e]] += sum(value[k] * x[index[k]])`. */
export class RowEtas {
  private count = 0;
  private readonly target: Int32Array;
  private readonly start: Int32Array;
  private index: Int32Array = new Int32Array(64);
  private value: Float64Array = new Float64Array(64);
  /** For large matrices: the transformations that read each position, and those that write it. */
  private readonly readers: Chains;
  private readonly writers: Chains;
  private readonly isIndexed: boolean;
  private readonly pending: Int32Array;

  constructor(size: int, limit: int) {
    this.target = new Int32Array(limit);
    this.start = new Int32Array(limit + 1);
    this.pending = new Int32Array((limit + 31) >> 5);
    this.isIndexed = size >= INDEXED_SIZE;
    this.readers = new Chains(this.isIndexed ? size : 0);
    this.writers = new Chains(this.isIndexed ? size : 0);
  }

  clear(): void {
    this.count = 0;
    if (!this.isIndexed) return;
    this.readers.clear();
    this.writers.clear();
  }

  copyFrom(other: RowEtas): void {
    const entries = other.start[other.count];
    this.count = other.count;
    this.target.set(other.target);
    this.start.set(other.start);
    this.reserve(entries);
    copyStart(other.index, this.index, entries);
    copyStart(other.value, this.value, entries);
    if (!this.isIndexed) return;
    this.readers.copyFrom(other.readers);
    this.writers.copyFrom(other.writers);
  }

  /** Appends the transformation that adds `scale` times the other `count` entries to the one at `target`. */
  append(target: int, scale: float, positions: Int32Array, factors: Float64Array, count: int): void {
    if (count <= 1) return;
    let used = this.start[this.count];
    if (used + count > this.index.length) this.reserve(used + count);
    const { index, value, isIndexed } = this;
    for (let k = 0; k < count; k++) {
      if (positions[k] === target) continue;
      index[used] = positions[k];
      value[used++] = scale * factors[k];
      if (isIndexed) this.readers.add(positions[k], this.count);
    }
    if (isIndexed) this.writers.add(target, this.count);
    this.target[this.count++] = target;
    this.start[this.count] = used;
  }

  /** Applies all transformations in order. Returns the work. */
  apply(vector: SparseVector): int {
    const { count, pending } = this;
    const readers = this.readers;
    let work = 0;
    if (!this.isIndexed || vector.count > count) {
      for (let e = 0; e < count; e++) work += this.applyOne(e, vector);
      return work;
    }
    let seen = 0;
    for (; seen < vector.count; seen++) readers.mark(vector.index[seen], 0, count, pending);
    for (let word = 0; word << 5 < count; word++) {
      for (let bits = pending[word]; bits !== 0; bits = pending[word]) {
        const e = (word << 5) | (31 - Math.clz32(bits & -bits));
        pending[word] = bits & (bits - 1);
        work += 2 * this.applyOne(e, vector);
        for (; seen < vector.count; seen++) readers.mark(vector.index[seen], e + 1, count, pending);
      }
    }
    return work;
  }

  /** Applies their transposes in reverse order. Returns the work. */
  applyTransposed(vector: SparseVector, drop: float): int {
    const { count, pending, target } = this;
    const writers = this.writers;
    const x = vector.value;
    let work = 0;
    if (!this.isIndexed || vector.count > count) {
      for (let e = count - 1; e >= 0; e--)
        if (Math.abs(x[target[e]]) > drop) work += this.applyOneTransposed(e, vector);
      return work + count;
    }
    let seen = 0;
    for (; seen < vector.count; seen++) writers.mark(vector.index[seen], 0, count, pending);
    for (let word = (count - 1) >> 5; word >= 0; word--) {
      for (let bits = pending[word]; bits !== 0; bits = pending[word]) {
        const e = (word << 5) | (31 - Math.clz32(bits));
        pending[word] = bits ^ (1 << e);
        if (Math.abs(x[target[e]]) > drop) work += this.applyOneTransposed(e, vector);
        for (; seen < vector.count; seen++) writers.mark(vector.index[seen], 0, e, pending);
      }
    }
    return work;
  }

  private applyOne(e: int, vector: SparseVector): int {
    const { index, value } = this;
    const x = vector.value;
    const first = this.start[e];
    const end = this.start[e + 1];
    let sum: float = 0;
    for (let k = first; k < end; k++) sum += value[k] * x[index[k]];
    if (sum !== 0) {
      const target = this.target[e];
      if (x[target] === 0) vector.push(target, sum);
      else x[target] = x[target] + sum || CANCELLED;
    }
    return end - first + 2;
  }

  private applyOneTransposed(e: int, vector: SparseVector): int {
    const { index, value } = this;
    const { value: x, index: nonzeros } = vector;
    const source = x[this.target[e]];
    const first = this.start[e];
    const end = this.start[e + 1];
    let count = vector.count;
    for (let k = first; k < end; k++) {
      const i = index[k];
      const old = x[i];
      nonzeros[count] = i;
      count += oneIf(old === 0);
      x[i] = old + source * value[k] || CANCELLED;
    }
    vector.count = count;
    return 2 * (end - first);
  }

  private reserve(entries: int): void {
    this.index = withRoom(this.index, entries);
    this.value = withRoom(this.value, entries);
  }
}
