import type { Model } from '@couenne-ts/nl';

/** The bytes of an `.nl` file, the text of an AMPL model with its data, or a model from `@couenne-ts/nl`. */
export type Problem = Uint8Array | string | Model;

/** A point that passed the check against the model. */
export interface Solution {
  /** In the model's own sense. */
  readonly objective: number;
  /** By variable name. Variables without one are `_svar[1]`, `_svar[2]` and so on, as in AMPL. */
  readonly values: Readonly<Record<string, number>>;
  /** In the model's variable order. */
  readonly point: Float64Array;
}

export interface Progress {
  readonly nodes: number;
  readonly openNodes: number;
  /** Of the best point so far, once there is one. */
  readonly objective?: number;
  readonly bound: number;
  readonly gap: number;
  readonly seconds: number;
}

export interface Controls {
  /** Aborting ends the run with status `limit` and the best point so far. */
  readonly signal?: AbortSignal;
  /** Called after the root, after each better point, and a few times a second. */
  readonly onProgress?: (progress: Progress) => void;
  /** Called with each better point. */
  readonly onIncumbent?: (solution: Solution) => void;
  /** Called with each warning, and each line that a print level asks for. */
  readonly onLog?: (line: string) => void;
}

export interface Statistics {
  readonly nodes: number;
  readonly lpIterations: number;
  readonly cuts: number;
  readonly seconds: number;
}

interface Proof {
  /** No feasible point has a better objective. Infinite when nothing is proved, or no point exists. */
  readonly bound: number;
  /** `|objective - bound| / |objective|`; Infinity without both. */
  readonly gap: number;
  readonly statistics: Statistics;
}

type NoSolution = { readonly [Key in keyof Solution]?: undefined };
type BestSoFar = Solution | NoSolution;
type Limit = 'time' | 'nodes' | 'iterations' | 'solutions' | 'memory' | 'interrupt';

/** How a run ended. Narrow it by `status`. */
export type Result = Proof &
  (
    | ({ readonly status: 'optimal' } & Solution)
    | ({ readonly status: 'infeasible' } & NoSolution)
    | ({ readonly status: 'unbounded' } & BestSoFar)
    | ({ readonly status: 'cutoff' } & BestSoFar)
    | ({ readonly status: 'limit'; readonly limit: Limit } & BestSoFar)
    | ({ readonly status: 'unproved'; readonly reason: string; readonly needBounds: readonly string[] } & BestSoFar)
    | ({ readonly status: 'unsupported'; readonly reason: string } & NoSolution)
  );
