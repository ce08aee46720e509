// How the root and the nodes of one tree become plain data, and part of another tree over the same stage.
import type { Cut, WarmStart } from '@couenne-ts/convexify';
import type { Box } from '@couenne-ts/core';
import type { DualProof } from '@couenne-ts/tighten';

import type { Node } from '../tree/node.js';
import type { Tree } from '../tree/tree.js';

/** The most nodes in one message. */
export const BATCH_SIZE = 16;

export interface SharedRoot {
  readonly warmStart: WarmStart;
  readonly proof: DualProof | undefined;
  readonly box: Box;
  /** The cut families that its LP leaned on. */
  readonly helpful: readonly string[];
}

export interface Subproblem extends Omit<Node, 'inherited'> {
  /** Triples `variable, lower, upper`, already propagated; a variable may occur more than once. */
  readonly box: readonly number[];
}

/** What a tree has to do. */
export interface Load {
  /** Counts the node that is being solved. */
  readonly openNodes: number;
  /** The bound of the first node in line, and of the last one that would go into a batch; or infinities. */
  readonly firstBound: number;
  readonly laterBound: number;
}

/** What one tree has learnt that holds in all. */
export interface Findings {
  /** What branchings have gained. */
  readonly observations: readonly number[];
  /** New in its pool. */
  readonly cuts: readonly Cut[];
}

export function keepFindings({ solver }: Tree): void {
  solver.brancher.journal = [];
  solver.separation.journal = [];
}

/** Those since the last call. */
export function takeFindings({ solver }: Tree): Findings {
  return { observations: solver.brancher.journal?.splice(0) ?? [], cuts: solver.separation.journal?.splice(0) ?? [] };
}

export function learn({ solver }: Tree, { observations, cuts }: Findings): void {
  solver.brancher.learnFrom(observations);
  solver.separation.learnFrom(cuts);
}

export function loadOf({ open }: Tree): Load {
  return { openNodes: open.size, firstBound: open.boundAt(0), laterBound: open.boundAt(2 * BATCH_SIZE) };
}

/** Nothing before the root has children. */
export function shareRoot({ rootStart: warmStart, rootProof: proof, workspace, solver }: Tree): SharedRoot | undefined {
  return warmStart && { warmStart, proof, box: workspace.root, helpful: solver.separation.helpful };
}

/** Leaves the tree as if it had solved that root. */
export function takeRoot(tree: Tree, { box, helpful, warmStart, proof }: SharedRoot): void {
  tree.workspace.root.lower.set(box.lower);
  tree.workspace.root.upper.set(box.upper);
  tree.rootStart = warmStart;
  tree.rootProof = proof;
  tree.solver.separation.helpful = helpful;
}

/** Hands over some of the best open nodes. Their bounds are the taker's to answer for. */
export function giveAway({ open, workspace }: Tree, count: number): Subproblem[] {
  const { root, problem } = workspace;
  const nodes = open.takeShare(count);
  const rootChanges: number[] = [];
  for (let j = 0; nodes.length > 0 && j < problem.variableCount; j++) {
    const [lo, hi] = [root.lower[j], root.upper[j]];
    if (lo > problem.lower[j] || hi < problem.upper[j]) rootChanges.push(j, lo, hi);
  }
  return nodes.map(({ inherited, ...rest }) => {
    const box = rootChanges.slice();
    for (let changes = inherited; changes; changes = changes.parent)
      for (const entry of changes.triples) box.push(entry);
    return { ...rest, box };
  });
}

/** A subproblem without a warm start of its own starts from the root's. */
export function adopt({ open, rootStart }: Tree, subproblems: readonly Subproblem[]): void {
  for (const { box, decisions, depth, bound, estimate, blindSplits, origin, warmStart, parentPoint } of subproblems) {
    // The fields come in the order that a tree's own nodes have, which keeps the queue's code monomorphic.
    open.push({
      inherited: { parent: undefined, triples: box },
      decisions,
      depth,
      bound,
      estimate,
      blindSplits,
      origin,
      warmStart: warmStart ?? rootStart,
      parentPoint,
    });
  }
}
