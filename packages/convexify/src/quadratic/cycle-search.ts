import type { Groups } from '../milp/incidence.js';

/** A cycle as steps `2 * p + crossing`, where `p` is a position in `ends`. An odd number of its steps cross. */
export interface OddCycle {
  readonly steps: readonly number[];
  readonly length: number;
}

/** A cycle counts if it is shorter than this. */
const LONGEST = 0.99;
/** Added to every step, so that among equally violated cycles the sparsest wins. */
const STEP_COST = 2e-3;
const CYCLES_PER_SOURCE = 4;

/**
 * Finds odd cycles of length below 1, where edge `e` has length `cut[e]`, or `1 - cut[e]` if the step crosses, and is
 * absent if `cut[e]` is NaN (Barahona and Mahjoub 1986).
 */
export class CycleSearch {
  work = 0;
  /** Indexed by `2 * vertex + parity`. */
  private readonly distance: Float64Array;
  private readonly arrival: Int32Array;
  private readonly mark: Int32Array;
  private readonly edgeTo: Int32Array;
  private stamp = 0;
  private readonly heapKey: number[] = [];
  private readonly heapNode: number[] = [];

  constructor(
    private readonly ends: readonly number[],
    private readonly incident: Groups,
    private readonly cut: Float64Array,
    vertexCount: number,
  ) {
    this.distance = new Float64Array(2 * vertexCount).fill(Infinity);
    this.arrival = new Int32Array(2 * vertexCount);
    this.mark = new Int32Array(vertexCount);
    this.edgeTo = new Int32Array(vertexCount);
  }

  /** Adds, for each edge from `first` to a later vertex, the shortest odd triangle with a vertex later still. */
  triangles(first: number, out: OddCycle[]): void {
    const { ends, cut, mark, edgeTo } = this;
    const { start, item } = this.incident;
    const stamp = ++this.stamp;
    for (let k = start[first]; k < start[first + 1]; k++) {
      mark[ends[item[k] ^ 1]] = stamp;
      edgeTo[ends[item[k] ^ 1]] = item[k];
    }
    for (let k = start[first]; k < start[first + 1]; k++) {
      const p = item[k];
      const second = ends[p ^ 1];
      if (second < first) continue;
      this.work += 4 * (start[second + 1] - start[second]);
      let length = LONGEST;
      let steps: number[] | undefined;
      for (let m = start[second]; m < start[second + 1]; m++) {
        const q = item[m];
        const third = ends[q ^ 1];
        if (third < second || mark[third] !== stamp) continue;
        const r = edgeTo[third] ^ 1;
        const a = cut[p >> 1];
        const b = cut[q >> 1];
        const c = cut[r >> 1];
        const total = a + b + c;
        const largest = Math.max(a, b, c);
        const shortest = Math.min(3 - total, 1 + total - 2 * largest);
        if (!(shortest < length)) continue;
        length = shortest;
        const crossing = shortest === 3 - total ? 7 : a === largest ? 1 : b === largest ? 2 : 4;
        steps = [2 * p + (crossing & 1), 2 * q + ((crossing >> 1) & 1), 2 * r + (crossing >> 2)];
      }
      if (steps) out.push({ steps, length });
    }
  }

  /** Adds a few short cycles through the source: two paths of unlike parity to one vertex. */
  cyclesThrough(source: number, out: OddCycle[]): void {
    const { distance } = this;
    const reached = this.explore(source);
    const length = (node: number): number => distance[node] + distance[node ^ 1];
    const meetings = reached.filter((node) => node & 1 && length(node) < LONGEST).sort((p, q) => length(p) - length(q));
    const stamp = ++this.stamp;
    let added = 0;
    for (const node of meetings) {
      if (this.mark[node >> 1] === stamp) continue;
      const steps = this.path(node, source).reverse();
      for (const step of this.path(node ^ 1, source)) steps.push(step ^ 2);
      const vertices = new Set(steps.map((step) => this.ends[step >> 1]));
      this.work += 60 * steps.length;
      if (vertices.size < steps.length || steps.length < 3) continue;
      for (const vertex of vertices) this.mark[vertex] = stamp;
      out.push({ steps, length: length(node) });
      if (++added === CYCLES_PER_SOURCE) break;
    }
    for (const node of reached) distance[node] = Infinity;
  }

  /** The steps from the source to a node, last first. */
  private path(node: number, source: number): number[] {
    const steps: number[] = [];
    while (node !== 2 * source) {
      const step = this.arrival[node];
      steps.push(step);
      node = 2 * this.ends[step >> 1] + ((node ^ step) & 1);
    }
    return steps;
  }

  /** Dijkstra's method, out to half a cycle's length. Returns the nodes that got a distance. */
  private explore(source: number): number[] {
    const { ends, cut, distance, arrival, heapKey, heapNode } = this;
    const { start, item } = this.incident;
    const reached = [2 * source];
    distance[2 * source] = 0;
    this.push(0, 2 * source);
    while (heapKey.length > 0) {
      const key = heapKey[0];
      const node = heapNode[0];
      this.pop();
      if (key > distance[node] || key > LONGEST / 2) continue;
      const vertex = node >> 1;
      this.work += 40 + 8 * (start[vertex + 1] - start[vertex]);
      for (let k = start[vertex]; k < start[vertex + 1]; k++) {
        const p = item[k];
        for (let crossing = 0; crossing < 2; crossing++) {
          const next = 2 * ends[p ^ 1] + ((node ^ crossing) & 1);
          const total = key + STEP_COST + (crossing ? 1 - cut[p >> 1] : cut[p >> 1]);
          if (!(total < LONGEST && total < distance[next])) continue;
          if (distance[next] === Infinity) reached.push(next);
          distance[next] = total;
          arrival[next] = 2 * p + crossing;
          if (total <= LONGEST / 2) this.push(total, next);
        }
      }
    }
    return reached;
  }

  private push(key: number, node: number): void {
    const { heapKey, heapNode } = this;
    let at = heapKey.length;
    for (let parent = (at - 1) >> 1; at > 0 && heapKey[parent] > key; at = parent, parent = (at - 1) >> 1) {
      heapKey[at] = heapKey[parent];
      heapNode[at] = heapNode[parent];
    }
    heapKey[at] = key;
    heapNode[at] = node;
  }

  private pop(): void {
    const { heapKey, heapNode } = this;
    const key = heapKey.pop()!;
    const node = heapNode.pop()!;
    const size = heapKey.length;
    if (size === 0) return;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && heapKey[child + 1] < heapKey[child]) child++;
      if (heapKey[child] >= key) break;
      heapKey[at] = heapKey[child];
      heapNode[at] = heapNode[child];
    }
    heapKey[at] = key;
    heapNode[at] = node;
  }
}
