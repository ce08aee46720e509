import { formatLifted, liftedNames, lowerModel, reformulate, specialOrderedSets } from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import { Algebra } from '../algebra.js';
import { indices, Labels } from '../labels.js';
import { loadModel, type InputOptions } from '../load.js';
import { objectiveIndex, type ObjectiveOption } from '../objective.js';
import { printJson, printLines, type Terminal } from '../terminal.js';

export interface PrintOptions extends InputOptions, ObjectiveOption {
  reformulated?: boolean;
  json?: boolean;
}

export async function print(paths: string[], options: PrintOptions, terminal: Terminal): Promise<void> {
  const { model } = await loadModel(paths, options, terminal);
  const lines = options.reformulated ? liftedListing(model, objectiveIndex(model, options)) : listing(model, options);
  await (options.json ? printJson(terminal, { version: 1, lines: [...lines] }) : printLines(terminal, lines));
}

function bounded(body: string, lower: number, upper: number): string {
  if (lower === upper) return `${body} = ${upper}`;
  if (lower === -Infinity) return `${body} <= ${upper}`;
  return upper === Infinity ? `${body} >= ${lower}` : `${lower} <= ${body} <= ${upper}`;
}

function declaration({ variables }: Model, j: number, name: string): string {
  const [lower, upper, initial] = [variables.lower[j], variables.upper[j], variables.initial[j]];
  const binary = variables.integer[j] && lower === 0 && upper === 1;
  const phrases = [
    variables.integer[j] ? (binary ? 'binary' : 'integer') : '',
    binary || lower === -Infinity ? '' : `>= ${lower}`,
    binary || upper === Infinity ? '' : `<= ${upper}`,
    Number.isNaN(initial) ? '' : `:= ${initial}`,
  ];
  return `${`var ${name} ${phrases.filter((phrase) => phrase !== '').join(', ')}`.trimEnd()};`;
}

function* listing(model: Model, options: ObjectiveOption): Generator<string> {
  const { variables, definedVariables, objectives, constraints, logicalConstraints } = model;
  const chosen = objectiveIndex(model, options);
  const labels = new Labels(model);
  const algebra = new Algebra(model, labels);
  for (let j = 0; j < variables.count; j++) yield declaration(model, j, labels.variable(j));
  for (let i = 0; i < definedVariables.count; i++) {
    yield `var ${labels.variable(variables.count + i)} = ${algebra.row(definedVariables, i)};`;
  }
  for (let i = 0; i < objectives.count; i++) {
    if (options.objective !== undefined && i !== chosen) continue;
    yield `${objectives.maximize[i] ? 'maximize' : 'minimize'} ${labels.objective(i)}: ${algebra.row(objectives, i)};`;
  }
  for (let i = 0; i < constraints.count; i++) {
    const body = algebra.row(constraints, i);
    const j = constraints.complements[i];
    const condition =
      j < 0
        ? bounded(body, constraints.lower[i], constraints.upper[i])
        : `${body} complements ${bounded(labels.variable(j), variables.lower[j], variables.upper[j])}`;
    yield `subject to ${labels.constraint(i)}: ${condition};`;
  }
  for (let i = 0; i < logicalConstraints.count; i++) {
    yield `subject to ${labels.logicalConstraint(i)}: ${algebra.expression(logicalConstraints.expression[i])};`;
  }
  for (const set of specialOrderedSets(model)) {
    yield `sos${set.type}: ${set.variables.map((j) => labels.variable(j)).join(', ')};`;
  }
}

function liftedListing(model: Model, objective: number): string[] {
  const lifted = reformulate(lowerModel(model, objective));
  const labels = new Labels(model);
  const nameOf = liftedNames(lifted);
  const legend = indices(model.variables.count).map((j) => `${nameOf(j)} is ${labels.variable(j)}`);
  return formatLifted(lifted).concat('', 'names:', legend);
}
