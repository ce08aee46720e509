import { withRoom } from '../arrays.js';
import { BasisStatus, Effort, Stop } from '../codes.js';
import type { FlatProblem } from '../flat-problem.js';
import type { float, int } from '../numbers.js';
import { Budget } from './budget.js';
import { ProblemLoader } from './loader.js';
import { ScaledMatrix } from './matrix.js';
import { Phases } from './phases.js';
import { Refinement } from './refinement.js';
import { Snapshot } from './snapshot.js';
import { Vertex } from './vertex.js';

/** The objective has to pass the cutoff by this relative margin, which the safe bound may lose again. */
const CUTOFF_MARGIN = 1e-10;

/** What a snapshot is still good for: after rescaling only its statuses, after a new cost all but its duals. */
const enum Saved {
  Nothing,
  Statuses,
  Point,
  All,
}

/** A bounded simplex method that keeps its factors and weights from solve to solve. */
export class Simplex {
  /** What the last solve found; see `LpClaim`. */
  readonly primal: Float64Array;
  duals: Float64Array = new Float64Array(0);
  readonly ray: Float64Array;

  private readonly matrix: ScaledMatrix;
  private readonly vertex: Vertex;
  private readonly loader: ProblemLoader;
  private readonly refinement: Refinement;
  private readonly phases: Phases;
  private readonly budget = new Budget();
  /** Multipliers on their way out, and the normal that a Farkas ray has to match. */
  private readonly byPosition: Float64Array;
  private readonly normal: Float64Array;
  /** Multipliers by variable, zero between uses. */
  private byVariable: Float64Array = new Float64Array(0);

  /** Which parts of the vertex belong to its statuses. */
  private hasFactors = false;
  private hasDuals = false;
  private hasPoint = false;
  private hasNewCost = false;
  private canResume = false;
  /** The columns are scaled again once there are more rows than this. */
  private rescaleAbove = -1;

  private snapshot: Snapshot | null = null;
  private saved: Saved = Saved.Nothing;
  private savedRowCount = 0;

  constructor(private readonly problem: FlatProblem) {
    this.matrix = new ScaledMatrix(problem);
    this.vertex = new Vertex(this.matrix);
    this.loader = new ProblemLoader(problem, this.vertex);
    this.refinement = new Refinement(this.vertex);
    this.phases = new Phases(this.vertex, this.loader, this.refinement, this.budget);
    const { columnCount } = problem;
    this.byPosition = new Float64Array(columnCount);
    this.normal = new Float64Array(columnCount);
    this.primal = new Float64Array(columnCount);
    this.ray = new Float64Array(columnCount);
    this.rowsAdded();
  }

  get iterations(): float {
    return this.budget.iterations;
  }

  get work(): float {
    this.vertex.work += this.vertex.factors.takeWork();
    return this.vertex.work + this.matrix.work;
  }

  costChanged(): void {
    this.loader.loadCost();
    this.hasNewCost = true;
    if (this.saved === Saved.All) this.saved = Saved.Point;
  }

  rowsAdded(): void {
    const first = this.matrix.rowCount;
    this.matrix.appendRows();
    this.vertex.reserve();
    this.loader.loadRows(first);
    this.makeRowsBasic(first);
  }

  rowsRemoved(remove: Uint8Array): void {
    const { matrix } = this;
    for (let i = 0; i < matrix.rowCount; i++) {
      if (!remove[i]) continue;
      if (!this.isRowBasic(i)) this.hasFactors = false;
      if (i < this.savedRowCount) this.saved = Saved.Nothing;
      this.loader.retire(matrix.rowVariable[i]);
    }
    matrix.removeRows(remove);
  }

  isColumnBasic(column: int): boolean {
    return this.vertex.status[column] === BasisStatus.Basic;
  }

  isRowBasic(row: int): boolean {
    return this.vertex.status[this.matrix.rowVariable[row]] === BasisStatus.Basic;
  }

  /** Writes the statuses of the columns, and then of the rows. */
  getBasis(out: Uint8Array): void {
    const { status } = this.vertex;
    const { columnCount, rowCount, rowVariable } = this.matrix;
    for (let j = 0; j < columnCount; j++) out[j] = status[j];
    for (let i = 0; i < rowCount; i++) out[columnCount + i] = status[rowVariable[i]];
  }

  setBasis(statuses: Uint8Array): void {
    const { columnCount, rowCount, rowVariable } = this.matrix;
    for (let j = 0; j < columnCount; j++) this.setStatus(j, statuses[j]);
    for (let i = 0; i < rowCount; i++) this.setStatus(rowVariable[i], statuses[columnCount + i]);
    this.vertex.work += 2 * (columnCount + rowCount);
  }

  saveState(): void {
    const vertex = this.vertex;
    // Otherwise every solve from this state would soon factorise for itself.
    if (vertex.factorsAreStale(0.5)) this.hasFactors = false;
    this.prepare();
    if (!this.hasPoint) vertex.computePrimal();
    this.hasPoint = true;
    const snapshot = this.snapshot || new Snapshot(vertex);
    snapshot.save();
    this.snapshot = snapshot;
    this.saved = Saved.All;
    this.savedRowCount = this.matrix.rowCount;
  }

  restoreState(): void {
    const { snapshot } = this;
    if (!snapshot || this.saved === Saved.Nothing) return;
    snapshot.restore();
    this.makeRowsBasic(this.savedRowCount);
    this.loader.restoreCost();
    this.hasFactors = this.hasPoint = this.saved !== Saved.Statuses;
    this.hasDuals = this.saved === Saved.All;
  }

  /** Leaves the multipliers of a column's tableau row in `duals`. */
  multipliers(column: int): boolean {
    if (!this.hasFactors || !this.isColumnBasic(column)) return false;
    this.vertex.computeRow(column);
    this.exportMultipliers(this.vertex.row.value, this.matrix.unit[column]);
    return true;
  }

  /** See `SolveRequest`. */
  solve(cutoff: float, iterations: float, deadline: float, effort: Effort, resume: boolean): Stop {
    const { vertex, budget } = this;
    budget.begin(iterations, deadline, vertex.work);
    if (!(resume && this.canResume)) this.begin(effort);
    const margin = Number.isFinite(cutoff) ? CUTOFF_MARGIN * Math.abs(cutoff) : 0;
    const stop = this.phases.run((cutoff + margin) / this.loader.costUnit);
    this.canResume = stop === Stop.Limit || stop === Stop.Cutoff;
    // Reporting on a solve that the clock has stopped is not counted, so that the work stays repeatable.
    const work = this.work - this.matrix.work;
    this.report(stop);
    if (stop === Stop.Limit && budget.iterations < budget.iterationLimit) {
      vertex.factors.takeWork();
      vertex.work = work;
    }
    return stop === Stop.Limit && budget.stepsLeft < 0 ? Stop.Failed : stop;
  }

  private setStatus(variable: int, status: int): void {
    const vertex = this.vertex;
    if ((status === BasisStatus.Basic) !== (vertex.status[variable] === BasisStatus.Basic)) {
      this.hasFactors = false;
      vertex.weight[variable] = 1;
    }
    vertex.status[variable] = status < BasisStatus.Free ? status : BasisStatus.Free;
  }

  private makeRowsBasic(first: int): void {
    const { matrix, vertex } = this;
    for (let i = first; i < matrix.rowCount; i++) {
      const v = matrix.rowVariable[i];
      vertex.status[v] = BasisStatus.Basic;
      vertex.weight[v] = 1;
      vertex.x[v] = matrix.activity(v, vertex.x);
    }
  }

  private begin(effort: Effort): void {
    const { vertex, matrix } = this;
    vertex.tolerances.setCareful(effort !== Effort.Normal);
    if (effort !== Effort.Normal) this.hasFactors = false;
    if (effort === Effort.ColdStart) {
      vertex.status.fill(BasisStatus.Basic).fill(BasisStatus.Free, 0, matrix.columnCount);
      vertex.x.fill(0);
      this.rescaleAbove = -1;
    }
    this.prepare();
    this.budget.stepsLeft = 2000 + 30 * matrix.variableCount;
    this.phases.begin(this.hasPoint, (this.hasNewCost && this.iterations > 0) || effort === Effort.Refactor);
    this.hasPoint = true;
    this.hasNewCost = false;
  }

  /** Brings scaling, bounds, factors and reduced costs up to date. */
  private prepare(): void {
    const { vertex, matrix, loader } = this;
    if (matrix.rowCount > this.rescaleAbove) this.rescale();
    loader.loadBounds();
    if (!this.hasFactors) {
      vertex.factorise();
      this.hasFactors = true;
      this.hasDuals = this.hasPoint = false;
    }
    if (loader.restoreCost() || !this.hasDuals) vertex.computeDuals();
    this.hasDuals = true;
  }

  private rescale(): void {
    const { vertex, matrix } = this;
    for (let v = 0; v < matrix.variableCount; v++) vertex.x[v] *= matrix.unit[v];
    matrix.rescale();
    for (let v = 0; v < matrix.variableCount; v++) vertex.x[v] /= matrix.unit[v];
    this.loader.loadUnits();
    vertex.weight.fill(1);
    this.rescaleAbove = 2 * matrix.rowCount;
    this.hasFactors = false;
    if (this.saved !== Saved.Nothing) this.saved = Saved.Statuses;
  }

  private report(stop: Stop): void {
    const { vertex, loader, phases, primal, ray } = this;
    const { unit, columnCount } = this.matrix;
    const x = vertex.x;
    for (let j = 0; j < columnCount; j++) primal[j] = x[j] * unit[j];
    if (stop === Stop.Infeasible) return this.reportFarkasRay();
    if (stop === Stop.Unbounded) {
      const { lower, upper } = this.problem;
      for (let j = 0; j < columnCount; j++) {
        const rate = phases.primal.raySign * vertex.direction.value[j] * unit[j];
        ray[j] = (rate > 0 ? upper[j] < Infinity : lower[j] > -Infinity) ? 0 : rate;
      }
    }
    this.byPosition.set(vertex.dual);
    if (stop !== Stop.Optimal) this.refinement.refine(this.byPosition, loader.cost);
    this.exportMultipliers(this.byPosition, loader.costUnit);
  }

  /** The blocked variable less its tableau row is zero, yet cannot be within the bounds. */
  private reportFarkasRay(): void {
    const { matrix, byPosition, normal } = this;
    const { blocked, blockedSign } = this.phases.dual;
    matrix.addNormal(blocked, 1, normal.fill(0));
    byPosition.set(this.vertex.row.value);
    this.refinement.refine(byPosition, normal);
    this.exportMultipliers(byPosition, -blockedSign);
    if (blocked >= matrix.columnCount)
      this.duals[matrix.rowVariable.indexOf(blocked)] = blockedSign / matrix.unit[blocked];
  }

  /** Writes `factor` times the entries at the positions of active rows, unscaled, into `duals`. */
  private exportMultipliers(byPosition: Float64Array, factor: float): void {
    const { columnCount, rowCount, rowVariable, unit, variableCount } = this.matrix;
    if (this.byVariable.length < variableCount) this.byVariable = withRoom(this.byVariable, variableCount);
    if (this.duals.length < rowCount) this.duals = withRoom(this.duals, rowCount);
    const { byVariable, duals } = this;
    const { head } = this.vertex;
    for (let k = 0; k < columnCount; k++) {
      if (byPosition[k] !== 0 && head[k] >= columnCount) byVariable[head[k]] = (factor * byPosition[k]) / unit[head[k]];
    }
    for (let i = 0; i < rowCount; i++) {
      duals[i] = byVariable[rowVariable[i]];
      byVariable[rowVariable[i]] = 0;
    }
    this.vertex.work += columnCount + rowCount;
  }
}
