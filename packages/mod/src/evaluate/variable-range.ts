import type { Entity } from '../entity.js';
import { fail } from '../source.js';
import type { Evaluator, Frame } from './evaluator.js';
import { intervalsOf } from './operators.js';
import type { Interval } from './sets.js';

export interface VariableRange {
  lower: number;
  upper: number;
  integer: boolean;
  /** Per `in` phrase that leaves gaps, the closed intervals of which the variable must lie in one. */
  choices: Interval[][];
}

/** What the declaration of a variable allows it to be. */
export function variableRange(entity: Entity, frame: Frame, evaluator: Evaluator): VariableRange {
  const range: VariableRange = { lower: -Infinity, upper: Infinity, integer: false, choices: [] };
  const restrict = (lower: number, upper: number, integer = false): void => {
    range.lower = Math.max(range.lower, lower);
    range.upper = Math.min(range.upper, upper);
    range.integer ||= integer;
  };
  for (const { name, value, at } of entity.declaration.attributes) {
    if (name === '>=') restrict(evaluator.number(value!, frame), Infinity);
    else if (name === '<=') restrict(-Infinity, evaluator.number(value!, frame));
    else if (name === 'integer') restrict(-Infinity, Infinity, true);
    else if (name === 'binary') restrict(0, 1, true);
    else if (name === 'in') {
      const pieces = intervalsOf(evaluator.set(value!, frame), at).map((piece) => close(piece, at));
      if (pieces.length === 0) fail(at, `${entity.name} must lie in an empty set`);
      const merged = merge(pieces);
      const integer = merged.every((piece) => piece.integer);
      if (!integer && merged.some((piece) => piece.integer && piece.lower < piece.upper)) {
        fail(at, 'a variable in a union of integer and real intervals is not supported');
      }
      restrict(merged[0].lower, merged.at(-1)!.upper, integer);
      if (merged.length > 1) range.choices.push(merged);
    }
  }
  return range;
}

function close({ lower, upper, openBelow, openAbove, integer }: Interval, at: number): Interval {
  if (integer) {
    lower = openBelow ? Math.floor(lower) + 1 : Math.ceil(lower);
    upper = openAbove ? Math.ceil(upper) - 1 : Math.floor(upper);
  } else if ((openBelow && lower > -Infinity) || (openAbove && upper < Infinity)) {
    fail(at, 'a variable cannot lie in an open interval: use [a, b]');
  }
  return { lower, upper, integer: integer || (lower === upper && Number.isInteger(lower)) };
}

/** Sorts the intervals and joins those that leave no gap. */
function merge(pieces: Interval[]): Interval[] {
  const nonEmpty = pieces.filter(({ lower, upper }) => lower <= upper);
  if (nonEmpty.length === 0) return pieces.slice(0, 1);
  const integer = nonEmpty.every((piece) => piece.integer);
  const isReal = (piece: Interval): boolean => !piece.integer || piece.lower === piece.upper;
  const merged: Interval[] = [];
  for (const piece of nonEmpty.sort((a, b) => a.lower - b.lower || 0)) {
    const last = merged.at(-1);
    if (
      last &&
      (integer ? piece.lower <= last.upper + 1 : piece.lower <= last.upper && isReal(last) && isReal(piece))
    ) {
      last.upper = Math.max(last.upper, piece.upper);
      last.integer = integer;
    } else merged.push(piece);
  }
  return merged;
}
