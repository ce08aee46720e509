import { Obbt, Probing, tightenByReducedCosts, type Tightener } from '@couenne-ts/tighten';
import type { Log, Tally } from '../run.js';
import type { Workspace } from '../tree/workspace.js';
import { Budget, isScheduled, SCHEDULED_OVERDRAFT } from './budget.js';

/** What a tightener may spend at the root before it has earned anything. */
const OBBT_CREDIT = 1e8;
const PROBING_CREDIT = 3e6;

interface Entry {
  readonly tightener: Tightener;
  readonly level: number;
  readonly budget: Budget;
  readonly rootCredit: number;
}

/** Runs the tighteners that need a solved LP, by their schedules and budgets. */
export class Tightening {
  private readonly entries: Entry[] = [];
  private readonly reducedCostTally: Tally;
  private readonly log: Log;

  constructor(private readonly workspace: Workspace) {
    const { options, problem, run, isMain } = workspace;
    this.reducedCostTally = workspace.tally('reduced costs', 'tightener');
    this.log = isMain ? run.logAt(options.boundtightening_print_level) : undefined;
    const include = (tightener: Tightener, level: number, least: number, most: number, rootCredit: number): void => {
      const budget = new Budget(workspace, workspace.tally(tightener.name, 'tightener'), least, most);
      this.entries.push({ tightener, level, budget, rootCredit });
    };
    if (!workspace.hasNonconvexTerms) return;
    if (options.aggressive_fbbt)
      include(new Probing(problem), options.log_num_abt_per_level, 0.01, 0.15, PROBING_CREDIT);
    if (options.optimality_bt) include(new Obbt(), options.log_num_obbt_per_level, 0.03, 0.7, OBBT_CREDIT);
  }

  /** Returns false if the node holds no point of interest. */
  byReducedCosts(): boolean {
    const { workspace } = this;
    const { domain, lp, cutoffs, problem } = workspace;
    if (!workspace.options.redcost_bt || cutoffs.keep === Infinity) return true;
    const mark = domain.mark;
    const holds = tightenByReducedCosts(domain, lp, cutoffs.keep - problem.offset);
    this.reducedCostTally.calls++;
    this.reducedCostTally.gains += domain.mark - mark;
    if (domain.mark > mark) this.log?.(`reduced costs: ${domain.mark - mark} bounds tightened`);
    return this.checked('reduced-cost tightening', holds && (domain.mark === mark || workspace.propagate()));
  }

  /** The share by which the ranges in nonconvex terms shrank on average; Infinity if the node is left empty. */
  async run(depth: number): Promise<number> {
    const { workspace } = this;
    const { problem, propagator, lp, domain, cutoffs, run } = workspace;
    let total = 0;
    for (const { tightener, level, budget, rootCredit } of this.entries) {
      if (!isScheduled(depth, level, run.random)) continue;
      const workLimit = budget.balance + (depth === 0 ? rootCredit : SCHEDULED_OVERDRAFT);
      if (!(workLimit > 0) || run.clock.expired) continue;
      const before = domain.upper.map((hi, j) => hi - domain.lower[j]);
      const mark = domain.mark;
      const cutoff = cutoffs.keep - problem.offset;
      budget.begin();
      const context = { problem, propagator, lp, cutoff, depth, workLimit: Math.max(workLimit, 1e6), clock: run.clock };
      const holds = workspace.propagate() && (await tightener.tighten(context));
      const shrinkage = holds ? this.shrinkage(before) : Infinity;
      budget.end(domain.mark - mark, Math.min(1, 3 * shrinkage));
      this.log?.(
        `${tightener.name} at depth ${depth}: ${holds ? `${domain.mark - mark} bounds tightened` : 'node is empty'}`,
      );
      if (!this.checked(tightener.name, holds)) return Infinity;
      total += shrinkage;
      workspace.relaxation.setBox(domain);
    }
    return total;
  }

  /** The work so far has paid for itself. */
  forgiveDebts(): void {
    for (const { budget } of this.entries) budget.forgiveDebt();
  }

  private shrinkage(before: Float64Array): number {
    const { problem, termCuts, domain } = this.workspace;
    let sum = 0;
    let count = 0;
    problem.terms.forEach(({ args }, t) => {
      for (const j of termCuts.nonconvex[t] ? args : []) {
        const width = domain.upper[j] - domain.lower[j];
        if (width < before[j]) sum += 1 - width / before[j];
        if (before[j] > 0) count++;
      }
    });
    return count > 0 ? sum / count : 0;
  }

  private checked(step: string, holds: boolean): boolean {
    const { knownOptimum, domain } = this.workspace;
    if (holds) knownOptimum?.checkBox(step, domain);
    else knownOptimum?.checkBound(step, Infinity);
    return holds;
  }
}
