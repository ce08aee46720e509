import type { Cut } from '@couenne-ts/convexify';
import { activity, type Box, formatLinear } from '@couenne-ts/core';
import type { Run } from '../run.js';
import type { Stage } from '../stage.js';

/** The known point is given to a few digits, and is feasible only within a tolerance. */
const SLACK = 1e-5;

function slackAt(value: number): number {
  return SLACK * (1 + Math.abs(value));
}

/** The checking mode: follows a known optimum down the tree, and reports the first step that loses it. */
export class KnownOptimum {
  private readonly point: Float64Array;
  private readonly value: number;
  private inNode = false;
  private lost = false;

  private constructor(
    private readonly run: Run,
    private readonly stage: Stage,
    known: { objective: number; values: Float64Array },
  ) {
    this.point = stage.lift(stage.fromModel(known.values));
    this.value = run.incumbents.sense * known.objective;
    const restored = stage.toModel(this.point);
    const moved = known.values.findIndex((value, j) => !(Math.abs(restored[j] - value) <= 100 * slackAt(value)));
    if (moved >= 0) this.report(`presolve moves variable ${moved} from ${known.values[moved]} to ${restored[moved]}`);
    this.inNode = true;
    this.checkBox('the first bound tightening', stage.problem);
  }

  static of(run: Run, stage: Stage): KnownOptimum | undefined {
    const { knownOptimum } = run.hooks;
    return knownOptimum && new KnownOptimum(run, stage, knownOptimum);
  }

  /** Starts a node with this box. Only a side that a branching drew is compared without slack. */
  enter({ lower, upper }: Box, root: Box): void {
    const { integer } = this.stage.problem;
    this.inNode = this.point.every((x, j) => {
      const value = integer[j] ? Math.round(x) : x;
      const below = lower[j] > root.lower[j] ? 0 : slackAt(x);
      const above = upper[j] < root.upper[j] ? 0 : slackAt(x);
      return value >= lower[j] - below && value <= upper[j] + above;
    });
  }

  checkBox(step: string, { lower, upper }: Box): void {
    if (!this.inNode) return;
    const j = this.point.findIndex((x, k) => x < lower[k] - slackAt(x) || x > upper[k] + slackAt(x));
    if (j >= 0)
      this.report(`${step} leaves ${this.stage.nameOf(j)} in [${lower[j]}, ${upper[j]}], without ${this.point[j]}`);
  }

  checkCuts(family: string, cuts: readonly Cut[]): void {
    for (const cut of cuts) {
      if (!this.inNode && !cut.global) continue;
      const size = cut.value.reduce((sum, a, k) => sum + Math.abs(a) * slackAt(this.point[cut.index[k]]), 0);
      const violation = activity(cut, this.point) - cut.upper;
      if (violation > size)
        this.report(`a cut (${family}) is violated by ${violation}: ${formatLinear(cut, this.stage.nameOf)}`);
    }
  }

  /** The node is given this bound; Infinity if it is called empty. */
  checkBound(step: string, bound: number): void {
    if (this.inNode && bound > this.value + slackAt(this.value))
      this.report(`${step} gives its node the bound ${bound}`);
  }

  private report(what: string): void {
    const { incumbents, hooks, nodes } = this.run;
    // Once an equally good point is in hand, this one may go.
    const needed = Math.min(incumbents.value, incumbents.userCutoff) > this.value + slackAt(this.value);
    if (needed && !this.lost) hooks.onWarning?.(`the known optimum is lost at node ${nodes}: ${what}`);
    this.lost = true;
  }
}
