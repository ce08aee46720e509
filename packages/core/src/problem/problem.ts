import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';

/** `lower <= body <= upper`. Even a free row demands that its body is defined. */
export interface Row {
  readonly body: Expr;
  readonly lower: number;
  readonly upper: number;
}

/** At most `type` members may be nonzero, and they must be neighbours. */
export interface OrderedSet<Member> {
  readonly type: 1 | 2;
  readonly members: readonly Member[];
}

/** A minimisation problem over one expression DAG. */
export interface Problem {
  readonly dag: Dag;
  readonly variableCount: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  readonly objective: Expr;
  readonly rows: readonly Row[];
  readonly sets: readonly OrderedSet<Expr>[];
}

/** Every expression that the problem constrains or minimises. */
export function rootsOf(problem: Problem): Expr[] {
  return [problem.objective].concat(
    problem.rows.map((row) => row.body),
    problem.sets.flatMap((set) => set.members),
  );
}

/** Completes a problem with a free row for each domain condition that simplification removed from its expressions. */
export function makeProblem(
  dag: Dag,
  objective: Expr,
  rows: readonly Row[],
  sets: readonly OrderedSet<Expr>[],
): Problem {
  const domains = dag.takeDropped().map((body) => ({ body, lower: -Infinity, upper: Infinity }));
  const { lower, upper, integer } = dag;
  return { dag, variableCount: lower.length, lower, upper, integer, objective, rows: rows.concat(domains), sets };
}

/** The problem with each of its expressions replaced by its image in `dag`. */
export function mapProblem(problem: Problem, dag: Dag, imageOf: (node: Expr) => Expr): Problem {
  return makeProblem(
    dag,
    imageOf(problem.objective),
    problem.rows.map(({ body, lower, upper }) => ({ body: imageOf(body), lower, upper })),
    problem.sets.map(({ type, members }) => ({ type, members: members.map(imageOf) })),
  );
}
