import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isLinear, linearView } from '../expression/walk.js';
import { Side } from '../lifted/lifted-problem.js';
import type { Problem } from '../problem/problem.js';
import { SAFE_RATIO, solvedFor } from '../problem/rows.js';
import { expand } from './products.js';
import { factorBlock, quadraticBlocks, quadraticOperands } from './quadratic-blocks.js';

const LARGEST_EXPANSION = 50_000;

/**
 * The objective with its defined factors substituted, if that makes its quadratic part convex: `x'w` with `w = Qx` is
 * `x'Qx`. Otherwise the objective as it is.
 */
export function objectiveOnEquations(problem: Problem): Expr {
  const { dag, objective } = problem;
  const sum = linearView(objective);
  const pairs = sum.children.map(quadraticOperands);
  const squared = new Set(pairs.flatMap((pair) => (pair && pair[0] === pair[1] ? pair : [])));
  // With a product but no square, a variable is sure to make the form indefinite.
  const unsquared = new Set(pairs.flatMap((pair) => pair ?? []).filter((variable) => !squared.has(variable)));
  if (unsquared.size === 0) return objective;
  const definitions = definitionsOf(problem, unsquared);
  if (definitions.size === 0) return objective;

  const factors = pairs.map((pair) => pair?.map((variable) => definitions.get(variable) ?? variable));
  const length = (factor: Expr): number => linearView(factor).children.length;
  const size = factors.reduce((total, pair) => total + (pair ? length(pair[0]) * length(pair[1]) : 0), 0);
  if (size > LARGEST_EXPANSION) return objective;
  const terms = factors.map((pair, k) => (pair ? expand(dag, pair) : sum.children[k]));
  const substituted = dag.sum(terms, sum.coefficients, sum.constant);
  return hasConvexQuadratic(dag, substituted) ? substituted : objective;
}

/** For continuous candidates that occur in just one linear equation, that equation solved for them. */
function definitionsOf({ dag, rows }: Problem, candidates: ReadonlySet<Expr>): Map<Expr, Expr> {
  const equations = rows.filter(({ body, lower, upper }) => lower === upper && isLinear(body));
  const counts = new Map<Expr, number>();
  for (const { body } of equations) {
    for (const variable of linearView(body).children) counts.set(variable, (counts.get(variable) ?? 0) + 1);
  }
  const definitions = new Map<Expr, Expr>();
  for (const { body, upper } of equations) {
    const { children, coefficients } = linearView(body);
    const largest = coefficients.reduce((most, a) => Math.max(most, Math.abs(a)), 0);
    const k = children.findIndex(
      (x, i) =>
        candidates.has(x) && !x.integer && counts.get(x) === 1 && SAFE_RATIO * Math.abs(coefficients[i]) >= largest,
    );
    if (k >= 0) definitions.set(children[k], solvedFor(dag, body, k, upper));
  }
  return definitions;
}

function hasConvexQuadratic(dag: Dag, node: Expr): boolean {
  const sum = linearView(node);
  return quadraticBlocks(sum).every(
    (block) =>
      (block.matrix[0].get(0) ?? 0) > 0 &&
      (block.variables.length === 1 || factorBlock(dag, sum, block, Side.Under) !== undefined),
  );
}
