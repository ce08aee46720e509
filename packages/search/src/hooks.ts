import type { LpOptions } from '@couenne-ts/lp';
import type { WorkerPool } from './parallel/messages.js';
import type { Incumbent, LiftedSize, ProblemSize } from './result.js';

/** The state of the search. Values are in the model's own sense. */
export interface Progress {
  readonly nodes: number;
  readonly openNodes: number;
  readonly objective?: number;
  readonly bound: number;
  readonly relativeGap: number;
  readonly seconds: number;
}

/** What the caller gives a run besides the model and options. The solver itself prints and writes nothing. */
export interface SolveHooks {
  /** Aborting ends the run with the best point so far. */
  readonly signal?: AbortSignal;
  /** The `performance.now()` reading from which the time limit counts; by default, the call. */
  readonly startedAt?: number;
  /** Turns on the checking mode: the first step that loses this point is reported through `onWarning`. */
  readonly knownOptimum?: { readonly objective: number; readonly values: Float64Array };
  /** Bytes of heap in use, for `memory_limit`. Without it the solver estimates what its open nodes hold. */
  readonly memoryInUse?: () => number;
  /** Makes `duals` part of the result. */
  readonly wantDuals?: boolean;
  /** How to start the workers that `threads` asks for. */
  readonly workers?: WorkerPool;
  /** Lets a test put a faulty LP engine under the search. */
  readonly wrapEngine?: LpOptions['wrapEngine'];

  /** A line that a print level asked for, the problem listings included. */
  readonly onLog?: (line: string) => void;
  readonly onWarning?: (message: string) => void;
  readonly onReformulated?: (original: ProblemSize, lifted: LiftedSize) => void;
  /** Called after the root, after each new incumbent, and a few times a second. */
  readonly onProgress?: (progress: Progress) => void;
  readonly onIncumbent?: (incumbent: Incumbent) => void;
  /** With `check_lp`: each LP solved for a bound, in CPLEX LP format. */
  readonly onLp?: (text: string) => void;
}
