import type { Cut } from '@couenne-ts/convexify';
import type { Box } from '@couenne-ts/core';
import {
  DivingHeuristic,
  FeasibilityPump,
  type Heuristic,
  type HeuristicContext,
  LocalSearch,
  MultistartHeuristic,
  NeighbourhoodSearch,
  RoundingHeuristic,
  TabuSearch,
} from '@couenne-ts/heuristics';
import type { Log } from '../run.js';
import type { Workspace } from '../tree/workspace.js';
import { Budget, isScheduled, SCHEDULED_OVERDRAFT } from './budget.js';
import { localSettings } from './local-settings.js';

/** Searches a box with a tree of its own, within a work limit. */
export type BoxSearch = (box: Box, workLimit: number) => Promise<{ readonly finished: boolean; readonly work: number }>;

/** No local solve is cut off before this much work, since half a solve is worth nothing. */
const LEAST_CALL_WORK = 2.5e7;
const CALL_OVERHEAD = 2e4;
/** Without an incumbent nothing is pruned, so heuristics earn faster. */
const URGENCY = 2;
/** A call that closes this share of the gap is free, so that a descent goes on while it is steep. */
const FREE_GAIN = 0.02;
const RAMP_UP_NODES = 50;
const RAMP_UP_WORK = 3e9;

interface Entry {
  readonly heuristic: Heuristic;
  readonly budget: Budget;
  /** The tree's work before the first call. */
  readonly startsAt: number;
}

/** The search for feasible points: which heuristic runs when, and on what allowance. */
export class PrimalSearch {
  private readonly local: LocalSearch;
  private readonly entries: Entry[] = [];
  /** Those that also run between the root's cut rounds. */
  private readonly rootEntries: Entry[];
  private readonly completion: Budget;
  private readonly log: Log;
  private source = '';
  /** Tangents at local optima, waiting until the LP may change. */
  private tangents: Cut[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly searchBox: BoxSearch,
  ) {
    const { run, options, stage, problem, isMain } = workspace;
    this.log = isMain ? run.logAt(options.nlpheur_print_level) : undefined;
    this.local = new LocalSearch(stage.presolved.problem, problem, {
      clock: run.clock,
      enabled: options.local_optimization_heuristic,
      settings: () => localSettings(run),
      record: ({ work, status, objective, iterations }) => {
        workspace.otherWork += work + 5e4;
        const line = `local solve: ${status}, objective ${objective}, ${iterations} iterations`;
        run.logAt(options.nlp_log_level > 1 || (options.nlp_log_level > 0 && this.log) ? 1 : 0)?.(line);
      },
      check: (point) => this.checkLocalOptimum(point),
    });
    this.completion = new Budget(workspace, workspace.tally('local solve', 'heuristic'), 0.03, 0.3, 1e6);
    const include = (heuristic: Heuristic, least: number, most: number, startsAt: number): void => {
      const budget = new Budget(
        workspace,
        workspace.tally(heuristic.name, 'heuristic'),
        run.eagerness * least,
        run.eagerness * most,
      );
      this.entries.push({ heuristic, budget, startsAt: startsAt / run.eagerness });
    };
    include(new RoundingHeuristic(), 0.005, 0.08, 0);
    if (isMain && TabuSearch.applies(problem)) include(new TabuSearch(), 0.005, 0.1, 2e8);
    this.rootEntries = this.entries.slice();
    include(new DivingHeuristic(), 0.015, 0.15, 0);
    if (options.feas_pump_heuristic && isMain) include(new FeasibilityPump(), 0.01, 0.02, 1e8);
    if (options.local_optimization_heuristic && workspace.hasNonconvexTerms && isMain) {
      include(new MultistartHeuristic(), 0.015, 0.15, 5e6);
    }
    if (options.local_branching_heuristic && isMain) include(new NeighbourhoodSearch(problem), 0.025, 0.18, 1.5e8);
  }

  /** A local solve from a point whose integers are integral, if one is due; `urgent` makes it so. */
  async complete(point: Float64Array, depth: number, urgent: boolean): Promise<void> {
    const { workspace, local, completion } = this;
    const { run, options } = workspace;
    if (!options.local_optimization_heuristic || !local.hasContinuous) return;
    const fresh = local.isNew(point);
    if (!urgent && !fresh && !workspace.hasNonconvexTerms && run.incumbents.best) return;
    const scheduled = isScheduled(depth, options.log_num_local_optimization_per_level, run.random);
    if (!urgent && completion.balance <= (scheduled ? -SCHEDULED_OVERDRAFT : 0)) return;
    // Within the node's bounds the solve cannot slide back to an optimum that is known already.
    const box =
      workspace.hasNonconvexTerms && depth > 0 && completion.tally.calls % 4 !== 0 ? workspace.domain : undefined;
    await this.charge('local solve', completion, () => local.complete(point, this.callLimit(completion), box));
  }

  /** Runs the heuristics that are due at a solved node. Says whether the LP needs solving again. */
  async run(entries = this.entries): Promise<boolean> {
    const { workspace } = this;
    const { relaxation, domain, lp, run } = workspace;
    if (workspace.isLean) return false;
    // While the tree is too small to share, the workers have time for the costly heuristics, and this thread has not.
    const isRampingUp = run.hasWorkers && workspace.nodes < RAMP_UP_NODES && workspace.work < RAMP_UP_WORK;
    let changedLp = false;
    let point: Float64Array | undefined;
    for (const { heuristic, budget, startsAt } of entries) {
      if (workspace.work < startsAt || budget.balance <= 0 || run.clock.expired) continue;
      if (startsAt > 0 && isRampingUp) continue;
      point ??= workspace.violations.point.slice();
      const context = this.context(point, budget);
      if (!heuristic.isPromising(context)) {
        budget.forfeit();
        continue;
      }
      const mark = domain.mark;
      const [basis, cutCount] = [heuristic.usesLp ? lp.getBasis() : undefined, relaxation.cutCount];
      await this.charge(heuristic.name, budget, () => heuristic.run(context));
      domain.undo(mark);
      workspace.propagator.clear();
      if (!basis) continue;
      relaxation.truncate(cutCount);
      relaxation.setBox(domain);
      lp.setCost(workspace.problem.cost);
      lp.setBasis(basis);
      changedLp = true;
    }
    return changedLp;
  }

  /** Between the root's cut rounds: an early incumbent tells when further rounds are in vain. */
  async runEarly(): Promise<void> {
    await this.run(this.rootEntries);
  }

  /** Adds the waiting tangents to the LP, and returns their number. */
  addTangents(): number {
    const { tangents, workspace } = this;
    if (tangents.length === 0) return 0;
    workspace.knownOptimum?.checkCuts('tangent', tangents);
    workspace.relaxation.add(tangents);
    this.tangents = [];
    return tangents.length;
  }

  private checkLocalOptimum(point: Float64Array): number {
    const { workspace } = this;
    const { count } = workspace.run.incumbents;
    const value = workspace.offer(point, this.source);
    if (workspace.run.incumbents.count > count || (!workspace.hasNonconvexTerms && value < Infinity)) {
      const lifted = workspace.stage.lift(point);
      this.tangents = [];
      if (lifted.every(Number.isFinite)) workspace.termCuts.tangents(lifted, this.tangents);
    }
    return value;
  }

  private async charge(name: string, budget: Budget, call: () => Promise<unknown>): Promise<void> {
    const { incumbents } = this.workspace.run;
    const { count, value, allowedGap } = incumbents;
    const gap = value - this.workspace.lpBound;
    this.source = name;
    budget.begin();
    this.workspace.otherWork += CALL_OVERHEAD + 100 * this.workspace.problem.variableCount;
    await call();
    const improved = value === Infinity ? incumbents.count > count : incumbents.value < value - allowedGap;
    const refund = improved && gap > 0 && gap < Infinity ? (value - incumbents.value) / (FREE_GAIN * gap) : 0;
    const price = incumbents.best ? Math.max(0, 1 - refund) : 1 / URGENCY;
    budget.end(incumbents.count - count, improved ? 1 : 0, price);
    this.log?.(
      `${name}: ${incumbents.count > count ? `new incumbent ${incumbents.best?.objective}` : 'no better point'}`,
    );
  }

  private callLimit(budget: Budget): number {
    return Math.max(LEAST_CALL_WORK, budget.balance, 0.05 * this.workspace.work);
  }

  private context(point: Float64Array, budget: Budget): HeuristicContext {
    const { workspace, local } = this;
    const { problem, root, propagator, relaxation, termCuts, run, stage } = workspace;
    const { incumbents, clock, random } = run;
    const limit = this.callLimit(budget);
    return {
      problem,
      root,
      propagator,
      relaxation,
      termCuts,
      discrete: workspace.violations.discrete,
      local,
      point,
      clock,
      random,
      incumbent: () => incumbents.best && stage.fromModel(incumbents.best.values),
      cutoff: () => workspace.lpCutoff,
      submit: (candidate) => {
        const { count } = incumbents;
        workspace.offer(candidate, this.source);
        return incumbents.count > count;
      },
      workLeft: () => limit - budget.spent,
      spend: (work) => (workspace.otherWork += work),
      searchBox: async (box) => {
        const { finished, work } = await this.searchBox(box, limit);
        workspace.otherWork += work;
        workspace.cutoffs.update();
        return finished;
      },
    };
  }
}
