import { lowerModel, quadraticForm, specialOrderedSets, type Expr, type SpecialOrderedSet } from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import { Failure } from '../failure.js';
import { indices, Labels } from '../labels.js';
import { NameTable } from './names.js';

export interface Column {
  name: string;
  lower: number;
  upper: number;
  integer: boolean;
}

export interface Polynomial {
  name: string;
  linear: [column: number, coefficient: number][];
  /** Each pair of columns occurs once, with `first <= second`. */
  quadratic: [first: number, second: number, coefficient: number][];
}

export interface Row extends Polynomial {
  lower: number;
  upper: number;
}

/** What LP and MPS files hold. Names are valid in both, there is a column, and no row or objective has a constant. */
export interface QuadraticProgram {
  columns: Column[];
  maximize: boolean;
  objective: Polynomial;
  rows: Row[];
  sets: (SpecialOrderedSet & { name: string })[];
  /** For the names of further rows. */
  names: NameTable;
}

type Refuse = (what: string) => never;

/** Multiplies a model out. Whatever the format, named by `title`, cannot hold is an error. */
export function quadraticProgram(model: Model, objectiveIndex: number, title: string): QuadraticProgram {
  const { variables, constraints } = model;
  const labels = new Labels(model);
  const refuse: Refuse = (what) => {
    throw new Failure(`the ${title} format cannot hold ${what}`);
  };
  if (model.logicalConstraints.count > 0) refuse(`the logical constraint ${labels.logicalConstraint(0)}`);
  const complementarity = constraints.complements.findIndex((j) => j >= 0);
  if (complementarity >= 0) refuse(`the complementarity constraint ${labels.constraint(complementarity)}`);

  const problem = lowerModel(model, objectiveIndex);
  const names = new NameTable();
  const requireSides = (lower: number, upper: number, label: string): void => {
    if (lower === Infinity || upper === -Infinity) refuse(`the infinite bound that makes ${label} infeasible`);
  };
  const columns = indices(variables.count).map((j): Column => {
    const [lower, upper] = [problem.lower[j], problem.upper[j]];
    requireSides(lower, upper, labels.variable(j));
    return { name: names.claim(labels.variable(j)), lower, upper, integer: variables.integer[j] === 1 };
  });

  const maximize = model.objectives.maximize[objectiveIndex] === 1;
  const objectiveLabel = objectiveIndex < 0 ? 'objective' : labels.objective(objectiveIndex);
  const { constant, ...goal } = expand(problem.objective, maximize ? -1 : 1, `the objective ${objectiveLabel}`, refuse);
  const objective = { name: names.claim(objectiveLabel), ...goal };
  const rows = indices(constraints.count).map((i): Row => {
    const { body, lower, upper } = problem.rows[i];
    const label = labels.constraint(i);
    requireSides(lower, upper, label);
    const { constant: shift, ...terms } = expand(body, 1, `the constraint ${label}`, refuse);
    return { name: names.claim(label), ...terms, lower: lower - shift, upper: upper - shift };
  });
  if (problem.rows.length > constraints.count) refuse('the domain of a function whose value cancels out');

  // Readers disagree on the sign of an objective's constant, or refuse it; all agree on a fixed column.
  if (constant !== 0 || columns.length === 0) {
    objective.linear.push([columns.length, constant]);
    columns.push({ name: names.claim('objective_constant'), lower: 1, upper: 1, integer: false });
  }
  const sets = specialOrderedSets(model).map((set, k) => ({ name: names.claim(`set${k + 1}`), ...set }));
  return { columns, maximize, objective, rows, sets, names };
}

function expand(
  body: Expr,
  sign: number,
  what: string,
  refuse: Refuse,
): Omit<Polynomial, 'name'> & { constant: number } {
  const form = quadraticForm(body) ?? refuse(`${what}, which is neither linear nor quadratic`);
  const scaled = (value: number): number =>
    Number.isFinite(value) ? sign * value : refuse(`${what}, which has a coefficient that is not finite`);
  const entries = (values: Map<number, number>): [number, number][] =>
    Array.from(values, ([j, value]): [number, number] => [j, scaled(value)])
      .filter(([, value]) => value !== 0)
      .sort(([a], [b]) => a - b);
  const quadratic = [...form.quadratic]
    .sort(([a], [b]) => a - b)
    .flatMap(([i, row]) => entries(row).map(([j, value]): [number, number, number] => [i, j, value]));
  return { constant: scaled(form.constant), linear: entries(form.linear), quadratic };
}

/** A row with two different finite sides, as two rows with one each. */
export function splitRange(row: Row, names: NameTable): Row[] {
  return [
    { ...row, name: names.claim(`${row.name}_lower`), upper: Infinity },
    { ...row, name: names.claim(`${row.name}_upper`), lower: -Infinity },
  ];
}

export function isRange({ lower, upper }: Row): boolean {
  return lower !== upper && lower > -Infinity && upper < Infinity;
}

/** The parts of a model that only advise a solver, and that the formats lack. */
export function hintsOf({ variables, constraints, suffixes }: Model): string[] {
  const given = (values: Float64Array): boolean => values.some((value) => !Number.isNaN(value));
  const others = suffixes.filter(({ name, target }) => target !== 'variable' || (name !== 'sosno' && name !== 'ref'));
  return [
    ...(given(variables.initial) ? ['the starting point'] : []),
    ...(given(constraints.initialDual) ? ['the starting duals'] : []),
    ...new Set(others.map(({ name }) => `the suffix ${name}`)),
  ];
}
