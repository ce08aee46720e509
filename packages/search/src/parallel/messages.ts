import type { Model } from '@couenne-ts/nl';
import type { SolverOptions } from '../options/index.js';
import type { PluginStatistics } from '../result.js';
import type { StageRecipe } from '../stage.js';
import type { Findings, Load, SharedRoot, Subproblem } from './handover.js';

/** Every message is plain data that survives `structuredClone`: the two ends need share neither memory nor a clock. */
export type ToWorker =
  | { readonly kind: 'model'; readonly model: Model; readonly options: SolverOptions }
  /** The presolves that lead to the stage being searched. A later message replaces an earlier one. */
  | { readonly kind: 'stage'; readonly recipes: readonly StageRecipe[] }
  /** What the stage's root has found. The worker's first report answers it. */
  | { readonly kind: 'root'; readonly root: SharedRoot }
  | { readonly kind: 'incumbent'; readonly values: Float64Array }
  /** From the other trees. */
  | ({ readonly kind: 'findings' } & Findings)
  | { readonly kind: 'work'; readonly subproblems: readonly Subproblem[] }
  /** Asks for up to this many of the worker's open nodes. */
  | { readonly kind: 'share'; readonly count: number };

/** Totals since the worker started. */
export interface WorkerCounts {
  readonly nodes: number;
  readonly lpSolves: number;
  readonly lpIterations: number;
  readonly cutsAdded: number;
  readonly plugins: readonly PluginStatistics[];
}

export interface WorkerReport extends WorkerCounts, Load, Findings {
  readonly kind: 'report';
  /** Identifies the worker's lifted problem. Subproblems mean nothing in another one. */
  readonly fingerprint: string;
  /** How many `work` messages the report accounts for. */
  readonly batches: number;
  /** Holds for all of that work, except what was handed back. */
  readonly bound: number;
  /** The worker's cuts keep every point with an objective below this. */
  readonly cutoff: number;
  /** Whether it gave up a node that a search without presolve's dropped points could settle. */
  readonly missesDroppedPoints: boolean;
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
