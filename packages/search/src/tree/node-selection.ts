import type { LimitKind } from '../result.js';
import { bestBound, bestEstimate, breadthFirst, depthFirst, type NodeOrder, NodeQueue } from './node-queue.js';
import type { Node } from './node.js';
import type { Workspace } from './workspace.js';

/** A plunge goes on while its bound stays within this share of the gap above the best open bound. */
const PLUNGE_SHARE = 0.5;
/** Depth-first order starts at the first share of `memory_limit`, and the search stops at the second. */
const MEMORY_TIGHT = 0.7;
const MEMORY_FULL = 0.95;
const MEMORY_CHECK_INTERVAL = 64;

/** The open nodes, and which of them comes next. */
export class NodeSelection {
  private readonly queue: NodeQueue;
  /** The children of the last node, or its sibling; the last one is preferred. */
  private nearby: Node[] = [];
  /** The node that is being solved. It counts as open, since other trees may ask in the meantime. */
  private current: Node | undefined;
  private shortOfMemory = false;
  private checks = 0;

  constructor(private readonly workspace: Workspace) {
    this.queue = new NodeQueue(this.order());
  }

  get size(): number {
    return this.queue.size + this.nearby.length + (this.current ? 1 : 0);
  }

  get bound(): number {
    const waiting = this.nearby.reduce((least, node) => Math.min(least, node.bound), this.queue.bound);
    return Math.min(waiting, this.current?.bound ?? Infinity);
  }

  /** The bound of the waiting node at this place in line; Infinity if there is none, or the order is not by bound. */
  boundAt(place: number): number {
    const { queue } = this;
    if (!queue.isByBound || place >= queue.size) return Infinity;
    const before = Array.from({ length: place }, () => queue.pop() as Node);
    const { bound } = queue;
    for (const node of before) queue.push(node);
    return bound;
  }

  /** Takes in the children of the last node, the preferred one first. */
  add(children: readonly Node[]): void {
    if (children.length === 0) return;
    this.flush();
    this.nearby = children.slice().reverse();
  }

  take(): Node {
    const { queue } = this;
    queue.reorder(this.order());
    const next = this.nearby.findLastIndex((node) => this.isWorthPlunging(node));
    if (next < 0) this.flush();
    return (this.current = next < 0 ? (queue.pop() as Node) : this.nearby.splice(next, 1)[0]);
  }

  /** The node last taken is closed, or has been replaced. */
  finish(): void {
    this.current = undefined;
  }

  /** Adds a node from elsewhere. */
  push(node: Node): void {
    this.queue.push(node);
  }

  /** Takes out up to `count` of the first nodes, every other one, so that both parties get good ones. One stays. */
  takeShare(count: number): Node[] {
    const { queue, nearby } = this;
    if (count <= 0) return [];
    while (nearby.length > (this.current ? 0 : 1)) queue.push(nearby.shift() as Node);
    const most = Math.min(count, this.size - 1, queue.size);
    const first = Array.from({ length: Math.min(queue.size, 2 * most) }, () => queue.pop() as Node);
    const isKept = (k: number): boolean => k % 2 === 1 && k < 2 * (first.length - most);
    first.forEach((node, k) => isKept(k) && queue.push(node));
    return first.filter((_, k) => !isKept(k));
  }

  /** Removes the nodes whose bound reaches the cutoff, and returns the least such bound. */
  prune(cutoff: number): number {
    let least = Infinity;
    const stays = ({ bound }: Node): boolean => {
      if (bound >= cutoff) least = Math.min(least, bound);
      return bound < cutoff;
    };
    this.nearby = this.nearby.filter(stays);
    this.queue.retain(stays);
    return least;
  }

  /** Turns depth-first, which opens few nodes, when memory runs short; and says when it is all used. */
  watchMemory(): LimitKind | undefined {
    const { run, options } = this.workspace;
    if (options.memory_limit === Infinity || ++this.checks % MEMORY_CHECK_INTERVAL !== 0) return undefined;
    const limit = options.memory_limit * 2 ** 20;
    // The heap's own count includes garbage, so it only confirms what the open nodes suggest.
    const estimate = this.queue.bytes / limit;
    const used = Math.max(estimate, Math.min(4 * estimate, (run.hooks.memoryInUse?.() ?? 0) / limit));
    if (used > MEMORY_TIGHT && !this.shortOfMemory)
      run.hooks.onWarning?.('memory is short: the search turns depth-first');
    this.shortOfMemory ||= used > MEMORY_TIGHT;
    return estimate > MEMORY_FULL ? 'memory' : undefined;
  }

  private flush(): void {
    for (const node of this.nearby) this.queue.push(node);
    this.nearby = [];
  }

  private order(): NodeOrder {
    const { options, run } = this.workspace;
    if (this.shortOfMemory) return depthFirst;
    switch (options.node_comparison) {
      case 'best-bound':
        return bestBound;
      case 'best-guess':
        return bestEstimate;
      case 'breadth-first':
        return breadthFirst;
      case 'depth-first':
        return depthFirst;
      case 'dynamic':
        return run.incumbents.best ? bestBound : depthFirst;
    }
  }

  private isWorthPlunging(node: Node): boolean {
    const { options, cutoffs } = this.workspace;
    if (this.shortOfMemory) return true;
    if (options.tree_search_strategy === 'top-node' || options.node_comparison === 'breadth-first') return false;
    if (options.tree_search_strategy.startsWith('dfs-dive') || !this.queue.isByBound) return true;
    const best = this.queue.bound;
    // Without a cutoff, a spatial plunge would never end.
    if (cutoffs.prune === Infinity) return node.bound <= best || !node.origin?.spatial || node.depth % 8 !== 0;
    return node.bound <= best || node.bound - best <= PLUNGE_SHARE * (cutoffs.prune - best);
  }
}
