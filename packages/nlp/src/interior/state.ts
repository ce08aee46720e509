import { clamp } from '@couenne-ts/core';
import { BoundList, Iterate } from './iterate.js';
import type { KktSystem } from './kkt.js';
import type { Nlp } from './nlp.js';

/** Multipliers that average more than this scale the optimality error down. */
const LARGE_MULTIPLIER = 100;
/** How far a bound's multiplier may stray from its central value, as a factor. */
const MULTIPLIER_SPREAD = 1e10;

/** A Newton direction, with the longest steps that keep the gaps and their multipliers positive. */
export class Direction {
  readonly point: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  primalLimit = 1.0;
  dualLimit = 1.0;

  constructor({ n, m }: Nlp, boundCount: number) {
    this.point = new Float64Array(n + m);
    this.y = new Float64Array(m);
    this.z = new Float64Array(boundCount);
  }
}

/** The primal-dual iterate, its errors, and the Newton directions from it. */
export class State {
  readonly bounds: BoundList;
  current: Iterate;
  trial: Iterate;
  /** The multipliers of the rows and of the bounds. */
  readonly y: Float64Array;
  readonly z: Float64Array;
  /** What the next direction aims at for each product of a gap and its multiplier. */
  readonly target: Float64Array;
  readonly gradient: Float64Array;
  /** Scaled maximum norms. */
  primalError = Infinity;
  dualError = Infinity;
  /** The mean product of a gap and its multiplier. */
  complementarity = NaN;
  largestMultiplier = NaN;
  private complementarityScale = 1.0;
  /** The gradient of f + yᵀ(c - s). */
  private readonly lagrangian: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    readonly nlp: Nlp,
    readonly kkt: KktSystem,
  ) {
    const bounds = (this.bounds = new BoundList(nlp));
    this.current = new Iterate(nlp, bounds);
    this.trial = new Iterate(nlp, bounds);
    this.y = new Float64Array(nlp.m);
    this.z = new Float64Array(bounds.count);
    this.target = new Float64Array(bounds.count);
    this.gradient = new Float64Array(nlp.n + nlp.m);
    this.lagrangian = new Float64Array(nlp.n + nlp.m);
    this.scratch = new Float64Array(nlp.n + nlp.m);
  }

  /** The error in the optimality conditions of the barrier problem; with `mu` 0, of the problem itself. */
  error(mu: number): number {
    const { z } = this;
    const { gap } = this.current;
    const { resolution } = this.bounds;
    let largest = 0;
    for (let k = 0; k < z.length; k++) {
      largest = Math.max(largest, Math.abs(gap[k] * z[k] - mu) - 2 * resolution[k] * z[k]);
    }
    return Math.max(this.primalError, this.dualError, largest / this.complementarityScale);
  }

  /** Takes the derivatives at the current point, and measures its errors. */
  measure(): void {
    const { nlp, y, z, lagrangian, scratch } = this;
    const { n, m, lower, upper } = nlp;
    const { point, residual, gap } = this.current;
    const { jacobian } = this.kkt;
    const { start, index } = nlp.jacobianPattern;
    nlp.differentiate(point, this.gradient, jacobian);
    lagrangian.set(this.gradient);
    let primalError = 0;
    let rowTotal = 0;
    let largestMultiplier = 0;
    for (let i = 0; i < m; i++) {
      let magnitude = 0;
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        lagrangian[index[k]] += y[i] * jacobian[k];
        magnitude += Math.abs(jacobian[k] * point[index[k]]);
      }
      lagrangian[n + i] = lower[n + i] === upper[n + i] ? 0 : -y[i];
      primalError = Math.max(primalError, Math.abs(residual[i]) - 4 * Number.EPSILON * magnitude);
      rowTotal += Math.abs(y[i]);
      largestMultiplier = Math.max(largestMultiplier, Math.abs(y[i]));
    }
    scratch.set(lagrangian);
    let boundTotal = 0;
    let products = 0;
    for (let k = 0; k < z.length; k++) {
      scratch[this.bounds.index[k]] -= this.bounds.sign[k] * z[k];
      boundTotal += z[k];
      products += gap[k] * z[k];
    }
    let dualError = 0;
    for (let j = 0; j < n + m; j++) dualError = Math.max(dualError, Math.abs(scratch[j]));
    this.primalError = primalError;
    this.dualError = dualError / Math.max(1, (rowTotal + boundTotal) / (LARGE_MULTIPLIER * (m + z.length || 1)));
    this.complementarityScale = Math.max(1, boundTotal / (LARGE_MULTIPLIER * (z.length || 1)));
    this.complementarity = products / (z.length || 1);
    this.largestMultiplier = largestMultiplier;
  }

  /** Puts the Hessian and the barrier's curvature into the Newton equations. */
  linearise(): void {
    const { z } = this;
    const { sigma, hessian } = this.kkt;
    const { point, gap } = this.current;
    sigma.fill(0);
    this.nlp.hessian(point, 1, this.y, hessian, sigma);
    for (let k = 0; k < z.length; k++) sigma[this.bounds.index[k]] += z[k] / gap[k];
  }

  /** Solves for the direction toward `target` that cancels `residual`. Returns whether it is accurate. */
  findDirection(mu: number, residual: Float64Array, out: Direction): boolean {
    const { z, target, scratch } = this;
    const { index, sign, damping } = this.bounds;
    const { gap } = this.current;
    scratch.set(this.lagrangian);
    for (let k = 0; k < z.length; k++) scratch[index[k]] += sign[k] * (mu * damping[k] - target[k] / gap[k]);
    const accurate = this.kkt.solve(scratch, residual, out.point, out.y);
    const fraction = 1 - clamp(mu, 1e-8, 0.01);
    let primalRate = fraction;
    let dualRate = fraction;
    for (let k = 0; k < z.length; k++) {
      const change = (sign[k] * out.point[index[k]]) / gap[k];
      out.z[k] = target[k] / gap[k] - z[k] - z[k] * change;
      if (-change > primalRate) primalRate = -change;
      if (-out.z[k] > dualRate * z[k]) dualRate = -out.z[k] / z[k];
    }
    out.primalLimit = fraction / primalRate;
    out.dualLimit = fraction / dualRate;
    return accurate;
  }

  /** The derivative of the merit along a direction. */
  slope(mu: number, direction: Direction): number {
    const { count, index, sign, damping } = this.bounds;
    const { gap } = this.current;
    let slope = 0;
    for (let j = 0; j < this.nlp.n; j++) slope += this.gradient[j] * direction.point[j];
    for (let k = 0; k < count; k++) slope += mu * sign[k] * direction.point[index[k]] * (damping[k] - 1 / gap[k]);
    return slope;
  }

  /** Moves the trial point along a direction. Returns whether the functions are defined there. */
  tryStep(direction: Direction, length: number): boolean {
    const from = this.current.point;
    const to = this.trial.point;
    for (let j = 0; j < to.length; j++) to[j] = from[j] + length * direction.point[j];
    return this.trial.evaluate();
  }

  /** Makes the trial point current, and moves the multipliers as far along the direction as their signs allow. */
  accept(mu: number, direction: Direction): void {
    const { y, z, trial } = this;
    for (let i = 0; i < y.length; i++) y[i] += direction.dualLimit * direction.y[i];
    for (let k = 0; k < z.length; k++) {
      const central = mu / trial.gap[k];
      z[k] = clamp(
        z[k] + direction.dualLimit * direction.z[k],
        central / MULTIPLIER_SPREAD,
        central * MULTIPLIER_SPREAD,
      );
    }
    this.moveToTrial();
  }

  moveToTrial(): void {
    const { trial } = this;
    this.trial = this.current;
    this.current = trial;
    this.measure();
  }

  /** Zeroes the rows' multipliers, and sets each bound's from its gap and its old value. */
  resetMultipliers(choose: (gap: number, old: number) => number): void {
    const { z, current } = this;
    this.y.fill(0);
    for (let k = 0; k < z.length; k++) z[k] = choose(current.gap[k], z[k]);
  }
}
