import { Selection, type Entity } from '../entity.js';
import { Evaluator, type Frame } from '../evaluate/evaluator.js';
import type { Tuple } from '../evaluate/sets.js';
import type { Check } from '../syntax/ast.js';
import type { DataTokens } from './data-tokens.js';

/** Everything that declarations, data and commands have set up so far. */
export class Workspace {
  /** In order of declaration. */
  readonly entities = new Map<string, Entity>();
  readonly evaluator = new Evaluator();
  readonly checks: { check: Check; frame: Frame }[] = [];
  /** The declared suffixes, and whether each is sent to the solver. */
  readonly suffixes = new Map(
    ['sosno', 'ref', 'priority', 'direction', 'relax'].map((name) => [name, name !== 'relax']),
  );
  readonly problemSuffixes = new Map<string, number>();
  /** Entities whose data a new data statement may replace. */
  readonly updatable = new Set<Entity>();
  /** The files that `read` has open. */
  readonly inputs = new Map<string, DataTokens>();
  objective?: { entity: Entity; tuple: Tuple };
  relaxIntegrality = false;

  private problem = 'Initial';
  /** What each named problem left out when it was last current. */
  private readonly exclusions = new Map<string, Map<Entity, Selection>>();

  isProblem(name: string): boolean {
    return name === this.problem || this.exclusions.has(name);
  }

  /** A problem holds only what it lists, and what is declared while it is current. A new one is empty. */
  switchProblem(name: string): void {
    const entities = [...this.entities.values()];
    this.exclusions.set(this.problem, new Map(entities.map((entity) => [entity, entity.excluded])));
    for (const entity of entities) entity.excluded = this.exclusions.get(name)?.get(entity) ?? new Selection(true);
    this.problem = name;
  }
}
