import { activity, type Box, type Clock, type LinearRow } from '@couenne-ts/core';
import { type Basis, BasisStatus, type Lp, type LpOutcome } from '@couenne-ts/lp';
import type { Cut } from './separator.js';

/** Nodes for which a cut may stay slack before it leaves the LP. A local one is soon outdone by tighter bounds. */
const GLOBAL_AGE = 8;
const LOCAL_AGE = 1;
/** A slack cut that is older than this is not handed down to a node that waits in the queue. */
const INHERITED_AGE = 1;

/** What a node leaves its children: the cuts in its LP, and its basis over the permanent rows and those cuts. */
export interface WarmStart {
  readonly cuts: readonly Cut[];
  readonly basis: Basis;
}

/** The one LP that all nodes share: permanent rows first, then cuts that come and go. */
export class Relaxation {
  /** Cuts added so far. */
  added = 0;
  private readonly permanent: number;
  private cuts: Cut[] = [];
  private ages: number[] = [];

  constructor(
    readonly lp: Lp,
    rows: readonly LinearRow[],
    cost: Float64Array,
    private readonly clock: Clock,
  ) {
    lp.setCost(cost);
    lp.addRows(rows);
    this.permanent = rows.length;
  }

  get cutCount(): number {
    return this.cuts.length;
  }

  setBox(box: Box): void {
    this.lp.setBounds(box.lower, box.upper);
  }

  add(cuts: readonly Cut[]): void {
    if (cuts.length === 0) return;
    this.lp.addRows(cuts);
    for (const cut of cuts) {
      this.cuts.push(cut);
      this.ages.push(0);
    }
    this.added += cuts.length;
  }

  /** Takes back the cuts added since there were `count`. */
  truncate(count: number): void {
    this.added -= this.cuts.length - count;
    this.removeWhere((k) => k >= count);
  }

  /** Solves in slices, so that the event loop gets its turns, and climbs the whole ladder on failure. */
  async solve(cutoff: number, iterations = Infinity): Promise<LpOutcome> {
    const { lp, clock } = this;
    const end = lp.iterations + iterations;
    for (;;) {
      if (clock.due) await clock.pause();
      let outcome = lp.solve({ cutoff, iterations: end - lp.iterations, deadline: clock.stepEnd });
      if (outcome === 'failed' && !clock.expired) outcome = await lp.recover({ cutoff, deadline: clock.deadline });
      if (outcome !== 'limit' || clock.expired || lp.iterations >= end || !clock.due) return outcome;
    }
  }

  /** Counts one more node for each cut that the solved LP leaves slack. */
  age(): void {
    const { ages, lp, permanent } = this;
    for (let k = 0; k < ages.length; k++) ages[k] = lp.isRowBasic(permanent + k) ? ages[k] + 1 : 0;
  }

  /** Removes the old cuts, once there are enough of them to be worth the pass over the rows. */
  retire(): void {
    const { cuts, ages, lp } = this;
    const isOld = (k: number): boolean =>
      ages[k] > (cuts[k].global ? GLOBAL_AGE : LOCAL_AGE) && lp.isRowBasic(this.permanent + k);
    let old = 0;
    for (let k = 0; k < cuts.length; k++) if (isOld(k)) old++;
    if (old > 2 + 0.02 * lp.rows.length) this.removeWhere(isOld);
  }

  /** Removes the cuts that have been slack for this many calls of `age` in a row. */
  dropSlack(age: number): void {
    const { cuts, ages, lp } = this;
    // A short cut that is tight without being in the basis costs little, and would soon be wanted again.
    const isShortAndTight = (cut: Cut): boolean => cut.index.length <= 3 && activity(cut, lp.primal) > cut.upper - 1e-9;
    this.removeWhere((k) => ages[k] >= age && lp.isRowBasic(this.permanent + k) && !isShortAndTight(cuts[k]));
  }

  snapshot(): WarmStart {
    const { permanent, ages } = this;
    const { columns, rows } = this.lp.getBasis();
    const cuts: Cut[] = [];
    this.cuts.forEach((cut, k) => {
      if (rows[permanent + k] === BasisStatus.Basic && ages[k] > INHERITED_AGE) return;
      rows[permanent + cuts.length] = rows[permanent + k];
      cuts.push(cut);
    });
    return { cuts, basis: { columns, rows } };
  }

  /** Moves to another part of the tree. Global cuts that were tight a moment ago stay, as they may be again. */
  restore({ cuts, basis }: WarmStart): void {
    const { permanent } = this;
    const wanted = new Map<Cut, number>();
    for (let k = 0; k < cuts.length; k++) wanted.set(cuts[k], k);
    this.removeWhere((k) => !wanted.has(this.cuts[k]) && !(this.cuts[k].global && this.ages[k]++ < 2));
    const present = new Set(this.cuts);
    const missing = Array.from(wanted.keys()).filter((cut) => !present.has(cut));
    this.add(missing);
    this.ages.fill(INHERITED_AGE, this.cuts.length - missing.length);
    this.added -= missing.length;

    const rows = new Uint8Array(permanent + this.cuts.length).fill(BasisStatus.Basic);
    rows.set(basis.rows.subarray(0, permanent));
    this.cuts.forEach((cut, k) => {
      const position = wanted.get(cut);
      if (position !== undefined) rows[permanent + k] = basis.rows[permanent + position];
    });
    this.lp.setBasis({ columns: basis.columns, rows });
  }

  private removeWhere(shouldGo: (position: number) => boolean): void {
    const { cuts, ages, permanent } = this;
    const remove = new Uint8Array(permanent + cuts.length);
    for (let k = 0; k < cuts.length; k++) if (shouldGo(k)) remove[permanent + k] = 1;
    if (!remove.includes(1)) return;
    this.lp.removeRows(remove);
    this.cuts = cuts.filter((_, k) => !remove[permanent + k]);
    this.ages = ages.filter((_, k) => !remove[permanent + k]);
  }
}
