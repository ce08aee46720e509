import { PointChecker } from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import type { SolverOptions } from './options/index.js';
import type { Incumbent } from './result.js';

/** A point counts as reaching the user's cutoff within this relative distance, since cutoffs are typed rounded. */
const CUTOFF_SLACK = 1e-6;

/** The best point that has passed the check against the original model. Values are of the minimised objective. */
export class Incumbents {
  best: Incumbent | undefined;
  value = Infinity;
  count = 0;
  readonly userCutoff: number;
  /** 1 for a minimisation, -1 for a maximisation. */
  readonly sense: number;
  readonly listeners: ((incumbent: Incumbent) => void)[] = [];
  private readonly checker: PointChecker;
  /** A best point that is free of noise gives way to no noisy one, whose gain may be rounding error. */
  private isSure = false;

  constructor(
    private readonly model: Model,
    objectiveIndex: number,
    private readonly options: SolverOptions,
  ) {
    const checked = options.sos_constraints === 'enable' ? model : { ...model, suffixes: [] };
    this.checker = new PointChecker(checked, objectiveIndex);
    this.sense = model.objectives.maximize[objectiveIndex] ? -1 : 1;
    const cutoff = Math.min(options.art_cutoff, options.cutoff);
    this.userCutoff = Number.isFinite(cutoff) ? cutoff + CUTOFF_SLACK * Math.max(1, Math.abs(cutoff)) : cutoff;
  }

  /** How far a bound may stay below the best value. */
  get allowedGap(): number {
    const { allowable_gap, allowable_fraction_gap, cutoff_decr } = this.options;
    return (1 - 1e-9) * Math.max(allowable_gap, cutoff_decr, allowable_fraction_gap * Math.abs(this.value));
  }

  /** Whether there is a best point, and a bound is within the allowed gap of it. */
  isProvedBy(bound: number): boolean {
    const { best, value } = this;
    return best !== undefined && value - bound <= this.allowedGap * (1 + 1e-9) + 4e-16 * Math.abs(value);
  }

  /** Rounds the point's integers, moves it into its bounds and checks it. Returns its value, or Infinity. */
  offer(values: Float64Array, source: string): number {
    const { lower, upper, integer } = this.model.variables;
    for (let j = 0; j < values.length; j++) {
      const inside = Math.min(Math.max(values[j], lower[j]), upper[j]);
      values[j] = (integer[j] ? Math.round(inside) : inside) + 0;
    }
    const { feasible, objective } = this.checker.check(values, this.options.feas_tolerance);
    const value = this.sense * objective;
    if (!feasible || !Number.isFinite(value)) return Infinity;
    const step = this.best ? Math.max(1e-12 * Math.abs(this.value), this.options.cutoff_decr) : 0;
    if (value < this.value - step && value <= this.userCutoff && !(this.isSure && this.checker.isNoisy)) {
      this.isSure = !this.checker.isNoisy;
      this.value = value;
      this.count++;
      this.best = { values: values.slice(), objective, source };
      for (const listener of this.listeners) listener(this.best);
    }
    return value;
  }
}
