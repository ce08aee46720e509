import { activity, type LiftedProblem } from '@couenne-ts/core';

/** A second pass uses the slack that the moves of the first have set free. */
const PASSES = 2;

interface Column {
  readonly rows: number[];
  readonly coefficients: number[];
}

/**
 * How far each fractional variable could move at no cost, within the slack of its rows. A binary in a big-M row often
 * can, and then its value in the LP says little of what a branching on it would gain.
 */
export class Leeway {
  readonly down: Float64Array;
  readonly up: Float64Array;
  /** Of the integers that are neither in the objective nor in an equation or a term. */
  private readonly columns: (Column | undefined)[];
  private readonly moved: Float64Array;
  /** Per row, at the moved point. Valid where `measuredAt` is the current round. */
  private readonly activities: Float64Array;
  private readonly measuredAt: Int32Array;
  private round = 0;
  private work = 0;

  constructor(private readonly problem: LiftedProblem) {
    const { variableCount, rows } = problem;
    this.columns = movableColumns(problem);
    this.down = new Float64Array(variableCount);
    this.up = new Float64Array(variableCount);
    this.moved = new Float64Array(variableCount);
    this.activities = new Float64Array(rows.length);
    this.measuredAt = new Int32Array(rows.length);
  }

  /** Shifts each variable in turn toward the integer that it can come nearest to. Returns the work done. */
  measure(fractional: readonly number[], point: Float64Array): number {
    const { columns, down, up, moved } = this;
    this.round++;
    this.work = 0;
    for (const j of fractional) down[j] = up[j] = moved[j] = 0;
    for (let pass = 0; pass < PASSES; pass++) {
      for (const j of fractional) {
        const column = columns[j];
        if (column) this.shift(j, column, point);
      }
    }
    return this.work;
  }

  private shift(j: number, { rows, coefficients }: Column, point: Float64Array): void {
    const { activities, measuredAt, moved, problem } = this;
    const fraction = point[j] - Math.floor(point[j]) + moved[j];
    let fall = fraction;
    let rise = 1 - fraction;
    for (let k = 0; k < rows.length; k++) {
      const i = rows[k];
      const row = problem.rows[i];
      if (measuredAt[i] !== this.round) {
        measuredAt[i] = this.round;
        activities[i] = activity(row, point);
        this.work += row.index.length;
      }
      const size = Math.abs(coefficients[k]);
      const above = Math.max(0, row.upper - activities[i]) / size;
      const below = Math.max(0, activities[i] - row.lower) / size;
      rise = Math.min(rise, coefficients[k] > 0 ? above : below);
      fall = Math.min(fall, coefficients[k] > 0 ? below : above);
    }
    this.down[j] = Math.max(this.down[j], fall - moved[j]);
    this.up[j] = Math.max(this.up[j], rise + moved[j]);
    const step = fraction - fall < 1 - fraction - rise ? -fall : rise;
    moved[j] += step;
    for (let k = 0; k < rows.length; k++) activities[rows[k]] += step * coefficients[k];
    this.work += 4 * rows.length;
  }
}

function movableColumns({ integer, cost, rows, terms }: LiftedProblem): (Column | undefined)[] {
  const isMovable = integer.map((flag, j) => (cost[j] === 0 ? flag : 0));
  for (const { args, result } of terms) for (const j of [...args, result]) isMovable[j] = 0;
  for (const { index, lower, upper } of rows) if (lower === upper) for (const j of index) isMovable[j] = 0;
  const columns = Array.from(isMovable, (flag): Column | undefined =>
    flag ? { rows: [], coefficients: [] } : undefined,
  );
  rows.forEach(({ index, value }, i) => {
    for (let k = 0; k < index.length; k++) {
      columns[index[k]]?.rows.push(i);
      columns[index[k]]?.coefficients.push(value[k]);
    }
  });
  return columns;
}
