import type { Cut } from '@couenne-ts/convexify';

import type { Workspace } from '../tree/workspace.js';
import { type Candidate, restrictionOf } from './candidates.js';

export interface Trial {
  /** Proved for the child. */
  readonly bound: number;
  /** How far the LP's value rose, perhaps short of its optimum. */
  readonly gain: number;
}

/** Tries children of the solved node: propagates, renews envelopes for a spatial split, and runs some pivots. */
export class StrongBranching {
  private readonly value: number;
  private readonly point: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly iterations: number,
  ) {
    const { lp } = workspace;
    this.value = lp.objective;
    this.point = workspace.violations.point;

    lp.saveState();
  }

  try(candidate: Candidate, up: boolean): Trial {
    const { workspace } = this;
    const { domain, propagator, lp, relaxation, options } = workspace;
    const mark = domain.mark;
    workspace.otherWork += 3000 + 10 * domain.lower.length;
    let trial: Trial = { bound: Infinity, gain: Infinity };
    const holds = domain.restrict(...restrictionOf(candidate, up));
    if (!options.branch_fbbt) propagator.clear();
    if (holds && propagator.propagate()) {
      const cutCount = relaxation.cutCount;
      const cuts: Cut[] = [];
      if (candidate.spatial) workspace.termCuts.refresh(this.point, domain, cuts);
      relaxation.add(cuts);
      relaxation.setBox(domain);
      const outcome = lp.solve({
        cutoff: workspace.lpCutoff,
        iterations: this.iterations,
        deadline: workspace.run.clock.deadline,
      });
      const reached = outcome === 'optimal' ? lp.objective : lp.bound;
      trial = { bound: workspace.lpBound, gain: Math.max(0, reached - this.value) };
      relaxation.truncate(cutCount);
      lp.restoreState();
    }
    domain.undo(mark);
    return trial;
  }
}
