import { mix } from '../hash.js';
import type { LabelledGraph } from './graph.js';

/** A hash per node. Nodes that a symmetry can exchange have the same one. */
export type Colouring = Int32Array;

/** Finds automorphisms by colour refinement and individualisation, without backtracking: it may miss some. */
export class Refinement {
  private work = 0;

  constructor(
    private readonly graph: LabelledGraph,
    private readonly workLimit: number,
  ) {}

  get isExhausted(): boolean {
    return this.work > this.workLimit;
  }

  /** The stable colouring of the graph's own labels. */
  initial(): Colouring {
    return this.refine(this.graph.labels.slice());
  }

  /** The stable colouring once a node is told apart from its class. */
  singleOut(colours: Colouring, node: number): Colouring {
    const copy = colours.slice();
    copy[node] = mix(copy[node], 1);
    return this.refine(copy);
  }

  /** An automorphism that takes the first colouring to the second, as each node's image. */
  match(from: Colouring, to: Colouring): Int32Array | undefined {
    while (!this.isExhausted) {
      // Nodes that have one colour in both stay in place, and the others pair off by colour.
      const waiting = new Map<number, number[]>();
      to.forEach((colour, w) => {
        if (colour !== from[w] && !waiting.get(colour)?.push(w)) waiting.set(colour, [w]);
      });
      const image = from.map((colour, v) => (colour === to[v] ? v : (waiting.get(colour)?.shift() ?? -1)));
      if (image.includes(-1)) return undefined;
      this.work += 10 * this.graph.targets.length;
      if (this.graph.isAutomorphism(image)) return image;
      const sizes = classSizes(from);
      const v = from.findIndex((colour, k) => colour !== to[k] && sizes.get(colour) !== 1);
      if (v < 0) return undefined;
      [from, to] = [this.singleOut(from, v), this.singleOut(to, image[v])];
    }
    return undefined;
  }

  private refine(colours: Colouring): Colouring {
    for (let [classes, before] = [0, -1]; classes > before && classes < colours.length && !this.isExhausted;) {
      this.sweep(colours);
      [classes, before] = [new Set(colours).size, classes];
    }
    return colours;
  }

  /** Each node takes in the colours of its children, and then those of its parents. */
  private sweep(colours: Colouring): void {
    const { starts, targets, edgeLabels } = this.graph;
    for (let v = 0; v < colours.length; v++) {
      let sum = 0;
      for (let e = starts[v]; e < starts[v + 1]; e++) sum = (sum + mix(colours[targets[e]], edgeLabels[e])) | 0;
      colours[v] = mix(colours[v], sum);
    }
    const fromParents = new Int32Array(colours.length);
    for (let v = colours.length - 1; v >= 0; v--) {
      colours[v] = mix(colours[v], fromParents[v]);
      for (let e = starts[v]; e < starts[v + 1]; e++) fromParents[targets[e]] += mix(colours[v], edgeLabels[e]);
    }
    this.work += 2 * targets.length + 10 * colours.length;
  }
}

export function classSizes(colours: Iterable<number>): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const colour of colours) sizes.set(colour, (sizes.get(colour) ?? 0) + 1);
  return sizes;
}
