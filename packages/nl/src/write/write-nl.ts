import type { Model, Suffix } from '../model.js';
import { writeNames, type FileOrder, type NameFiles } from '../names.js';
import { isInt32, REAL_SUFFIX, SUFFIX_TARGETS } from '../suffix.js';
import { validateModel } from '../validate.js';
import { BinaryEmitter, TextEmitter, type Emitter } from './emitter.js';
import { writeExpression } from './expression-writer.js';
import { formatHeader } from './header.js';
import { planLayout } from './layout.js';
import { fileLinearParts, type LinearParts } from './sparsity.js';

export interface WriteNlOptions {
  binary?: boolean;
  /**
   * Sort variables and constraints as AMPL does, so that the header calls nothing linear nonlinear. By default the
   * model's order is kept whenever a header can describe it.
   */
  sort?: boolean;
}

/** An `.nl` file, the names that go with it, and the order that it and its `.sol` files use. */
export interface WrittenNl extends FileOrder, NameFiles {
  bytes: Uint8Array;
}

/** Writes a model as an `.nl` file. Throws an `NlError` if the model is inconsistent. */
export function writeNl(model: Model, { binary = false, sort = false }: WriteNlOptions = {}): WrittenNl {
  validateModel(model);
  const { variables, constraints, objectives, logicalConstraints, definedVariables, expressions } = model;
  const layout = planLayout(model, sort);
  const { variableOrder, constraintOrder } = layout;
  const column = inverse(variableOrder, variables.count + definedVariables.count);
  const row = inverse(constraintOrder, constraints.count + logicalConstraints.count);
  const jacobian = fileLinearParts(model, constraints, constraintOrder, column);
  const gradients = fileLinearParts(model, objectives, Array.from(objectives.maximize.keys()), column);
  const names = writeNames(model, layout);

  const out = binary ? new BinaryEmitter() : new TextEmitter();
  const terms = { constraintTerms: jacobian.variable.length, objectiveTerms: gradients.variable.length };
  out.ascii(formatHeader(model, layout, { binary, names, ...terms }));
  model.functions.forEach(({ name, acceptsStrings, arity }, index) => {
    out.letter('F').integer(index).integer(Number(acceptsStrings)).integer(arity).name(name).endRecord();
  });
  for (const suffix of model.suffixes) {
    writeSuffix(out, suffix, suffix.target === 'variable' ? column : suffix.target === 'constraint' ? row : undefined);
  }
  writeDefinedVariables(out, model, column);
  constraintOrder.forEach((i, index) => {
    out.letter('C').integer(index).endRecord();
    writeExpression(out, expressions, constraints.expression[i], column);
  });
  logicalConstraints.expression.forEach((position, index) => {
    out.letter('L').integer(index).endRecord();
    writeExpression(out, expressions, position, column);
  });
  objectives.expression.forEach((position, index) => {
    out.letter('O').integer(index).integer(objectives.maximize[index]).endRecord();
    writeExpression(out, expressions, position, column);
  });
  writeStartingValues(out, 'd', constraints.initialDual, constraintOrder);
  writeStartingValues(out, 'x', variables.initial, variableOrder);
  writeRanges(out, model, constraintOrder, column);
  out.letter('b').endRecord();
  for (const j of variableOrder) writeBound(out, variables.lower[j], variables.upper[j]);
  writeColumnCounts(out, jacobian, variables.count);
  writeLinearParts(out, 'J', jacobian);
  writeLinearParts(out, 'G', gradients);
  return { bytes: out.finish(), variableOrder, constraintOrder, ...names };
}

/** The inverse of a permutation, continued as the identity up to `length`. */
function inverse(order: Int32Array, length: number): Int32Array {
  const places = new Int32Array(length);
  for (let k = 0; k < length; k++) places[k < order.length ? order[k] : k] = k;
  return places;
}

function writeSuffix(out: Emitter, { name, target, index, value, real }: Suffix, place?: Int32Array): void {
  if (index.length === 0) return;
  const asReal = real || !value.every(isInt32);
  const kind = SUFFIX_TARGETS.indexOf(target) + (asReal ? REAL_SUFFIX : 0);
  out.letter('S').integer(kind).integer(index.length).name(name).endRecord();
  index.forEach((item, k) => {
    out.integer(place?.[item] ?? item);
    (asReal ? out.real(value[k]) : out.integer(value[k])).endRecord();
  });
}

function writeDefinedVariables(out: Emitter, model: Model, column: Int32Array): void {
  const { count, start, variable, coefficient, expression } = model.definedVariables;
  for (let i = 0; i < count; i++) {
    const terms = start[i + 1] - start[i];
    out.letter('V').integer(model.variables.count + i);
    out.integer(terms).integer(0).endRecord();
    for (let k = start[i]; k < start[i + 1]; k++) out.integer(column[variable[k]]).real(coefficient[k]).endRecord();
    writeExpression(out, model.expressions, expression[i], column);
  }
}

function writeStartingValues(out: Emitter, letter: string, values: Float64Array, order: Int32Array): void {
  const given = values.filter((value) => !Number.isNaN(value)).length;
  if (given === 0) return;
  out.letter(letter).integer(given).endRecord();
  order.forEach((item, index) => {
    if (!Number.isNaN(values[item])) out.integer(index).real(values[item]).endRecord();
  });
}

function writeRanges(out: Emitter, { constraints, variables }: Model, order: Int32Array, column: Int32Array): void {
  if (constraints.count > 0) out.letter('r').endRecord();
  for (const i of order) {
    const j = constraints.complements[i];
    if (j < 0) writeBound(out, constraints.lower[i], constraints.upper[i]);
    else {
      const finiteSides = Number(variables.lower[j] > -Infinity) + 2 * Number(variables.upper[j] < Infinity);
      out.boundType(5).integer(finiteSides);
      out.integer(column[j] + 1).endRecord();
    }
  }
}

function writeBound(out: Emitter, lower: number, upper: number): void {
  if (lower === upper) out.boundType(4).real(lower);
  else if (lower === -Infinity && upper === Infinity) out.boundType(3);
  else if (lower === -Infinity) out.boundType(1).real(upper);
  else if (upper === Infinity) out.boundType(2).real(lower);
  else out.boundType(0).real(lower).real(upper);
  out.endRecord();
}

function writeColumnCounts(out: Emitter, jacobian: LinearParts, columns: number): void {
  if (columns === 0) return;
  const counts = new Int32Array(columns);
  for (const j of jacobian.variable) counts[j]++;
  out.letter('k');
  out.integer(columns - 1).endRecord();
  for (let j = 0, total = 0; j < columns - 1; j++) out.integer((total += counts[j])).endRecord();
}

function writeLinearParts(out: Emitter, letter: string, { start, variable, coefficient }: LinearParts): void {
  for (let row = 0; row + 1 < start.length; row++) {
    const terms = start[row + 1] - start[row];
    if (terms > 0) out.letter(letter).integer(row).integer(terms).endRecord();
    for (let k = start[row]; k < start[row + 1]; k++) out.integer(variable[k]).real(coefficient[k]).endRecord();
  }
}
