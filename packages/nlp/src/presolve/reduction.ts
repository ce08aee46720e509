import { clamp, type Tape } from '@couenne-ts/core';
import type { Budget } from '../budget.js';
import { LinearRows } from './linear-rows.js';

/** Bounds closer than this, relative to their size, fix a variable. */
const FIXED_WIDTH = 1e-11;
/** Each round substitutes the fixed variables into the nonlinear rows, which may make them linear. */
const MAX_ROUNDS = 8;
const MAX_SWEEPS = 30;

/** What a removed row gave to the rest of the problem, so that it can claim its multiplier back. */
export type Step =
  | { kind: 'bound'; row: number; variable: number; coefficient: number; lower: boolean; upper: boolean }
  | { kind: 'forcing'; row: number; variables: number[]; coefficients: number[]; atUpper: boolean }
  | { kind: 'parallel'; row: number; kept: number; ratio: number; lower: boolean; upper: boolean };

export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
}

/**
 * Removes what would leave an interior-point method without an interior: fixed variables, and linear rows that are
 * constant, bounds in disguise, forcing, redundant or parallel. Tightens the bounds that it is given in place.
 */
export class Reduction {
  /** The rows that are left and then the objective, in the variables that are left. */
  tape: Tape;
  variables: number[] = [];
  rows: number[] = [];
  readonly steps: Step[] = [];
  infeasible = false;
  private readonly removed: Uint8Array;
  private fixings = 0;

  /** The last root of `full` is the objective. `slack` is how far a removed row may be violated. */
  constructor(
    private readonly full: Tape,
    readonly bounds: Bounds,
    private readonly slack: number,
    private readonly budget: Budget,
  ) {
    const { lower, upper, rowLower, rowUpper } = bounds;
    this.tape = full;
    this.removed = new Uint8Array(rowLower.length);
    for (let i = 0; i < rowLower.length; i++) {
      if (rowLower[i] === -Infinity && rowUpper[i] === Infinity) this.removed[i] = 1;
      if (rowLower[i] > rowUpper[i] + slack || rowLower[i] === Infinity || rowUpper[i] === -Infinity) {
        this.infeasible = true;
      }
    }
    for (let j = 0; j < lower.length; j++) {
      if (lower[j] > upper[j] || lower[j] === Infinity || upper[j] === -Infinity) this.infeasible = true;
      this.fixIfNarrow(j);
    }
    this.substitute();
    for (let round = 0; round < MAX_ROUNDS && !this.infeasible && !budget.exhausted; round++) {
      const { fixings } = this;
      if (!this.reduceLinearRows()) break;
      this.substitute();
      if (this.fixings === fixings) break;
    }
  }

  private substitute(): void {
    const { lower, upper } = this.bounds;
    const columns = new Int32Array(lower.length);
    this.variables = [];
    this.rows = [];
    for (let j = 0; j < lower.length; j++) columns[j] = lower[j] < upper[j] ? this.variables.push(j) - 1 : -1;
    for (let i = 0; i < this.removed.length; i++) if (!this.removed[i]) this.rows.push(i);
    this.tape = this.full.restrict(this.rows.concat(this.removed.length), columns, lower, this.variables.length);
    this.budget.work += 10_000 + 10 * this.full.evaluationWork;
  }

  /** Returns whether a row was removed. */
  private reduceLinearRows(): boolean {
    const linear = new LinearRows(this.tape, this.rows, this.variables, this.bounds);
    const { removed } = this;
    let changed = false;
    for (let sweep = 0, stepCount = -1; sweep < MAX_SWEEPS && stepCount < this.steps.length; sweep++) {
      stepCount = this.steps.length;
      this.budget.work += 10 * linear.size;
      for (const place of linear.places) {
        if (removed[this.rows[place]]) continue;
        linear.load(place);
        if (!this.absorb(this.rows[place], linear)) continue;
        removed[this.rows[place]] = 1;
        changed = true;
      }
      if (this.infeasible) return false;
    }
    this.budget.work += 40 * linear.size;
    const seen = new Map<number, number>();
    for (const place of linear.places) {
      if (removed[this.rows[place]]) continue;
      linear.load(place);
      const key = linear.directionKey();
      const twin = seen.get(key);
      if (twin !== undefined && this.merge(place, twin, linear)) changed = true;
      if (!removed[this.rows[place]]) seen.set(key, place);
    }
    return changed;
  }

  /** Tries to express the loaded row by bounds alone. */
  private absorb(row: number, linear: LinearRows): boolean {
    const { count, constant, minimum, maximum } = linear;
    const { lower, upper, rowLower, rowUpper } = this.bounds;
    const slack = this.slack + linear.roundingError;
    if (!(minimum <= rowUpper[row] + slack && maximum >= rowLower[row] - slack)) {
      this.infeasible = true;
      return false;
    }
    if (count === 0 || (minimum >= rowLower[row] && maximum <= rowUpper[row])) return true;
    if (count === 1) {
      const variable = linear.variables[0];
      const coefficient = linear.coefficients[0];
      const a = clamp((rowLower[row] - constant) / coefficient, lower[variable], upper[variable]);
      const b = clamp((rowUpper[row] - constant) / coefficient, lower[variable], upper[variable]);
      // A clamped side may have crossed the opposite bound within the slack, and it then holds the variable too.
      const [least, most] = [Math.min(a, b), Math.max(a, b)];
      const sides = { lower: least > lower[variable], upper: most < upper[variable] };
      this.steps.push({ kind: 'bound', row, variable, coefficient, ...sides });
      lower[variable] = least;
      upper[variable] = most;
      this.fixIfNarrow(variable);
      return true;
    }
    const margin = 0.01 * this.slack;
    const atUpper = minimum >= rowUpper[row] - margin;
    if (!atUpper && maximum > rowLower[row] + margin) return false;
    const variables = linear.variables.slice(0, count);
    const coefficients = linear.coefficients.slice(0, count);
    this.steps.push({ kind: 'forcing', row, variables, coefficients, atUpper });
    variables.forEach((j, k) => (lower[j] = upper[j] = coefficients[k] > 0 === atUpper ? lower[j] : upper[j]));
    this.fixings++;
    return true;
  }

  /** If the rows at two places are parallel, moves the sides of the smaller one to the larger. */
  private merge(place: number, twin: number, linear: LinearRows): boolean {
    const relation = linear.relate(place, twin);
    if (!relation) return false;
    const { ratio, offset } = relation;
    if (Math.abs(ratio) > 1 + 1e-9) return this.merge(twin, place, linear);
    const { rowLower, rowUpper } = this.bounds;
    const row = this.rows[place];
    const kept = this.rows[twin];
    const least = ((ratio > 0 ? rowLower[row] : rowUpper[row]) - offset) / ratio;
    const most = ((ratio > 0 ? rowUpper[row] : rowLower[row]) - offset) / ratio;
    const excess = Math.max(least - rowUpper[kept], rowLower[kept] - most);
    if (excess * Math.abs(ratio) > this.slack + linear.roundingError) this.infeasible = true;
    const sides = { lower: least > rowLower[kept], upper: most < rowUpper[kept] };
    this.steps.push({ kind: 'parallel', row, kept, ratio, ...sides });
    rowLower[kept] = clamp(least, rowLower[kept], rowUpper[kept]);
    rowUpper[kept] = clamp(most, rowLower[kept], rowUpper[kept]);
    this.removed[row] = 1;
    return true;
  }

  private fixIfNarrow(j: number): void {
    const { lower, upper } = this.bounds;
    if (!(upper[j] - lower[j] < FIXED_WIDTH * Math.max(1, Math.abs(clamp(0, lower[j], upper[j]))))) return;
    lower[j] = upper[j] = clamp(Math.round(lower[j]), lower[j], upper[j]);
    this.fixings++;
  }
}
