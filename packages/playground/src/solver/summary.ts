import { analyzeProblem, lowerModel, UnsupportedError } from '@couenne-ts/core';
import { type Model, objectiveName, Op, type Rows, variableName } from '@couenne-ts/nl';
import type { Summary } from './messages.js';

const MOST_NAMES_SHOWN = 5;

function withParts(total: number, parts: Record<string, number>): string {
  const present = Object.entries(parts).filter(([, count]) => count > 0);
  const details = present.map(([word, count]) => `${count} ${word}`).join(', ');
  return details === '' ? String(total) : `${total} (${details})`;
}

function countOf(length: number, test: (index: number) => boolean): number {
  let count = 0;
  for (let index = 0; index < length; index++) if (test(index)) count++;
  return count;
}

/** What can be counted at once. */
export function sizesOf(model: Model): Summary {
  const { variables, constraints, logicalConstraints, objectives, expressions } = model;
  const isNonlinear = (rows: Rows, i: number): boolean => expressions.op[rows.expression[i]] !== Op.Constant;
  const isInteger = (j: number): boolean => variables.integer[j] === 1;
  const binary = countOf(variables.count, (j) => isInteger(j) && variables.lower[j] >= 0 && variables.upper[j] <= 1);
  const integer = countOf(variables.count, isInteger) - binary;
  const nonlinear = countOf(constraints.count, (i) => isNonlinear(constraints, i));
  const logical = logicalConstraints.count;
  const sense = objectives.maximize[0] ? 'maximize' : 'minimize';
  return [
    ['Variables', withParts(variables.count, { binary, integer })],
    ['Constraints', withParts(constraints.count + logical, { nonlinear, logical })],
    ['Objective', objectives.count > 0 ? `${sense} ${objectiveName(model, 0)}` : 'none'],
  ];
}

/** What takes a reformulation to find out. */
export function structureOf(model: Model): { structure: string; notes: string[] } {
  try {
    const problem = lowerModel(model, model.objectives.count > 0 ? 0 : -1);
    const { convex, unboundedInNonconvexTerms: open } = analyzeProblem(problem);
    const structure = convex ? 'convex' : 'not known to be convex';
    const own = open.filter((j) => j < model.variables.count);
    if (own.length === 0) return { structure, notes: [] };
    const names = own.slice(0, MOST_NAMES_SHOWN).map((j) => variableName(model, j));
    const rest = own.length > names.length ? ` and ${own.length - names.length} more` : '';
    return { structure, notes: [`Unbounded variables in nonconvex terms: ${names.join(', ')}${rest}`] };
  } catch (error) {
    if (error instanceof UnsupportedError) return { structure: 'unsupported', notes: [error.message] };
    throw error;
  }
}
