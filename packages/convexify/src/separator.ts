import type { Box, Clock, LiftedProblem, LinearRow } from '@couenne-ts/core';
import type { Lp } from '@couenne-ts/lp';

/** An inequality `row <= upper` that every true point of its scope satisfies. Its `lower` is -Infinity. */
export interface Cut extends LinearRow {
  /** Whether it holds in the whole root box, or only in the node that made it and below. */
  readonly global: boolean;
}

/** Whether a row of the LP holds everywhere. The problem's own rows do. */
export function isGlobal(row: LinearRow): boolean {
  return (row as Partial<Cut>).global !== false;
}

export interface SeparationContext {
  readonly problem: LiftedProblem;
  /** Solved to optimality. Its rows are the problem's, then cuts. A separator does not change it. */
  readonly lp: Lp;
  /** The point to cut off: the LP's solution. */
  readonly point: Float64Array;
  /** The node's bounds, and those that hold everywhere. At depth 0 they are equal. */
  readonly box: Box;
  readonly root: Box;
  readonly depth: number;
  /** Counts from 0 in each node. */
  readonly round: number;
  readonly clock: Clock;
}

/** A family of cuts. It returns within some tens of milliseconds, or sooner if the clock expires. */
export interface Separator {
  readonly name: string;
  /** Adds violated cuts to `out`. The caller selects among them. */
  separate(context: SeparationContext, out: Cut[]): void;
  /** Repeatable running total, in the units of `Lp.work`. */
  readonly work: number;
}
