import type { Entity } from '../entity.js';
import { fail, type Position } from '../source.js';
import type { WordCommand } from '../syntax/ast.js';
import type { Workspace } from './workspace.js';

/** Runs a command that changes the workspace alone. Returns false for one that has no bearing on the problem. */
export function applySetting(workspace: Workspace, command: WordCommand): boolean {
  const { name, words, at } = command;
  const [first, ...rest] = words;
  switch (name) {
    case 'reset':
    case 'update':
      if (first !== 'data') return false;
      for (const entity of rest.length > 0 ? named(workspace, rest, at) : workspace.entities.values()) {
        if (name === 'reset') entity.resetData();
        else workspace.updatable.add(entity);
      }
      return true;
    case 'delete':
    case 'purge':
      remove(workspace, command);
      return true;
    case 'suffix':
      if (!first) return false;
      workspace.suffixes.set(first, !rest.includes('OUT') && !rest.includes('LOCAL') && first !== 'relax');
      return true;
    case 'close':
      for (const path of first ? words : [...workspace.inputs.keys()]) workspace.inputs.delete(path);
      return true;
    case 'option':
    case 'options':
      return setOptions(workspace, words);
    default:
      return false;
  }
}

/** Returns whether all the options are among the two that change the problem. */
function setOptions(workspace: Workspace, words: string[]): boolean {
  let applied = 0;
  for (let index = 0; index + 1 < words.length; index++) {
    const value = Number(words[index + 1]);
    if (words[index] === 'relax_integrality') workspace.relaxIntegrality = Boolean(value);
    else if (words[index] === 'randseed') workspace.evaluator.random.seed(value);
    else continue;
    applied++;
  }
  return applied > 0 && 2 * applied === words.length;
}

function named({ entities }: Workspace, names: string[], at: Position): Entity[] {
  return names.map((name) => entities.get(name) ?? fail(at, `${name} is not declared`));
}

/** `purge` also removes what depends on the named entities. */
function remove(workspace: Workspace, { name, words, at }: WordCommand): void {
  const { entities } = workspace;
  const doomed = new Set(named(workspace, words, at));
  for (const entity of doomed) {
    for (const dependent of entity.dependents) {
      if (entities.get(dependent.name) !== dependent || doomed.has(dependent)) continue;
      if (name === 'delete') fail(at, `${entity.name} cannot be deleted, because ${dependent.name} uses it`);
      doomed.add(dependent);
    }
    entities.delete(entity.name);
  }
}
