import type { Model } from './model.js';
import { requireSingleLine, splitLines } from './text.js';

/** The contents of a model's `.col` and `.row` files. */
export interface NameFiles<Content = string> {
  col?: Content;
  row?: Content;
}

/** The name of a variable, or AMPL's stand-in for it. Defined variables follow the others. */
export function variableName({ variables }: Model, index: number): string {
  if (index >= variables.count) return `_sdvar[${index - variables.count + 1}]`;
  return variables.names?.[index] || `_svar[${index + 1}]`;
}

/** The name of a constraint, or AMPL's stand-in for it. Logical constraints follow the others. */
export function constraintName({ constraints, logicalConstraints }: Model, index: number): string {
  if (index < constraints.count) return constraints.names?.[index] || `_scon[${index + 1}]`;
  const logical = index - constraints.count;
  return logicalConstraints.names?.[logical] || `_slogcon[${logical + 1}]`;
}

/** The name of an objective, or AMPL's stand-in for it. */
export function objectiveName({ objectives }: Model, index: number): string {
  return objectives.names?.[index] || `_sobj[${index + 1}]`;
}

function listOf(count: number, name: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => name(index));
}

/** The model with the names from its `.col` and `.row` files. Entries that a short file lacks get stand-ins. */
export function readNames(model: Model, { col, row }: NameFiles<Uint8Array | string>): Model {
  const named = { ...model };
  const { variables, constraints, logicalConstraints, objectives } = model;
  if (col !== undefined) {
    const lines = nameLines(col);
    named.variables = { ...variables, names: listOf(variables.count, (j) => lines[j] ?? variableName(model, j)) };
  }
  if (row !== undefined) {
    const lines = nameLines(row);
    const rows = constraints.count + logicalConstraints.count;
    const names = listOf(rows, (i) => lines[i] ?? constraintName(model, i));
    named.constraints = { ...constraints, names: names.slice(0, constraints.count) };
    named.logicalConstraints = { ...logicalConstraints, names: names.slice(constraints.count) };
    named.objectives = {
      ...objectives,
      names: listOf(objectives.count, (i) => lines[rows + i] ?? objectiveName(model, i)),
    };
  }
  return named;
}

function nameLines(content: Uint8Array | string): string[] {
  return splitLines(content)
    .map((line) => line.trim())
    .filter((line) => line !== '');
}

/** Where each variable and constraint of a written file is in the model: entry `k` is the model's index of its `k`. */
export interface FileOrder {
  variableOrder: Int32Array;
  constraintOrder: Int32Array;
}

/** The `.col` and `.row` files of a model, in the given order. Each is absent if the model has no such names. */
export function writeNames(model: Model, order?: FileOrder): NameFiles {
  const { variables, constraints, logicalConstraints, objectives } = model;
  const files: NameFiles = {};
  if (variables.names) {
    files.col = joinNames(listOf(variables.count, (j) => variableName(model, order?.variableOrder[j] ?? j)));
  }
  if (constraints.names ?? logicalConstraints.names ?? objectives.names) {
    const rows = constraints.count + logicalConstraints.count;
    files.row =
      joinNames(listOf(rows, (i) => constraintName(model, order?.constraintOrder[i] ?? i))) +
      joinNames(listOf(objectives.count, (i) => objectiveName(model, i)));
  }
  return files;
}

function joinNames(names: string[]): string {
  for (const name of names) requireSingleLine(name, 'the name');
  return names.map((name) => `${name}\n`).join('');
}
