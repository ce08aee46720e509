import type { WarmStart } from '@couenne-ts/convexify';

/** Bound changes as triples `variable, lower, upper`, on top of those of the ancestors, which siblings share. */
export interface BoundChanges {
  readonly parent: BoundChanges | undefined;
  readonly triples: readonly number[];
}

/** The branching that made a node, from which pseudocosts learn. */
export interface Origin {
  readonly variable: number;
  readonly spatial: boolean;
  readonly up: boolean;
  /** How much infeasibility the branching removed, in the units of the variable's pseudocosts. */
  readonly distance: number;
  /** The parent's LP value. */
  readonly value: number;
}

/** An open part of the search space. */
export interface Node {
  /** The parent's box. */
  readonly inherited: BoundChanges | undefined;
  /** The triples that tell this node from its parent; they are not yet propagated. */
  readonly decisions: readonly number[];
  readonly depth: number;
  /** No point of the node has a smaller objective. */
  bound: number;
  /** A guess at its best feasible value. */
  readonly estimate: number;
  /** Branchings in a row above it that had no violation to remove. */
  readonly blindSplits: number;
  readonly origin?: Origin;
  readonly warmStart?: WarmStart;
  /** The parent's LP point, where envelopes are renewed. */
  readonly parentPoint?: Float32Array;
}

export function rootNode(bound = -Infinity): Node {
  return { inherited: undefined, decisions: [], depth: 0, bound, estimate: bound, blindSplits: 0 };
}

/** Roughly what a node keeps alive, of which its sibling shares half. */
export function bytesOf({ warmStart, parentPoint, inherited }: Node): number {
  const basis = warmStart ? warmStart.basis.columns.length + warmStart.basis.rows.length : 0;
  const cuts = 60 * (warmStart?.cuts.length ?? 0);
  return 600 + (basis + cuts + (parentPoint?.byteLength ?? 0)) / 2 + 8 * (inherited?.triples.length ?? 0);
}
