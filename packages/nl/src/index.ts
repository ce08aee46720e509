export { expr, type Expr, type Operation, type Variable } from './build/expr.js';
export {
  ModelBuilder,
  type ConstraintOptions,
  type ObjectiveOptions,
  type VariableOptions,
} from './build/model-builder.js';
export { NlError } from './error.js';
export { Evaluator } from './evaluator.js';
export type * from './model.js';
export {
  constraintName,
  objectiveName,
  readNames,
  variableName,
  writeNames,
  type FileOrder,
  type NameFiles,
} from './names.js';
export { Op } from './op.js';
export { expressionEnd, expressionEnds, operandCount, operatorName } from './operators.js';
export { readNl, type ReadNlOptions } from './read/read-nl.js';
export { readSol, type ReadSolOptions } from './sol/read-sol.js';
export type { SolFile, Solution } from './sol/solution.js';
export { writeSol } from './sol/write-sol.js';
export { decodeText } from './text.js';
export { validateModel } from './validate.js';
export { writeNl, type WriteNlOptions, type WrittenNl } from './write/write-nl.js';
