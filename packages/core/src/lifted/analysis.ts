import type { Expr } from '../expression/node.js';
import { reachable } from '../expression/walk.js';
import { Curvature, Rectangle } from '../operators/index.js';
import type { Problem } from '../problem/problem.js';
import { type Box, type LiftedProblem, Side, type Term } from './lifted-problem.js';
import { reformulate } from './reformulate.js';

const rectangle = /* @__PURE__ */ new Rectangle();

/** The halves of a term's definition that are convex sets within the box: tangents alone enforce those. */
export function convexSides(term: Term, { lower, upper }: Box): number {
  if (term.kind === 'quadratic') return Side.None;
  const x = term.args[0];
  let curvature: number;
  if (term.kind === 'unary') {
    const [a, b] = [term.scale * lower[x] + term.shift, term.scale * upper[x] + term.shift];
    curvature = term.operator.curvature(Math.min(a, b), Math.max(a, b));
  } else {
    const y = term.args[1];
    curvature = term.operator.curvature(rectangle.set(lower[x], upper[x], lower[y], upper[y]));
  }
  return (curvature & Curvature.Convex ? Side.Under : 0) | (curvature & Curvature.Concave ? Side.Over : 0);
}

/** The terms that only branching can enforce. */
export function nonconvexTerms(problem: LiftedProblem, box: Box = problem): Term[] {
  return problem.terms.filter((term) => (term.sides & ~convexSides(term, box)) !== 0);
}

/** The original variables inside nonconvex terms that lack a bound in the box. */
export function unboundedInNonconvexTerms(problem: LiftedProblem, box: Box = problem): number[] {
  const isOpen = (j: number): boolean => box.lower[j] === -Infinity || box.upper[j] === Infinity;
  const open: Expr[] = nonconvexTerms(problem, box)
    .flatMap((term) => term.args.filter(isOpen))
    .map((j) => problem.expressions[j]);
  return reachable(open).flatMap((node) => (node.kind === 'variable' && isOpen(node.index) ? [node.index] : []));
}

export interface Analysis {
  /** Whether the problem without its integrality is known to be convex. */
  readonly convex: boolean;
  readonly unboundedInNonconvexTerms: readonly number[];
}

export function analyzeProblem(problem: Problem): Analysis {
  const lifted = reformulate(problem);
  return {
    convex: lifted.sets.length === 0 && nonconvexTerms(lifted).length === 0,
    unboundedInNonconvexTerms: unboundedInNonconvexTerms(lifted),
  };
}
