import { ModelBuilder, Op, type Model, type SuffixTarget } from '@couenne-ts/nl';
import type { Entity } from '../entity.js';
import type { Frame } from '../evaluate/evaluator.js';
import { numeric } from '../evaluate/operators.js';
import { formatTuple, keyOf, type Tuple } from '../evaluate/sets.js';
import { apply, type Operand } from '../evaluate/term.js';
import { variableRange } from '../evaluate/variable-range.js';
import type { Workspace } from '../script/workspace.js';
import { fail, Fault } from '../source.js';
import type { EntityKind } from '../syntax/ast.js';
import { Columns } from './columns.js';
import { Constraints } from './constraints.js';

/** Expands the declarations over their data. */
export function generateModel(workspace: Workspace): Model {
  return new Generator(workspace).generate();
}

class Generator {
  private readonly builder = new ModelBuilder();
  private readonly columns: Columns;
  private readonly constraints: Constraints;

  constructor(private readonly workspace: Workspace) {
    this.columns = new Columns(this.builder, workspace.evaluator);
    this.constraints = new Constraints(this.builder, workspace.evaluator, this.columns);
  }

  generate(): Model {
    const { workspace, builder } = this;
    this.runChecks();
    this.forEachMember(
      'var',
      (entity) => !entity.definition,
      (entity, tuple) => {
        const { index } = this.columns.declare(entity, tuple, workspace.relaxIntegrality);
        this.copySuffixes(entity, tuple, 'variable', index);
      },
    );
    this.addObjectives();
    this.addConstraints();
    for (const [name, value] of workspace.problemSuffixes) builder.setSuffix(name, 'problem', 0, value);
    for (const entity of workspace.entities.values()) {
      if (entity.used || entity.kind === 'var') workspace.evaluator.store.validate(entity);
    }
    return builder.build();
  }

  private runChecks(): void {
    const { evaluator, checks } = this.workspace;
    for (const { check, frame } of checks) {
      evaluator.forEach(check.indexing, frame, (tuple) => {
        if (evaluator.holds(check.condition, frame)) return;
        fail(check.at, `this check fails${tuple.length > 0 ? ` for ${formatTuple(tuple)}` : ''}`);
      });
    }
  }

  private forEachMember(
    kind: EntityKind,
    wanted: (entity: Entity) => boolean,
    visit: (entity: Entity, tuple: Tuple) => void,
  ): void {
    for (const entity of this.workspace.entities.values()) {
      if (entity.kind !== kind || !wanted(entity) || (kind !== 'var' && entity.excluded.isAll)) continue;
      for (const tuple of this.workspace.evaluator.store.members(entity)) {
        if (kind !== 'var' && entity.excluded.has(keyOf(tuple))) continue;
        try {
          visit(entity, tuple);
        } catch (error) {
          if (error instanceof Fault && tuple.length > 0) error.message += ` (in ${entity.label(tuple)})`;
          throw error;
        }
      }
    }
  }

  private addObjectives(): void {
    const { objective: chosen, evaluator } = this.workspace;
    const members: [Entity, Tuple][] = [];
    this.forEachMember(
      'objective',
      () => true,
      (entity, tuple) => {
        if (entity === chosen?.entity && keyOf(tuple) === keyOf(chosen.tuple)) members.unshift([entity, tuple]);
        else members.push([entity, tuple]);
      },
    );
    for (const [entity, tuple] of members) {
      const { body, maximize, at } = entity.declaration;
      const { frame, unplaced } = this.rowFrame(entity, tuple);
      const value = body ? evaluator.evaluate(body, frame) : 0;
      if (body?.kind === 'comparison' && !body.parenthesized) fail(body.at, 'an objective cannot hold a relation');
      const total = apply(Op.Plus, [numeric(value, body?.at ?? at), unplaced()], at);
      const index = this.builder.addObjective(total, { name: entity.label(tuple), maximize });
      this.copySuffixes(entity, tuple, 'objective', index);
    }
  }

  private addConstraints(): void {
    const { evaluator } = this.workspace;
    const { constraints, columns } = this;
    const logical: [Entity, Tuple][] = [];
    this.forEachMember(
      'constraint',
      () => true,
      (entity, tuple) => {
        const { body, complement, at } = entity.declaration;
        const heading = { name: entity.label(tuple), initialDual: evaluator.store.start(entity, tuple) };
        const { frame, unplaced } = this.rowFrame(entity, tuple);
        const place = body
          ? constraints.add(body, complement, frame, heading)
          : { index: constraints.addRange({ body: unplaced(), lower: 0, upper: 0 }, heading, at) };
        if (body && unplaced() !== 0) fail(at, `variables name ${entity.name}, so it needs to_come, net_in or net_out`);
        if (place?.logical) logical.push([entity, tuple]);
        else if (place) this.copySuffixes(entity, tuple, 'constraint', place.index);
      },
    );
    const isBounded = (entity: Entity): boolean => Boolean(entity.definition && entity.attribute('<=', '>='));
    this.forEachMember('var', isBounded, (entity, tuple) => {
      const { at } = entity.declaration;
      const { lower, upper } = variableRange(entity, evaluator.store.frame(entity, tuple), evaluator);
      const name = `${entity.label(tuple)}.bounds`;
      constraints.addRange({ body: columns.term(entity, tuple, at), lower, upper }, { name }, at);
    });
    constraints.addLinks();
    columns.addChoices();
    // Suffixes number the logical constraints after all the others.
    if (!logical.some(([entity]) => entity.suffixes.size > 0)) return;
    const first = this.builder.build().constraints.count;
    logical.forEach(([entity, tuple], index) => this.copySuffixes(entity, tuple, 'constraint', first + index));
  }

  /** The frame for a row, and the terms from columns for which its expression has shown no place. */
  private rowFrame(entity: Entity, tuple: Tuple): { frame: Frame; unplaced: () => Operand } {
    const { at } = entity.declaration;
    const frame = this.workspace.evaluator.store.frame(entity, tuple, this.columns);
    const total = apply(Op.Sum, this.columns.contributions.get(entity, tuple) ?? [], at);
    let placed = false;
    frame.columnTerms = (name) => {
      placed = true;
      return name === 'net_out' ? apply(Op.Neg, [total], at) : total;
    };
    return { frame, unplaced: () => (placed ? 0 : total) };
  }

  private copySuffixes(entity: Entity, tuple: Tuple, target: SuffixTarget, index: number): void {
    for (const [name, values] of entity.suffixes) {
      const value = values.get(keyOf(tuple));
      if (value && this.workspace.suffixes.get(name)) this.builder.setSuffix(name, target, index, value);
    }
  }
}
