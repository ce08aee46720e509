import type { LiftedProblem } from '@couenne-ts/core';
import type { Incumbents } from '../incumbents.js';

/** A value this close to a lattice point, in steps, is taken to be on it. */
const LATTICE_SLACK = 1e-6;

/** What the incumbent implies for one lifted problem. All values are of the minimised objective, offset included. */
export class Cutoffs {
  /** Tightening keeps every point whose objective is at most this. */
  keep = Infinity;
  /** A node whose bound reaches this is closed. */
  prune = Infinity;
  /** No point that tightening removed has an objective below this. */
  removed = Infinity;
  private readonly step: number;
  private seen = -1;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly incumbents: Incumbents,
  ) {
    this.step = objectiveStep(problem);
    this.update();
  }

  /** Follows the incumbent, and says whether it has changed. */
  update(): boolean {
    const { incumbents, step } = this;
    if (this.seen === incumbents.count) return false;
    this.seen = incumbents.count;
    const { value, userCutoff } = incumbents;
    this.keep = this.prune = this.removed = Math.min(value, userCutoff);
    if (value === Infinity) return true;
    const gap = incumbents.allowedGap;
    this.prune = Math.min(this.prune, value - gap);
    const { offset } = this.problem;
    const steps = Math.ceil((value - Math.min(gap, 1e-3 * step) - offset) / step - 1e-9);
    if (step > 0 && Math.abs(steps) < 1e8) {
      this.removed = Math.min(value, offset + steps * step);
      this.keep = offset + (steps - 1 + 100 * LATTICE_SLACK) * step;
      this.prune = Math.min(this.prune, this.keep);
    }
    return true;
  }

  /** The least value of the objective that is not below the bound. */
  roundUp(bound: number): number {
    const { step } = this;
    const { offset } = this.problem;
    const steps = Math.ceil((bound - offset) / step - LATTICE_SLACK);
    return step > 0 && Math.abs(steps) < 1e8 ? Math.max(bound, offset + steps * step) : bound;
  }
}

/** The spacing of the objective's values if it has only integer variables and commensurable costs; else 0. */
function objectiveStep({ cost, integer }: LiftedProblem): number {
  if (cost.some((c, j) => c !== 0 && !integer[j])) return 0;
  for (const scale of [1, 1000]) {
    let divisor = 0;
    const commensurable = cost.every((c) => {
      let whole = Math.abs(Math.round(c * scale));
      if (whole > 1e9 || Math.abs(Math.abs(c * scale) - whole) > 4e-16 * whole) return false;
      while (whole > 0) [divisor, whole] = [whole, divisor % whole];
      return true;
    });
    if (commensurable) return divisor / scale;
  }
  return 0;
}
