import type { LiftedProblem } from './lifted-problem.js';

/**
 * Reads each nonlinear equation `a*x + f(y) = c` as the definition of `x`, where no term or earlier definition uses
 * `x`. Presolve has substituted those that it could; the rest, integers for one, keep their column and their equation,
 * as any auxiliary defined by a sum does.
 */
export function withDefiningEquations(problem: LiftedProblem): LiftedProblem {
  const { rows, originalCount } = problem;
  const used = new Uint8Array(problem.variableCount);
  const isTerm = new Uint8Array(problem.variableCount);
  for (const { args, result } of problem.terms) {
    isTerm[result] = 1;
    for (const j of args) used[j] = 1;
  }
  const defines = problem.defines.map((defined, i) => {
    const { index, lower, upper } = rows[i];
    if (defined < 0 && lower === upper && index.some((j) => isTerm[j])) {
      defined = index.find((j) => j < originalCount && !used[j]) ?? -1;
    }
    if (defined >= 0) for (const j of index) used[j] = 1;
    return defined;
  });
  return { ...problem, defines };
}

/** The original variables that an equation defines. */
export function definedOriginals({ defines, originalCount }: LiftedProblem): number[] {
  return defines.filter((j) => j >= 0 && j < originalCount);
}
