import { clamp, type LiftedProblem, type LinearRow, type OrderedSet } from '@couenne-ts/core';
import { Domain, type DomainListener } from './domain.js';
import { propagateSide } from './row-propagation.js';
import { TermPropagation } from './term-propagation.js';

/** Work units of one interval step through a term, and of one row entry. */
const TERM_WORK = 90;
const ENTRY_WORK = 4;
/** Even without a cap on passes, a slowly converging loop has to end. */
const MOST_PASSES = 1000;

export interface PropagatorSettings {
  /** The violation of a row that still counts as feasible. */
  readonly tolerance: number;
  /** Visits in one run, in multiples of the number of constraints; -1 for no cap, 0 to propagate nothing. */
  readonly passes: number;
}

/** `sign * row <= side` */
interface HalfRow {
  readonly row: LinearRow;
  readonly sign: number;
  side: number;
  readonly tolerance: number;
}

/**
 * Feasibility-based bound tightening by work list: a changed bound wakes the rows, terms and sets that it can affect.
 * Constraints are numbered terms first, then sets, then half rows.
 */
export class Propagator implements DomainListener {
  readonly domain: Domain;
  work = 0;
  private readonly terms: TermPropagation;
  private readonly halves: HalfRow[] = [];
  private readonly firstSet: number;
  private readonly firstHalf: number;
  /** At `2j` the constraints that watch the lower bound of `j`, and at `2j + 1` its upper bound. */
  private readonly watchers: number[][];
  private readonly queued: number[] = [];
  private queue: number[] = [];
  private spare: number[] = [];
  private readonly objective: HalfRow;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly settings: PropagatorSettings,
  ) {
    this.domain = new Domain(problem, problem.integer);
    this.domain.listener = this;
    this.terms = new TermPropagation(this.domain, settings.tolerance);
    this.watchers = Array.from({ length: 2 * problem.variableCount }, () => []);
    for (const term of problem.terms) this.watchBoth(term.args.concat(term.result));
    this.firstSet = this.queued.length;
    for (const set of problem.sets) this.watchBoth(set.members);
    this.firstHalf = this.queued.length;
    this.objective = this.addHalf(objectiveRow(problem), 1, Infinity, 0);
    for (const row of problem.rows) this.addRow(row);
  }

  /** Adds a row that every point of interest satisfies. */
  addRow(row: LinearRow): void {
    const { tolerance } = this.settings;
    if (row.upper < Infinity) this.addHalf(row, 1, row.upper, tolerance);
    if (row.lower > -Infinity) this.addHalf(row, -1, -row.lower, tolerance);
  }

  /** Keeps only points with `cost'x <= value` from now on. */
  setCutoff(value: number): void {
    this.objective.side = value;
    this.wake(this.firstHalf);
  }

  boundChanged(variable: number, upper: boolean): void {
    const watchers = this.watchers[2 * variable + (upper ? 1 : 0)];
    for (let k = 0; k < watchers.length; k++) this.wake(watchers[k]);
  }

  wakeAll(): void {
    for (let id = 0; id < this.queued.length; id++) this.wake(id);
  }

  /** Forgets pending work, as after undoing the changes that caused it. */
  clear(): void {
    for (const id of this.queue) this.queued[id] = 0;
    this.queue.length = 0;
  }

  /** Runs until nothing changes, or up to the cap. Returns false if the domain holds no point of interest. */
  propagate(): boolean {
    const { passes } = this.settings;
    const { queued } = this;
    let visits = (passes < 0 ? MOST_PASSES : passes) * (queued.length + 20);
    let feasible = true;
    while (this.queue.length > 0) {
      const batch = this.queue;
      this.queue = this.spare;
      this.spare = batch;
      for (let k = 0; k < batch.length; k++) {
        const id = batch[k];
        if (feasible && visits-- > 0) feasible = this.visit(id);
        // Cleared only now, since a constraint gains nothing from seeing its own changes.
        queued[id] = 0;
      }
      batch.length = 0;
    }
    return feasible;
  }

  /** Restricts a variable and propagates. The caller undoes the domain if it was only a trial. */
  assume(variable: number, lo: number, hi: number): boolean {
    return this.domain.restrict(variable, lo, hi) && this.propagate();
  }

  private visit(id: number): boolean {
    if (id >= this.firstHalf) {
      const { row, sign, side, tolerance } = this.halves[id - this.firstHalf];
      if (side === Infinity) return true;
      this.work += 20 + ENTRY_WORK * row.index.length;
      return propagateSide(this.domain, row, sign, side, tolerance);
    }
    this.work += TERM_WORK;
    if (id < this.firstSet) return this.terms.run(this.problem.terms[id]);
    return this.propagateSet(this.problem.sets[id - this.firstSet]);
  }

  /** Members too far from one that cannot be zero are zero. */
  private propagateSet({ type, members }: OrderedSet<number>): boolean {
    const { domain } = this;
    const { tolerance } = this.settings;
    const isNonzero = (j: number): boolean => domain.lower[j] > tolerance || domain.upper[j] < -tolerance;
    const first = members.findIndex(isNonzero);
    if (first < 0) return true;
    const last = members.findLastIndex(isNonzero);
    if (last - first >= type) return false;
    members.forEach((j, k) => {
      if (k - first < type && last - k < type) return;
      const nearest = clamp(0, domain.lower[j], domain.upper[j]);
      domain.restrict(j, nearest, nearest);
    });
    return true;
  }

  private wake(id: number): void {
    if (this.queued[id]) return;
    this.queued[id] = 1;
    this.queue.push(id);
  }

  private watchBoth(variables: readonly number[]): void {
    const id = this.queued.push(0) - 1;
    for (const j of variables) {
      this.watchers[2 * j].push(id);
      this.watchers[2 * j + 1].push(id);
    }
  }

  private addHalf(row: LinearRow, sign: number, side: number, tolerance: number): HalfRow {
    const id = this.queued.push(0) - 1;
    row.index.forEach((j, k) => this.watchers[2 * j + (sign * row.value[k] > 0 ? 0 : 1)].push(id));
    const half = { row, sign, side, tolerance };
    this.halves.push(half);
    return half;
  }
}

/** `cost'x <= upper` */
export function objectiveRow({ cost }: LiftedProblem, upper = Infinity): LinearRow {
  const columns: number[] = [];
  cost.forEach((value, j) => value !== 0 && columns.push(j));
  return {
    index: Int32Array.from(columns),
    value: Float64Array.from(columns, (j) => cost[j]),
    lower: -Infinity,
    upper,
  };
}
