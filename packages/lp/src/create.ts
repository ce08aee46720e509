import { CheckedLp } from './checked-lp.js';
import type { EngineName, LpSolver } from './engine.js';
import { ExternalSolver, type LpLibrary } from './engines/external-solver.js';
import { loadGlpk } from './engines/glpk.js';
import { loadHighs } from './engines/highs.js';
import { LpProblem } from './problem.js';
import { SimplexSolver } from './engines/simplex-solver.js';
import type { Lp } from './types.js';

export interface LpOptions {
  /** The engine that solves first; the others are the last rungs of the ladder. Default: `simplex`. */
  readonly engine?: EngineName;
  readonly log?: (line: string) => void;
  /** 0 (the default) logs nothing, 1 the steps of the recovery ladder, and 2 or more every solve. */
  readonly logLevel?: number;
  /** Applied to each engine when it is made, so that tests can inject faults. */
  readonly wrapEngine?: (engine: LpSolver) => LpSolver;
}

const LADDER: readonly EngineName[] = ['simplex', 'highs', 'glpk'];
const libraries: Partial<Record<EngineName, Promise<LpLibrary>>> = {};

/** An LP whose columns are free and cost nothing. Rejects if the chosen engine cannot be loaded. */
export async function createLp(columnCount: number, options: LpOptions = {}): Promise<Lp> {
  const problem = new LpProblem(columnCount);
  return assemble(problem, await loadEngine(options.engine ?? 'simplex', problem), options);
}

/** As `createLp` with the default engine, which needs no loading. */
export function createSimplexLp(columnCount: number): Lp {
  const problem = new LpProblem(columnCount);
  return assemble(problem, new SimplexSolver(problem), {});
}

function assemble(problem: LpProblem, first: LpSolver, options: LpOptions): Lp {
  const { log, logLevel = 0, wrapEngine = (engine) => engine } = options;
  const logTrouble = logLevel >= 1 ? log : undefined;
  const fallbacks = LADDER.filter((name) => name !== first.name).map(
    (name) => () =>
      loadEngine(name, problem).then(wrapEngine, () => {
        logTrouble?.(`LP: ${name} cannot be loaded here, and is skipped`);
        return undefined;
      }),
  );
  return new CheckedLp(problem, wrapEngine(first), fallbacks, {
    trouble: logTrouble,
    routine: logLevel >= 2 ? log : undefined,
  });
}

async function loadEngine(name: EngineName, problem: LpProblem): Promise<LpSolver> {
  if (name === 'simplex') return new SimplexSolver(problem);
  const library = await (libraries[name] ??= name === 'highs' ? loadHighs() : loadGlpk());
  return new ExternalSolver(name, problem, library);
}
