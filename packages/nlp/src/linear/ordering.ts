import type { SparsePattern } from '@couenne-ts/core';
import type { Budget } from '../budget.js';

const VARIABLE = 0;
const ELEMENT = 1;
/** Absorbed into an element, merged into a supervariable, or set aside as dense. */
const GONE = 2;

/**
 * A fill-reducing elimination order of a graph, given with both directions of each edge and no loops. Returns
 * undefined if the budget runs out, or once the fill holds a clique of more than `maxClique` nodes.
 */
export function minimumDegreeOrder(graph: SparsePattern, maxClique: number, budget: Budget): Int32Array | undefined {
  return new QuotientGraph(graph, budget).order(maxClique);
}

/** Approximate minimum degree (Amestoy, Davis and Duff 1996). An element is the clique that an elimination leaves. */
class QuotientGraph {
  private readonly size: number;
  /** The lists of all nodes. A variable's has its elements and then its neighbours; an element's has its variables. */
  private pool: Int32Array;
  private poolEnd: number;
  private readonly first: Int32Array;
  private readonly length: Int32Array;
  private readonly elementCount: Int32Array;
  private readonly state: Uint8Array;
  /** How many nodes a supervariable stands for; they are chained by `nextMember`. */
  private readonly weight: Int32Array;
  private readonly nextMember: Int32Array;
  private readonly lastMember: Int32Array;
  /** A bound on a variable's external degree, or the weight of an element's variables. */
  private readonly degree: Int32Array;
  /** Doubly linked lists of the variables of each degree. */
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowestDegree = 0;
  /** The last pivot whose element held a variable, or met an element. */
  private readonly touched: Int32Array;
  /** The weight of an element outside the newest one. */
  private readonly outside: Int32Array;
  private readonly hash: Int32Array;
  private readonly bucket: Int32Array;
  private readonly mark: Int32Array;
  private stamp = 0;
  private readonly result: Int32Array;
  private placed = 0;
  private sparseCount: number;

  constructor(
    { start, index }: SparsePattern,
    private readonly budget: Budget,
  ) {
    const size = (this.size = this.sparseCount = start.length - 1);
    const array = (value: number): Int32Array => new Int32Array(size + 1).fill(value);
    this.pool = new Int32Array(2 * index.length + size);
    this.pool.set(index);
    this.poolEnd = index.length;
    this.first = start.slice();
    this.length = array(0);
    this.elementCount = array(0);
    this.state = new Uint8Array(size);
    this.weight = array(1);
    this.nextMember = array(-1);
    this.lastMember = array(0);
    this.degree = array(0);
    this.head = array(-1);
    this.next = array(-1);
    this.previous = array(-1);
    this.touched = array(-1);
    this.outside = array(0);
    this.hash = array(0);
    this.bucket = array(-1);
    this.mark = array(0);
    this.result = new Int32Array(size);
    // A dense node would be scanned at nearly every step, and belongs at the end anyway.
    const denseDegree = Math.max(40, 5 * Math.sqrt(size));
    for (let i = 0; i < size; i++) {
      this.lastMember[i] = i;
      this.length[i] = start[i + 1] - start[i];
      if (this.length[i] <= denseDegree) {
        this.enlist(i, this.length[i]);
      } else {
        this.state[i] = GONE;
        this.result[--this.sparseCount] = i;
      }
    }
  }

  order(maxClique: number): Int32Array | undefined {
    while (this.placed < this.sparseCount) {
      if (this.budget.exhausted) return undefined;
      while (this.head[this.lowestDegree] < 0) this.lowestDegree++;
      const pivot = this.head[this.lowestDegree];
      this.delist(pivot);
      this.place(pivot);
      this.formElement(pivot);
      this.measureElements(pivot);
      this.updateVariables(pivot);
      this.mergeTwins(pivot);
      this.finishElement(pivot);
      if (this.degree[pivot] > maxClique) return undefined;
    }
    return this.result;
  }

  private enlist(i: number, degree: number): void {
    const { head } = this;
    this.degree[i] = degree;
    this.next[i] = head[degree];
    this.previous[i] = -1;
    if (head[degree] >= 0) this.previous[head[degree]] = i;
    head[degree] = i;
    if (degree < this.lowestDegree) this.lowestDegree = degree;
  }

  private delist(i: number): void {
    const { next, previous } = this;
    if (next[i] >= 0) previous[next[i]] = previous[i];
    if (previous[i] >= 0) next[previous[i]] = next[i];
    else this.head[this.degree[i]] = next[i];
  }

  private place(i: number): void {
    this.state[i] = GONE;
    for (let member = i; member >= 0; member = this.nextMember[member]) this.result[this.placed++] = member;
  }

  /** Joins the pivot's elements and neighbours into a new element. */
  private formElement(pivot: number): void {
    if (this.poolEnd + this.size > this.pool.length) {
      const grown = new Int32Array(2 * this.pool.length);
      grown.set(this.pool);
      this.pool = grown;
    }
    const { pool, first, length, state, touched } = this;
    let end = this.poolEnd;
    for (let k = 0; k < length[pivot]; k++) {
      let from = first[pivot] + k;
      let to = from + 1;
      if (k < this.elementCount[pivot]) {
        const element = pool[from];
        if (state[element] !== ELEMENT) continue;
        state[element] = GONE;
        from = first[element];
        to = from + length[element];
      }
      for (; from < to; from++) {
        const i = pool[from];
        if (state[i] !== VARIABLE || touched[i] === pivot) continue;
        touched[i] = pivot;
        pool[end++] = i;
        this.delist(i);
      }
    }
    state[pivot] = ELEMENT;
    first[pivot] = this.poolEnd;
    length[pivot] = end - this.poolEnd;
  }

  private measureElements(pivot: number): void {
    const { pool, first, touched, outside } = this;
    for (let at = first[pivot], end = at + this.length[pivot]; at < end; at++) {
      const i = pool[at];
      for (let k = first[i], last = k + this.elementCount[i]; k < last; k++) {
        const element = pool[k];
        if (touched[element] !== pivot) outside[element] = this.degree[element];
        touched[element] = pivot;
        outside[element] -= this.weight[i];
      }
    }
  }

  /** Prunes the lists of the new element's variables, and bounds their degrees outside it. */
  private updateVariables(pivot: number): void {
    const { pool, first, length, elementCount, state, outside } = this;
    for (let at = first[pivot], end = at + length[pivot]; at < end; at++) {
      const i = pool[at];
      this.budget.work += 50 + 10 * length[i];
      let kept = first[i];
      let degree = 0;
      let hash = 0;
      let k = first[i];
      for (const last = k + elementCount[i]; k < last; k++) {
        const element = pool[k];
        if (outside[element] === 0) state[element] = GONE;
        if (state[element] !== ELEMENT) continue;
        degree += outside[element];
        hash += element;
        pool[kept++] = element;
      }
      const firstNeighbour = kept;
      for (const last = first[i] + length[i]; k < last; k++) {
        const j = pool[k];
        if (state[j] !== VARIABLE || this.touched[j] === pivot) continue;
        degree += this.weight[j];
        hash += j;
        pool[kept++] = j;
      }
      if (degree === 0) {
        this.place(i);
        continue;
      }
      // There is room, since the list has lost the pivot or one of the pivot's elements.
      pool[kept] = pool[firstNeighbour];
      pool[firstNeighbour] = pivot;
      elementCount[i] = firstNeighbour + 1 - first[i];
      length[i] = kept + 1 - first[i];
      this.degree[i] = Math.min(this.degree[i], degree);
      this.hash[i] = hash % this.size;
      this.next[i] = this.bucket[this.hash[i]];
      this.bucket[this.hash[i]] = i;
    }
  }

  /** Merges variables that have equal lists. */
  private mergeTwins(pivot: number): void {
    const { pool, first, length, state, next, mark, bucket, hash } = this;
    for (let at = first[pivot], end = at + length[pivot]; at < end; at++) {
      if (state[pool[at]] !== VARIABLE) continue;
      for (let i = bucket[hash[pool[at]]]; i >= 0 && next[i] >= 0; i = next[i]) {
        if (state[i] !== VARIABLE) continue;
        const stamp = ++this.stamp;
        for (let k = 0; k < length[i]; k++) mark[pool[first[i] + k]] = stamp;
        for (let j = next[i]; j >= 0; j = next[j]) {
          if (state[j] !== VARIABLE || length[j] !== length[i]) continue;
          let k = 0;
          while (k < length[j] && mark[pool[first[j] + k]] === stamp) k++;
          if (k < length[j]) continue;
          state[j] = GONE;
          this.weight[i] += this.weight[j];
          this.nextMember[this.lastMember[i]] = j;
          this.lastMember[i] = this.lastMember[j];
        }
      }
      bucket[hash[pool[at]]] = -1;
    }
  }

  private finishElement(pivot: number): void {
    const { pool, first, weight } = this;
    let kept = first[pivot];
    let total = 0;
    for (let at = kept, end = at + this.length[pivot]; at < end; at++) {
      if (this.state[pool[at]] !== VARIABLE) continue;
      total += weight[pool[at]];
      pool[kept++] = pool[at];
    }
    for (let at = first[pivot]; at < kept; at++) {
      const i = pool[at];
      this.enlist(i, Math.min(this.degree[i] + total, this.sparseCount - this.placed) - weight[i]);
    }
    this.length[pivot] = kept - first[pivot];
    this.degree[pivot] = total;
    this.poolEnd = kept;
  }
}
