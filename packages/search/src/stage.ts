import {
  type Box,
  clamp,
  type Implication,
  type LiftedListingOptions,
  liftedNames,
  type LiftedProblem,
  type LinearRow,
  orderingRows,
  presolve,
  type Presolved,
  reformulate,
  Tape,
} from '@couenne-ts/core';
import { indexImplications, Probing, Propagator, strengthenRow } from '@couenne-ts/tighten';
import type { SolverOptions } from './options/index.js';
import type { Run } from './run.js';

/** Work of the probing before the first LP: a base, and a share for each matrix entry and term. */
const PROBING_BASE_WORK = 1e6;
const PROBING_WORK_PER_ENTRY = 3e3;
const MOST_PROBING_WORK = 5e7;

/** The inputs of one presolve. The same recipes, applied to the same model, give the same stage. */
export interface StageRecipe {
  readonly box: Box | undefined;
  /** Only points with an objective of at most this are kept. */
  readonly cutoff: number;
}

export function recipeFor({ incumbents }: Run, box: Box | undefined): StageRecipe {
  return { box, cutoff: Math.min(incumbents.value, incumbents.userCutoff) };
}

/** A presolved and lifted problem, ready for a tree, with the maps between its points and the model's. */
export class Stage {
  private restoring: Tape | undefined;
  private lifting: Tape | undefined;
  private names: ((variable: number) => string) | undefined;
  private digest: string | undefined;

  constructor(
    readonly presolved: Presolved,
    readonly problem: LiftedProblem,
    /** Found by probing; they hold for every point that can improve on the incumbent. */
    readonly implications: readonly Implication[],
    /** What it cost to make. */
    readonly work: number,
    readonly recipes: readonly StageRecipe[],
    /** Whether its only rows are those that break a symmetry. */
    readonly isUnconstrained: boolean,
  ) {}

  /** Tells two builds of a stage apart, should they differ, as they could on different platforms. */
  get fingerprint(): string {
    const { lower, upper, cost, terms, rows } = this.problem;
    const digest = (values: ArrayLike<number>): number =>
      Array.from(values).reduce((sum, value, k) => sum + (Number.isFinite(value) ? Math.sin(value + k) : k), 0);
    return (this.digest ??= [
      this.recipes.length,
      rows.length,
      ...[lower, upper, cost, terms.flatMap((term) => term.args)].map(digest),
    ].join());
  }

  /** How the names of lifted variables follow the model's numbering. */
  get naming(): LiftedListingOptions {
    return { numbers: this.presolved.kept, firstAuxiliary: this.presolved.originals.length };
  }

  readonly nameOf = (variable: number): string => (this.names ??= liftedNames(this.problem, this.naming))(variable);

  /** The model's point for a lifted one, of which only the original variables are read. */
  toModel(point: Float64Array): Float64Array {
    const { problem, originals } = this.presolved;
    const x = point.slice(0, problem.variableCount);
    for (let j = 0; j < x.length; j++) {
      x[j] = clamp(problem.integer[j] ? Math.round(x[j]) : x[j], problem.lower[j], problem.upper[j]);
    }
    const values = new Float64Array(originals.length);
    (this.restoring ??= new Tape(originals, x.length)).evaluate(x, values);
    return values;
  }

  /** The original variables of the lifted problem at a point of the model. */
  fromModel(values: Float64Array): Float64Array {
    const { kept } = this.presolved;
    const point = new Float64Array(kept.length);
    for (let j = 0; j < kept.length; j++) point[j] = values[kept[j]];
    return point;
  }

  /** All lifted variables, from the original ones. */
  lift(x: Float64Array): Float64Array {
    const { expressions, originalCount } = this.problem;
    const point = new Float64Array(expressions.length);
    (this.lifting ??= new Tape(expressions, originalCount)).evaluate(x.subarray(0, originalCount), point);
    return point;
  }
}

export function makePropagator(problem: LiftedProblem, options: SolverOptions): Propagator {
  const passes = options.feasibility_bt ? options.max_fbbt_iter : 0;
  return new Propagator(problem, { tolerance: options.feas_tolerance, passes });
}

/**
 * Presolves within the box, reformulates and propagates; then does so again if the tighter bounds promise a smaller
 * problem or more structure. Returns nothing if no point meets the cutoff.
 */
export async function prepareStage(
  run: Run,
  options: SolverOptions,
  from: Presolved | Stage,
  recipe: StageRecipe,
): Promise<Stage | undefined> {
  const { cutoff } = recipe;
  let { box } = recipe;
  let start = from instanceof Stage ? from.presolved : from;
  const { clock } = run;
  const settings = {
    tolerance: options.feas_tolerance,
    dualReductions: run.mayDropPoints,
    mergeEqualVariables: options.delete_redundant,
    substituteDefinitions: options.use_auxcons,
    reduce: options.presolve,
    clock,
  };
  let work = 0;
  let isUnconstrained = from instanceof Stage && from.isUnconstrained;
  for (let pass = 0; ; pass++) {
    const reduced = await presolve(start, settings, box);
    if (!reduced) return undefined;
    isUnconstrained ||= reduced.problem.rows.length + reduced.problem.sets.length === 0;
    const mayOrder = pass === 0 && options.break_symmetry && settings.reduce && settings.dualReductions;
    const presolved = mayOrder ? withOrderingRows(reduced) : reduced;
    await clock.checkpoint();
    const problem = reformulate(presolved.problem, {
      detectStructure: options.detect_structure,
      wholeQuadratics: options.use_quadratic,
      oneSided: options.use_semiaux,
      definingEquations: options.use_auxcons,
    });
    await clock.checkpoint();
    const propagator = makePropagator(problem, options);
    const { domain } = propagator;
    const size = problem.rows.reduce((sum, row) => sum + row.index.length, problem.variableCount);
    propagator.setCutoff(cutoff - problem.offset);
    propagator.wakeAll();
    if (!propagator.propagate()) return undefined;

    const probing = new Probing(problem);
    const hasIntegers = presolved.problem.integer.includes(1);
    if (options.aggressive_fbbt && hasIntegers && (pass > 0 || !deservesAnotherPass(problem, domain))) {
      const limit = Math.min(PROBING_BASE_WORK + PROBING_WORK_PER_ENTRY * size, MOST_PROBING_WORK);
      if (!(await probing.run(propagator, limit, clock, true))) return undefined;
    }
    work += propagator.work + 2500 * size;
    if (pass < 2 && deservesAnotherPass(problem, domain, pass > 0)) {
      [start, box] = [presolved, domain];
      continue;
    }
    const tightened = { ...problem, lower: domain.lower, upper: domain.upper };
    const final = options.presolve ? withStrongerRows(tightened, probing.implications) : tightened;
    return new Stage(
      presolved,
      final,
      probing.implications,
      work,
      from instanceof Stage ? from.recipes.concat(recipe) : [recipe],
      isUnconstrained,
    );
  }
}

function withOrderingRows(presolved: Presolved): Presolved {
  const { problem } = presolved;
  const rows = orderingRows(problem);
  if (rows.length === 0) return presolved;
  return { ...presolved, dropsPoints: true, problem: { ...problem, rows: problem.rows.concat(rows) } };
}

/** Whether propagation has fixed variables, or (unless `onlyFixings`) found signs or bounds that structure needs. */
function deservesAnotherPass(problem: LiftedProblem, box: Box, onlyFixings = false): boolean {
  let fixed = 0;
  for (let j = 0; j < problem.originalCount; j++) {
    const [lo, hi] = [box.lower[j], box.upper[j]];
    if (lo === hi) fixed++;
    const [oldLo, oldHi] = [problem.lower[j], problem.upper[j]];
    const gainedSign = (oldLo < 0 && lo >= 0) || (oldLo === 0 && lo > 0) || (oldHi > 0 && hi <= 0);
    const gainedBounds = oldHi - oldLo === Infinity && hi - lo < Infinity;
    if (!onlyFixings && problem.terms.length > 0 && (gainedSign || gainedBounds)) return true;
  }
  return fixed > 0.02 * problem.originalCount;
}

function withStrongerRows(problem: LiftedProblem, implications: readonly Implication[]): LiftedProblem {
  const implied = indexImplications(implications);
  const rows: LinearRow[] = [];
  const defines: number[] = [];
  problem.rows.forEach((row, i) => {
    const stronger = strengthenRow(row, problem, problem.integer, implied);
    if (!stronger) return;
    rows.push(stronger);
    defines.push(problem.defines[i]);
  });
  return { ...problem, rows, defines };
}
