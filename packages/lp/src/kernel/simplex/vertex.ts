import { withRoom } from '../arrays.js';
import { Factoriser } from '../factor/factoriser.js';
import { DROP, Factors, KEEP_ALL } from '../factor/factors.js';
import { CANCELLED, SparseVector } from '../factor/sparse-vector.js';
import { BasisStatus } from '../codes.js';
import { larger, oneIf } from '../branchless.js';
import type { float, int } from '../numbers.js';
import { CandidateList } from './candidates.js';
import type { ScaledMatrix } from './matrix.js';
import { Tolerances } from './tolerances.js';

/** The direction in which a nonbasic variable may leave its value. */
export const enum Move {
  Up = 1,
  Down = -1,
  Never = 0,
  Both = 2,
}

/** Where a direction touches this share of the entries, it is quicker to go through all rows. */
const DENSE_SHARE = 0.5;

/**
 * A basic solution of the scaled LP, in row form: the `n` nonbasic variables (columns at a bound, and active rows) fix
 * the `n` columns, and the matrix `M` of their normals is what gets factorised. A row with a basic slack is no part of
 * `M`, so adding or removing one leaves the factors as they are.
 *
 * `M⁻¹ a` is the tableau row of the variable with normal `a`, and `M⁻¹ c` holds the reduced costs and row multipliers.
 */
export class Vertex {
  readonly size: int;
  readonly factors: Factors;
  readonly tolerances = new Tolerances();
  work: float = 0;

  // By variable.
  status: Uint8Array;
  x: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** How far a basic variable may lie outside its bounds. */
  slack: Float64Array;
  /** Dual steepest-edge weights of the basic variables. */
  weight: Float64Array;

  // By position in `M`.
  readonly head: Int32Array;
  readonly dual: Float64Array;
  readonly move: Int8Array;

  /** The cost that `dual` belongs to, which the dual method may shift. */
  readonly cost: Float64Array;
  costShifted = false;
  /** Whether the bounds are not the problem's own. */
  boundsAltered = false;
  objective: float = 0;
  /** Holds every basic variable that violates a bound. */
  readonly violated = new CandidateList();
  /** The largest step since `x` was computed afresh, which bounds its rounding error. */
  largestStep: float = 0;

  /** The tableau row of the variable that becomes nonbasic, by position. */
  readonly row: SparseVector;
  /** How the columns follow a change of nonbasic variables. */
  readonly direction: SparseVector;
  /** How all basic variables follow it: `edgeCount` variables, with their rates in `edgeRate`. */
  edge: Int32Array;
  edgeRate: Float64Array;
  edgeCount = 0;
  readonly scratch: SparseVector;

  private rowRate: Float64Array;
  private readonly factoriser: Factoriser;
  private factorWork: float = 0;

  constructor(readonly matrix: ScaledMatrix) {
    const size = (this.size = matrix.columnCount);
    this.status = new Uint8Array(size).fill(BasisStatus.Free);
    this.x = new Float64Array(size);
    this.lower = new Float64Array(size);
    this.upper = new Float64Array(size);
    this.slack = new Float64Array(size);
    this.weight = new Float64Array(size).fill(1);
    this.edge = new Int32Array(size);
    this.edgeRate = new Float64Array(size);
    this.rowRate = new Float64Array(size);
    this.violated.reserve(size);
    this.head = new Int32Array(size);
    this.dual = new Float64Array(size);
    this.move = new Int8Array(size);
    this.cost = new Float64Array(size);
    this.row = new SparseVector(size);
    this.direction = new SparseVector(size);
    this.scratch = new SparseVector(size);
    this.factors = new Factors(size);
    this.factoriser = new Factoriser(matrix, this.factors, this.head);
  }

  /** Makes room for all variables of the matrix. */
  reserve(): void {
    const count = this.matrix.variableCount;
    if (count <= this.x.length) return;
    this.status = withRoom(this.status, count);
    this.x = withRoom(this.x, count);
    this.lower = withRoom(this.lower, count);
    this.upper = withRoom(this.upper, count);
    this.slack = withRoom(this.slack, count);
    this.weight = withRoom(this.weight, count);
    this.edge = withRoom(this.edge, count);
    this.edgeRate = withRoom(this.edgeRate, count);
    this.rowRate = withRoom(this.rowRate, count);
    this.violated.reserve(count);
  }

  /** Renumbers the positions: `dual` and `move` have to be computed again. */
  factorise(): void {
    this.work += this.factors.takeWork();
    this.factoriser.work = 0;
    this.factoriser.factorise(this.status, this.tolerances.stability);
    this.factorWork = this.factoriser.work + this.factors.takeWork();
    this.work += this.factorWork;
  }

  /** Whether the updates have cost more than `share` of what a fresh start does, or have nearly used up their room. */
  factorsAreStale(share: float): boolean {
    const { factors } = this;
    const price = 1.5 * this.factorWork + 4 * this.matrix.variableCount;
    return factors.updates >= share * factors.updateLimit || factors.updateBurden > share * price;
  }

  computeDuals(): void {
    this.scratch.load(this.cost);
    this.factors.solve(this.scratch, KEEP_ALL, false);
    this.dual.set(this.scratch.value);
    this.work += 2 * this.size;
  }

  /** Changes the cost so that the reduced cost at this position becomes `value`, and no other changes. */
  shiftDual(position: int, value: float): void {
    const change = value - this.dual[position];
    this.matrix.addNormal(this.head[position], change, this.cost);
    this.objective += change * this.x[this.head[position]];
    this.dual[position] = value;
    this.costShifted = true;
  }

  /** By how much the reduced cost at this position has the wrong sign. */
  dualViolation(position: int): float {
    const move = this.move[position];
    return move === Move.Both ? Math.abs(this.dual[position]) : -move * this.dual[position];
  }

  /** Computes the basic variables from the nonbasic ones. */
  computePrimal(): void {
    const { size, head, x, status, slack, direction, matrix } = this;
    direction.clear();
    for (let k = 0; k < size; k++) if (x[head[k]] !== 0) direction.push(k, x[head[k]]);
    this.factors.solveTransposed(direction, KEEP_ALL, false);
    for (let j = 0; j < size; j++) if (status[j] === BasisStatus.Basic) x[j] = direction.value[j];

    // One step of iterative refinement, where an active row misses its side noticeably.
    direction.clear();
    for (let k = 0; k < size; k++) {
      const v = head[k];
      if (v < size) continue;
      const residual = x[v] - matrix.activity(v, x);
      if (Math.abs(residual) > 0.01 * slack[v]) direction.push(k, residual);
    }
    if (direction.count > 0) {
      this.factors.solveTransposed(direction, KEEP_ALL, false);
      for (let j = 0; j < size; j++) if (status[j] === BasisStatus.Basic) x[j] += direction.value[j];
    }
    for (let v = size; v < matrix.variableCount; v++) if (status[v] === BasisStatus.Basic) x[v] = matrix.activity(v, x);
    this.largestStep = 0;
    this.work += 4 * matrix.variableCount + matrix.entryCount;
    this.review();
  }

  /** Recomputes the objective and the list of violated variables. */
  review(): void {
    const { x, lower, upper, slack, status, violated, cost } = this;
    violated.clear();
    for (let v = 0, count = this.matrix.variableCount; v < count; v++) {
      if ((x[v] < lower[v] - slack[v] || x[v] > upper[v] + slack[v]) && status[v] === BasisStatus.Basic)
        violated.add(v);
    }
    let objective: float = 0;
    for (let j = 0; j < cost.length; j++) objective += cost[j] * x[j];
    this.objective = objective;
    this.work += 2 * this.matrix.variableCount;
  }

  /** Computes `row` for a basic variable. */
  computeRow(variable: int): void {
    this.row.clear();
    this.matrix.loadNormal(variable, this.row);
    this.factors.solve(this.row, DROP, true);
  }

  /** Computes the `direction` in which the variable at this position grows at rate 1. */
  computeDirection(position: int): void {
    this.direction.clear();
    this.direction.push(position, 1);
    this.factors.solveTransposed(this.direction, DROP, true);
  }

  /** The rate of a basic variable in the last direction. */
  rateOf(variable: int): float {
    const rates = this.direction.value;
    return variable < this.size ? rates[variable] : this.matrix.activity(variable, rates);
  }

  /** Lets the basic variables follow changes of nonbasic ones, which `direction` holds by position. */
  followChanges(): void {
    if (this.direction.count === 0) return;
    this.factors.solveTransposed(this.direction, KEEP_ALL, false);
    this.spreadDirection(KEEP_ALL);
    this.advance(1);
  }

  /** Moves the basic variables along the edge. */
  advance(step: float): void {
    const { edge, edgeRate, edgeCount, x, lower, upper, slack, violated } = this;
    const { items, listed } = violated;
    let largest = this.largestStep;
    let count = violated.count;
    for (let k = 0; k < edgeCount; k++) {
      const v = edge[k];
      const change = step * edgeRate[k];
      const value = (x[v] += change);
      largest = larger(largest, Math.abs(change));
      const isNew = (oneIf(value < lower[v] - slack[v]) | oneIf(value > upper[v] + slack[v])) & ~listed[v];
      listed[v] |= isNew;
      items[count] = v;
      count += isNew;
    }
    violated.count = count;
    this.largestStep = largest;
    this.work += 3 * edgeCount;
  }

  /** Makes a basic variable, whose `row` and edge are computed, nonbasic at `position`. */
  exchange(variable: int, position: int, atUpper: boolean): void {
    const { dual, head } = this;
    const { index, value, count } = this.row;
    const step = dual[position] / value[position];
    if (step !== 0) for (let k = 0; k < count; k++) dual[index[k]] -= step * value[index[k]];
    dual[position] = step;
    this.status[head[position]] = BasisStatus.Basic;
    this.violated.add(head[position]);
    head[position] = variable;
    this.setSide(position, atUpper);
    this.factors.update(position, value[position]);
    this.work += 60 + count;
  }

  /** Records at which bound the variable at this position rests. */
  setSide(position: int, atUpper: boolean): void {
    const v = this.head[position];
    this.status[v] = atUpper ? BasisStatus.AtUpper : BasisStatus.AtLower;
    this.move[position] = this.lower[v] === this.upper[v] ? Move.Never : atUpper ? Move.Down : Move.Up;
  }

  /** The entries in the columns that move in `direction`. */
  touchedEntries(): int {
    const { index, count } = this.direction;
    const { start, end } = this.matrix.columns;
    let entries = 0;
    for (let t = 0; t < count; t++) entries += end[index[t]] - start[index[t]];
    return entries;
  }

  /** Fills the edge from the columns' rates in `direction`. */
  spreadDirection(drop: float): void {
    const entries = this.touchedEntries();
    const isDense = entries > DENSE_SHARE * this.matrix.entryCount;
    this.work += 2 * entries;
    this.endEdgeWithColumns(isDense ? this.gatherRows(drop) : this.scatterColumns(drop));
  }

  /** Completes an edge that holds `count` rows. */
  endEdgeWithColumns(count: int): void {
    const { edge, edgeRate, status } = this;
    const { index: moving, value: rates, count: movingCount } = this.direction;
    for (let t = 0; t < movingCount; t++) {
      const j = moving[t];
      edge[count] = j;
      edgeRate[count] = rates[j];
      count += oneIf(status[j] === BasisStatus.Basic);
    }
    this.edgeCount = count;
    this.work += 2 * (count + movingCount);
  }

  private gatherRows(drop: float): int {
    const { edge, edgeRate, status, matrix } = this;
    const rates = this.direction.value;
    let count = 0;
    for (let v = this.size, last = matrix.variableCount; v < last; v++) {
      if (status[v] !== BasisStatus.Basic) continue;
      const rate = matrix.activity(v, rates);
      if (!(Math.abs(rate) > drop)) continue;
      edge[count] = v;
      edgeRate[count++] = rate;
    }
    return count;
  }

  private scatterColumns(drop: float): int {
    const { edge, edgeRate, rowRate, status } = this;
    const { index: moving, value: rates, count: movingCount } = this.direction;
    const { start, end, index, value } = this.matrix.columns;
    let touched = 0;
    for (let t = 0; t < movingCount; t++) {
      const j = moving[t];
      const rate = rates[j];
      for (let k = start[j], stop = end[j]; k < stop; k++) {
        const v = index[k];
        const old = rowRate[v];
        edge[touched] = v;
        touched += oneIf(old === 0);
        rowRate[v] = old + rate * value[k] || CANCELLED;
      }
    }
    let count = 0;
    for (let k = 0; k < touched; k++) {
      const v = edge[k];
      const rate = rowRate[v];
      rowRate[v] = 0;
      edge[count] = v;
      edgeRate[count] = rate;
      count += oneIf(status[v] === BasisStatus.Basic) & oneIf(Math.abs(rate) > drop);
    }
    return count;
  }
}
