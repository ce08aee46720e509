import { Stop } from '../codes.js';
import type { float } from '../numbers.js';
import type { Budget } from './budget.js';
import { DualSimplex } from './dual.js';
import type { ProblemLoader } from './loader.js';
import { Flips, placeNonbasics, shiftWrongSigns, useFeasibilityBoxes } from './placement.js';
import { PrimalSimplex } from './primal.js';
import type { Refinement } from './refinement.js';
import type { Vertex } from './vertex.js';

/** After a step this long, the rounding errors left in the point may matter. */
const LONG_STEP = 1e4;
/** How often the two methods may hand a basis to each other before the check has to decide. */
const HANDOVER_LIMIT = 12;

const enum Phase {
  DualFeasibility,
  Dual,
  Primal,
}

/** Decides which method runs when. It can stop after any iteration, and go on from there. */
export class Phases {
  readonly dual: DualSimplex;
  readonly primal: PrimalSimplex;
  private phase: Phase = Phase.Dual;
  private handovers = 0;

  constructor(
    private readonly vertex: Vertex,
    private readonly loader: ProblemLoader,
    private readonly refinement: Refinement,
    budget: Budget,
  ) {
    this.dual = new DualSimplex(vertex, budget);
    this.primal = new PrimalSimplex(vertex, budget);
  }

  /** Starts from a factorised basis with its reduced costs. `hasPoint` says that `x` belongs to it too. */
  begin(hasPoint: boolean, preferPrimal: boolean): void {
    const vertex = this.vertex;
    this.handovers = 0;
    if (preferPrimal) {
      placeNonbasics(vertex, Flips.None);
      this.updatePoint(hasPoint);
      if (vertex.violated.count === 0) return this.enter(Phase.Primal);
      hasPoint = true;
    }
    if (placeNonbasics(vertex, Flips.Near) === 0) {
      this.updatePoint(hasPoint);
      return this.enter(Phase.Dual);
    }
    useFeasibilityBoxes(vertex);
    placeNonbasics(vertex, Flips.Any);
    vertex.computePrimal();
    this.enter(Phase.DualFeasibility);
  }

  /** `cutoff` is scaled. */
  run(cutoff: float): Stop {
    const { vertex, loader } = this;
    for (;;) {
      const phase = this.phase;
      const stop = phase === Phase.Primal ? this.primal.run() : this.dual.run(phase === Phase.Dual ? cutoff : Infinity);
      if (stop === Stop.Limit) return stop;
      if (phase === Phase.DualFeasibility) this.leaveFeasibilityBoxes();
      else if (stop === Stop.Unbounded && vertex.boundsAltered) {
        // The ray stands, but its starting point has to satisfy the true bounds.
        loader.loadBounds();
        placeNonbasics(vertex, Flips.None);
        vertex.computePrimal();
        this.handOver();
      } else if (stop !== Stop.Optimal) return stop;
      else if (this.confirmOptimal() || ++this.handovers > HANDOVER_LIMIT) return stop;
      else this.handOver();
    }
  }

  private leaveFeasibilityBoxes(): void {
    const vertex = this.vertex;
    this.loader.loadBounds();
    if (this.loader.restoreCost()) vertex.computeDuals();
    // What is still wrong makes the LP unbounded or infeasible. Feasibility comes first, then the primal method.
    if (placeNonbasics(vertex, Flips.Any) > 0) shiftWrongSigns(vertex);
    vertex.computePrimal();
    this.enter(Phase.Dual);
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    if (phase === Phase.Primal) this.primal.begin();
    else this.dual.begin();
  }

  private updatePoint(hasPoint: boolean): void {
    const vertex = this.vertex;
    if (hasPoint && 8 * vertex.direction.count < vertex.size + 16) {
      vertex.followChanges();
      if (vertex.largestStep < LONG_STEP) return vertex.review();
    }
    vertex.computePrimal();
  }

  /** Takes back all shifts, and returns whether the basis is optimal without them. */
  private confirmOptimal(): boolean {
    const vertex = this.vertex;
    this.loader.restoreCost();
    this.refinement.refine(vertex.dual, vertex.cost);
    let wrongSigns = 0;
    if (this.phase === Phase.Primal) {
      if (vertex.boundsAltered) this.loader.loadBounds();
      wrongSigns = placeNonbasics(vertex, Flips.None);
      this.updatePoint(true);
    } else {
      const tolerance = vertex.tolerances.dual;
      for (let k = 0; k < vertex.size; k++) if (vertex.dualViolation(k) > tolerance) wrongSigns++;
      if (vertex.largestStep >= LONG_STEP) vertex.computePrimal();
    }
    return wrongSigns === 0 && vertex.violated.count === 0;
  }

  private handOver(): void {
    if (this.vertex.violated.count === 0) return this.enter(Phase.Primal);
    shiftWrongSigns(this.vertex);
    this.enter(Phase.Dual);
  }
}
