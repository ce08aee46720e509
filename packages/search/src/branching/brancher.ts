import { Budget } from '../plugins/budget.js';
import type { Log } from '../run.js';
import type { Origin } from '../tree/node.js';
import type { Workspace } from '../tree/workspace.js';
import { type Candidate, Candidates, restrictionOf } from './candidates.js';
import { BranchingHints } from './hints.js';
import { Pseudocosts } from './pseudocosts.js';
import { branchOnPartition, branchOnSet, findPartitions, type SetBranching } from './sets.js';
import { StrongBranching, type Trial } from './strong.js';

/** Strong branching stops after this many candidates in a row that do not beat the best. */
const LOOKAHEAD = 4;

const STRONG_SHARE = 0.3;
const STRONG_ITERATIONS = 15;
const STRONG_CREDIT = 2e7;

export interface Child {
  /** Triples `variable, lower, upper`. */
  readonly decisions: number[];
  readonly bound: number;
  /** The expected rise of the objective on the way to a feasible point. */
  readonly loss: number;
  readonly origin?: Origin;
}

/** The children together hold every point of the node. The one to explore first comes first. */
export interface Branching {
  readonly children: readonly Child[];
  /** No violation called for it. */
  readonly blind: boolean;
}

interface Scored {
  readonly candidate: Candidate;
  down: Trial;
  up: Trial;
  score: number;
}

/** Reliability branching (Achterberg, Koch and Martin 2005) over integer and spatial candidates. */
export class Brancher {
  private readonly candidates: Candidates;
  private readonly integerCosts: Pseudocosts;
  private readonly spatialCosts: Pseudocosts;
  private readonly hints: BranchingHints;
  private readonly partitions: Map<number, number[]> | undefined;
  private readonly strongBudget: Budget;
  private readonly log: Log;
  /** Observations that other trees have yet to hear of, as triples `spatial, entry, rate`. */
  journal: number[] | undefined;

  constructor(private readonly workspace: Workspace) {
    const { problem, options, run, isMain } = workspace;
    this.candidates = new Candidates(workspace);
    this.integerCosts = new Pseudocosts(problem.variableCount, false);
    this.spatialCosts = new Pseudocosts(problem.variableCount, true);
    this.hints = new BranchingHints(workspace);
    this.partitions = options.enable_sos ? findPartitions(problem) : undefined;
    this.strongBudget = new Budget(
      workspace,
      workspace.tally('strong branching', 'brancher'),
      STRONG_SHARE,
      STRONG_SHARE,
      isMain ? STRONG_CREDIT : 0,
    );
    this.log = isMain ? run.logAt(options.branching_print_level) : undefined;
  }

  /** Takes in another tree's journal. */
  learnFrom(journal: readonly number[]): void {
    for (let k = 0; k < journal.length; k += 3)
      (journal[k] ? this.spatialCosts : this.integerCosts).record(journal[k + 1], journal[k + 2]);
  }

  /** Learns from the LP value that a child reached. */
  learn({ variable, spatial, up, distance, value }: Origin, reached: number): void {
    this.record(spatial, variable, up, distance, reached - value);
  }

  /** Splits the node. `solved` says that its LP is at an optimum. Returns nothing if no range can be split. */
  async branch(solved: boolean, depth: number): Promise<Branching | undefined> {
    const { workspace, candidates } = this;
    const { violations, options } = workspace;
    if (violations.sets.length > 0) return this.fromSets(branchOnSet(workspace), 'an ordered set');

    let pool = candidates.fractional();
    if (pool.length === 0 || options.cont_var_priority < options.int_var_priority) {
      const spatial = candidates.spatial(solved);
      if (spatial.length > 0) pool = spatial;
    }
    if (pool.length === 0) return this.blindly();

    const scored = this.hints.mostUrgent(pool).map((candidate) => this.predict(candidate));
    scored.sort((a, b) => b.score - a.score);
    const value = workspace.lp.objective + workspace.problem.offset;
    const best = solved ? await this.verify(scored, depth) : scored[0];
    const partition = best.candidate.spatial ? undefined : this.partitions?.get(best.candidate.variable);
    const halves = partition && branchOnPartition(partition, violations.point);
    if (halves) return this.fromSets(halves, 'a row of binaries that sum to 1');
    const others = scored.reduce(
      (sum, other) => (other === best || other.candidate.spatial ? sum : sum + this.leastLoss(other)),
      0,
    );
    return this.fromCandidate(best, solved ? value : NaN, others, false);
  }

  blindly(): Branching | undefined {
    const candidate = this.candidates.blind();
    return candidate && this.fromCandidate(this.predict(candidate), NaN, 0, true);
  }

  private record(spatial: boolean, variable: number, up: boolean, distance: number, gain: number): void {
    if (!(distance > 0 && distance < Infinity && gain < Infinity)) return;
    const costs = spatial ? this.spatialCosts : this.integerCosts;
    const [entry, rate] = [2 * variable + (up ? 1 : 0), costs.rateOf(distance, gain)];
    costs.record(entry, rate);
    this.journal?.push(spatial ? 1 : 0, entry, rate);
  }

  private leastLoss({ down, up }: Scored): number {
    const loss = Math.min(down.gain, up.gain);
    return loss < Infinity ? loss : 0;
  }

  private costsOf(candidate: Candidate): Pseudocosts {
    return candidate.spatial ? this.spatialCosts : this.integerCosts;
  }

  private predict(candidate: Candidate): Scored {
    const costs = this.costsOf(candidate);
    const down = { bound: -Infinity, gain: costs.predict(candidate.variable, false, candidate.downDistance) };
    const up = { bound: -Infinity, gain: costs.predict(candidate.variable, true, candidate.upDistance) };
    const plain = this.workspace.options.variable_selection === 'most-fractional';
    const score = plain
      ? Math.min(candidate.downDistance, candidate.upDistance)
      : this.score(candidate, down.gain, up.gain);
    return { candidate, down, up, score };
  }

  /** The product rule. The small terms rank candidates by their infeasibility where the bound does not move. */
  private score({ spatial, downDistance, upDistance }: Candidate, down: number, up: number): number {
    const floor = spatial ? 0.02 : 1e-6;
    return Math.max(down, floor * downDistance) * Math.max(up, floor * upDistance);
  }

  /** Replaces the predictions for the best unreliable candidates by trials, and returns the winner. */
  private async verify(scored: Scored[], depth: number): Promise<Scored> {
    const { workspace, strongBudget } = this;
    const { options, cutoffs, run } = workspace;
    const allowed =
      options.variable_selection === 'reliability-branching' || options.variable_selection === 'osi-strong';
    const balance = strongBudget.balance;
    const trust = Math.min(options.number_before_trust, balance > 0 || depth === 0 ? Infinity : 1);
    const isUnreliable = ({ candidate }: Scored): boolean =>
      this.costsOf(candidate).observations(candidate.variable) < trust;
    if (!allowed || scored.length === 1 || !scored.some(isUnreliable)) return scored[0];

    strongBudget.begin();
    const room = cutoffs.prune - workspace.lp.objective - workspace.problem.offset;
    const strong = new StrongBranching(workspace, STRONG_ITERATIONS);
    let best = scored.find((entry) => !isUnreliable(entry));
    let [tried, sinceBest] = [0, 0];
    for (const entry of scored) {
      if (tried >= options.number_strong_branch || sinceBest >= LOOKAHEAD || run.clock.expired) break;
      if (!isUnreliable(entry)) continue;
      if (run.clock.due) await run.clock.pause();
      const { candidate } = entry;
      entry.down = strong.try(candidate, false);
      entry.up = strong.try(candidate, true);

      this.record(
        candidate.spatial,
        candidate.variable,
        false,
        candidate.downDistance,
        Math.min(entry.down.gain, room),
      );
      this.record(candidate.spatial, candidate.variable, true, candidate.upDistance, Math.min(entry.up.gain, room));
      entry.score = this.score(candidate, Math.min(entry.down.gain, room, 1e100), Math.min(entry.up.gain, room, 1e100));
      tried++;
      const closed = [entry.down, entry.up].filter((trial) => trial.bound >= cutoffs.prune).length;
      if (closed === 2 || (closed === 1 && !candidate.spatial)) {
        best = entry;
        break;
      }
      if (!best || entry.score > best.score) [best, sinceBest] = [entry, 0];
      else sinceBest++;
    }
    strongBudget.end(tried, 1);
    return best ?? scored[0];
  }

  private fromCandidate(
    { candidate, down, up }: Scored,
    value: number,
    otherLosses: number,
    blind: boolean,
  ): Branching {
    const { variable, spatial, downTo, upFrom, partner, downDistance, upDistance } = candidate;
    const child = (isUp: boolean, trial: Trial): Child => ({
      decisions: restrictionOf(candidate, isUp),
      bound: trial.bound,
      loss: otherLosses + (trial.gain < Infinity ? trial.gain : 0),
      origin: Number.isNaN(value)
        ? undefined
        : { variable, spatial, up: isUp, distance: isUp ? upDistance : downDistance, value },
    });
    const children = [child(false, down), child(true, up)];
    const upFirst = this.hints.direction(variable) ?? (spatial ? up.gain < down.gain : upDistance < 0.7);
    const { workspace } = this;
    workspace.tally(spatial ? 'spatial branching' : 'integer branching', 'brancher').calls++;
    const { nameOf } = workspace.stage;
    this.log?.(
      `branch on ${nameOf(variable)} = ${workspace.violations.point[variable]}: ` +
        (partner === undefined ? `<= ${downTo} or >= ${upFrom}` : `0, or else ${nameOf(partner)} is`),
    );
    return { children: upFirst ? children.reverse() : children, blind };
  }

  private fromSets(halves: SetBranching, what: string): Branching {
    this.workspace.tally('set branching', 'brancher').calls++;
    this.log?.(`branch on ${what}: ${halves.map((zeros) => zeros.length / 3).join(' or ')} members at zero`);
    return { children: halves.map((decisions) => ({ decisions, bound: -Infinity, loss: 0 })), blind: false };
  }
}
