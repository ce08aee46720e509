import type { Expression } from './ast.js';

/** Names that stand for sets without being declared. */
export const BUILT_IN_SETS = ['Reals', 'Integers', 'ASCII', 'Display'];

const KEEPS_DIMENSION = ['union', 'inter', 'diff', 'symdiff'];
const OF_NUMBERS = ['..', '[]', '[)', '(]', '()', 'integer'];

/** `{}` fits sets of any dimension. */
export function isEmptyLiteral(expression: Expression): boolean {
  return expression.kind === 'indexing' && expression.parts.length === 0 && !expression.condition;
}

/** The length of the tuple that a member expression yields. */
export function tupleLength(expression: Expression): number {
  while (expression.kind === 'operation' && expression.operator === 'if') expression = expression.operands[1];
  if (expression.kind === 'call' && /^(first|last|member)$/.test(expression.name) && !expression.entity) {
    return setDimension(expression.operands.at(-1)!) || 1;
  }
  return expression.kind === 'operation' && expression.operator === 'tuple' ? expression.operands.length : 1;
}

/** The length of the members of a set expression whose names are resolved; 0 if it is not a set. */
export function setDimension(expression: Expression): number {
  let total = 0;
  const factors = [expression];
  for (let node = factors.pop(); node; node = factors.pop()) {
    if (node.kind === 'reference' && node.slot === undefined) {
      total += node.entity?.dimension ?? Number(BUILT_IN_SETS.includes(node.name));
    } else if (node.kind === 'indexing') {
      if (isEmptyLiteral(node)) total += 1;
      else if (node.listsMembers) total += tupleLength(node.parts[0].value);
      else for (const { width = 0 } of node.parts) total += width;
    } else if (node.kind === 'iteration') {
      if (node.operator === 'setof') total += tupleLength(node.body);
      else if (KEEPS_DIMENSION.includes(node.operator)) factors.push(node.body);
    } else if (node.kind === 'operation') {
      const [a, b, c = b] = node.operands;
      if (node.operator === 'cross') factors.push(a, b);
      else if (node.operator === 'if') factors.push(isEmptyLiteral(b) ? c : b);
      else if (KEEPS_DIMENSION.includes(node.operator)) factors.push(isEmptyLiteral(b) ? a : b);
      else if (OF_NUMBERS.includes(node.operator)) total += 1;
    }
  }
  return total;
}
