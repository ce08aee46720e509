import * as cuts from '@couenne-ts/convexify';
import { type Cut, CutPool, selectCuts, type SeparationContext, type Separator } from '@couenne-ts/convexify';
import { Side } from '@couenne-ts/core';
import { BasisStatus } from '@couenne-ts/lp';
import type { Log, Tally } from '../run.js';
import type { ViolatedTerm } from '../tree/violations.js';
import type { Workspace } from '../tree/workspace.js';
import { Budget, isScheduled } from './budget.js';

const ROOT_ONLY = -99;
/** A separator's step was measured to take about twice as long as one of the simplex method. */
const WORK_WEIGHT = 2;
const ROOT_CUTS_PER_ROUND = 300;
const TREE_CUTS_PER_ROUND = 30;
const PLENTY = 100;
/** An envelope cut must remove this share of its term's violation; otherwise the term needs a branching. */
const LEAST_SHARE = 0.02;

const GENERAL_FAMILIES = [cuts.MirSeparator, cuts.GomorySeparator, cuts.ZeroHalfSeparator];

interface Family {
  readonly separator: Separator;
  /** See the `*_cuts` options. */
  readonly frequency: number;
  readonly budget: Budget;
  /** Whether it aggregates arbitrary rows, which is slow and gives dense cuts. */
  readonly general: boolean;
  readonly allowedAt?: (depth: number) => boolean;
  /** Rounds in a row without a cut that was chosen. */
  misses: number;
  /** The root round at which it is next tried. */
  resumesAt: number;
  /** Whether the root's last LP leaned on one of its cuts. */
  helped: boolean;
}

/** Finds and adds the cuts of one round: envelopes of violated terms, then the cut families. */
export class Separation {
  /** Pooled cuts that other trees have yet to hear of. */
  journal: Cut[] | undefined;
  private readonly pool = new CutPool();
  private readonly families: Family[];
  private readonly familyOf = new WeakMap<object, Family>();
  private readonly envelopeTally: Tally;
  private readonly log: Log;
  private rootRounds = 0;
  /** Results of the terms that have a perspective cut in this round. */
  private readonly superseded = new Set<number>();

  constructor(private readonly workspace: Workspace) {
    this.envelopeTally = workspace.tally('linearization', 'separator');
    this.log = workspace.isMain ? workspace.run.logAt(workspace.options.convexifying_print_level) : undefined;
    this.families = this.assemble();
  }

  /** Adds cuts for those of the terms whose violation passes a relative tolerance, and returns their number. */
  addEnvelopes(violated: readonly ViolatedTerm[], tolerance: number): number {
    const { problem, termCuts, violations, domain, options } = this.workspace;
    const { point } = violations;
    const start = performance.now();
    const found: Cut[] = [];
    for (const { term: t, side: sides, amount } of violated) {
      const term = problem.terms[t];
      if (termCuts.nonconvex[t] === 0 && this.superseded.has(term.result)) continue;
      const least = Math.max(
        tolerance * Math.max(1, Math.abs(point[term.result])),
        amount < Infinity ? LEAST_SHARE * amount : 0,
      );
      for (let side = Side.Under as number; side <= Side.Over; side++) {
        const cut = sides & side && amount > least ? termCuts.cut(term, side, point, domain, least) : undefined;
        if (cut) found.push(cut);
      }
    }
    this.superseded.clear();
    if (!options.violated_cuts_only && found.length > 0) this.addSatisfied(found);
    this.add('linearization', found);
    this.envelopeTally.calls++;
    this.envelopeTally.gains += found.length;
    this.envelopeTally.seconds += (performance.now() - start) / 1000;
    return found.length;
  }

  /** Without these, each round of the root would only move the LP on to the next indicator that has no cuts yet. */
  seedPerspectives(): void {
    const perspective = this.families.find(
      ({ separator }) => separator instanceof cuts.PerspectiveSeparator,
    )?.separator;
    const { problem, termCuts, root } = this.workspace;
    if (!(perspective instanceof cuts.PerspectiveSeparator)) return;
    this.add(
      perspective.name,
      perspective.initial(
        problem.terms.filter((_, t) => termCuts.nonconvex[t] === 0),
        root,
      ),
    );
  }

  /** Renews the envelopes of nonconvex terms for the current box. */
  refreshEnvelopes(parentPoint: ArrayLike<number>): void {
    const found: Cut[] = [];
    this.workspace.termCuts.refresh(parentPoint, this.workspace.domain, found);
    this.add('linearization', found);
  }

  /** Looks for cuts of the families that are due. The LP must be solved, and is left as it is. Unless `thorough`, the
   * general families wait while perspective cuts are plentiful.
   */
  async findCuts(depth: number, round: number, thorough: boolean): Promise<Cut[]> {
    const { workspace } = this;
    const { problem, lp, domain, root, violations, run } = workspace;
    const { clock } = run;
    const context: SeparationContext = { problem, lp, point: violations.point, box: domain, root, depth, round, clock };
    const found: Cut[] = [];
    const called: Family[] = [];
    let perspectives = 0;
    for (const family of this.families) {
      if (!this.isDue(family, depth, round) || (family.general && !thorough && perspectives >= PLENTY)) continue;
      if (clock.due) await clock.pause();
      if (clock.expired) break;
      const { separator, budget } = family;
      const [first, work] = [found.length, separator.work];
      budget.begin();
      separator.separate(context, found);
      workspace.otherWork += WORK_WEIGHT * (separator.work - work) + 3000;
      budget.end(0, found.length > first ? 1 : 0, depth === 0 ? 0.1 : 1);
      workspace.knownOptimum?.checkCuts(separator.name, found.slice(first));
      for (let k = first; k < found.length; k++) if (!this.familyOf.has(found[k])) this.familyOf.set(found[k], family);
      family.resumesAt = this.rootRounds + 3 ** family.misses++;
      called.push(family);
      if (separator instanceof cuts.PerspectiveSeparator) perspectives += found.length - first;
    }
    if (depth === 0) this.rootRounds++;
    if (found.length === 0) return found;
    const entries = depth === 0 ? 2000 + 5 * problem.variableCount : 200 + problem.variableCount;
    // A perspective cut is its term's envelope, and is wanted for every term.
    const isEnvelope = (cut: Cut): boolean => this.familyOf.get(cut)?.separator instanceof cuts.PerspectiveSeparator;
    const limit = depth === 0 ? ROOT_CUTS_PER_ROUND : TREE_CUTS_PER_ROUND;
    const others = found.filter((cut) => !isEnvelope(cut));
    const chosen = found.filter(isEnvelope).concat(selectCuts(others, violations.point, limit, entries));
    for (const cut of chosen) {
      const family = this.familyOf.get(cut) as Family;
      family.misses = family.resumesAt = 0;
      family.budget.tally.gains++;
      if (isEnvelope(cut)) this.superseded.add(Math.max(...cut.index));
      if (this.pool.add(cut)) this.journal?.push(cut);
    }
    this.log?.(
      `round ${round}: ${chosen.length} of ${found.length} cuts from ${called.map((family) => family.separator.name).join(', ')}`,
    );
    return chosen;
  }

  /** Notes which families the root's final LP leans on. */
  endRoot(): void {
    const { lp } = this.workspace;
    const { rows } = lp.getBasis();
    lp.rows.forEach((row, i) => {
      const family = this.familyOf.get(row);
      if (family && rows[i] !== BasisStatus.Basic) family.helped = true;
    });
  }

  /** The names of the families that the root's final LP leaned on. */
  get helpful(): readonly string[] {
    return this.families.filter(({ helped }) => helped).map(({ separator }) => separator.name);
  }

  set helpful(names: readonly string[]) {
    for (const family of this.families) family.helped = names.includes(family.separator.name);
  }

  /** Takes in another tree's journal. */
  learnFrom(journal: readonly Cut[]): void {
    for (const cut of journal) this.pool.add(cut);
  }

  private add(family: string, found: readonly Cut[]): void {
    this.workspace.knownOptimum?.checkCuts(family, found);
    this.workspace.relaxation.add(found);
    if (found.length > 0) this.log?.(`${found.length} ${family} cuts`);
  }

  private addSatisfied(found: Cut[]): void {
    const { problem, termCuts, violations, domain } = this.workspace;
    const violated = new Set(violations.allTerms.map(({ term }) => term));
    problem.terms.forEach((term, t) => {
      for (const side of violated.has(t) ? [] : [Side.Under, Side.Over]) {
        const cut = term.sides & side ? termCuts.cut(term, side, violations.point, domain, -Infinity) : undefined;
        if (cut) found.push(cut);
      }
    });
  }

  private isDue(family: Family, depth: number, round: number): boolean {
    const { frequency, separator } = family;
    if (family.allowedAt && !family.allowedAt(depth)) return false;
    // A family that keeps missing sits out more and more rounds.
    if (depth === 0) return this.rootRounds >= family.resumesAt || separator === this.pool;
    if (frequency === ROOT_ONLY || this.workspace.nodes % Math.abs(frequency) !== 0) return false;
    if (frequency > 0) return round === 0;
    if (family.general && this.workspace.isLean) return false;
    return (family.helped || separator === this.pool) && family.budget.balance > 0;
  }

  private assemble(): Family[] {
    const { workspace } = this;
    const { problem, options, stage, run } = workspace;
    const families: Family[] = [];
    const include = (separator: Separator, frequency: number, most: number, allowedAt?: Family['allowedAt']): void => {
      const budget = new Budget(workspace, workspace.tally(separator.name, 'separator'), most / 20, most);
      const general = GENERAL_FAMILIES.some((Kind) => separator instanceof Kind);
      families.push({ separator, general, frequency, budget, allowedAt, misses: 0, resumesAt: 0, helped: false });
    };
    const catalogue = [
      [cuts.ImpliedBoundSeparator, options.probing_cuts, 0.03],
      [cuts.CliqueSeparator, options.clique_cuts, 0.03],
      [cuts.CoverSeparator, options.cover_cuts, 0.02],

      [cuts.OddCycleSeparator, options.odd_cycle_cuts, 0.2],
      [cuts.RltSeparator, options.rlt_cuts, 0.1],
      [cuts.EigenvectorSeparator, options.sdp_cuts, 0.1],
      [cuts.PerspectiveSeparator, options.perspective_cuts, 0.2],
      [cuts.MirSeparator, options.mir_cuts, 0.03],
      [cuts.GomorySeparator, options.gomory_cuts, 0.01],
      [cuts.ZeroHalfSeparator, options.zero_half_cuts, 0.01],
    ] as const;
    for (const [Kind, frequency, most] of catalogue) {
      if (frequency !== 0 && Kind.applies(problem)) include(new Kind(problem, stage.implications), frequency, most);
    }
    if (options.minlp_disj_cuts !== 0) {
      const separator = new cuts.DisjunctiveSeparator(problem, {
        initNumber: options.disj_init_number,
        initPercentage: options.disj_init_perc,
        activeRows: options.disj_active_rows,
        activeColumns: options.disj_active_cols,
        cumulative: options.disj_cumulative,
        log: run.logAt(options.disjcuts_print_level),
      });
      const stop = options.disj_depth_stop < 0 ? Infinity : options.disj_depth_stop;
      const allowedAt = (depth: number): boolean =>
        depth <= stop && isScheduled(depth, options.disj_depth_level, run.random);
      include(separator, options.minlp_disj_cuts, 0.5, allowedAt);
    }
    if (families.length > 0) include(this.pool, -1, 0.1);
    return families;
  }
}
