import { Entity } from '../entity.js';
import type { Resolver } from '../resolve.js';
import { fail } from '../source.js';
import type { Attribute, Declaration, EntityKind } from '../syntax/ast.js';
import { isEmptyLiteral, setDimension } from '../syntax/dimension.js';

const ORDERS = ['ordered', 'circular', 'ordered reversed', 'circular reversed'];
const COLUMN_PHRASES = ['from', 'to', 'obj', 'coef', 'coeff'];
const VALUE_PHRASES = [':=', '=', 'default'];

function allowedPhrases(kind: EntityKind): string[] {
  const numeric = [...VALUE_PHRASES, 'integer', 'binary', 'in', '<=', '>='];
  if (kind === 'set') return [...VALUE_PHRASES, ...ORDERS, 'dimen', 'within', 'in'];
  if (kind === 'param') return [...numeric, 'logical', 'symbolic', 'within', '<', '>', '!='];
  if (kind === 'var') return [...numeric, ...COLUMN_PHRASES];
  return kind === 'function' ? ['symbolic'] : kind === 'constraint' ? [':=', 'default'] : [];
}

/** Enters a declaration into `entities`, and binds the names in it. */
export function declare(declaration: Declaration, entities: Map<string, Entity>, resolver: Resolver): Entity {
  const { name, declares: kind, indexing, attributes, at } = declaration;
  const earlier = entities.get(name);
  if (earlier && !declaration.redeclares) {
    const isData = earlier.kind === kind && attributes.length === 1 && attributes[0].name === ':=';
    fail(at, `${name} is already declared${isData ? ': its data must come after "data;"' : ''}`);
  }
  const scope = resolver.indexing(indexing, undefined, 'constant');
  if (earlier && resolver.uses.has(earlier)) fail(at, `${name} cannot be indexed over itself`);
  const arity = indexing ? setDimension(indexing) : 0;
  if (earlier && (earlier.kind !== kind || earlier.arity !== arity)) {
    fail(at, `a redeclaration of ${name} as another kind, or with other subscripts, is not supported`);
  }
  const entity = earlier ?? new Entity(declaration);
  Object.assign(entity, { declaration, arity, domain: undefined, fallback: undefined });
  entity.definition = kind === 'objective' ? declaration.body : undefined;
  entity.computed.clear();
  entity.changed();
  entities.set(name, entity);

  // A recursive definition needs the dimension, so the phrases that state it go first.
  let dimension = 0;
  const givesValue = (phrase: Attribute): number => Number(VALUE_PHRASES.includes(phrase.name));
  for (const phrase of attributes.toSorted((a, b) => givesValue(a) - givesValue(b))) {
    checkPhrase(entity, phrase);
    const { name: word, value, target } = phrase;
    if (kind === 'set') entity.dimension = dimension || 1;
    const inner = resolver.indexing(target?.indexing, scope, 'constant');
    if (target) {
      resolver.reference(target.reference, inner, 'value');
      const wanted =
        word === 'obj' ? ['objective'] : word.startsWith('coef') ? ['constraint', 'objective'] : ['constraint'];
      if (!wanted.includes(target.reference.entity?.kind ?? '')) {
        fail(target.reference.at, `"${word}" must name a declared ${wanted[0]}`);
      }
    }
    const isData = kind === 'set' || kind === 'param';
    resolver.expression(value, inner, givesValue(phrase) && !isData ? 'value' : 'constant');
    if (givesValue(phrase)) {
      const role = word === '=' || (word === ':=' && isData) ? 'definition' : 'fallback';
      if (entity[role] || (isData && (entity.definition ?? entity.fallback))) fail(phrase.at, `${name} has two values`);
      entity[role] = value;
    }
    if (kind === 'set') dimension = agreedDimension(dimension, phrase);
  }
  if (kind === 'set') entity.dimension = dimension || 1;
  resolver.expression(declaration.body, scope, 'row');
  resolver.expression(declaration.complement, scope, 'row');
  if (kind === 'objective' && declaration.complement) fail(declaration.complement.at, 'an objective has no complement');
  for (const used of resolver.uses) used.dependents.add(entity);
  return entity;
}

function checkPhrase(entity: Entity, { name, at }: Attribute): void {
  if (!allowedPhrases(entity.kind).includes(name)) {
    if (entity.kind === 'var' && name === 'symbolic') fail(at, 'symbolic variables are not supported');
    if (entity.kind === 'var' && /^[<>]$/.test(name)) fail(at, `a bound cannot be strict: use ${name}=`);
    fail(at, `"${name}" does not apply to a ${entity.kind}`);
  }
  if (entity.kind === 'var' && entity.attribute('=') && ![...VALUE_PHRASES, '<=', '>='].includes(name)) {
    fail(at, `"${name}" on a defined variable is not supported`);
  }
}

function agreedDimension(known: number, { name, value, at }: Attribute): number {
  if (!value || isEmptyLiteral(value)) return known;
  let dimension = setDimension(value);
  if (name === 'dimen') {
    const constant = value.kind === 'reference' ? value.entity?.definition : value;
    dimension = constant?.kind === 'literal' ? Number(constant.value) : NaN;
    if (!(Number.isInteger(dimension) && dimension >= 1 && dimension <= 20))
      fail(at, '"dimen" takes a number from 1 to 20');
  }
  if (dimension === 0) fail(value.at, 'expected a set');
  if (known && known !== dimension) fail(at, `this has dimension ${dimension}, but the set has dimension ${known}`);
  return dimension;
}
