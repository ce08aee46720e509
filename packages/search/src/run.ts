import { Clock, Random } from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import type { SolveHooks } from './hooks.js';
import { Incumbents } from './incumbents.js';
import type { SolverOptions } from './options/index.js';
import type { LimitKind, PluginStatistics } from './result.js';

export type Tally = { -readonly [Key in keyof PluginStatistics]: PluginStatistics[Key] };

/** A line of the log. It is undefined where the print level asks for none, so that no text is built. */
export type Log = ((line: string) => void) | undefined;

/** What every tree of one solve shares: restarts and neighbourhood searches each have a tree of their own. */
export class Run {
  readonly clock: Clock;
  readonly random: Random;
  readonly incumbents: Incumbents;
  readonly objectiveIndex: number;
  readonly threads: number;
  readonly options: SolverOptions;
  /** Whether workers are running beside this thread. */
  hasWorkers = false;
  /** Whether presolve may keep some optimal point rather than all. */
  mayDropPoints: boolean;
  /** Multiplies the shares of the heuristics. */
  eagerness = 1;
  /** The main tree's work before it turns to heuristics, and to the general cut families that are left to its choice. */
  leanUntil = 0;
  nodes = 0;
  lpSolves = 0;
  lpIterations = 0;
  rootCuts = 0;
  totalCuts = 0;
  private readonly tallies = new Map<string, Tally>();

  constructor(
    readonly model: Model,
    options: SolverOptions,
    readonly hooks: SolveHooks,
  ) {
    this.mayDropPoints = !hooks.knownOptimum;
    this.threads = usableThreads(options, hooks);
    this.options = { ...options, threads: 1, memory_limit: options.memory_limit / this.threads };
    this.clock = new Clock(hooks.startedAt ?? performance.now(), options.time_limit, hooks.signal);
    this.random = new Random(options.random_generator_seed < 0 ? Date.now() : options.random_generator_seed);
    this.objectiveIndex = model.objectives.count > 0 ? options.objno - 1 : -1;
    this.incumbents = new Incumbents(model, this.objectiveIndex, options);
    if (hooks.onIncumbent) this.incumbents.listeners.push(hooks.onIncumbent);
  }

  get plugins(): PluginStatistics[] {
    return Array.from(this.tallies.values()).filter((tally) => tally.calls > 0);
  }

  tally(name: string, kind: PluginStatistics['kind']): Tally {
    if (!this.tallies.has(name)) this.tallies.set(name, { name, kind, calls: 0, seconds: 0, gains: 0, work: 0 });
    return this.tallies.get(name) as Tally;
  }

  logAt(level: number): Log {
    return level > 0 ? this.hooks.onLog : undefined;
  }

  /** The limit that ends the run now, if any. `iterations` are those of the current tree, not yet in the total. */
  reachedLimit(iterations = 0): LimitKind | undefined {
    const { options, clock } = this;
    if (clock.expired) return clock.interrupted ? 'interrupt' : 'time';
    if (options.solution_limit > 0 && this.incumbents.count >= options.solution_limit) return 'solutions';
    if (options.iteration_limit > 0 && this.lpIterations + iterations >= options.iteration_limit) return 'iterations';
    // As in Couenne, the root does not count.
    return this.nodes > options.node_limit ? 'nodes' : undefined;
  }
}

function usableThreads({ threads }: SolverOptions, { workers, knownOptimum, onWarning }: SolveHooks): number {
  const wanted = threads === 'auto' ? (workers?.cores ?? 1) : threads;
  if (wanted === 1 || (workers && !knownOptimum)) return wanted;
  onWarning?.(
    `threads has no effect ${workers ? 'while a known optimum is checked' : 'here: workers cannot be started'}`,
  );
  return 1;
}
