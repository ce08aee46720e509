import {
  activity,
  auxiliaryDefinitions,
  type Box,
  definedValue,
  type Definition,
  type LiftedProblem,
  type LinearRow,
  variablesOf,
} from '@couenne-ts/core';

const TOLERANCE = 1e-9;
const DEFINITION_WORK = 30;

/**
 * How much the error in each auxiliary variable matters at an LP point. Where the constraints above it hold for its
 * true value too, as a big-M row that is switched off does, neither a cut nor a branching on it would remove the point.
 */
export class Blame {
  /** By variable: from 0 where slack absorbs all of its error, to 1 where none does. */
  readonly shares: Float64Array;
  /** Of one `assign`. */
  readonly work: number;
  private readonly values: Float64Array;

  /** Nothing if every term always matters. */
  static of(problem: LiftedProblem): Blame | undefined {
    const { originalCount, defines, cost, sets, terms } = problem;
    const constraints = problem.rows.filter((_, i) => defines[i] < originalCount);
    const definitions = auxiliaryDefinitions(problem);
    const shares = cost.map((weight) => (weight === 0 ? 0 : 1));
    for (const { members } of sets) for (const j of members) shares[j] = 1;
    for (const { index, lower, upper } of constraints) if (lower === upper) for (const j of index) shares[j] = 1;
    passDown(shares, definitions, originalCount);
    if (terms.every(({ result }) => shares[result] > 0)) return undefined;
    const rows = constraints.filter(({ index }) => index.some((j) => j >= originalCount && shares[j] === 0));
    return new Blame(problem, definitions, shares, rows);
  }

  private constructor(
    private readonly problem: LiftedProblem,
    private readonly definitions: readonly (Definition | undefined)[],
    /** The shares that do not depend on the point: 1 below the objective, an equation or a set. */
    private readonly fixedShares: Float64Array,
    /** The inequalities that have other auxiliaries. */
    private readonly rows: readonly LinearRow[],
  ) {
    const { variableCount, originalCount } = problem;
    this.shares = fixedShares.slice();
    this.values = new Float64Array(variableCount);
    const entries = this.rows.reduce((sum, { index }) => sum + index.length, 0);
    this.work = DEFINITION_WORK * (variableCount - originalCount) + 3 * entries;
  }

  assign(point: Float64Array, { lower, upper }: Box): void {
    const { shares, values, definitions } = this;
    values.set(point);
    shares.set(this.fixedShares);
    for (let j = this.problem.originalCount; j < values.length; j++) {
      const definition = definitions[j];
      if (!definition) continue;
      const value = (values[j] = definedValue(definition, j, values));
      // A constraint on a single auxiliary has become its bound.
      if (!isWithin(value, lower[j], upper[j])) this.raise(j, shareBeyond(point[j], value, lower[j], upper[j]));
    }
    for (const row of this.rows) {
      const value = activity(row, values);
      if (isWithin(value, row.lower, row.upper)) continue;
      const share = shareBeyond(activity(row, point), value, row.lower, row.upper);
      for (let k = 0; k < row.index.length; k++) this.raise(row.index[k], share);
    }
    passDown(shares, definitions, this.problem.originalCount);
  }

  private raise(variable: number, share: number): void {
    if (share > this.shares[variable]) this.shares[variable] = share;
  }
}

/** An operand has at least the share of every auxiliary above it. */
function passDown(shares: Float64Array, definitions: readonly (Definition | undefined)[], originalCount: number): void {
  for (let j = shares.length - 1; j >= originalCount; j--) {
    const definition = definitions[j];
    if (!definition || shares[j] === 0) continue;
    const operands = variablesOf(definition);
    for (let k = 0; k < operands.length; k++) shares[operands[k]] = Math.max(shares[operands[k]], shares[j]);
  }
}

function isWithin(value: number, lower: number, upper: number): boolean {
  return value >= lower - TOLERANCE && value <= upper + TOLERANCE;
}

/** The part of the way from the relaxed value to the true one that lies outside the range; 1 if there is no true one. */
function shareBeyond(relaxed: number, value: number, lower: number, upper: number): number {
  const share = Math.max(lower - value, value - upper) / Math.abs(value - relaxed);
  return share < 1 ? share : 1;
}
