import type { Entity } from './entity.js';
import { builtIn } from './evaluate/functions.js';
import { counted, fail, type Position } from './source.js';
import type { Call, Expression, Indexing, IndexingPart, Operation, Reference } from './syntax/ast.js';
import { BUILT_IN_SETS, isEmptyLiteral, setDimension, tupleLength } from './syntax/dimension.js';
import { MAX_NESTING } from './syntax/expression-parser.js';

/** The dummy indices in reach, innermost first. */
export interface Scope {
  name: string;
  slot: number;
  /** The set over which a single dummy index runs. */
  set?: Expression;
  outer?: Scope;
}

/**
 * What an expression may depend on: `constant`, no variables; `value`, their current values; `row`, the variables
 * themselves and the terms that columns add to the row.
 */
export type Role = 'constant' | 'value' | 'row';

export const COLUMN_TERMS = ['to_come', 'net_in', 'net_out'];
const SET_OPERATORS = ['union', 'inter', 'diff', 'symdiff', 'within', '!within'];
const MAX_DIMENSION = 20;

function lookUp(scope: Scope | undefined, name: string): Scope | undefined {
  while (scope && scope.name !== name) scope = scope.outer;
  return scope;
}

function isBareName(expression: Expression): expression is Reference {
  return expression.kind === 'reference' && expression.subscripts.length === 0 && expression.suffix === undefined;
}

/** Binds the names in one statement to entities and dummy indices, and checks subscript counts and dimensions. */
export class Resolver {
  /** The entities that the statement uses. */
  readonly uses = new Set<Entity>();
  /** Where the statement first calls a random function. */
  randomAt?: Position;
  private slots = 0;
  private depth = 0;

  constructor(private readonly entities: ReadonlyMap<string, Entity>) {}

  expression(root: Expression | undefined, scope: Scope | undefined, role: Role): void {
    if (!root) return;
    if (++this.depth > MAX_NESTING) fail(root.at, `nesting deeper than ${MAX_NESTING} is not supported`);
    const operations: Operation[] = [];
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === 'reference') this.reference(node, scope, role);
      else if (node.kind === 'indexing') this.indexing(node, scope, role);
      else if (node.kind === 'iteration') this.expression(node.body, this.indexing(node.indexing, scope, role), role);
      else if (node.kind === 'piecewise') {
        for (const item of [...node.breakpoints, ...node.slopes, node.argument]) this.expression(item, scope, role);
      } else if (node.kind !== 'literal') {
        for (let index = node.operands.length - 1; index >= 0; index--) pending.push(node.operands[index]);
        if (node.kind === 'call') this.call(node, scope);
        if (node.kind === 'operation') operations.push(node);
      }
    }
    operations.forEach(checkDimensions);
    this.depth--;
  }

  /** Returns the scope within the indexing. */
  indexing(indexing: Indexing | undefined, outer: Scope | undefined, role: Role): Scope | undefined {
    if (!indexing) return outer;
    let scope = outer;
    for (const part of indexing.parts) {
      const { value } = part;
      const binds = value.kind === 'operation' && value.operator === 'in';
      if (binds) part.value = value.operands[1];
      this.expression(part.value, scope, role);
      part.width = setDimension(part.value);
      indexing.dependent ||= scope !== outer && mentionsDummy(part.value);
      if (binds) scope = this.pattern(part, value.operands[0], scope, role);
    }
    const members = indexing.parts.filter(({ pattern, width }) => !pattern && width === 0);
    indexing.listsMembers = members.length > 0;
    if (indexing.listsMembers && (members.length < indexing.parts.length || indexing.condition)) {
      fail(members[0].value.at, 'expected a set, or dummy indices as in "i in S"');
    }
    const odd = members.find(({ value }) => tupleLength(value) !== tupleLength(members[0].value));
    if (odd) fail(odd.value.at, 'the members of a set must all have the same number of components');
    if (setDimension(indexing) > MAX_DIMENSION) fail(indexing.at, `a set may have at most ${MAX_DIMENSION} dimensions`);
    this.expression(indexing.condition, scope, role);
    return scope;
  }

  /** With `whole`, an indexed entity may stand without subscripts, for all its members. */
  reference(node: Reference, scope: Scope | undefined, role: Role, whole = false): void {
    const { name, subscripts, at } = node;
    node.slot = lookUp(scope, name)?.slot;
    const entity = node.slot === undefined ? this.entities.get(name) : undefined;
    if (!entity) {
      const known =
        name === 'Infinity' || BUILT_IN_SETS.includes(name) || (role === 'row' && COLUMN_TERMS.includes(name));
      if (node.slot === undefined && !known) {
        if (/^(_[a-z]|solve_(result|message|exitcode))/.test(name))
          fail(at, `AMPL's built-in ${name} is not supported`);
        fail(at, `${name} is not declared${this.suggestion(name)}`);
      }
      if (!isBareName(node)) fail(at, `${name} takes no subscripts or suffix`);
      return;
    }
    node.entity = entity;
    this.uses.add(entity);
    for (const subscript of subscripts) this.expression(subscript, scope, role);
    const count = subscripts.reduce((sum, subscript) => sum + tupleLength(subscript), 0);
    if (count !== entity.arity && !(whole && count === 0)) {
      fail(at, `${name} takes ${counted(entity.arity, 'subscript')}, not ${count}`);
    }
    if (entity.kind === 'function') fail(at, `the function ${name} needs its arguments`);
    const isData = entity.kind === 'set' || entity.kind === 'param';
    if (isData && node.suffix) fail(at, `the ${entity.kind} ${name} has no suffixes`);
    if (role === 'constant' && !isData && !node.suffix) {
      fail(at, `${name} is not a constant: bounds, sets and parameters cannot depend on variables`);
    }
  }

  private pattern(part: IndexingPart, left: Expression, outer: Scope | undefined, role: Role): Scope | undefined {
    const components = left.kind === 'operation' && left.operator === 'tuple' ? left.operands : [left];
    if (part.width === 0) fail(part.value.at, 'expected a set');
    if (part.width !== components.length && !isEmptyLiteral(part.value)) {
      fail(left.at, `the members of this set have ${counted(part.width!, 'component')}, not ${components.length}`);
    }
    let scope = outer;
    const single = components.length === 1;
    part.pattern = components.map((component) => {
      if (isBareName(component) && (single || !this.hasValue(component.name, outer))) {
        if (lookUp(scope, component.name) !== lookUp(outer, component.name)) {
          fail(component.at, `the dummy index ${component.name} appears twice`);
        }
        scope = { name: component.name, slot: this.slots++, set: single ? part.value : undefined, outer: scope };
        return scope.slot;
      }
      this.expression(component, outer, role);
      return component;
    });
    part.width = part.pattern.filter((component) => typeof component === 'number').length;
    if (part.width === 0) fail(left.at, 'expected a new dummy index before "in"');
    return scope;
  }

  private hasValue(name: string, scope: Scope | undefined): boolean {
    const entity = this.entities.get(name);
    return lookUp(scope, name) !== undefined || (entity?.kind === 'param' && entity.arity === 0);
  }

  private call(node: Call, scope: Scope | undefined): void {
    const { name, operands, at } = node;
    const entity = this.entities.get(name);
    if (entity?.kind === 'function') {
      node.entity = entity;
      return;
    }
    const known = builtIn(name);
    if (!known) {
      fail(
        at,
        entity ? `${name} is not a function: subscripts go in square brackets` : `the function ${name} is not known`,
      );
    }
    if (known.random) this.randomAt ??= at;
    if (known.infersSet && operands.length === 1) {
      const set = isBareName(operands[0]) ? lookUp(scope, operands[0].name)?.set : undefined;
      operands.push(set ?? fail(at, `${name} needs a set as its second argument here`));
    }
    const [least, most] = known.arity;
    if (operands.length < least || operands.length > most) {
      const bound = least === most ? '' : operands.length < least ? 'at least ' : 'at most ';
      fail(at, `${name} takes ${bound}${counted(operands.length < least ? least : most, 'argument')}`);
    }
  }

  private suggestion(name: string): string {
    const similar = [...this.entities.keys()].find((other) => other.toLowerCase() === name.toLowerCase());
    return similar ? ` (did you mean ${similar}?)` : '';
  }
}

/** Errs on the side of yes: that only costs a listing of the set. */
function mentionsDummy(root: Expression): boolean {
  const pending = [root];
  for (const node of pending) {
    if (node.kind === 'reference') {
      if (node.slot !== undefined) return true;
      for (const subscript of node.subscripts) pending.push(subscript);
    } else if ('operands' in node) for (const operand of node.operands) pending.push(operand);
    else if (node.kind !== 'literal') return true;
  }
  return false;
}

function checkDimensions({ operator, operands, at }: Operation): void {
  if (operator === 'guard') fail(at, 'this "if" has no "then"');
  const [a, b] = operands;
  const isMembership = operator === 'in' || operator === '!in';
  if (!isMembership && !SET_OPERATORS.includes(operator)) return;
  const [left, right] = [isMembership ? tupleLength(a) : setDimension(a), setDimension(b)];
  if (left === 0 || right === 0) fail((left === 0 ? a : b).at, 'expected a set');
  if (left !== right && !isEmptyLiteral(a) && !isEmptyLiteral(b)) {
    fail(at, `the operands of "${operator.replace('!', 'not ')}" have dimensions ${left} and ${right}`);
  }
}
