import type { Model } from '@couenne-ts/nl';
import type { Dice } from './dice.js';
import { Inspector } from './inspector.js';

const MAX_ENUMERATED = 5000;
const SAMPLES = 400;
const IMPROVEMENT_STEPS = 400;

/** Rows hold to the rounding error of their terms. */
const ROUNDING = 1e-15;

/** A feasible point. Its value is of the minimised objective. */
export interface Witness {
  readonly x: Float64Array;
  readonly value: number;
}

/** Finds feasible points without the solver: by enumeration where it can, or else by sampling and local moves. */
export class Oracle {
  best: Witness | undefined;
  /** Whether every point has been tried. */
  readonly exhaustive: boolean;
  private readonly inspector: Inspector;

  constructor(
    private readonly model: Model,
    planted: readonly number[],
    private readonly dice: Dice,
  ) {
    this.inspector = new Inspector(model);
    const { lower, upper, integer } = model.variables;
    const points = lower.reduce((count, least, j) => count * (integer[j] ? upper[j] - least + 1 : Infinity), 1);
    this.exhaustive = points <= MAX_ENUMERATED;
    const start = Float64Array.from(planted);
    this.offer(start, 4 * ROUNDING);
    if (this.exhaustive) this.enumerate();
    else {
      for (let left = SAMPLES; left > 0; left--) {
        const share = dice.pick([1, 1, 0.5, 0.2]);
        this.offerRepaired(start.map((value, j) => (dice.chance(share) ? this.sample(j) : value)));
      }
      if (this.best) this.improve(this.best.x);
    }
  }

  /** Looks for better points around one that need not be feasible. */
  improve(start: Float64Array): void {
    if (this.exhaustive) return;
    const { dice } = this;
    let centre = start;
    let value = this.offerRepaired(start.slice());
    for (let left = IMPROVEMENT_STEPS; left > 0; left--) {
      const x = centre.slice();
      const radius = 10 ** dice.real(-4, 0.5);
      for (let moves = dice.integer(1, 3); moves > 0; moves--) {
        const j = dice.below(x.length);
        const step = this.model.variables.integer[j]
          ? dice.sign()
          : dice.real(-radius, radius) * (0.1 + Math.abs(x[j]));
        x[j] = dice.chance(0.15) ? this.sample(j) : this.inside(j, x[j] + step);
      }
      const reached = this.offerRepaired(x);
      if (reached < value) [centre, value] = [x, reached];
    }
  }

  /** Returns the point's value, or Infinity if it is infeasible. */
  private offer(x: Float64Array, rounding = ROUNDING): number {
    const { inspector } = this;
    if (inspector.violation(x, 0, rounding)) return Infinity;
    const { value } = inspector;
    if (value < (this.best?.value ?? Infinity)) {
      if (!inspector.isClear(x)) return Infinity;
      this.best = { x: x.slice(), value };
    }
    return value;
  }

  private offerRepaired(x: Float64Array): number {
    this.inspector.repair(x, (count) => this.dice.below(count));
    return this.offer(x);
  }

  private enumerate(): void {
    const { lower, upper } = this.model.variables;
    const x = lower.slice();
    for (let j = 0; j < x.length;) {
      this.offer(x);
      for (j = 0; j < x.length && ++x[j] > upper[j]; j++) x[j] = lower[j];
    }
  }

  /** Favours the places where faults hide: bounds, zero, small dyadic numbers and every order of magnitude. */
  private sample(j: number): number {
    const { dice } = this;
    const { lower, upper } = this.model.variables;
    const kind = dice.below(10);
    const isWide = !(upper[j] - lower[j] < 1e15);
    if (kind === 0 && !isWide) return dice.chance(0.5) ? lower[j] : upper[j];
    if (kind <= 2) return this.inside(j, kind === 1 ? 0 : dice.integer(-16, 16) / 4);
    if (kind === 3 || isWide) return this.inside(j, dice.sign() * 10 ** dice.real(-3, dice.pick([1, 6])));
    return this.inside(j, dice.real(lower[j], upper[j]));
  }

  private inside(j: number, value: number): number {
    const { lower, upper, integer } = this.model.variables;
    return Math.min(Math.max(integer[j] ? Math.round(value) : value, lower[j]), upper[j]) + 0;
  }
}
