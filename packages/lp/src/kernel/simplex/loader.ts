import { copyStart, withRoom } from '../arrays.js';
import type { FlatProblem } from '../flat-problem.js';
import { BasisStatus } from '../codes.js';
import type { float, int } from '../numbers.js';
import { powerOfTwoNear } from './scaling.js';
import type { Vertex } from './vertex.js';

/** A basic variable may violate a bound by the smaller of these, but by no less than the scaled floor. */
const SCALED_TOLERANCE = 1e-9;
const UNSCALED_TOLERANCE = 5e-8;
const TOLERANCE_FLOOR = 1e-15;
/** The largest scaled cost, where the costs differ too much for all to be near 1. */
const LARGEST_COST = 1e3;

/** Writes the problem's cost and bounds, scaled, into a vertex. */
export class ProblemLoader {
  /** The scaled cost, without shifts. */
  readonly cost: Float64Array;
  /** The true objective is the scaled one times this power of two. */
  costUnit: float = 1;

  /** Each variable's feasibility tolerance, before a solve widens it. */
  private slack: Float64Array;
  private readonly inverseUnit: Float64Array;

  constructor(
    private readonly problem: FlatProblem,
    private readonly vertex: Vertex,
  ) {
    this.cost = new Float64Array(problem.columnCount);
    this.slack = new Float64Array(problem.columnCount);
    this.inverseUnit = new Float64Array(problem.columnCount);
  }

  loadCost(): void {
    const { cost, columnCount } = this.problem;
    const { unit } = this.vertex.matrix;
    let least = Infinity;
    let most: float = 0;
    for (let j = 0; j < columnCount; j++) {
      if (cost[j] === 0) continue;
      least = Math.min(least, Math.abs(cost[j]) * unit[j]);
      most = Math.max(most, Math.abs(cost[j]) * unit[j]);
    }
    this.costUnit = powerOfTwoNear(Math.max(Math.sqrt(least * most), most / LARGEST_COST));
    const scale = 1 / this.costUnit;
    for (let j = 0; j < columnCount; j++) this.cost[j] = cost[j] * unit[j] * scale;
    this.vertex.costShifted = true;
    this.vertex.work += 2 * columnCount;
  }

  /** Takes back the shifts of the cost. Returns whether there were any. */
  restoreCost(): boolean {
    if (!this.vertex.costShifted) return false;
    this.vertex.cost.set(this.cost);
    this.vertex.costShifted = false;
    return true;
  }

  /** After the units have changed. */
  loadUnits(): void {
    const { unit } = this.vertex.matrix;
    for (let j = 0; j < this.problem.columnCount; j++) {
      this.inverseUnit[j] = 1 / unit[j];
      this.slack[j] = toleranceFor(unit[j]);
    }
    this.loadRows(0);
    this.loadCost();
  }

  loadBounds(): void {
    const { vertex, inverseUnit } = this;
    const { lower, upper } = vertex;
    const { lower: trueLower, upper: trueUpper, columnCount } = this.problem;
    if (vertex.boundsAltered) {
      const { variableCount } = vertex.matrix;
      lower.fill(-Infinity, columnCount, variableCount);
      upper.fill(Infinity, columnCount, variableCount);
      this.loadRows(0);
      vertex.boundsAltered = false;
    }
    for (let j = 0; j < columnCount; j++) {
      lower[j] = trueLower[j] * inverseUnit[j];
      upper[j] = trueUpper[j] * inverseUnit[j];
    }
    copyStart(this.slack, vertex.slack, vertex.matrix.variableCount);
    vertex.work += 2 * columnCount;
  }

  /** Loads the sides of the rows from `first` on. */
  loadRows(first: int): void {
    const { lower, upper, matrix } = this.vertex;
    const { rowLower, rowUpper } = this.problem;
    if (this.slack.length < matrix.variableCount) this.slack = withRoom(this.slack, matrix.variableCount);
    for (let i = first; i < matrix.rowCount; i++) {
      const v = matrix.rowVariable[i];
      lower[v] = rowLower[i] / matrix.unit[v];
      upper[v] = rowUpper[i] / matrix.unit[v];
      this.slack[v] = toleranceFor(matrix.unit[v]);
    }
    this.vertex.work += 4 * (matrix.rowCount - first);
  }

  /** Makes the variable of a removed row inert. */
  retire(variable: int): void {
    const vertex = this.vertex;
    vertex.status[variable] = BasisStatus.Basic;
    vertex.lower[variable] = -Infinity;
    vertex.upper[variable] = Infinity;
    vertex.x[variable] = 0;
  }
}

function toleranceFor(unit: float): float {
  return Math.max(TOLERANCE_FLOOR, Math.min(SCALED_TOLERANCE, UNSCALED_TOLERANCE / unit));
}
