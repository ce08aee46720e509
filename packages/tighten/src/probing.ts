import { type Clock, type Implication, type LiftedProblem, nonconvexTerms } from '@couenne-ts/core';
import type { Propagator } from './propagator.js';
import type { Tightener, TighteningContext } from './tightener.js';

const MOST_IMPLICATIONS = 200_000;
/** How often a range that lost a half is split again. */
const MOST_SPLITS = 4;

/** Splits a variable's range, propagates each half, and keeps the hull of what is left of them. */
export class Probing implements Tightener {
  readonly name = 'probing';
  /** Found at the root, by the last call. */
  implications: Implication[] = [];
  private readonly candidates: number[];
  private readonly firstLower: Float64Array;
  private readonly firstUpper: Float64Array;
  private readonly stamp: Int32Array;
  private visit = 0;
  private next = 0;

  constructor(problem: LiftedProblem) {
    const n = problem.variableCount;
    const integers = Array.from({ length: problem.originalCount }, (_, j) => j).filter((j) => problem.integer[j]);
    this.candidates = Array.from(new Set(integers.concat(nonconvexTerms(problem).flatMap((term) => term.args))));
    this.firstLower = new Float64Array(n);
    this.firstUpper = new Float64Array(n);
    this.stamp = new Int32Array(n);
  }

  tighten({ propagator, workLimit, clock, depth }: TighteningContext): Promise<boolean> {
    return this.run(propagator, workLimit, clock, depth === 0);
  }

  async run(propagator: Propagator, workLimit: number, clock: Clock, atRoot: boolean): Promise<boolean> {
    const { candidates } = this;
    const { domain } = propagator;
    const workEnd = propagator.work + workLimit;
    if (atRoot) this.implications = [];
    for (let left = candidates.length; left > 0 && propagator.work < workEnd; left--) {
      if (clock.due) await clock.pause();
      if (clock.expired) break;
      const j = candidates[this.next++ % candidates.length];
      for (let split = 0; split < MOST_SPLITS && !domain.isFixed(j); split++) {
        const width = domain.upper[j] - domain.lower[j];
        if (!this.probe(propagator, j, atRoot)) return false;
        if (!(domain.upper[j] - domain.lower[j] < 0.75 * width)) break;
      }
    }
    return true;
  }

  private probe(propagator: Propagator, j: number, atRoot: boolean): boolean {
    const { domain } = propagator;
    const { firstLower, firstUpper, stamp } = this;
    const [lo, hi] = [domain.lower[j], domain.upper[j]];
    const middle = splitPoint(lo, hi);
    if (!(middle > lo && middle < hi) || (!domain.integer[j] && hi - lo < 1e-6 * Math.abs(middle))) return true;
    const leftEnd = domain.integer[j] ? Math.floor(middle) : middle;
    const rightStart = domain.integer[j] ? leftEnd + 1 : middle;
    const record = atRoot && domain.integer[j] === 1 && lo === 0 && hi === 1;
    const mark = domain.mark;

    const leftHolds = propagator.assume(j, lo, leftEnd);
    const inLeft = ++this.visit;
    for (let k = mark; leftHolds && k < domain.mark; k++) {
      const i = domain.changedAt(k);
      if (stamp[i] === inLeft) continue;
      stamp[i] = inLeft;
      firstLower[i] = domain.lower[i];
      firstUpper[i] = domain.upper[i];
      if (record) this.record(j, 0, i, domain.lower[i], domain.upper[i]);
    }
    domain.undo(mark);
    const rightHolds = propagator.assume(j, rightStart, hi);
    if (!leftHolds) return rightHolds;

    const inRight = ++this.visit;
    const hull: number[] = [];
    for (let k = mark; rightHolds && k < domain.mark; k++) {
      const i = domain.changedAt(k);
      if (stamp[i] === inRight) continue;
      if (stamp[i] === inLeft) {
        hull.push(i, Math.min(firstLower[i], domain.lower[i]), Math.max(firstUpper[i], domain.upper[i]));
      }
      stamp[i] = inRight;
      if (record) this.record(j, 1, i, domain.lower[i], domain.upper[i]);
    }
    domain.undo(mark);
    if (!rightHolds) return propagator.assume(j, lo, leftEnd);
    for (let k = 0; k < hull.length; k += 3) {
      if (!domain.raise(hull[k], hull[k + 1]) || !domain.lowerTo(hull[k], hull[k + 2])) return false;
    }
    return propagator.propagate();
  }

  private record(binary: number, value: 0 | 1, variable: number, lower: number, upper: number): void {
    if (variable !== binary && this.implications.length < MOST_IMPLICATIONS) {
      this.implications.push({ binary, value, variable, lower, upper });
    }
  }
}

function splitPoint(lo: number, hi: number): number {
  if (lo === -Infinity) return hi === Infinity ? 0 : hi - 100 * (1 + Math.abs(hi));
  return hi === Infinity ? lo + 100 * (1 + Math.abs(lo)) : lo / 2 + hi / 2;
}
