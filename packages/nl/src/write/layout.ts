import type { Model, Rows } from '../model.js';
import type { FileOrder } from '../names.js';
import { Op } from '../op.js';
import { expressionEnd } from '../operators.js';

/** The order of a file's variables and rows, and the header counts that describe it. */
export interface Layout extends FileOrder {
  /** Sizes of the variable blocks, indexed by `Block`; each block's integers are counted at the next index. */
  blockSizes: number[];
  /** How many of the linear integers, from the first on, are binary. */
  binaries: number;
  /** Defined variables used in both kinds of row, in constraints, and in objectives. */
  definedCounts: number[];
  nonlinearConstraints: number;
  nonlinearObjectives: number;
}

/** Where a variable occurs nonlinearly, in the order of the file. Within a block, the integers come last. */
export const Block = { Both: 0, Constraints: 2, Objectives: 4, Linear: 6 } as const;

const IN_CONSTRAINTS = 1;
const IN_OBJECTIVES = 2;
/** Indexed by the two bits above. */
const BLOCK_OF_USE = [Block.Linear, Block.Constraints, Block.Objectives, Block.Both];

/** Calls `visit` for each variable node, ordinary or defined, of the expression at a position. */
export function forEachVariable({ expressions }: Model, position: number, visit: (variable: number) => void): void {
  for (let k = position, end = expressionEnd(expressions, position); k < end; k++) {
    if (expressions.op[k] === Op.Variable) visit(expressions.arg[k]);
  }
}

/** The same for everything that a defined variable uses directly. */
export function forEachInput(model: Model, defined: number, visit: (variable: number) => void): void {
  const { expression, start, variable } = model.definedVariables;
  forEachVariable(model, expression[defined], visit);
  for (let k = start[defined]; k < start[defined + 1]; k++) visit(variable[k]);
}

export function planLayout(model: Model, sort: boolean): Layout {
  const { variables, constraints, objectives } = model;
  const { uses, definedCounts } = findUses(model);
  const isBinary = (j: number): boolean => variables.lower[j] === 0 && variables.upper[j] === 1;
  const rank = (j: number): number => {
    const block = BLOCK_OF_USE[uses[j]] + variables.integer[j];
    return block === Block.Linear + 1 && !isBinary(j) ? block + 1 : block;
  };

  let variableOrder = identity(variables.count);
  let blockSizes = sort ? undefined : fitBlocks(variableOrder, uses, variables.integer);
  if (blockSizes === undefined) {
    variableOrder = variableOrder.sort((a, b) => rank(a) - rank(b) || a - b);
    blockSizes = fitBlocks(variableOrder, uses, variables.integer) as number[];
  }
  const linearIntegers = variableOrder.subarray(variables.count - blockSizes[Block.Linear + 1]);
  const firstGeneral = linearIntegers.findIndex((j) => !isBinary(j));

  const constraintOrder = identity(constraints.count);
  const isLinear = (rows: Rows, i: number): boolean => model.expressions.op[rows.expression[i]] === Op.Constant;
  if (sort)
    constraintOrder.sort((a, b) => Number(isLinear(constraints, a)) - Number(isLinear(constraints, b)) || a - b);
  return {
    variableOrder,
    constraintOrder,
    blockSizes,
    binaries: firstGeneral < 0 ? linearIntegers.length : firstGeneral,
    definedCounts,
    nonlinearConstraints: constraintOrder.findLastIndex((i) => !isLinear(constraints, i)) + 1,
    nonlinearObjectives: identity(objectives.count).findLastIndex((i) => !isLinear(objectives, i)) + 1,
  };
}

function identity(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

/** Marks where each variable occurs nonlinearly, through defined variables too, and classes those in their order. */
function findUses(model: Model): { uses: Uint8Array; definedCounts: number[] } {
  const { variables, definedVariables } = model;
  const uses = new Uint8Array(variables.count + definedVariables.count);
  let use = IN_CONSTRAINTS;
  const mark = (variable: number): void => {
    uses[variable] |= use;
  };
  for (const position of model.constraints.expression) forEachVariable(model, position, mark);
  for (const position of model.logicalConstraints.expression) forEachVariable(model, position, mark);
  use = IN_OBJECTIVES;
  for (const position of model.objectives.expression) forEachVariable(model, position, mark);

  const definedCounts = [0, 0, 0];
  let block: number = Block.Objectives;
  for (let i = definedVariables.count - 1; i >= 0; i--) {
    use = uses[variables.count + i];
    if (use !== 0) block = BLOCK_OF_USE[use] <= block ? BLOCK_OF_USE[use] : Block.Both;
    definedCounts[block / 2]++;
    forEachInput(model, i, mark);
  }
  return { uses, definedCounts };
}

/**
 * Cuts the variables, in the given order, into blocks; undefined if that is impossible. A header may call a variable
 * more nonlinear than it is, so each one, from the last to the first, takes the latest block that may hold it.
 */
function fitBlocks(order: Int32Array, uses: Uint8Array, integer: Uint8Array): number[] | undefined {
  const sizes = new Array<number>(Block.Linear + 2).fill(0);
  let block = Block.Linear + 1;
  for (let k = order.length - 1; k >= 0; k--) {
    const j = order[k];
    block = Math.min(block, BLOCK_OF_USE[uses[j]] + integer[j]);
    if (block % 2 !== integer[j]) block--;
    if (uses[j] === IN_OBJECTIVES && block < Block.Objectives) block = Math.min(block, Block.Both + integer[j]);
    if (block < 0) return undefined;
    sizes[block]++;
  }
  return sizes;
}
