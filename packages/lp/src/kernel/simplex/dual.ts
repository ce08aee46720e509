import { BasisStatus, Stop } from '../codes.js';
import { larger } from '../branchless.js';
import type { float, int } from '../numbers.js';
import type { Budget } from './budget.js';
import { DualRatioTest } from './dual-ratio-test.js';
import { Flips, placeNonbasics, shiftWrongSigns } from './placement.js';
import { LEAST_WEIGHT, measureRow, spreadAndReweigh } from './steepest-edge.js';
import { Move, type Vertex } from './vertex.js';

/** A violation this small beside the terms that make up the value is rounding noise. */
const NOISE = 2e-15;
/** An unscaled violation that passes when no pivot can remove it, absolute and beside the terms of its tableau row. */
const TOLERATED_ABSOLUTE = 1e-7;
const TOLERATED_RELATIVE = 1e-13;
/** Pivots below this are taken only from fresh factors. */
const SMALL_PIVOT = 1e-6;
/** A variable is priced again when its weight proves to have been below this share of the true one. */
const WEIGHT_TRUST = 0.5;
/** Iterations without progress before the costs are perturbed, and the size of that. */
const STALL_LIMIT = 40;
const PERTURBATION = 2e-7;

/** The dual simplex method with steepest-edge pricing (Forrest and Goldfarb 1992). */
export class DualSimplex {
  /** After `infeasible`: the variable that cannot reach its bound, and the direction in which that lies. */
  blocked = -1;
  blockedSign = 0;

  private readonly ratioTest: DualRatioTest;
  private stalled = 0;
  private perturbations = 0;

  constructor(
    private readonly vertex: Vertex,
    private readonly budget: Budget,
  ) {
    this.ratioTest = new DualRatioTest(vertex);
  }

  begin(): void {
    this.stalled = this.perturbations = 0;
  }

  /** Iterates from a dual feasible basis. `cutoff` is scaled. */
  run(cutoff: float): Stop {
    const { vertex, budget } = this;
    for (;;) {
      if (vertex.objective > cutoff) return Stop.Cutoff;
      if (budget.isOutOfTime(vertex.work)) return Stop.Limit;
      const variable = this.price();
      if (variable < 0) return Stop.Optimal;
      if (!budget.takeStep()) return Stop.Limit;
      if (vertex.factorsAreStale(1)) this.refresh();
      else if (!this.iterate(variable)) return Stop.Infeasible;
    }
  }

  private refresh(): void {
    const vertex = this.vertex;
    vertex.factorise();
    vertex.computeDuals();
    placeNonbasics(vertex, Flips.Near);
    shiftWrongSigns(vertex);
    vertex.computePrimal();
  }

  /** The violated variable with the steepest edge, or -1. */
  private price(): int {
    const { x, lower, upper, slack, weight, status, violated, edgeCount } = this.vertex;
    const items = violated.items;
    const window = violated.window(edgeCount);
    let best = -1;
    let bestMerit: float = 0;
    let k = violated.count > window ? violated.cursor : 0;
    for (let seen = 0; seen < window && seen < violated.count;) {
      if (k >= violated.count) k = 0;
      const v = items[k];
      const violation = larger(lower[v] - x[v], x[v] - upper[v]);
      if (!(violation > slack[v]) || status[v] !== BasisStatus.Basic) {
        violated.removeAt(k);
        continue;
      }
      if (best < 0 || violation * violation > bestMerit * weight[v]) {
        best = v;
        bestMerit = (violation * violation) / weight[v];
      }
      k++;
      seen++;
    }
    violated.cursor = k;
    return best;
  }

  /** Tries to bring a variable to its violated bound. Returns false if that is impossible. */
  private iterate(variable: int): boolean {
    const { vertex } = this;
    const { x, slack, row, factors, dual, head } = vertex;
    const sign = x[variable] < vertex.lower[variable] ? 1 : -1;
    const bound = sign > 0 ? vertex.lower[variable] : vertex.upper[variable];
    const violation = sign * (bound - x[variable]);
    vertex.work += 3 * Math.min(vertex.violated.count, vertex.violated.window(vertex.edgeCount));
    if (violation <= NOISE * vertex.matrix.termSize(variable, x)) return this.tolerate(variable, violation);

    vertex.computeRow(variable);
    const believedWeight = vertex.weight[variable];
    const weight = (vertex.weight[variable] = measureRow(vertex, variable));
    if (believedWeight < WEIGHT_TRUST * weight && vertex.violated.count > 1) return true;

    const position = this.ratioTest.choose(sign, violation - 0.5 * slack[variable]);
    if (position < 0) return this.reconsider(variable, sign, bound);
    const pivot = row.value[position];
    if (Math.abs(pivot) < SMALL_PIVOT && factors.updates > 0) {
      this.refresh();
      return true;
    }
    vertex.computeDirection(position);
    const disagreement = Math.abs(vertex.rateOf(variable) / pivot - 1);
    if (!(disagreement < 1e-9) && factors.updates > 0) {
      this.refresh();
      return true;
    }

    // Harris's test may choose a reduced cost of the wrong sign, and the step must not go backward.
    if (sign * pivot * dual[position] < 0) vertex.shiftDual(position, 0);
    const dualStep = dual[position] / pivot;
    spreadAndReweigh(vertex, pivot, weight);
    const released = head[position];
    vertex.weight[released] = Math.max(LEAST_WEIGHT, weight / (pivot * pivot));
    const step = (bound - x[variable]) / pivot;
    vertex.advance(step);
    x[released] += step;
    x[variable] = bound;
    vertex.objective += Math.abs(dualStep) * violation;
    vertex.exchange(variable, position, sign < 0);
    if (this.ratioTest.flipCount > 0) this.flipBounds();
    this.budget.iterations++;

    if (Math.abs(dualStep) > vertex.tolerances.dual) this.stalled = 0;
    else if (++this.stalled > STALL_LIMIT + (vertex.size >> 6)) this.perturb();
    return true;
  }

  private flipBounds(): void {
    const { vertex } = this;
    const { head, x, move, direction } = vertex;
    const { flips, flipCount } = this.ratioTest;
    direction.clear();
    for (let f = 0; f < flipCount; f++) {
      const k = flips[f];
      const v = head[k];
      const toUpper = move[k] === Move.Up;
      const value = toUpper ? vertex.upper[v] : vertex.lower[v];
      direction.push(k, value - x[v]);
      vertex.objective += vertex.dual[k] * (value - x[v]);
      x[v] = value;
      vertex.setSide(k, toUpper);
    }
    vertex.followChanges();
  }

  /** With no pivot in sight: returns false if the tableau row shows infeasibility beyond doubt. */
  private reconsider(variable: int, sign: int, bound: float): boolean {
    const { vertex } = this;
    const { x, head, row } = vertex;
    let value: float = 0;
    let size = vertex.matrix.termSize(variable, x);
    for (let e = 0; e < row.count; e++) {
      const term = row.value[row.index[e]] * x[head[row.index[e]]];
      value += term;
      size += Math.abs(term);
    }
    const violation = sign * (bound - x[variable]);
    if (Math.abs(value - x[variable]) > 0.1 * violation && vertex.factors.updates > 0) {
      this.refresh();
      return true;
    }
    const tolerated = TOLERATED_ABSOLUTE / vertex.matrix.unit[variable] + TOLERATED_RELATIVE * size;
    if (violation <= tolerated) return this.tolerate(variable, violation);
    this.blocked = variable;
    this.blockedSign = sign;
    return false;
  }

  private tolerate(variable: int, violation: float): boolean {
    this.vertex.slack[variable] = 1.5 * violation;
    return true;
  }

  /** Pushes the reduced costs that are about zero to random sizes, which breaks the ties of a degenerate vertex. */
  private perturb(): void {
    const { vertex, budget } = this;
    const { move, dual } = vertex;
    const size = PERTURBATION * 2 ** Math.min(this.perturbations++, 8);
    for (let k = 0; k < vertex.size; k++) {
      if (Math.abs(move[k]) === 1 && move[k] * dual[k] < size) vertex.shiftDual(k, move[k] * size * budget.random());
    }
    vertex.work += 10 * vertex.size;
    this.stalled = 0;
  }
}
