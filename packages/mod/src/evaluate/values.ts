import { fail, type Position } from '../source.js';
import { formatAtom, MAX_MEMBERS, SetValue, type Atom, type Tuple } from './sets.js';
import { isTerm, type Operand, type Term } from './term.js';

/** Truth values are 1 and 0. An array is a tuple, or the items that `{...} expression` adds to a list. */
export type Value = Atom | Term | SetValue | readonly Value[];

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function isAtom(value: Value): value is Atom {
  return typeof value !== 'object';
}

export function flatten(values: readonly Value[]): readonly Value[] {
  return values.some(isList) ? values.flatMap((value) => (isList(value) ? flatten(value) : [value])) : values;
}

function mismatch(expected: string, value: Value, at: Position): never {
  let found = 'a tuple';
  if (isAtom(value)) found = `the ${typeof value} ${formatAtom(value).slice(0, 40)}`;
  else if (isTerm(value)) found = 'an expression with variables';
  else if (value instanceof SetValue) found = 'a set';
  fail(at, `expected ${expected} but found ${found}`);
}

export function asNumber(value: Value, at: Position): number {
  return typeof value === 'number' ? value : mismatch('a constant number', value, at);
}

export function asOperand(value: Value, at: Position): Operand {
  return typeof value === 'number' || isTerm(value) ? value : mismatch('a number', value, at);
}

export function asAtom(value: Value, at: Position): Atom {
  return isAtom(value) ? value : mismatch('a constant number or string', value, at);
}

export function asTuple(value: Value, at: Position): Tuple {
  return isList(value) ? value.map((item) => asAtom(item, at)) : [asAtom(value, at)];
}

export function asTruth(value: Value, at: Position): boolean {
  return typeof value === 'number' ? value !== 0 : mismatch('a condition without variables', value, at);
}

export function asSet(value: Value, at: Position): SetValue {
  return value instanceof SetValue ? value : mismatch('a set', value, at);
}

export function checkSize(size: number, at: Position): void {
  if (size === Infinity) fail(at, 'the members of an infinite set cannot be listed');
  if (size > MAX_MEMBERS) fail(at, `this set has more than ${MAX_MEMBERS} members, too many to list`);
}

/** A set whose members will be visited. */
export function asListable(value: Value, at: Position): SetValue {
  const set = asSet(value, at);
  checkSize(set.size, at);
  return set;
}
