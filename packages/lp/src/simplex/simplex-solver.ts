import { withRoom } from '../arrays.js';
import { Effort, type LpClaim, type LpSolver, type SolveRequest } from '../engine.js';
import type { LpProblem } from '../problem.js';
import { BasisStatus, type Basis } from '../types.js';
import { Budget, type Stop } from './budget.js';
import { ProblemLoader } from './loader.js';
import { ScaledMatrix } from './matrix.js';
import { Phases } from './phases.js';
import { Refinement } from './refinement.js';
import { Snapshot } from './snapshot.js';
import { CAREFUL, USUAL, Vertex } from './vertex.js';

/** The objective has to pass the cutoff by this relative margin, which the safe bound may lose again. */
const CUTOFF_MARGIN = 1e-10;

/** Our own engine: a bounded simplex method that keeps its factors and weights from solve to solve. */
export class SimplexSolver implements LpSolver {
  readonly name = 'simplex';

  private readonly matrix: ScaledMatrix;
  private readonly vertex: Vertex;
  private readonly loader: ProblemLoader;
  private readonly refinement: Refinement;
  private readonly phases: Phases;
  private readonly budget = new Budget();
  private readonly claim: LpClaim;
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

  private snapshot: Snapshot | undefined;
  /** What the snapshot is still good for: after rescaling only its statuses, after a new cost all but its duals. */
  private saved: 'nothing' | 'statuses' | 'point' | 'all' = 'nothing';
  private savedRowCount = 0;

  constructor(private readonly problem: LpProblem) {
    this.matrix = new ScaledMatrix(problem);
    this.vertex = new Vertex(this.matrix);
    this.loader = new ProblemLoader(problem, this.vertex);
    this.refinement = new Refinement(this.vertex);
    this.phases = new Phases(this.vertex, this.loader, this.refinement, this.budget);
    const { columnCount } = problem;
    this.byPosition = new Float64Array(columnCount);
    this.normal = new Float64Array(columnCount);
    this.claim = {
      outcome: 'failed',
      primal: new Float64Array(columnCount),
      duals: new Float64Array(0),
      ray: new Float64Array(columnCount),
    };
    this.rowsAdded();
  }

  get iterations(): number {
    return this.budget.iterations;
  }

  get work(): number {
    this.vertex.work += this.vertex.factors.takeWork();
    return this.vertex.work + this.matrix.work;
  }

  costChanged(): void {
    this.loader.loadCost();
    this.hasNewCost = true;
    if (this.saved === 'all') this.saved = 'point';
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
      if (i < this.savedRowCount) this.saved = 'nothing';
      this.loader.retire(matrix.rowVariable[i]);
    }
    matrix.removeRows(remove);
  }

  isColumnBasic(column: number): boolean {
    return this.vertex.status[column] === BasisStatus.Basic;
  }

  isRowBasic(row: number): boolean {
    return this.vertex.status[this.matrix.rowVariable[row]] === BasisStatus.Basic;
  }

  getBasis(): Basis {
    const { status } = this.vertex;
    const { columnCount, rowCount, rowVariable } = this.matrix;
    const rows = new Uint8Array(rowCount);
    for (let i = 0; i < rowCount; i++) rows[i] = status[rowVariable[i]];
    return { columns: status.slice(0, columnCount), rows };
  }

  setBasis({ columns, rows }: Basis): void {
    const { columnCount, rowCount, rowVariable } = this.matrix;
    for (let j = 0; j < columnCount; j++) this.setStatus(j, j < columns.length ? columns[j] : BasisStatus.Free);
    for (let i = 0; i < rowCount; i++) this.setStatus(rowVariable[i], i < rows.length ? rows[i] : BasisStatus.Basic);
    this.vertex.work += 2 * (columnCount + rowCount);
  }

  saveState(): void {
    const vertex = this.vertex;
    // Otherwise every solve from this state would soon factorise for itself.
    if (vertex.factorsAreStale(0.5)) this.hasFactors = false;
    this.prepare();
    if (!this.hasPoint) vertex.computePrimal();
    this.hasPoint = true;
    (this.snapshot ??= new Snapshot(vertex)).save();
    this.saved = 'all';
    this.savedRowCount = this.matrix.rowCount;
  }

  restoreState(): void {
    if (this.saved === 'nothing') return;
    this.snapshot?.restore();
    this.makeRowsBasic(this.savedRowCount);
    this.loader.restoreCost();
    this.hasFactors = this.hasPoint = this.saved !== 'statuses';
    this.hasDuals = this.saved === 'all';
  }

  multipliers(column: number, out: Float64Array): boolean {
    if (!this.hasFactors || !this.isColumnBasic(column)) return false;
    this.vertex.computeRow(column);
    this.exportMultipliers(this.vertex.row.value, this.matrix.unit[column], out);
    return true;
  }

  solve(request: Readonly<SolveRequest>): LpClaim {
    const { vertex, budget, claim } = this;
    budget.begin(request.iterations, request.deadline, vertex.work);
    if (!(request.resume && this.canResume)) this.begin(request.effort);
    const { cutoff } = request;
    const margin = Number.isFinite(cutoff) ? CUTOFF_MARGIN * Math.abs(cutoff) : 0;
    const stop = this.phases.run((cutoff + margin) / this.loader.costUnit);
    this.canResume = stop === 'limit' || stop === 'cutoff';
    // Reporting on a solve that the clock has stopped is not counted, so that the work stays repeatable.
    const work = this.work - this.matrix.work;
    this.report(stop);
    if (stop === 'limit' && budget.iterations < budget.iterationLimit) {
      vertex.factors.takeWork();
      vertex.work = work;
    }
    claim.outcome = stop === 'limit' && budget.stepsLeft < 0 ? 'failed' : stop;
    return claim;
  }

  dispose(): void {
    this.snapshot = undefined;
    this.saved = 'nothing';
  }

  private setStatus(variable: number, status: number): void {
    const vertex = this.vertex;
    if ((status === BasisStatus.Basic) !== (vertex.status[variable] === BasisStatus.Basic)) {
      this.hasFactors = false;
      vertex.weight[variable] = 1;
    }
    vertex.status[variable] = Math.min(status, BasisStatus.Free);
  }

  private makeRowsBasic(first: number): void {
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
    vertex.tolerances = effort === Effort.Normal ? USUAL : CAREFUL;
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
    if (this.saved !== 'nothing') this.saved = 'statuses';
  }

  private report(stop: Stop): void {
    const { vertex, claim, loader, phases } = this;
    const { unit, columnCount, rowCount } = this.matrix;
    const { primal, ray } = claim;
    const x = vertex.x;
    for (let j = 0; j < columnCount; j++) primal[j] = x[j] * unit[j];
    if (claim.duals.length < rowCount) claim.duals = withRoom(claim.duals, rowCount);
    if (stop === 'infeasible') return this.reportFarkasRay();
    if (stop === 'unbounded') {
      const { lower, upper } = this.problem;
      for (let j = 0; j < columnCount; j++) {
        const rate = phases.primal.raySign * vertex.direction.value[j] * unit[j];
        ray[j] = (rate > 0 ? upper[j] < Infinity : lower[j] > -Infinity) ? 0 : rate;
      }
    }
    this.byPosition.set(vertex.dual);
    if (stop !== 'optimal') this.refinement.refine(this.byPosition, loader.cost);
    this.exportMultipliers(this.byPosition, loader.costUnit, claim.duals);
  }

  /** The blocked variable less its tableau row is zero, yet cannot be within the bounds. */
  private reportFarkasRay(): void {
    const { matrix, claim, byPosition, normal } = this;
    const { blocked, blockedSign } = this.phases.dual;
    matrix.addNormal(blocked, 1, normal.fill(0));
    byPosition.set(this.vertex.row.value);
    this.refinement.refine(byPosition, normal);
    this.exportMultipliers(byPosition, -blockedSign, claim.duals);
    if (blocked >= matrix.columnCount)
      claim.duals[matrix.rowVariable.indexOf(blocked)] = blockedSign / matrix.unit[blocked];
  }

  /** Writes `factor` times the entries at the positions of active rows, unscaled, by row. */
  private exportMultipliers(byPosition: Float64Array, factor: number, out: Float64Array): void {
    const { columnCount, rowCount, rowVariable, unit, variableCount } = this.matrix;
    if (this.byVariable.length < variableCount) this.byVariable = withRoom(this.byVariable, variableCount);
    const { byVariable } = this;
    const { head } = this.vertex;
    for (let k = 0; k < columnCount; k++) {
      if (byPosition[k] !== 0 && head[k] >= columnCount) byVariable[head[k]] = (factor * byPosition[k]) / unit[head[k]];
    }
    for (let i = 0; i < rowCount; i++) {
      out[i] = byVariable[rowVariable[i]];
      byVariable[rowVariable[i]] = 0;
    }
    this.vertex.work += columnCount + rowCount;
  }
}
