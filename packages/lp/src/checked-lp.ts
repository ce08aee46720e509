import { copyStart } from './kernel/arrays.js';
import { isFeasible, isImprovingRay } from './check/primal.js';
import { SafeBound } from './check/safe-bound.js';
import type { LpClaim, LpSolver, SolveRequest } from './engine.js';
import { Effort } from './kernel/codes.js';
import { isEmptyRange, type LpProblem } from './problem.js';
import type { Basis, Lp, LpLimits, LpOutcome, SparseRow, Tableau } from './types.js';

/** The relative gap between objective and safe bound that passes as optimal: at once, and after the engine's clean-up. */
const TIGHT_GAP = 1e-9;
const LOOSE_GAP = 1e-6;
const EFFORT_NAMES = ['warm start', 'refactor', 'cold start'];

/** Makes another engine for the same problem, or nothing where it cannot be loaded. */
export type EngineLoader = () => Promise<LpSolver | undefined>;

export interface LpLog {
  readonly trouble: ((line: string) => void) | undefined;
  readonly routine: ((line: string) => void) | undefined;
}

/** An `Lp` that checks every claim of its engine, and climbs the recovery ladder when one fails. */
export class CheckedLp implements Lp {
  readonly columnCount: number;
  readonly rows: readonly SparseRow[];
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly primal: Float64Array;
  readonly ray: Float64Array;
  readonly tableau: Tableau;
  objective = 0;
  solves = 0;

  /** The best proof of this solve, and the one being tried. */
  private proof: SafeBound;
  private trial: SafeBound;
  private hasProof = false;
  private readonly request: SolveRequest = {
    cutoff: Infinity,
    iterations: Infinity,
    deadline: Infinity,
    effort: Effort.Normal,
    resume: false,
  };
  /** The deadline stopped the last solve, and nothing has changed since. */
  private interrupted = false;
  private iterationsAtStart = 0;
  private emptyRows = 0;
  private ownWork = 0;
  private fallbackIterations = 0;

  constructor(
    private readonly problem: LpProblem,
    private readonly engine: LpSolver,
    private readonly fallbacks: readonly EngineLoader[],
    private readonly log: LpLog,
  ) {
    this.columnCount = problem.columnCount;
    this.rows = problem.rows;
    this.cost = problem.cost;
    this.lower = problem.lower;
    this.upper = problem.upper;
    this.primal = new Float64Array(problem.columnCount);
    this.ray = new Float64Array(problem.columnCount);
    this.proof = new SafeBound(problem);
    this.trial = new SafeBound(problem);
    this.tableau = {
      isBasic: (column) => engine.isColumnBasic(column),
      multipliers: (column, out) => engine.multipliers(column, out),
    };
  }

  get bound(): number {
    return this.proof.bound;
  }

  get duals(): Float64Array {
    return this.proof.duals;
  }

  get reducedCosts(): Float64Array {
    return this.proof.reducedCosts;
  }

  get iterations(): number {
    return this.engine.iterations + this.fallbackIterations;
  }

  get work(): number {
    return this.engine.work + this.ownWork;
  }

  setCost(cost: Float64Array): void {
    copyStart(cost, this.cost, this.columnCount);
    this.interrupted = false;
    this.engine.costChanged();
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.interrupted &&= this.lower[column] === lower && this.upper[column] === upper;
    this.lower[column] = lower;
    this.upper[column] = upper;
  }

  setBounds(lower: Float64Array, upper: Float64Array): void {
    for (let j = 0; this.interrupted && j < this.columnCount; j++) this.setColumnBounds(j, lower[j], upper[j]);
    copyStart(lower, this.lower, this.columnCount);
    copyStart(upper, this.upper, this.columnCount);
  }

  addRows(rows: readonly SparseRow[]): void {
    if (rows.length === 0) return;
    for (const row of rows) if (isEmptyRange(row.lower, row.upper)) this.emptyRows++;
    this.interrupted = false;
    this.problem.addRows(rows);
    this.engine.rowsAdded();
  }

  removeRows(remove: Uint8Array): void {
    const rowCount = this.rows.length;
    this.problem.removeRows(remove);
    if (this.rows.length === rowCount) return;
    if (this.emptyRows > 0) this.emptyRows = this.rows.filter((row) => isEmptyRange(row.lower, row.upper)).length;
    this.interrupted = false;
    this.engine.rowsRemoved(remove);
  }

  isRowBasic(row: number): boolean {
    return this.engine.isRowBasic(row);
  }

  getBasis(): Basis {
    return this.engine.getBasis();
  }

  setBasis(basis: Basis): void {
    this.interrupted = false;
    this.engine.setBasis(basis);
  }

  saveState(): void {
    this.interrupted = false;
    this.engine.saveState();
  }

  restoreState(): void {
    this.interrupted = false;
    this.engine.restoreState();
  }

  solve(limits?: LpLimits): LpOutcome {
    const request = this.request;
    request.resume = this.interrupted;
    this.interrupted = false;
    this.hasProof = false;
    if (!request.resume) {
      this.solves++;
      this.iterationsAtStart = this.iterations;
      request.effort = Effort.Normal;
      if (this.hasEmptyRange()) {
        this.proof.setTrivial(Infinity);
        return 'infeasible';
      }
    }
    let outcome = this.attempt(this.engine, limits);
    while (outcome === 'failed' && request.effort < Effort.ColdStart) {
      request.effort++;
      request.resume = false;
      outcome = this.attempt(this.engine, limits);
    }
    return outcome;
  }

  async recover(limits?: LpLimits): Promise<LpOutcome> {
    if (this.hasEmptyRange()) return this.solve(limits);
    // The problem may have changed since the last solve, so its multipliers have to prove their bound again.
    this.hasProof = false;
    this.tryProof(this.proof.duals, false);
    this.iterationsAtStart = this.iterations;
    let outcome: LpOutcome = 'failed';
    for (const load of this.fallbacks) {
      if (isPast(limits?.deadline)) return 'limit';
      const engine = await load();
      if (!engine) continue;
      this.request.effort = Effort.ColdStart;
      this.request.resume = false;
      outcome = this.attempt(engine, limits);
      this.interrupted = false;
      this.fallbackIterations += engine.iterations;
      this.ownWork += engine.work;
      if (outcome === 'optimal') this.engine.setBasis(engine.getBasis());
      engine.dispose();
      if (outcome !== 'failed') break;
    }
    return outcome;
  }

  dispose(): void {
    this.engine.dispose();
  }

  private hasEmptyRange(): boolean {
    const { lower, upper } = this;
    for (let j = 0; j < lower.length; j++) if (isEmptyRange(lower[j], upper[j])) return true;
    return this.emptyRows > 0;
  }

  /** One rung of the ladder. */
  private attempt(engine: LpSolver, limits: LpLimits | undefined): LpOutcome {
    const request = this.request;
    const cutoff = limits?.cutoff ?? Infinity;
    const iterationLimit = this.iterationsAtStart + (limits?.iterations ?? Infinity);
    if (!request.resume || request.cutoff < Infinity) request.cutoff = cutoff;
    request.deadline = limits?.deadline ?? Infinity;
    for (;;) {
      request.iterations = iterationLimit - this.iterations;
      const iterationsBefore = engine.iterations;
      const claim = this.ask(engine);
      const workBefore = this.ownWork;
      let outcome = this.check(claim, cutoff);
      if (claim.outcome === 'cutoff' && outcome === 'failed' && request.cutoff < Infinity) {
        request.cutoff = Infinity;
        request.resume = true;
        continue;
      }
      if (claim.outcome === 'limit' && engine.iterations - iterationsBefore < request.iterations) {
        if (isPast(request.deadline)) {
          // When the clock strikes must change neither the path nor the count of work.
          this.ownWork = workBefore;
          this.interrupted = true;
          outcome = 'limit';
        } else if (outcome === 'limit') outcome = 'failed';
      }
      const log = outcome === 'failed' || request.effort !== Effort.Normal ? this.log.trouble : this.log.routine;
      log?.(
        `LP ${this.solves}: ${engine.name}, ${EFFORT_NAMES[request.effort]}, ${this.rows.length} rows, ` +
          `${this.iterations - this.iterationsAtStart} iterations: ` +
          `${outcome === 'failed' && claim.outcome !== 'failed' ? `${claim.outcome} not confirmed` : outcome}, ` +
          `objective ${this.objective}, bound ${this.bound}`,
      );
      return outcome;
    }
  }

  private ask(engine: LpSolver): LpClaim {
    try {
      return engine.solve(this.request);
    } catch (error) {
      this.log.trouble?.(
        `LP ${this.solves}: ${engine.name} stopped: ${error instanceof Error ? error.message : error}`,
      );
      return { outcome: 'failed', primal: this.primal, duals: new Float64Array(0), ray: this.ray };
    }
  }

  /** The outcome that the claim's own evidence supports. */
  private check(claim: LpClaim, cutoff: number): LpOutcome {
    const { problem, primal, cost, columnCount } = this;
    const point = claim.primal;
    let objective = 0;
    for (let j = 0; j < columnCount; j++) {
      primal[j] = point[j];
      objective += cost[j] * primal[j];
    }
    this.objective = objective;
    this.ownWork += 100 + 2 * columnCount;

    if (claim.outcome === 'infeasible' && this.tryProof(claim.duals, true)) return 'infeasible';
    const ownProof = this.tryProof(claim.duals, false) ? this.proof : this.trial;
    if (this.bound >= cutoff && this.bound > -Infinity) return 'cutoff';
    if (claim.outcome === 'limit') return 'limit';
    if (claim.outcome !== 'optimal' && claim.outcome !== 'unbounded') return 'failed';

    this.ownWork += columnCount + this.rows.length + problem.entryCount;
    if (!isFeasible(problem, primal)) return 'failed';
    if (claim.outcome === 'unbounded') {
      for (let j = 0; j < columnCount; j++) this.ray[j] = claim.ray[j];
      return this.bound === -Infinity && isImprovingRay(problem, this.ray) ? 'unbounded' : 'failed';
    }
    const gap = (this.request.effort === Effort.Normal ? TIGHT_GAP : LOOSE_GAP) * Math.max(1, Math.abs(objective));
    return objective - this.bound <= gap + 4 * Math.min(ownProof.margin, this.proof.margin) ? 'optimal' : 'failed';
  }

  /** Keeps what these multipliers prove, if it is the best so far. Returns whether it was. */
  private tryProof(multipliers: Float64Array, farkas: boolean): boolean {
    const trial = this.trial;
    trial.work = 0;
    const bound = trial.prove(multipliers, this.primal, farkas);
    this.ownWork += trial.work;
    if (farkas ? bound <= 0 : this.hasProof && bound < this.proof.bound) return false;
    if (farkas) trial.bound = Infinity;
    this.trial = this.proof;
    this.proof = trial;
    this.hasProof = true;
    return true;
  }
}

function isPast(deadline = Infinity): boolean {
  return deadline < Infinity && performance.now() >= deadline;
}
