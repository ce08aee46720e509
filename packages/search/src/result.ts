export type LimitKind = 'time' | 'nodes' | 'iterations' | 'solutions' | 'memory' | 'interrupt';

/** How a run ended. */
export type Outcome =
  | { readonly status: 'optimal' }
  | { readonly status: 'infeasible' }
  | { readonly status: 'unbounded' }
  /** Nothing is better than the user's cutoff. */
  | { readonly status: 'cutoff' }
  | { readonly status: 'limit'; readonly limit: LimitKind }
  /** The search ended without a proof, with or without a point. */
  | { readonly status: 'unproved'; readonly reason: string }
  /** The reason names the construct and its row. */
  | { readonly status: 'unsupported'; readonly reason: string };

/** A point that passed the check against the original model. */
export interface Incumbent {
  /** In the model's variable order. */
  readonly values: Float64Array;
  /** In the model's own sense. */
  readonly objective: number;
  /** What found it. */
  readonly source: string;
}

export interface ProblemSize {
  readonly variables: number;
  readonly integers: number;
  readonly constraints: number;
}

export interface LiftedSize extends ProblemSize {
  /** These are part of `variables` and `integers`. */
  readonly auxiliaries: number;
  readonly integerAuxiliaries: number;
}

export interface PluginStatistics {
  readonly name: string;
  readonly kind: 'relaxation' | 'separator' | 'tightener' | 'heuristic' | 'brancher';
  readonly calls: number;
  readonly seconds: number;
  /** Cuts added, bounds tightened, incumbents found or branchings made. */
  readonly gains: number;
  /** Counted steps, which unlike seconds repeat from run to run. */
  readonly work: number;
}

export interface Statistics {
  readonly original: ProblemSize;
  /** Absent when the run ended before reformulation. */
  readonly lifted?: LiftedSize;
  readonly nodes: number;
  readonly lpSolves: number;
  readonly lpIterations: number;
  readonly rootCuts: number;
  readonly totalCuts: number;
  readonly seconds: number;
  readonly searchSeconds: number;
  readonly separationSeconds: number;
  readonly plugins: readonly PluginStatistics[];
}

export interface SolveResult {
  readonly outcome: Outcome;
  readonly maximize: boolean;
  readonly incumbent?: Incumbent;
  /** One per constraint, with AMPL's signs, from a local solve at the incumbent with its integers fixed. */
  readonly duals?: Float64Array;
  /** The proved bound on the objective, in the model's own sense. Infinite when there is none, or no point. */
  readonly bound: number;
  /** `|objective - bound|`, and that over `|objective|`; Infinity without both. */
  readonly absoluteGap: number;
  readonly relativeGap: number;
  /** Variables of nonconvex terms that stayed unbounded, when the run ended without a proof. */
  readonly needBounds: readonly number[];
  readonly statistics: Statistics;
}
