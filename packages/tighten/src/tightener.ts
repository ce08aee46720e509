import type { Clock, LiftedProblem } from '@couenne-ts/core';
import type { Lp } from '@couenne-ts/lp';
import type { Propagator } from './propagator.js';

export interface TighteningContext {
  readonly problem: LiftedProblem;
  /** Its domain is the node's box, already propagated. */
  readonly propagator: Propagator;
  /** The node's relaxation, solved. A tightener that uses it leaves its rows, cost and basis as they were. */
  readonly lp: Lp;
  /** Only points with `cost'x <= cutoff` are of interest. */
  readonly cutoff: number;
  readonly depth: number;
  /** Work that this call may spend. */
  readonly workLimit: number;
  readonly clock: Clock;
}

/** Shrinks a node's box without losing a point of interest. */
export interface Tightener {
  readonly name: string;
  /** Resolves to false if no such point is left. */
  tighten(context: TighteningContext): Promise<boolean>;
}
