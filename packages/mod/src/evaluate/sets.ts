export type Atom = number | string;
export type Tuple = readonly Atom[];
/** Identifies a tuple among those of its length. */
export type Key = number | string;

/** The most members that a set may list: a variable and a row for each must fit in JavaScript's default heap. */
export const MAX_MEMBERS = 2_000_000;

export function keyOf(tuple: Tuple): Key {
  if (tuple.length === 1) return tuple[0];
  let key = '';
  for (const atom of tuple) key += typeof atom === 'number' ? `${atom},` : `'${atom.length}:${atom}`;
  return key;
}

export function formatAtom(atom: Atom): string {
  return typeof atom === 'number' ? String(atom) : `'${atom.replaceAll("'", "''").replaceAll('\n', '\\n')}'`;
}

export function formatTuple(tuple: Tuple): string {
  return tuple.map(formatAtom).join(',');
}

export abstract class SetValue {
  circular = false;
  abstract readonly size: number;
  private slices?: Map<string, Map<Key, Tuple[]>>;

  /** The member at a position from 0. */
  abstract member(position: number): Tuple;
  /** The position of a member, or -1. */
  abstract positionOf(tuple: Tuple): number;

  has(tuple: Tuple): boolean {
    return this.positionOf(tuple) >= 0;
  }

  *[Symbol.iterator](): Iterator<Tuple> {
    for (let position = 0; position < this.size; position++) yield this.member(position);
  }

  /** The members with `values` in the given components. An index keeps sums over a network's arcs linear in time. */
  slice(components: number[], values: Tuple): Tuple[] {
    const name = components.join();
    let index = (this.slices ??= new Map<string, Map<Key, Tuple[]>>()).get(name);
    if (!index) {
      this.slices.set(name, (index = new Map()));
      for (const member of this) {
        const key = keyOf(components.map((component) => member[component]));
        const group = index.get(key);
        if (group) group.push(member);
        else index.set(key, [member]);
      }
    }
    return index.get(keyOf(values)) ?? [];
  }
}

export class ListedSet extends SetValue {
  private readonly members: Tuple[] = [];
  private readonly positions = new Map<Key, number>();

  constructor(members: Iterable<Tuple> = []) {
    super();
    for (const member of members) this.add(member);
  }

  get size(): number {
    return this.members.length;
  }

  /** Returns false if the tuple was a member already. */
  add(tuple: Tuple): boolean {
    const key = keyOf(tuple);
    if (this.positions.has(key)) return false;
    this.positions.set(key, this.members.push(tuple) - 1);
    return true;
  }

  member(position: number): Tuple {
    return this.members[position];
  }

  positionOf(tuple: Tuple): number {
    return this.positions.get(keyOf(tuple)) ?? -1;
  }
}

export class RangeSet extends SetValue {
  readonly size: number;

  constructor(
    readonly first: number,
    last: number,
    readonly step: number,
  ) {
    super();
    // 0.3 / 0.1 falls just short of 3, and 0 .. 0.3 by 0.1 is meant to have four members.
    const steps = (last - first) / step;
    this.size = Math.max(0, Math.floor(Number.isInteger(step) ? steps : steps * (1 + 4 * Number.EPSILON)) + 1);
  }

  member(position: number): Tuple {
    return [this.first + position * this.step];
  }

  positionOf([atom]: Tuple): number {
    if (typeof atom !== 'number') return -1;
    const position = Math.round((atom - this.first) / this.step);
    return position >= 0 && position < this.size && this.first + position * this.step === atom ? position : -1;
  }
}

/** A Cartesian product, never listed. `widths` are the lengths of the factors' members. */
export class ProductSet extends SetValue {
  readonly size: number;

  constructor(
    private readonly factors: SetValue[],
    private readonly widths: number[],
  ) {
    super();
    this.size = factors.reduce((size, factor) => size * factor.size, 1) || 0;
  }

  member(position: number): Tuple {
    let tuple: Tuple = [];
    for (let index = this.factors.length - 1; index >= 0; index--) {
      const factor = this.factors[index];
      tuple = factor.member(position % factor.size).concat(tuple);
      position = Math.floor(position / factor.size);
    }
    return tuple;
  }

  override has(tuple: Tuple): boolean {
    let start = 0;
    return this.factors.every((factor, index) => factor.has(tuple.slice(start, (start += this.widths[index]))));
  }

  positionOf(tuple: Tuple): number {
    let start = 0;
    let position = 0;
    for (const [index, factor] of this.factors.entries()) {
      const within = factor.positionOf(tuple.slice(start, (start += this.widths[index])));
      if (within < 0) return -1;
      position = position * factor.size + within;
    }
    return position;
  }
}

export interface Interval {
  lower: number;
  upper: number;
  openBelow?: boolean;
  openAbove?: boolean;
  integer?: boolean;
}

/** A union of intervals. It has infinite size, so it can be asked for membership but is never listed. */
export class IntervalSet extends SetValue {
  readonly size = Infinity;

  constructor(readonly intervals: Interval[]) {
    super();
  }

  override has([atom]: Tuple): boolean {
    return this.intervals.some(
      ({ lower, upper, openBelow, openAbove, integer }) =>
        typeof atom === 'number' &&
        (openBelow ? atom > lower : atom >= lower) &&
        (openAbove ? atom < upper : atom <= upper) &&
        (!integer || Number.isInteger(atom)),
    );
  }

  member(): never {
    throw new RangeError('an interval cannot be listed');
  }

  positionOf(): never {
    return this.member();
  }
}
