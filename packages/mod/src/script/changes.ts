import { Selection, type Entity } from '../entity.js';
import type { Frame } from '../evaluate/evaluator.js';
import { keyOf, type Tuple } from '../evaluate/sets.js';
import { isOwnValue } from '../evaluate/store.js';
import { asAtom, asNumber, asSet, checkSize, type Value } from '../evaluate/values.js';
import { fail } from '../source.js';
import type { Change, EntityKind, Reference, Target } from '../syntax/ast.js';
import type { Workspace } from './workspace.js';

/** The entity that a command names, which must be of one of the given kinds. */
function subjectOf({ entity, name, at }: Reference, command: string, kinds: EntityKind[]): Entity {
  if (entity && kinds.includes(entity.kind)) return entity;
  fail(at, `"${command}" does not apply to ${entity ? `the ${entity.kind} ` : ''}${name}`);
}

export function assign(workspace: Workspace, reference: Reference, tuple: Tuple, value: Value): void {
  const { suffix, at } = reference;
  const entity = reference.entity ?? fail(at, `${reference.name} cannot be given a value`);
  const key = keyOf(tuple);
  workspace.evaluator.store.checkSubscripts(entity, tuple, at);
  if (suffix && !isOwnValue(entity, suffix)) {
    checkSuffix(workspace, reference);
    const values = entity.suffixes.get(suffix) ?? new Map();
    entity.suffixes.set(suffix, values.set(key, asNumber(value, at)));
  } else {
    if (entity.definition || entity.kind === 'objective') {
      fail(at, `${entity.name} is computed in the model, so it cannot be given a value`);
    }
    const convert = entity.kind === 'set' ? asSet : entity.attribute('symbolic') ? asAtom : asNumber;
    entity.given.set(key, { tuple, value: convert(value, at), at, fromData: false });
    entity.computed.delete(key);
  }
  entity.changed();
}

function checkSuffix(workspace: Workspace, { suffix, at }: Reference): void {
  if (/^[lu]b[012s]?$/.test(suffix!)) fail(at, `.${suffix} cannot be assigned: make the bound a param`);
  if (!workspace.suffixes.has(suffix!)) fail(at, `the suffix ${suffix} is not declared`);
}

/** Leaves members out of the problem, or puts them back. Without subscripts, this goes for all members. */
export function exclude(workspace: Workspace, { indexing, reference }: Target, frame: Frame, excluded: boolean): void {
  const { evaluator } = workspace;
  const entity = subjectOf(reference, 'problem', ['var', 'constraint', 'objective']);
  evaluator.forEach(indexing, frame, () => {
    if (reference.subscripts.length === 0) entity.excluded = new Selection(excluded);
    else {
      const tuple = evaluator.subscripts(reference, frame);
      evaluator.store.checkSubscripts(entity, tuple, reference.at);
      entity.excluded.set(keyOf(tuple), excluded);
    }
  });
}

/** Runs `let`, `fix`, `unfix`, `drop`, `restore` or `objective`. */
export function applyChange(workspace: Workspace, change: Change, frame: Frame): void {
  const { evaluator } = workspace;
  const { kind, indexing, reference, value } = change;
  if (kind === 'let' && !reference.entity && reference.suffix) {
    checkSuffix(workspace, reference);
    workspace.problemSuffixes.set(reference.suffix, evaluator.number(value!, frame));
    return;
  }
  if (kind !== 'let') {
    const kinds: EntityKind[] = kind.endsWith('fix')
      ? ['var']
      : kind === 'objective'
        ? [kind]
        : ['constraint', 'objective'];
    const entity = subjectOf(reference, kind, kinds);
    if (kind === 'fix' && entity.definition) fail(reference.at, `the defined variable ${entity.name} cannot be fixed`);
    if (reference.suffix) fail(reference.at, `"${kind}" takes no suffix`);
    exclude(workspace, change, frame, kind === 'fix' || kind === 'drop');
    if (kind === 'objective') {
      evaluator.forEach(indexing, frame, () => {
        workspace.objective = { entity, tuple: evaluator.subscripts(reference, frame) };
      });
    }
  }
  if (!value) return;
  // Every right-hand side sees the values from before the command.
  const assignments: [Tuple, Value][] = [];
  evaluator.forEach(indexing, frame, () => {
    assignments.push([evaluator.subscripts(reference, frame), evaluator.evaluate(value, frame)]);
    checkSize(assignments.length, change.at);
  });
  for (const [tuple, result] of assignments) assign(workspace, reference, tuple, result);
}
