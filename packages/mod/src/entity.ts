import { formatTuple, type Key, type SetValue, type Tuple } from './evaluate/sets.js';
import type { Value } from './evaluate/values.js';
import type { Position } from './source.js';
import type { Attribute, Declaration, EntityKind, Expression } from './syntax/ast.js';

/** A value from a data statement or a command. */
export interface Given {
  tuple: Tuple;
  value: Value;
  at: Position;
  /** Commands check their subscripts at once. Data may come before its sets, so it is checked last. */
  fromData: boolean;
}

/** Some members of an entity. "All" needs no listing, so it may be said before there is data. */
export class Selection {
  private readonly exceptions = new Set<Key>();

  constructor(private readonly all: boolean) {}

  get isAll(): boolean {
    return this.all && this.exceptions.size === 0;
  }

  has(key: Key): boolean {
    return this.all !== this.exceptions.has(key);
  }

  set(key: Key, selected: boolean): void {
    if (selected === this.all) this.exceptions.delete(key);
    else this.exceptions.add(key);
  }
}

/** A declared name, with the values that it has been given and those computed so far. */
export class Entity {
  readonly name: string;
  readonly kind: EntityKind;
  /** The number of subscripts. */
  arity = 0;
  /** For a set, the length of its members. */
  dimension = 0;
  /** The formula of a computed set or parameter, a defined variable or an objective. */
  definition?: Expression;
  /** A default, or a starting value. */
  fallback?: Expression;
  dataDefault?: Value;

  /** Values of sets and parameters, starting values of variables, starting duals of constraints. */
  readonly given = new Map<Key, Given>();
  readonly suffixes = new Map<string, Map<Key, number>>();
  /** Fixed variables; dropped constraints and objectives. */
  excluded = new Selection(false);
  /** Entities whose declarations use this one. */
  readonly dependents = new Set<Entity>();

  readonly computed = new Map<Key, Value>();
  domain?: SetValue;
  used = false;

  constructor(public declaration: Declaration) {
    this.name = declaration.name;
    this.kind = declaration.declares;
  }

  attribute(...names: string[]): Attribute | undefined {
    return this.declaration.attributes.find(({ name }) => names.includes(name));
  }

  label(tuple: Tuple): string {
    return tuple.length === 0 ? this.name : `${this.name}[${formatTuple(tuple)}]`;
  }

  /** Forgets whatever was computed from this entity's values. */
  changed(): void {
    const stale = new Set(this.dependents);
    for (const entity of stale) {
      if (entity.computed.size > 0) entity.computed.clear();
      if (entity !== this) entity.domain = undefined;
      for (const dependent of entity.dependents) stale.add(dependent);
    }
  }

  resetData(): void {
    this.given.clear();
    this.computed.clear();
    this.dataDefault = undefined;
    this.changed();
  }
}
