import type { Resolver, Scope } from '../resolve.js';
import { fail } from '../source.js';
import type { Statement, Target } from '../syntax/ast.js';
import { isEmptyLiteral, setDimension } from '../syntax/dimension.js';
import type { Workspace } from './workspace.js';

/** Binds the names in a command, but not in the statements that it holds. Returns the scope of those. */
export function resolveCommand(
  command: Exclude<Statement, { kind: 'declaration' | 'command' | 'repeat' }>,
  outer: Scope | undefined,
  resolver: Resolver,
  workspace: Workspace,
): Scope | undefined {
  const target = ({ indexing, reference }: Target, whole: boolean): Scope | undefined => {
    const scope = resolver.indexing(indexing, outer, 'value');
    resolver.reference(reference, scope, 'value', whole);
    return scope;
  };
  switch (command.kind) {
    case 'for':
      return resolver.indexing(command.indexing, outer, 'value');
    case 'if':
      resolver.expression(command.condition, outer, 'value');
      break;
    case 'check':
      resolver.expression(command.condition, resolver.indexing(command.indexing, outer, 'value'), 'value');
      break;
    case 'problem':
      for (const member of command.members ?? []) target(member, true);
      break;
    case 'read':
      for (const item of command.targets) target(item, false);
      break;
    default: {
      const { kind, reference, value } = command;
      const onProblem = kind === 'let' && reference.suffix && workspace.isProblem(reference.name);
      resolver.expression(value, onProblem ? outer : target(command, !value && kind !== 'objective'), 'value');
      const dimension = reference.entity?.dimension;
      if (value && dimension && setDimension(value) !== dimension && !isEmptyLiteral(value)) {
        fail(value.at, `expected a set of dimension ${dimension}`);
      }
    }
  }
  return outer;
}
