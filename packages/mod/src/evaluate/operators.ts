import { expr, Op } from '@couenne-ts/nl';
import { fail, type Position } from '../source.js';
import type { Comparison, Operation, Relation } from '../syntax/ast.js';
import { setDimension } from '../syntax/dimension.js';
import { opNamed } from './arithmetic.js';
import { IntervalSet, ListedSet, ProductSet, RangeSet, type Atom, type Interval, type SetValue } from './sets.js';
import { apply, applyBinary, isTerm, toLogical, toNumeric, type Operand } from './term.js';
import { asAtom, asListable, asNumber, asOperand, asSet, asTuple, checkSize, flatten, isAtom } from './values.js';
import type { Value } from './values.js';

export function numeric(value: Value, at: Position): Operand {
  return typeof value === 'number' ? value : toNumeric(asOperand(value, at));
}

export function logical(value: Value, at: Position): Operand {
  return toLogical(asOperand(value, at));
}

/** Applies an operator to the values of its operands. For `if` and `==>`, the condition has variables. */
export function operate(node: Operation, values: Value[]): Value {
  const { operator, at } = node;
  const [a, b, c] = values;
  switch (operator) {
    case 'tuple':
      return values;
    case '&':
      return `${asAtom(a, at)}${asAtom(b, at)}`;
    case 'and':
    case 'or':
    case 'not':
    case '<==>':
      return apply(
        opNamed(operator)!,
        values.map((value) => logical(value, at)),
        at,
      );
    case 'if':
      return expr.apply(Op.If, [logical(a, at), numeric(b, at), numeric(c ?? 0, at)]);
    case '==>':
      return expr.apply(Op.Implies, [logical(a, at), logical(b, at), logical(c ?? 1, at)]);
    case '<==':
      if (typeof b === 'number') return b === 0 ? 1 : logical(a, at);
      return expr.apply(Op.Implies, [logical(b, at), logical(a, at), 1]);
    case 'in':
      return membership(a, asSet(b, at), at);
    case '!in':
      return apply(Op.Not, [membership(a, asSet(b, at), at)], at);
    case 'within':
    case '!within':
      return Number(isSubset(asListable(a, at), asSet(b, at)) === (operator === 'within'));
    case '..':
      return range(asNumber(a, at), asNumber(b, at), asNumber(c ?? 1, at), at);
    case 'union':
    case 'inter':
    case 'diff':
    case 'symdiff':
      return combineSets(operator, asSet(a, at), asSet(b, at), at);
    case 'cross':
      return new ProductSet([asSet(a, at), asSet(b, at)], node.operands.map(setDimension));
    case '[]':
    case '[)':
    case '(]':
    case '()': {
      const [lower, upper] = [asNumber(a, at), asNumber(b, at)];
      return new IntervalSet([{ lower, upper, openBelow: operator[0] === '(', openAbove: operator[1] === ')' }]);
    }
    case 'integer':
      return new IntervalSet(intervalsOf(asSet(a, at), at).map((interval) => ({ ...interval, integer: true })));
    default:
      return apply(
        opNamed(operator)!,
        values.map((value) => numeric(value, at)),
        at,
      );
  }
}

/** Numbers sort before strings. */
export function compareAtoms(a: Atom, b: Atom): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}

export function relate(relation: Relation, a: Value, b: Value, at: Position): Operand {
  const op = opNamed(relation)!;
  if (isAtom(a) && isAtom(b)) return applyBinary(op, compareAtoms(a, b), 0, at);
  return apply(op, [numeric(a, at), numeric(b, at)], at);
}

export function compare({ relations, at }: Comparison, values: Value[]): Operand {
  if (relations.length === 1) return relate(relations[0], values[0], values[1], at);
  const links = relations.map((relation, index) => relate(relation, values[index], values[index + 1], at));
  return apply(Op.ForAll, links, at);
}

function range(first: number, last: number, step: number, at: Position): SetValue {
  if (step === 0 || !Number.isFinite(step)) fail(at, `a range cannot have the step ${step}`);
  if (Number.isFinite(first)) return new RangeSet(first, last, step);
  return new IntervalSet([{ lower: first, upper: last, integer: true }]);
}

function isSubset(part: SetValue, whole: SetValue): boolean {
  for (const member of part) if (!whole.has(member)) return false;
  return true;
}

function membership(value: Value, set: SetValue, at: Position): Operand {
  if (!isTerm(value)) return Number(set.has(asTuple(value, at)));
  const term = numeric(value, at);
  const cases = intervalsOf(set, at).map(({ lower, upper, openBelow, openAbove, integer }) => {
    if (lower === upper && !openBelow && !openAbove) return apply(Op.Eq, [term, lower], at);
    const tests = [
      lower === -Infinity ? 1 : apply(openBelow ? Op.Gt : Op.Ge, [term, lower], at),
      upper === Infinity ? 1 : apply(openAbove ? Op.Lt : Op.Le, [term, upper], at),
      integer ? apply(Op.Eq, [term, apply(Op.Floor, [term], at)], at) : 1,
    ];
    return apply(Op.ForAll, tests, at);
  });
  return apply(Op.Exists, cases, at);
}

/** A set of numbers as a union of intervals and points. */
export function intervalsOf(set: SetValue, at: Position): Interval[] {
  if (set instanceof IntervalSet) return set.intervals;
  if (set instanceof RangeSet && set.step === 1 && Number.isInteger(set.first) && set.size > 0) {
    return [{ lower: set.first, upper: set.first + set.size - 1, integer: true }];
  }
  return Array.from(asListable(set, at), (member) => {
    const point = asNumber(member.length === 1 ? member[0] : member, at);
    return { lower: point, upper: point };
  });
}

export function combineSets(operator: string, a: SetValue, b: SetValue, at: Position): SetValue {
  if (operator === 'union' && a.size + b.size === Infinity) {
    return new IntervalSet(intervalsOf(a, at).concat(intervalsOf(b, at)));
  }
  if (operator === 'inter' && a.size === Infinity) [a, b] = [b, a];
  const result = new ListedSet();
  for (const member of asListable(a, at)) {
    if (operator === 'union' || b.has(member) === (operator === 'inter')) result.add(member);
  }
  if (operator === 'union' || operator === 'symdiff') {
    for (const member of asListable(b, at)) if (!a.has(member)) result.add(member);
  }
  checkSize(result.size, at);
  return result;
}

/** Combines the values that an iterated operator's body takes. */
export function reduceValues(operator: string, values: readonly Value[], at: Position): Value {
  const all = (op: Op, convert: typeof numeric): Operand =>
    apply(
      op,
      values.map((value) => convert(value, at)),
      at,
    );
  switch (operator) {
    case 'each':
      return values;
    case 'setof':
      return new ListedSet(values.map((value) => asTuple(value, at)));
    case 'union': {
      const sets = values.map((value) => asSet(value, at));
      if (sets.some(({ size }) => size === Infinity))
        return new IntervalSet(sets.flatMap((set) => intervalsOf(set, at)));
      const union = new ListedSet();
      for (const set of sets) {
        for (const member of asListable(set, at)) union.add(member);
        checkSize(union.size, at);
      }
      return union;
    }
    case 'inter':
      if (values.length === 0) fail(at, 'an intersection needs at least one set');
      return values.reduce((a, b) => combineSets('inter', asSet(a, at), asSet(b, at), at));
    case 'prod':
      return values.reduce<Operand>((product, value) => apply(Op.Times, [product, numeric(value, at)], at), 1);
    case 'sum':
      return all(Op.Sum, numeric);
    case 'forall':
      return all(Op.ForAll, logical);
    case 'exists':
      return all(Op.Exists, logical);
    case 'count':
      return all(Op.Count, logical);
    default:
      return all(opNamed(operator)!, numeric);
  }
}

/** `<<breakpoints; slopes>> argument`. An argument `(x, zero)` moves the term's zero from the origin to `zero`. */
export function piecewise(breakpoints: Value[], slopes: Value[], argument: Value, at: Position): Operand {
  const [breaks, rates] = [breakpoints, slopes].map((list) => flatten(list).map((value) => asNumber(value, at)));
  if (rates.length !== breaks.length + 1) {
    fail(at, `a piecewise-linear term needs one more slope than breakpoints, not ${rates.length} for ${breaks.length}`);
  }
  if (breaks.some((point, index) => point < breaks[index - 1])) fail(at, 'the breakpoints must not decrease');
  const [value, zero = 0, ...rest] = flatten([argument]).map((item) => numeric(item, at));
  if (value === undefined || rest.length > 0) fail(at, 'a piecewise-linear term takes x or (x, zero)');

  // Pieces of no length, at a repeated or an infinite breakpoint, are left out.
  const shape: number[] = [];
  for (const [index, rate] of rates.entries()) {
    const from = breaks[index - 1] ?? -Infinity;
    if (from === (breaks[index] ?? Infinity)) continue;
    if (shape.length > 0) shape.push(from);
    shape.push(rate);
  }
  const valueAt = (x: Operand): Operand => {
    if (shape.length === 1) return apply(Op.Times, [shape[0], x], at);
    return apply(Op.PiecewiseLinear, [...shape, x], at);
  };
  return apply(Op.Minus, [valueAt(value), valueAt(asNumber(zero, at))], at);
}
