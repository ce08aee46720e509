import { type Model, Op } from '@couenne-ts/nl';
import { specialOrderedSets } from '../check/index.js';
import type { Clock } from '../clock.js';
import { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { max } from '../operators/index.js';
import { makeProblem, type OrderedSet, type Problem, type Row } from '../problem/problem.js';
import { roundedLower, roundedUpper } from '../problem/tolerances.js';
import { type Conjunct, conjunctsOf } from './conjuncts.js';
import { ExpressionLowering } from './expression-lowering.js';
import { UnsupportedError } from './functions.js';

/**
 * The model as a minimisation over a DAG, in the same variables. Its first rows are the model's algebraic constraints,
 * in order. `objectiveIndex` -1 means no objective. Throws `UnsupportedError`, naming the construct and its row.
 */
export function lowerModel(model: Model, objectiveIndex: number, honourSets = true, clock?: Clock): Problem {
  const lower = (alsoSharp: readonly number[]): Lowered =>
    lowerWith(model, objectiveIndex, honourSets, alsoSharp, clock);
  // Only the ranges that a first pass yields show which arguments can reach an edge.
  const first = lower([]);
  return (first.edgeArguments.length > 0 ? lower(first.edgeArguments) : first).problem;
}

interface Lowered {
  readonly problem: Problem;
  readonly edgeArguments: readonly number[];
}

function lowerWith(
  model: Model,
  objectiveIndex: number,
  honourSets: boolean,
  alsoSharp: readonly number[],
  clock?: Clock,
): Lowered {
  const { variables, constraints, logicalConstraints, objectives } = model;
  const { integer } = variables;
  const dag = new Dag(
    variables.lower.map((bound, j) => (integer[j] ? roundedLower(bound) : bound)),
    variables.upper.map((bound, j) => (integer[j] ? roundedUpper(bound) : bound)),
    integer.slice(),
    clock,
  );
  const lowering = new ExpressionLowering(model, dag, alsoSharp);
  const rows: Row[] = [];
  const sets: OrderedSet<Expr>[] = [];

  for (let i = 0; i < constraints.count; i++) {
    const body = inRow('constraint', constraints.names, i, () => lowering.row(constraints, i));
    const partner = constraints.complements[i];
    if (partner < 0) rows.push({ body, lower: constraints.lower[i], upper: constraints.upper[i] });
    else rows.push(complementarity(dag, body, partner, variables.lower[partner], variables.upper[partner], sets));
  }
  for (let i = 0; i < logicalConstraints.count; i++) {
    inRow('logical constraint', logicalConstraints.names, i, () => {
      for (const conjunct of conjunctsOf(model, lowering.end, i))
        rows.push(conjunctAsRow(model, dag, lowering, conjunct));
    });
  }
  for (const set of honourSets ? specialOrderedSets(model) : []) {
    sets.push({ type: set.type, members: set.variables.map((j) => dag.variable(j)) });
  }

  let objective = dag.constant(0);
  if (objectiveIndex >= 0) {
    const body = inRow('objective', objectives.names, objectiveIndex, () => lowering.row(objectives, objectiveIndex));
    objective = dag.affine(body, objectives.maximize[objectiveIndex] ? -1 : 1);
  }
  return { problem: makeProblem(dag, objective, rows, sets), edgeArguments: lowering.edgeArguments };
}

function inRow<T>(kind: string, names: string[] | undefined, index: number, lower: () => T): T {
  try {
    return lower();
  } catch (error) {
    const row = `${kind} ${names?.[index] ?? index + 1}`;
    if (error instanceof UnsupportedError) throw new UnsupportedError(`${error.message} in ${row} is not supported`);
    if (error instanceof RangeError) throw new UnsupportedError(`${error.message} in ${row}`);
    throw error;
  }
}

/** The body may be positive only at the variable's lower bound, and negative only at its upper bound. */
function complementarity(
  dag: Dag,
  body: Expr,
  partner: number,
  lower: number,
  upper: number,
  sets: OrderedSet<Expr>[],
): Row {
  const twoSided = lower > -Infinity && upper < Infinity;
  const exclude = (bound: number, sign: number): void => {
    if (!Number.isFinite(bound)) return;
    const part = twoSided ? dag.binary(max, dag.affine(body, sign), dag.constant(0)) : body;
    sets.push({ type: 1, members: [dag.affine(dag.variable(partner), 1, -bound), part] });
  };
  exclude(lower, 1);
  exclude(upper, -1);
  return { body, lower: upper < Infinity ? -Infinity : 0, upper: lower > -Infinity ? Infinity : 0 };
}

function conjunctAsRow(model: Model, dag: Dag, lowering: ExpressionLowering, { position, isRow }: Conjunct): Row {
  if (!isRow) return { body: lowering.logic.truth(lowering.expression(position)), lower: 1, upper: Infinity };
  const op = model.expressions.op[position];
  const [left, right] = lowering.operands(position).map((operand) => lowering.expression(operand));
  return { body: dag.difference(left, right), lower: op === Op.Le ? -Infinity : 0, upper: op === Op.Ge ? Infinity : 0 };
}
