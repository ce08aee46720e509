import { DROP } from '../factor/factors.js';
import { BasisStatus, Stop } from '../codes.js';
import type { float, int } from '../numbers.js';
import type { Budget } from './budget.js';
import { CandidateList } from './candidates.js';
import { Flips, placeNonbasics } from './placement.js';
import { Move, type Vertex } from './vertex.js';

/** Pivots below this are taken only from fresh factors. */
const SMALL_PIVOT = 1e-6;
/** Iterations without progress before the bounds are widened, and the size of that. */
const STALL_LIMIT = 40;
const PERTURBATION = 1e-7;
/** Devex starts a new reference frame when a weight passes this. */
const LARGEST_WEIGHT = 1e8;

/** The primal simplex method with Devex pricing and the two-pass ratio test, both from Harris (1973). */
export class PrimalSimplex {
  /** After `unbounded`: the sign that turns `vertex.direction` into the ray. */
  raySign = 0;

  /** Holds every position whose reduced cost has the wrong sign. */
  private readonly attractive = new CandidateList();
  /** By position. They outlive a solve, which saves iterations in a series of objectives. */
  private readonly weight: Float64Array;
  private stalled = 0;

  constructor(
    private readonly vertex: Vertex,
    private readonly budget: Budget,
  ) {
    this.attractive.reserve(vertex.size);
    this.weight = new Float64Array(vertex.size).fill(1);
  }

  begin(): void {
    const { vertex, attractive } = this;
    this.stalled = 0;
    attractive.clear();
    for (let k = 0; k < vertex.size; k++) if (vertex.dualViolation(k) > vertex.tolerances.dual) attractive.add(k);
    vertex.work += 2 * vertex.size;
  }

  /** Iterates from a feasible basis. It may widen bounds, and leave nonbasic variables slightly outside theirs. */
  run(): Stop {
    const { vertex, budget } = this;
    for (;;) {
      if (budget.isOutOfTime(vertex.work)) return Stop.Limit;
      const position = this.price();
      if (position < 0) return Stop.Optimal;
      if (!budget.takeStep()) return Stop.Limit;
      if (vertex.factorsAreStale(1)) this.refresh();
      else if (!this.iterate(position)) return Stop.Unbounded;
    }
  }

  private refresh(): void {
    const { vertex, stalled } = this;
    vertex.factorise();
    vertex.computeDuals();
    placeNonbasics(vertex, Flips.None);
    vertex.computePrimal();
    this.weight.fill(1);
    this.begin();
    this.stalled = stalled;
  }

  private price(): int {
    const { vertex, attractive, weight } = this;
    const tolerance = vertex.tolerances.dual;
    const window = attractive.window(vertex.row.count);
    let best = -1;
    let bestMerit: float = 0;
    let k = attractive.count > window ? attractive.cursor : 0;
    for (let seen = 0; seen < window && seen < attractive.count;) {
      if (k >= attractive.count) k = 0;
      const position = attractive.items[k];
      const violation = vertex.dualViolation(position);
      if (!(violation > tolerance)) {
        attractive.removeAt(k);
        continue;
      }
      if (best < 0 || violation * violation > bestMerit * weight[position]) {
        best = position;
        bestMerit = (violation * violation) / weight[position];
      }
      k++;
      seen++;
    }
    attractive.cursor = k;
    return best;
  }

  /** Moves the variable at this position as far as it can go. Returns false if nothing stops it. */
  private iterate(position: int): boolean {
    const { vertex } = this;
    const { x, lower, upper, factors } = vertex;
    const released = vertex.head[position];
    const sign = vertex.dual[position] < 0 ? 1 : -1;
    const ownBound = sign > 0 ? upper[released] : lower[released];
    vertex.work += 3 * Math.min(this.attractive.count, this.attractive.window(vertex.row.count));
    vertex.computeDirection(position);
    vertex.spreadDirection(DROP);
    const blocking = this.ratioTest(sign, sign * (ownBound - x[released]));
    if (blocking < 0) {
      if (Math.abs(ownBound) < Infinity) {
        vertex.advance(ownBound - x[released]);
        x[released] = ownBound;
        vertex.setSide(position, sign > 0);
        this.budget.iterations++;
      } else if (factors.updates > 0) this.refresh();
      else {
        this.raySign = sign;
        return false;
      }
      return true;
    }

    const variable = vertex.edge[blocking];
    const rate = vertex.edgeRate[blocking];
    vertex.computeRow(variable);
    const agrees = Math.abs(vertex.row.value[position] / rate - 1) < 1e-9;
    if ((!agrees || Math.abs(rate) < SMALL_PIVOT) && factors.updates > 0) {
      this.refresh();
      return true;
    }
    if (vertex.row.value[position] === 0) vertex.row.push(position, rate);
    const toUpper = sign * rate > 0;
    const bound = toUpper ? upper[variable] : lower[variable];
    const step = (bound - x[variable]) / rate;
    if (sign * step > 0) {
      vertex.advance(step);
      x[released] += step;
      x[variable] = bound;
    }
    // The dual method's weights along the edge are lost; it measures low ones again before it relies on them.
    for (let e = 0; e < vertex.edgeCount; e++) vertex.weight[vertex.edge[e]] = 1;
    vertex.weight[released] = 1;
    vertex.exchange(variable, position, toUpper);
    this.updateWeights(position);
    this.budget.iterations++;

    if (sign * step * Math.abs(rate) > vertex.slack[variable]) this.stalled = 0;
    else if (++this.stalled > STALL_LIMIT + (vertex.size >> 6)) this.perturb();
    return true;
  }

  /** The entry of the edge that stops a step in direction `sign`, or -1 if the step can be `range` long. */
  private ratioTest(sign: int, range: float): int {
    const { edge, edgeRate, edgeCount, x, lower, upper, slack } = this.vertex;
    const smallest = this.vertex.tolerances.pivot;
    let longest = Infinity;
    for (let e = 0; e < edgeCount; e++) {
      const v = edge[e];
      const rate = Math.abs(edgeRate[e]);
      if (rate <= smallest) continue;
      const room = Math.max(0, sign * edgeRate[e] > 0 ? upper[v] - x[v] : x[v] - lower[v]) + 0.5 * slack[v];
      if (room < longest * rate) longest = room / rate;
    }
    this.vertex.work += 7 * edgeCount;
    if (range <= longest) return -1;
    let best = -1;
    let bestRate = smallest;
    for (let e = 0; e < edgeCount; e++) {
      const v = edge[e];
      const rate = Math.abs(edgeRate[e]);
      if (rate <= bestRate) continue;
      if ((sign * edgeRate[e] > 0 ? upper[v] - x[v] : x[v] - lower[v]) / rate > longest) continue;
      best = e;
      bestRate = rate;
    }
    return best;
  }

  private updateWeights(position: int): void {
    const { vertex, weight, attractive } = this;
    const { index, value, count } = vertex.row;
    const tolerance = vertex.tolerances.dual;
    const scaled = weight[position] / (value[position] * value[position]);
    for (let e = 0; e < count; e++) {
      const k = index[e];
      if (vertex.move[k] === Move.Never) continue;
      weight[k] = Math.max(weight[k], scaled * value[k] * value[k]);
      if (vertex.dualViolation(k) > tolerance) attractive.add(k);
    }
    weight[position] = Math.max(1, scaled);
    if (scaled > LARGEST_WEIGHT) weight.fill(1);
    vertex.work += 4 * count;
  }

  /** Moves the bounds on which basic variables sit outward by random amounts. */
  private perturb(): void {
    const { vertex, budget } = this;
    const { x, lower, upper, status } = vertex;
    for (let v = 0; v < vertex.matrix.variableCount; v++) {
      if (status[v] !== BasisStatus.Basic) continue;
      const size = PERTURBATION * (1 + 0.01 * Math.abs(x[v]));
      if (x[v] - lower[v] < size) lower[v] = Math.min(lower[v], x[v]) - size * budget.random();
      if (upper[v] - x[v] < size) upper[v] = Math.max(upper[v], x[v]) + size * budget.random();
    }
    vertex.boundsAltered = true;
    vertex.work += 5 * vertex.matrix.variableCount;
    this.stalled = 0;
  }
}
