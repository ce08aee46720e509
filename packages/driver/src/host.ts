import type { Model } from '@couenne-ts/nl';
import type { SolveHooks, SolveResult, SolverOptions } from '@couenne-ts/search';

export type Solve = (model: Model, options: SolverOptions, hooks?: SolveHooks) => Promise<SolveResult>;

/** Takes one line, without its line break. */
export type Print = (line: string) => void;

/** What a run needs from the process around it. */
export interface Host {
  readonly solve: Solve;
  readonly version: string;
  /** Relative paths start here. */
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly print: Print;
  readonly printError: Print;
  /** The `performance.now()` reading from which the time limit counts. */
  readonly startedAt: number;
  /** The most memory, in megabytes, that the search can safely hold. */
  readonly memoryCapacity: number;
  readonly memoryInUse?: () => number;
  /** From the first call on, a request to stop aborts the signal and no longer ends the process. */
  readonly catchInterrupts: () => AbortSignal;
}
