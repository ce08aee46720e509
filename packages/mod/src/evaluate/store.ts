import type { Entity } from '../entity.js';
import { fail, type Position } from '../source.js';
import type { Attribute, Relation } from '../syntax/ast.js';
import { BUILT_IN_SETS } from '../syntax/dimension.js';
import type { Evaluator, Frame, Symbols } from './evaluator.js';
import { compareAtoms, relate } from './operators.js';
import {
  formatAtom,
  formatTuple,
  IntervalSet,
  keyOf,
  ListedSet,
  type Atom,
  type SetValue,
  type Tuple,
} from './sets.js';
import { asAtom, asListable, asNumber, asSet, type Value } from './values.js';
import { variableRange } from './variable-range.js';

/** Evaluations on the JavaScript stack beyond which a recursive definition is unwound and resumed. */
const MAX_DEPTH = 200;
/** With MAX_DEPTH, this allows a recursion some millions deep. */
const MAX_POSTPONED = 50_000;
const RELATIONS = ['<', '<=', '!=', '>=', '>'];

/** A value to compute and remember before the evaluation that needs it is tried again. */
class Postponed {
  constructor(
    readonly label: string,
    readonly at: Position,
    readonly compute: () => unknown,
  ) {}
}

/** The values of entities: given, computed on demand, and checked against their declarations. */
export class Store {
  private computing = false;

  constructor(private readonly evaluator: Evaluator) {}

  /** The subscripts that an entity has. */
  domain(entity: Entity): SetValue {
    const { indexing } = entity.declaration;
    return (entity.domain ??= indexing ? this.evaluator.set(indexing, { dummies: [] }) : new ListedSet([[]]));
  }

  members(entity: Entity): SetValue {
    return asListable(this.domain(entity), entity.declaration.indexing?.at ?? entity.declaration.at);
  }

  checkSubscripts(entity: Entity, tuple: Tuple, at: Position): void {
    if (!this.domain(entity).has(tuple))
      fail(at, `${entity.label(tuple)} does not exist: its subscript is out of range`);
  }

  /** A frame in which the declaration's dummy indices stand for `tuple`. */
  frame(entity: Entity, tuple: Tuple, symbols?: Symbols): Frame {
    return this.evaluator.bind(entity.declaration.indexing, tuple, { dummies: [], symbols });
  }

  /** For a variable this is its current value, and for a constraint its dual. */
  value(entity: Entity, tuple: Tuple, at: Position): Value {
    const key = keyOf(tuple);
    entity.used = true;
    const given = entity.given.get(key);
    if (given && entity.kind !== 'set') return given.value;
    return (
      entity.computed.get(key) ??
      this.remember(entity, tuple, at, () => {
        const value = this.compute(entity, tuple, at, given?.value);
        entity.computed.set(key, value);
        return value;
      })
    );
  }

  /** The starting value of a variable or a dual; NaN if it has none. */
  start(entity: Entity, tuple: Tuple): number {
    const { at } = entity.declaration;
    const hasOne = entity.fallback || entity.dataDefault !== undefined || entity.given.has(keyOf(tuple));
    const value = hasOne ? asNumber(this.value(entity, tuple, at), at) : NaN;
    return Math.abs(value) === Infinity ? fail(at, `${entity.label(tuple)} cannot start at ${value}`) : value;
  }

  suffix(entity: Entity, tuple: Tuple, suffix: string, at: Position): Value {
    this.checkSubscripts(entity, tuple, at);
    if (isOwnValue(entity, suffix)) return this.value(entity, tuple, at);
    if (entity.kind === 'var' && /^[lu]b0?$/.test(suffix)) {
      const range = variableRange(entity, this.frame(entity, tuple), this.evaluator);
      return suffix[0] === 'l' ? range.lower : range.upper;
    }
    const values = entity.suffixes.get(suffix) ?? fail(at, `${entity.name}.${suffix} has no value before a solve`);
    return values.get(keyOf(tuple)) ?? 0;
  }

  /**
   * Runs `compute`, which must cache its result. A definition such as `f[i] := f[i-1] + 1` may recur further than the
   * JavaScript stack allows. The deep call is then postponed: the outermost call computes it first, and tries again.
   */
  remember<T>(entity: Entity, tuple: Tuple, at: Position, compute: () => T): T {
    const { evaluator } = this;
    if (this.computing) {
      if (evaluator.depth > MAX_DEPTH) throw new Postponed(entity.label(tuple), at, compute);
      return compute();
    }
    const { depth } = evaluator;
    const waiting: Postponed[] = [];
    let seen: Set<string> | undefined;
    this.computing = true;
    try {
      for (;;) {
        evaluator.depth = 0;
        try {
          if (waiting.length === 0) return compute();
          waiting.at(-1)!.compute();
          seen!.delete(waiting.pop()!.label);
        } catch (thrown) {
          if (!(thrown instanceof Postponed)) throw thrown;
          if (seen?.has(thrown.label)) fail(thrown.at, `${thrown.label} is defined in terms of itself`);
          (seen ??= new Set()).add(thrown.label);
          if (waiting.push(thrown) > MAX_POSTPONED)
            fail(thrown.at, `the definition of ${entity.name} recurs without end`);
        }
      }
    } finally {
      this.computing = false;
      evaluator.depth = depth;
    }
  }

  /** Checks the given values of an entity against its subscripts and restrictions. */
  validate(entity: Entity): void {
    const restricted = entity.kind === 'set' || entity.kind === 'param';
    for (const { tuple, value, at, fromData } of entity.given.values()) {
      if (fromData) this.checkSubscripts(entity, tuple, at);
      if (restricted) this.restrict(entity, tuple, value, at);
    }
  }

  private compute(entity: Entity, tuple: Tuple, at: Position, given: Value | undefined): Value {
    this.checkSubscripts(entity, tuple, at);
    const formula = entity.definition ?? entity.fallback;
    let value = given ?? entity.dataDefault;
    if (value === undefined && formula) {
      value = this.evaluator.evaluate(formula, this.frame(entity, tuple));
      at = formula.at;
    }
    if (entity.kind !== 'set' && entity.kind !== 'param') return asNumber(value ?? 0, at);
    if (value === undefined) fail(at, `no data for the ${entity.kind} ${entity.label(tuple)}`);
    if (given === undefined) this.restrict(entity, tuple, value, at);
    return entity.kind === 'set' ? this.order(entity, tuple, asSet(value, at), at) : value;
  }

  private restrict(entity: Entity, tuple: Tuple, value: Value, at: Position): void {
    const { attributes } = entity.declaration;
    const { evaluator } = this;
    if (entity.kind === 'set') {
      for (const { name, value: bound } of attributes) {
        if ((name !== 'within' && name !== 'in') || !bound) continue;
        const whole = evaluator.set(bound, this.frame(entity, tuple));
        for (const member of asListable(value, at)) {
          if (whole.has(member)) continue;
          fail(at, `(${formatTuple(member)}) is in ${entity.label(tuple)}, but not in the set that it must lie within`);
        }
      }
      return;
    }
    const atom = asAtom(value, at);
    const reject = (demand: string): never => fail(at, `${entity.label(tuple)} = ${formatAtom(atom)} is not ${demand}`);
    if (typeof atom === 'string' && !entity.attribute('symbolic')) reject('a number, and the param is not symbolic');
    for (const attribute of attributes) {
      const demand = this.unmet(attribute, atom, () => this.frame(entity, tuple));
      if (demand) reject(demand);
    }
  }

  private unmet({ name, value, at }: Attribute, atom: Atom, frame: () => Frame): string | false {
    if (name === 'integer') return !Number.isInteger(atom) && Math.abs(Number(atom)) !== Infinity && 'an integer';
    if (name === 'binary' || name === 'logical') return atom !== 0 && atom !== 1 && '0 or 1';
    if (name === 'in' || name === 'within')
      return !this.evaluator.set(value!, frame()).has([atom]) && 'in its declared set';
    if (!RELATIONS.includes(name)) return false;
    const bound = asAtom(this.evaluator.evaluate(value!, frame()), at);
    return !relate(name as Relation, atom, bound, at) && `${name} ${formatAtom(bound)}`;
  }

  private order(entity: Entity, tuple: Tuple, set: SetValue, at: Position): SetValue {
    const phrase = entity.attribute('ordered', 'circular', 'ordered reversed', 'circular reversed');
    if (!phrase || (phrase.name === 'ordered' && !phrase.value && !set.circular)) return set;
    const members = Array.from(asListable(set, at));
    const { value: by } = phrase;
    if (by) {
      const natural = by.kind === 'reference' && !by.entity && BUILT_IN_SETS.includes(by.name);
      const ranking = natural ? undefined : this.evaluator.set(by, this.frame(entity, tuple));
      const outsider = ranking && members.find((member) => !ranking.has(member));
      if (outsider)
        fail(by.at, `${formatTuple(outsider)} is in ${entity.label(tuple)}, but not in the set that orders it`);
      if (!ranking || ranking instanceof IntervalSet) members.sort((a, b) => compareAtoms(a[0], b[0]));
      else members.sort((a, b) => ranking.positionOf(a) - ranking.positionOf(b));
      if (phrase.name.endsWith('reversed')) members.reverse();
    }
    return Object.assign(new ListedSet(members), { circular: phrase.name.startsWith('circular') });
  }
}

/** Whether a suffix is another name for the value that the bare name has. */
export function isOwnValue({ kind }: Entity, suffix: string): boolean {
  return kind === 'constraint' ? suffix === 'dual' || suffix === 'dinit' : suffix === 'val' || suffix === 'init';
}
