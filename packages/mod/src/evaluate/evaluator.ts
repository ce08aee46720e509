import type { Expr } from '@couenne-ts/nl';
import type { Entity } from '../entity.js';
import { fail, type Position } from '../source.js';
import type { Call, Comparison, Expression, Indexing, Iteration, Operation, Reference } from '../syntax/ast.js';
import { builtIn } from './functions.js';
import { compare, numeric, operate, piecewise, reduceValues } from './operators.js';
import { Random } from './random.js';
import { IntervalSet, ListedSet, ProductSet, type Atom, type SetValue, type Tuple } from './sets.js';
import { Store } from './store.js';
import { applyBinary, type Operand } from './term.js';
import { asAtom, asListable, asNumber, asSet, asTruth, asTuple, checkSize, flatten, isList } from './values.js';
import type { Value } from './values.js';

/** Makes the terms that stand for variables and for calls of imported functions. */
export interface Symbols {
  term(entity: Entity, tuple: Tuple, at: Position): Operand;
  call(entity: Entity, operands: Expr[]): Operand;
}

/** The context of one evaluation. */
export interface Frame {
  /** The values of the dummy indices, by slot. */
  dummies: Atom[];
  /** Set while rows are generated: variables then stand for themselves, not for their current values. */
  symbols?: Symbols;
  /** The value of `to_come`, `net_in` or `net_out` in the row being generated. */
  columnTerms?: (name: string) => Operand;
}

type Compound = Operation | Comparison | Call;

/** The depth up to which operands are evaluated by recursion. */
const SHALLOW = 50;
/** Operators that may not need all their operands. */
const LAZY = ['if', 'and', 'or', '==>'];

export class Evaluator {
  readonly store = new Store(this);
  readonly random = new Random();
  /** How many evaluations are in progress on the JavaScript stack. */
  depth = 0;

  evaluate(node: Expression, frame: Frame): Value {
    if (node.kind === 'literal') return node.value;
    if (node.kind === 'reference' && node.slot !== undefined) return frame.dummies[node.slot];
    this.depth++;
    const value = this.evaluateNested(node, frame);
    this.depth--;
    return value;
  }

  number(node: Expression, frame: Frame): number {
    return asNumber(this.evaluate(node, frame), node.at);
  }

  operand(node: Expression, frame: Frame): Operand {
    return numeric(this.evaluate(node, frame), node.at);
  }

  holds(node: Expression | undefined, frame: Frame): boolean {
    return !node || asTruth(this.evaluate(node, frame), node.at);
  }

  set(node: Expression, frame: Frame): SetValue {
    return asSet(this.evaluate(node, frame), node.at);
  }

  subscripts({ subscripts }: Reference, frame: Frame): Tuple {
    const tuple: Atom[] = [];
    for (const subscript of subscripts) {
      const value = this.evaluate(subscript, frame);
      if (isList(value)) tuple.push(...asTuple(value, subscript.at));
      else tuple.push(asAtom(value, subscript.at));
    }
    return tuple;
  }

  /** Visits each member with the dummy indices set, until `visit` returns true. The tuple is only lent. */
  forEach(indexing: Indexing | undefined, frame: Frame, visit: (tuple: Tuple) => boolean | void): void {
    if (!indexing) visit([]);
    else if (indexing.listsMembers) {
      for (const member of this.indexingSet(indexing, frame)) if (visit(member)) return;
    } else if (indexing.parts.length > 0 || indexing.condition) this.visitParts(indexing, 0, [], frame, visit);
  }

  /** Sets the dummy indices to a member of the indexing. */
  bind(indexing: Indexing | undefined, tuple: Tuple, frame: Frame): Frame {
    let component = 0;
    for (const { pattern, width } of indexing?.parts ?? []) {
      if (!pattern) component += width!;
      else for (const slot of pattern) if (typeof slot === 'number') frame.dummies[slot] = tuple[component++];
    }
    return frame;
  }

  private visitParts(
    indexing: Indexing,
    index: number,
    tuple: Atom[],
    frame: Frame,
    visit: (tuple: Tuple) => boolean | void,
  ): boolean | void {
    if (index === indexing.parts.length) return this.holds(indexing.condition, frame) && visit(tuple);
    const { value, pattern, width } = indexing.parts[index];
    const set = asListable(this.evaluate(value, frame), value.at);
    const slice = pattern && width! < pattern.length ? this.slice(set, pattern, frame) : undefined;
    const start = tuple.length;
    for (let position = 0, size = slice?.length ?? set.size; position < size; position++) {
      const member = slice ? slice[position] : set.member(position);
      for (let component = 0; component < member.length; component++) {
        const slot = pattern?.[component];
        if (typeof slot === 'object') continue;
        if (slot !== undefined) frame.dummies[slot] = member[component];
        tuple.push(member[component]);
      }
      if (this.visitParts(indexing, index + 1, tuple, frame, visit)) return true;
      while (tuple.length > start) tuple.pop();
    }
  }

  private slice(set: SetValue, pattern: (number | Expression)[], frame: Frame): Tuple[] {
    const components: number[] = [];
    const values: Atom[] = [];
    for (const [component, item] of pattern.entries()) {
      if (typeof item === 'number') continue;
      components.push(component);
      values.push(asAtom(this.evaluate(item, frame), item.at));
    }
    return set.slice(components, values);
  }

  private indexingSet(indexing: Indexing, frame: Frame): SetValue {
    const { parts, condition, dependent, listsMembers, at } = indexing;
    if (listsMembers) return new ListedSet(parts.map(({ value }) => asTuple(this.evaluate(value, frame), value.at)));
    const sliced = parts.some(({ pattern, width }) => pattern && width! < pattern.length);
    if (parts.length > 0 && !condition && !dependent && !sliced) {
      const factors = parts.map(({ value }) => this.set(value, frame));
      return factors.length === 1
        ? factors[0]
        : new ProductSet(
            factors,
            parts.map(({ width }) => width!),
          );
    }
    const set = new ListedSet();
    this.forEach(indexing, frame, (tuple) => {
      set.add(tuple.slice());
      checkSize(set.size, at);
    });
    return set;
  }

  private evaluateNested(node: Exclude<Expression, { kind: 'literal' }>, frame: Frame): Value {
    switch (node.kind) {
      case 'reference':
        return this.reference(node, frame);
      case 'indexing':
        return this.indexingSet(node, frame);
      case 'iteration':
        return this.iterate(node, frame);
      case 'piecewise': {
        const values = (items: Expression[]): Value[] => items.map((item) => this.evaluate(item, frame));
        return piecewise(values(node.breakpoints), values(node.slopes), this.evaluate(node.argument, frame), node.at);
      }
      default:
        return this.depth < SHALLOW ? this.shallow(node, frame) : this.compound(node, frame);
    }
  }

  /** Plain recursion is much faster than `compound`, and serves for all but the deepest expressions. */
  private shallow(node: Compound, frame: Frame): Value {
    const { operands, at } = node;
    if (node.kind === 'operation') {
      if (node.arithmetic !== undefined) {
        const a = numeric(this.evaluate(operands[0], frame), at);
        return applyBinary(node.arithmetic, a, numeric(this.evaluate(operands[1], frame), at), at);
      }
      if (LAZY.includes(node.operator)) return this.compound(node, frame);
    }
    return this.finish(
      node,
      operands.map((operand) => this.evaluate(operand, frame)),
      frame,
    );
  }

  private reference(node: Reference, frame: Frame): Value {
    const { entity, name, suffix, at } = node;
    if (!entity) {
      if (name === 'Infinity') return Infinity;
      if (name === 'Reals' || name === 'Integers') {
        return new IntervalSet([{ lower: -Infinity, upper: Infinity, integer: name === 'Integers' }]);
      }
      return frame.columnTerms?.(name) ?? fail(at, `${name} is not supported here`);
    }
    const tuple = this.subscripts(node, frame);
    if (suffix) return this.store.suffix(entity, tuple, suffix, at);
    if (frame.symbols && (entity.kind === 'var' || entity.kind === 'objective'))
      return frame.symbols.term(entity, tuple, at);
    if (frame.symbols && entity.kind === 'constraint') fail(at, `the constraint ${name} cannot be part of a row`);
    return this.store.value(entity, tuple, at);
  }

  private iterate({ operator, indexing, body, at }: Iteration, frame: Frame): Value {
    const values: Value[] = [];
    this.forEach(indexing, frame, () => {
      const value = this.evaluate(body, frame);
      if (value !== 0 || operator !== 'sum') checkSize(values.push(value), at);
      return typeof value === 'number' && operator === (value === 0 ? 'forall' : 'exists');
    });
    return reduceValues(operator, values, at);
  }

  /** Walks operators and calls with an explicit stack, so that their depth is unlimited. */
  private compound(root: Compound, frame: Frame): Value {
    const outer: [Compound, Value[]][] = [];
    let node = root;
    let values: Value[] = [];
    for (;;) {
      let result: Value | undefined;
      let next: Expression | undefined = node.operands.at(values.length);
      const first = values.at(0);
      if (values.length === 1 && node.kind === 'operation' && typeof first === 'number') {
        // A constant condition decides; what it rules out may be undefined, as x[i-1] is in `if i > 1 then x[i-1]`.
        const { operator } = node;
        if (operator === (first === 0 ? 'and' : 'or')) result = Number(first !== 0);
        else if (operator === 'if' || operator === '==>') {
          const branch: Expression | undefined = node.operands[first === 0 ? 2 : 1];
          if (!branch) result = Number(operator === '==>');
          else if (this.depth < SHALLOW || !('operands' in branch)) result = this.evaluate(branch, frame);
          else {
            [node, values] = [branch, []];
            continue;
          }
        }
      }
      if (result !== undefined) next = undefined;
      if (!next) {
        result ??= this.finish(node, values, frame);
        const parent = outer.pop();
        if (!parent) return result;
        [node, values] = parent;
        values.push(result);
      } else if (this.depth >= SHALLOW && 'operands' in next) {
        outer.push([node, values]);
        node = next;
        values = [];
      } else values.push(this.evaluate(next, frame));
    }
  }

  private finish(node: Compound, values: Value[], frame: Frame): Value {
    if (node.kind === 'operation') return operate(node, values);
    if (node.kind === 'comparison') return compare(node, values);
    if (!node.entity) return builtIn(node.name)!.call(values, node, this.random);
    if (!frame.symbols) fail(node.at, `the imported function ${node.name} cannot be evaluated here`);
    const operands = flatten(values).map((value) => (typeof value === 'string' ? value : numeric(value, node.at)));
    return frame.symbols.call(node.entity, operands);
  }
}
