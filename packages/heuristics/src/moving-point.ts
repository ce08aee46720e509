import {
  activity,
  auxiliaryDefinitions,
  definedValue,
  type Definition,
  type LiftedProblem,
  variablesOf,
} from '@couenne-ts/core';

/** A miss this small is rounding error. */
const SLACK = 1e-7;
const ENTRY_WORK = 8;

interface Column {
  /** The constraints that hold the variable, and its coefficients there. */
  readonly rows: number[];
  readonly coefficients: number[];
  /** The auxiliary variables that are defined from it directly. */
  readonly users: number[];
}

/** A point of the lifted problem whose auxiliary variables, objective and violation follow a change of one original. */
export class MovingPoint {
  readonly values: Float64Array;
  objective = 0;
  /** By how much the constraints, and the bounds of the auxiliary variables, are missed in all. */
  violation = 0;
  work = 0;
  private readonly columns: Column[];
  private readonly definitions: (Definition | undefined)[];
  private readonly activities: Float64Array;
  /** Per row, one over its largest coefficient. */
  private readonly weights: Float64Array;
  /** Per original variable: all that depend on it, in evaluation order. */
  private readonly dependents: (Int32Array | undefined)[];

  constructor(private readonly problem: LiftedProblem) {
    const { variableCount, originalCount, rows, defines } = problem;
    this.values = new Float64Array(variableCount);
    this.activities = new Float64Array(rows.length);
    this.weights = Float64Array.from(
      rows,
      ({ value }) => 1 / value.reduce((most, a) => Math.max(most, Math.abs(a)), SLACK),
    );
    this.dependents = Array.from({ length: originalCount }, () => undefined);
    this.columns = Array.from({ length: variableCount }, () => ({ rows: [], coefficients: [], users: [] }));
    this.definitions = auxiliaryDefinitions(problem);
    this.definitions.forEach((definition, j) => {
      for (const operand of definition ? variablesOf(definition) : [])
        if (operand !== j) this.columns[operand].users.push(j);
    });
    rows.forEach((row, i) => {
      if (defines[i] >= originalCount) return;
      row.index.forEach((j, k) => {
        this.columns[j].rows.push(i);
        this.columns[j].coefficients.push(row.value[k]);
      });
    });
  }

  get isFeasible(): boolean {
    return this.violation < SLACK;
  }

  /** Moves to these values of the original variables. */
  reset(originals: Float64Array): void {
    const { values, activities, problem } = this;
    const { originalCount, rows, defines, cost, lower, upper } = problem;
    this.objective = this.violation = 0;
    for (let j = 0; j < values.length; j++) {
      values[j] = j < originalCount ? originals[j] : this.evaluate(j);
      this.objective += cost[j] * values[j];
      this.violation += miss(values[j], lower[j], upper[j]);
    }
    rows.forEach((row, i) => {
      if (defines[i] >= originalCount) return;
      activities[i] = activity(row, values);
      this.violation += this.weights[i] * miss(activities[i], row.lower, row.upper);
      this.work += ENTRY_WORK * row.index.length;
    });
  }

  /** Returns false if some term is left without a value. Only a move back may follow then. */
  move(j: number, value: number): boolean {
    const dependents = (this.dependents[j] ??= this.findDependents(j));
    this.set(j, value);
    for (let k = 0; k < dependents.length; k++) {
      const next = this.evaluate(dependents[k]);
      if (!Number.isFinite(next)) return false;
      this.set(dependents[k], next);
    }
    return true;
  }

  private set(j: number, value: number): void {
    const { values, activities, weights, problem } = this;
    const change = value - values[j];
    if (change === 0) return;
    let violation =
      miss(value, problem.lower[j], problem.upper[j]) - miss(values[j], problem.lower[j], problem.upper[j]);
    const { rows, coefficients } = this.columns[j];
    for (let k = 0; k < rows.length; k++) {
      const i = rows[k];
      const { lower, upper } = problem.rows[i];
      const before = activities[i];
      activities[i] = before + coefficients[k] * change;
      violation += weights[i] * (miss(activities[i], lower, upper) - miss(before, lower, upper));
    }
    values[j] = value;
    this.objective += problem.cost[j] * change;
    this.violation += violation;
    this.work += ENTRY_WORK * (1 + rows.length);
  }

  private evaluate(j: number): number {
    const definition = this.definitions[j];
    if (!definition) return this.problem.lower[j];
    this.work += ENTRY_WORK * ('kind' in definition ? 2 : definition.index.length);
    return definedValue(definition, j, this.values);
  }

  private findDependents(j: number): Int32Array {
    const found = new Set(this.columns[j].users);
    for (const user of found) for (const next of this.columns[user].users) found.add(next);
    this.work += 10 * ENTRY_WORK * found.size;
    return Int32Array.from(found).sort();
  }
}

function miss(value: number, lower: number, upper: number): number {
  return value < lower - SLACK ? lower - value : value > upper + SLACK ? value - upper : 0;
}
