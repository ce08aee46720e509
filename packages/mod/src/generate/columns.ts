import { expr, Op, type Expr, type ModelBuilder, type Variable } from '@couenne-ts/nl';
import type { Entity } from '../entity.js';
import type { Evaluator, Symbols } from '../evaluate/evaluator.js';
import { keyOf, type Interval, type Key, type Tuple } from '../evaluate/sets.js';
import { apply, isTerm, type Operand } from '../evaluate/term.js';
import { variableRange } from '../evaluate/variable-range.js';
import { fail, type Position } from '../source.js';

/** A linear defined variable of up to this many nodes is substituted, so that rows which use it stay linear. */
const MAX_SUBSTITUTED_NODES = 300;

export interface Column {
  variable: Variable;
  lower: number;
  upper: number;
  /** Whether a complementarity condition relies on these bounds. */
  complemented?: boolean;
}

/** A two-level map, by entity and subscripts. */
export class MemberMap<T> {
  private readonly maps = new Map<Entity, Map<Key, T>>();

  get(entity: Entity, tuple: Tuple): T | undefined {
    return this.maps.get(entity)?.get(keyOf(tuple));
  }

  set(entity: Entity, tuple: Tuple, value: T): T {
    this.maps.set(entity, (this.maps.get(entity) ?? new Map<Key, T>()).set(keyOf(tuple), value));
    return value;
  }
}

/** The model's variables, and the terms that stand for them in rows. */
export class Columns implements Symbols {
  /** By index. */
  readonly all: Column[] = [];
  /** What `coeff`, `obj`, `from` and `to` phrases add to each row. */
  readonly contributions = new MemberMap<Operand[]>();
  private readonly terms = new MemberMap<Operand>();
  private readonly functions = new Map<Entity, (operands: Expr[]) => Operand>();
  private readonly choices: { name: string; variable: Variable; pieces: Interval[] }[] = [];

  constructor(
    private readonly builder: ModelBuilder,
    private readonly evaluator: Evaluator,
  ) {}

  /** Adds one member of a `var` declaration. */
  declare(entity: Entity, tuple: Tuple, relaxed: boolean): Variable {
    const { store } = this.evaluator;
    const name = entity.label(tuple);
    const frame = store.frame(entity, tuple);
    const key = keyOf(tuple);
    const fixed = entity.excluded.has(key);
    let initial = store.start(entity, tuple);
    if (fixed) initial ||= 0;
    const range = fixed
      ? { lower: initial, upper: initial, integer: false, choices: [] }
      : variableRange(entity, frame, this.evaluator);
    const { lower, upper } = range;
    if (lower === Infinity || upper === -Infinity)
      fail(entity.declaration.at, `${name} has the bounds ${lower} and ${upper}`);
    const integer = range.integer && !relaxed && !((entity.suffixes.get('relax')?.get(key) ?? 0) > 0);
    const variable = this.add(name, lower, upper, integer, initial);
    const term = this.terms.set(entity, tuple, fixed ? initial : variable);
    if (!relaxed) for (const pieces of range.choices) this.choices.push({ name, variable, pieces });

    for (const { name: phrase, target, value, at } of entity.declaration.attributes) {
      if (!target) continue;
      this.evaluator.forEach(target.indexing, frame, () => {
        const row = target.reference.entity!;
        const subscripts = this.evaluator.subscripts(target.reference, frame);
        store.checkSubscripts(row, subscripts, target.reference.at);
        const coefficient = (value ? this.evaluator.number(value, frame) : 1) * (phrase === 'from' ? -1 : 1);
        const terms = this.contributions.get(row, subscripts) ?? this.contributions.set(row, subscripts, []);
        terms.push(apply(Op.Times, [coefficient, term], at));
      });
    }
    return variable;
  }

  add(name: string, lower: number, upper: number, integer = false, initial = NaN): Variable {
    const variable = this.builder.addVariable({ name, lower, upper, integer, initial });
    this.all.push({ variable, lower, upper });
    return variable;
  }

  term(entity: Entity, tuple: Tuple, at: Position): Operand {
    const { evaluator } = this;
    return (
      this.terms.get(entity, tuple) ??
      evaluator.store.remember(entity, tuple, at, () => {
        evaluator.store.checkSubscripts(entity, tuple, at);
        const formula = entity.definition ?? fail(at, `${entity.name} has no formula`);
        const value = evaluator.operand(formula, evaluator.store.frame(entity, tuple, this));
        return this.terms.set(entity, tuple, isSmallAndLinear(value) ? value : this.builder.addDefinedVariable(value));
      })
    );
  }

  call(entity: Entity, operands: Expr[]): Operand {
    const acceptsStrings = entity.attribute('symbolic') !== undefined;
    if (!acceptsStrings && operands.some((operand) => typeof operand === 'string')) {
      fail(entity.declaration.at, `${entity.name} is called with a string, so it must be declared "(symbolic, ...)"`);
    }
    const call =
      this.functions.get(entity) ?? this.builder.addFunction({ name: entity.name, acceptsStrings, arity: -1 });
    this.functions.set(entity, call);
    return call(operands);
  }

  /** A variable whose set has gaps gets a binary for each piece, and lies in the piece whose binary is 1. */
  addChoices(): void {
    const { builder } = this;
    for (const { name, variable, pieces } of this.choices) {
      const { lower, upper } = this.all[variable.index];
      const ends = pieces
        .map((piece) => [Math.max(piece.lower, lower), Math.min(piece.upper, upper)])
        .filter(([from, to]) => from <= to);
      if (!ends.flat().every(Number.isFinite)) {
        const cases = ends.map(([from, to]) =>
          apply(
            Op.And,
            [from === -Infinity ? 1 : expr.ge(variable, from), to === Infinity ? 1 : expr.le(variable, to)],
            0,
          ),
        );
        builder.addLogicalConstraint(apply(Op.Exists, cases, 0), { name: `${name}.in` });
        continue;
      }
      const binaries = ends.map((_, index) => this.add(`${name}.piece${index + 1}`, 0, 1, true));
      const beyond = (side: number): Expr =>
        expr.minus(variable, expr.sum(binaries.map((binary, index) => expr.times(ends[index][side], binary))));
      builder.addConstraint(expr.sum(binaries), { name: `${name}.pieces`, lower: 1, upper: 1 });
      if (ends.every(([from, to]) => from === to))
        builder.addConstraint(beyond(0), { name: `${name}.in`, lower: 0, upper: 0 });
      else {
        builder.addConstraint(beyond(0), { name: `${name}.above`, lower: 0 });
        builder.addConstraint(beyond(1), { name: `${name}.below`, upper: 0 });
      }
    }
  }
}

function isSmallAndLinear(root: Operand): boolean {
  const nodes: Expr[] = [root];
  for (const node of nodes) {
    if (!isTerm(node)) continue;
    if (node.op === Op.Variable) {
      if (node.defined) return false;
      continue;
    }
    const { op, operands } = node;
    const [a, b] = operands;
    const scales = (op === Op.Times && !(isTerm(a) && isTerm(b))) || (op === Op.Divide && !isTerm(b));
    if (!scales && op !== Op.Plus && op !== Op.Minus && op !== Op.Neg && op !== Op.Sum) return false;
    if (nodes.length + operands.length > MAX_SUBSTITUTED_NODES) return false;
    nodes.push(...operands);
  }
  return true;
}
