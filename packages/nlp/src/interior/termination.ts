import type { LocalSettings } from '../request.js';
import { largestMagnitude } from '../vectors.js';
import type { InteriorPoint } from './interior-point.js';

const DIVERGED = 1e20;
/** The relative duality gap may be this multiple of a tolerance, as it sums over all bounds. */
const GAP_ALLOWANCE = 100;
/** How many iterates in a row end a run if they are acceptable, and if they leave the objective as it is. */
const ACCEPTABLE_RUN = 5;
const SETTLED_RUN = 10;
/** Where multipliers are unbounded the error stays high; this multiple of the acceptable one then has to do. */
const DEGENERATE_ALLOWANCE = 100;
/** At a kink or the edge of a domain, the line search keeps backtracking far. So many such steps end a run. */
const MAX_BLOCKED_STEPS = 15;
const BLOCKED_BACKTRACKS = 12;

/** Decides from the sequence of iterates when a run is over. */
export class Termination {
  private acceptableRun = 0;
  private settledRun = 0;
  private blockedSteps = 0;
  private lastObjective = NaN;
  /** Of the least error since the objective settled. */
  private leastError = Infinity;

  /** `unit` is the scaled size of an objective of 1. `y` receives the best multipliers. */
  constructor(
    private readonly settings: LocalSettings,
    private readonly unit: number,
    private readonly y: Float64Array,
  ) {}

  /** `final` says that no further step will come. */
  judge(
    { state, mu, lineSearch }: InteriorPoint,
    feasible: boolean,
    final: boolean,
  ): 'optimal' | 'diverged' | 'failed' | undefined {
    const { tolerance, acceptableTolerance } = this.settings;
    const { objective, point } = state.current;
    const size = Math.max(this.unit, Math.abs(objective));
    const gap = (Math.max(state.complementarity, mu) * state.bounds.count) / (GAP_ALLOWANCE * size);
    const error = feasible ? Math.max(state.error(0), gap) : Infinity;
    const steady = Math.abs(objective - this.lastObjective) <= tolerance * size;
    const settled = steady && gap <= acceptableTolerance && state.primalError <= 10 * acceptableTolerance;
    this.lastObjective = objective;
    if (feasible && lineSearch.backtracks >= BLOCKED_BACKTRACKS) this.blockedSteps++;
    this.settledRun = settled ? this.settledRun + 1 : 0;
    this.acceptableRun = error <= acceptableTolerance ? this.acceptableRun + 1 : 0;
    if (!settled || error < this.leastError) {
      this.leastError = error;
      this.y.set(state.y);
    }

    if (error <= tolerance || this.acceptableRun >= ACCEPTABLE_RUN) return 'optimal';
    if (feasible && this.leastError <= acceptableTolerance && (settled || final)) return 'optimal';
    const over = this.settledRun >= ACCEPTABLE_RUN || (settled && final);
    if (feasible && over && this.leastError <= DEGENERATE_ALLOWANCE * acceptableTolerance) return 'optimal';
    if (this.settledRun >= SETTLED_RUN || this.blockedSteps >= MAX_BLOCKED_STEPS) return 'failed';
    const runaway = largestMagnitude(point, 0, state.nlp.n) > DIVERGED || (feasible && objective < -DIVERGED);
    return runaway ? 'diverged' : undefined;
  }
}
