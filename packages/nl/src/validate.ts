import { NlError } from './error.js';
import type { Model, Rows } from './model.js';
import { constraintName, objectiveName, variableName } from './names.js';
import { Op } from './op.js';
import { acceptsOperands, operandCount, operatorName } from './operators.js';
import { isWord } from './text.js';

/** Throws an `NlError` that names the first variable, row or suffix that an `.nl` file could not hold. */
export function validateModel(model: Model): void {
  const { variables, constraints, logicalConstraints, objectives, definedVariables } = model;
  const all = variables.count + definedVariables.count;
  const lastRow = new Int32Array(variables.count);
  let rowNumber = 0;
  const rowFault = (rows: Rows, row: number, variableLimit: number): string | undefined => {
    rowNumber++;
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      const j = rows.variable[k];
      if (!(j >= 0 && j < variables.count)) return `a linear term refers to variable ${j}, which does not exist`;
      if (lastRow[j] === rowNumber) return `${variableName(model, j)} has two linear terms`;
      lastRow[j] = rowNumber;
      const coefficient = rows.coefficient[k];
      if (!Number.isFinite(coefficient)) return `the coefficient of ${variableName(model, j)} is ${coefficient}`;
    }
    return expressionFault(model, rows.expression[row], variableLimit);
  };

  checkEach(model, variables.count, variableName, (j) => boundFault(variables, j));
  checkEach(model, constraints.count + logicalConstraints.count, constraintName, (i) => {
    if (i >= constraints.count) {
      return expressionFault(model, logicalConstraints.expression[i - constraints.count], all);
    }
    const j = constraints.complements[i];
    if (j < -1 || j >= variables.count) return `it complements variable ${j}, which does not exist`;
    return boundFault(constraints, i) ?? rowFault(constraints, i, all);
  });
  checkEach(model, objectives.count, objectiveName, (i) => rowFault(objectives, i, all));
  checkEach(model, all, variableName, (j) =>
    j < variables.count ? undefined : rowFault(definedVariables, j - variables.count, j),
  );
  validateDeclarations(model);
}

function checkEach(
  model: Model,
  count: number,
  nameOf: (model: Model, index: number) => string,
  faultOf: (index: number) => string | undefined,
): void {
  for (let index = 0; index < count; index++) {
    const fault = faultOf(index);
    if (fault !== undefined) throw new NlError(`${nameOf(model, index)}: ${fault}`);
  }
}

function boundFault({ lower, upper }: { lower: Float64Array; upper: Float64Array }, index: number): string | undefined {
  return Number.isNaN(lower[index]) || Number.isNaN(upper[index]) ? 'a bound is NaN' : undefined;
}

function expressionFault(model: Model, position: number, variableLimit: number): string | undefined {
  const { op, arg, constants, calls } = model.expressions;
  for (let k = position, pending = 1; pending > 0; pending += operandCount(model.expressions, k++) - 1) {
    if (!(k < op.length)) return 'the expression lacks an operand';
    if (op[k] === Op.Constant) {
      if (Number.isNaN(constants[arg[k]])) return 'a constant is NaN';
    } else if (op[k] === Op.Variable) {
      if (arg[k] < 0 || arg[k] >= variableLimit) return `variable ${arg[k]} does not exist, or is defined later`;
    } else if (op[k] === Op.Call) {
      if (model.functions[calls[arg[k]].function] === undefined) return 'it calls a function that is not declared';
    } else if (op[k] !== Op.String && !acceptsOperands(op[k], arg[k])) {
      return `${operatorName(op[k])} cannot take ${arg[k]} operands`;
    } else if (op[k] === Op.PiecewiseLinear) {
      const argument = k + arg[k];
      if (op[argument] !== Op.Variable || op.subarray(k + 1, argument).some((code) => code !== Op.Constant)) {
        return 'a piecewise-linear term takes constants and then a variable';
      }
      for (let point = k + 4; point < argument; point += 2) {
        if (constants[arg[point]] < constants[arg[point - 2]]) return 'breakpoints must not decrease';
      }
    }
  }
  return undefined;
}

function validateDeclarations(model: Model): void {
  const limits = {
    variable: model.variables.count,
    constraint: model.constraints.count + model.logicalConstraints.count,
    objective: model.objectives.count,
    problem: 1,
  };
  for (const { name } of [...model.suffixes, ...model.functions]) {
    if (!isWord(name)) throw new NlError(`${JSON.stringify(name)} cannot name a suffix or a function`);
  }
  for (const { name, target, index } of model.suffixes) {
    const stray = index.find((entry) => entry < 0 || entry >= limits[target]);
    if (stray !== undefined) throw new NlError(`suffix ${name}: ${target} ${stray} does not exist`);
  }
}
