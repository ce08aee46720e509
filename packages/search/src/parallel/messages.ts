import type { Model } from '@couenne-ts/nl';
import type { PseudocostTable } from '../branching/pseudocosts.js';
import type { SolverOptions } from '../options/index.js';
import type { StageRecipe } from '../stage.js';
import type { Subproblem } from '../tree/node.js';

/** Every message is plain data that survives `structuredClone`: the two ends need share neither memory nor a clock. */
export type ToWorker =
  | { readonly kind: 'model'; readonly model: Model; readonly options: SolverOptions }
  /** The presolves that lead to the stage being searched. A later message replaces an earlier one. */
  | { readonly kind: 'stage'; readonly recipes: readonly StageRecipe[] }
  | { readonly kind: 'incumbent'; readonly values: Float64Array }
  | {
      readonly kind: 'work';
      readonly subproblems: readonly Subproblem[];
      readonly pseudocosts: readonly PseudocostTable[];
    }
  /** Asks for some of the worker's open nodes. */
  | { readonly kind: 'share' };

export interface WorkerReport {
  readonly kind: 'report';
  /** Identifies the worker's lifted problem. Subproblems mean nothing in another one. */
  readonly fingerprint: string;
  /** How many `work` messages the report accounts for. */
  readonly batches: number;
  /** Holds for all of that work, except what was handed back. */
  readonly bound: number;
  readonly openNodes: number;
  readonly nodes: number;
  readonly lpSolves: number;
  readonly lpIterations: number;
  /** The answer to `share`. */
  readonly handedBack?: readonly Subproblem[];
}

export type FromWorker =
  { readonly kind: 'incumbent'; readonly values: Float64Array; readonly source: string } | WorkerReport;

/** One end of an ordered, reliable connection. */
export interface Channel<Sent, Received> {
  send(message: Sent): void;
  /** `onClose` is called when the other end is gone, for whatever reason. */
  listen(onMessage: (message: Received) => void, onClose: () => void): void;
  close(): void;
}

export interface WorkerPool {
  /** What `threads auto` means. */
  readonly cores: number;
  /** Starts a worker whose end of the channel goes to `serveSearch`. */
  spawn(): Channel<ToWorker, FromWorker>;
}
