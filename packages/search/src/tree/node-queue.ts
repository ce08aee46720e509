import { bytesOf, type Node } from './node.js';

/** Whether the first node is to be taken before the second. */
export type NodeOrder = (a: Node, b: Node) => boolean;

export const bestBound: NodeOrder = (a, b) => (a.bound === b.bound ? bestEstimate(a, b) : a.bound < b.bound);
export const bestEstimate: NodeOrder = (a, b) =>
  a.estimate === b.estimate ? a.depth > b.depth : a.estimate < b.estimate;
export const depthFirst: NodeOrder = (a, b) => (a.depth === b.depth ? bestBound(a, b) : a.depth > b.depth);
export const breadthFirst: NodeOrder = (a, b) => (a.depth === b.depth ? bestBound(a, b) : a.depth < b.depth);

/** The open nodes, in a binary heap. */
export class NodeQueue {
  bytes = 0;
  private heap: Node[] = [];

  constructor(private order: NodeOrder) {}

  get size(): number {
    return this.heap.length;
  }

  /** The least bound of an open node. Constant time in best-bound order, and otherwise a scan. */
  get bound(): number {
    if (this.order === bestBound) return this.heap[0]?.bound ?? Infinity;
    return this.heap.reduce((least, node) => Math.min(least, node.bound), Infinity);
  }

  get isByBound(): boolean {
    return this.order === bestBound;
  }

  reorder(order: NodeOrder): void {
    if (order === this.order) return;
    this.order = order;
    this.retain(() => true);
  }

  retain(stays: (node: Node) => boolean): void {
    const nodes = this.heap;
    this.heap = [];
    this.bytes = 0;
    for (const node of nodes) if (stays(node)) this.push(node);
  }

  push(node: Node): void {
    const { heap, order } = this;
    this.bytes += bytesOf(node);
    let k = heap.length;
    for (; k > 0 && order(node, heap[(k - 1) >> 1]); k = (k - 1) >> 1) heap[k] = heap[(k - 1) >> 1];
    heap[k] = node;
  }

  pop(): Node | undefined {
    const { heap, order } = this;
    const first = heap[0];
    const last = heap.pop();
    if (!last) return undefined;
    this.bytes -= bytesOf(first);
    if (heap.length === 0) return first;
    let k = 0;
    for (let child = 1; child < heap.length; k = child, child = 2 * k + 1) {
      if (child + 1 < heap.length && order(heap[child + 1], heap[child])) child++;
      if (!order(heap[child], last)) break;
      heap[k] = heap[child];
    }
    heap[k] = last;
    return first;
  }
}
