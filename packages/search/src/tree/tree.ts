import type { WarmStart } from '@couenne-ts/convexify';
import { Domain, type DualProof, tightenByReducedCosts } from '@couenne-ts/tighten';
import type { Branching } from '../branching/brancher.js';
import type { BoxSearch } from '../plugins/primal.js';
import type { LimitKind } from '../result.js';
import { NodeSelection } from './node-selection.js';
import { NodeSolver } from './node-solver.js';
import { type BoundChanges, type Node, rootNode } from './node.js';
import { UNBOUNDED_BELOW } from './unbounded.js';
import type { Workspace } from './workspace.js';

/** Splits in a row without a real violation, after which a node is given up and its bound stands. */
const MAX_BLIND_SPLITS = 12;
/** With this share of the integers fixed for good, presolving again pays. */
const RESTART_SHARE = 0.15;
const LAST_EFFORT = 1e8;

export type TreeEnd =
  | { readonly kind: 'exhausted' | 'unbounded' }
  | { readonly kind: 'limit'; readonly limit: LimitKind }
  /** The root box has shrunk enough to start again from it. */
  | { readonly kind: 'restart' };

export interface TreeSettings {
  /** Holds for every point of the problem. */
  readonly bound: number;
  readonly mayRestart: boolean;
  readonly workLimit: number;
  readonly searchBox: BoxSearch;
  /** Called after each node. */
  readonly onNode?: () => void;
}

/** Spatial and integer branch-and-bound over one lifted problem. */
export class Tree {
  readonly open: NodeSelection;
  readonly solver: NodeSolver;
  /** Set once the root has children. */
  rootStart: WarmStart | undefined;
  /** The reduced costs of the root's LP, if that was solved. */
  rootProof: DualProof | undefined;
  /** Whether a node was given up that a search without dropped points could settle. */
  missesDroppedPoints = false;
  /** The least bound among the nodes closed by the cutoff, and among those given up. */
  private closedBound = Infinity;
  private unresolvedBound = Infinity;
  /** The box and cuts that the workspace holds, so that a plunge need not load them. */
  private loaded: BoundChanges | undefined;

  /** Once a node without a bound is given up, no proof can follow. The search for points ends at this much work. */
  private hopelessAt = Infinity;
  private seenCutoff = Infinity;

  /** Whether the root box has changed since a restart was last considered. */
  private rootChanged = false;

  constructor(
    readonly workspace: Workspace,
    private readonly settings: TreeSettings,
  ) {
    this.solver = new NodeSolver(workspace, settings.searchBox);
    this.open = new NodeSelection(workspace);
    this.open.add([rootNode(settings.bound)]);
  }

  /** No point of this tree's problem has a smaller objective. */
  get bound(): number {
    const { cutoffs } = this.workspace;
    const least = Math.min(this.open.bound, this.closedBound, this.unresolvedBound);
    return Math.min(Math.max(cutoffs.roundUp(least), this.settings.bound), cutoffs.removed);
  }

  get isHopeless(): boolean {
    return this.workspace.work > this.hopelessAt;
  }

  async search(): Promise<TreeEnd> {
    const { workspace, open, settings } = this;
    const { run, cutoffs, lp } = workspace;
    for (;;) {
      if (run.clock.due) await run.clock.pause();
      cutoffs.update();
      if (cutoffs.keep < this.seenCutoff) this.followIncumbent();
      if (this.isUnbounded()) return { kind: 'unbounded' };
      if (open.size === 0 || this.isHopeless) return { kind: 'exhausted' };
      const limit = run.reachedLimit(lp.iterations) ?? open.watchMemory();
      if (limit || workspace.work > settings.workLimit) return { kind: 'limit', limit: limit ?? 'nodes' };
      if (this.rootChanged && this.shouldRestart()) return { kind: 'restart' };
      this.rootChanged = false;

      await this.process(open.take());
      open.finish();
      settings.onNode?.();
    }
  }

  private async process(node: Node): Promise<void> {
    const { workspace, solver } = this;
    const { run, cutoffs } = workspace;
    if (node.bound >= cutoffs.prune) return this.close(node.bound);
    workspace.nodes++;
    if (workspace.isMain) run.nodes++;
    workspace.otherWork += 8000 + 80 * workspace.problem.variableCount;
    if (!this.load(node)) {
      if (node.origin) solver.brancher.learn(node.origin, cutoffs.prune);
      return workspace.knownOptimum?.checkBound('propagation', Infinity);
    }

    const state = await solver.solve(node);
    if (node.depth === 0) this.endRoot(state === 'open');
    if (state === 'closed' && node.depth === 0 && workspace.isMain && !run.incumbents.best) {
      // Rounded data can make a model infeasible by less than the tolerance. A point is then the more useful answer.
      await solver.polish(workspace.centre());
    }
    if (state === 'closed') return this.close(node.bound);
    if (state === 'stopped' || (node.depth === 0 && this.shouldRestart())) return this.open.add([node]);
    if (this.evaluateIfFixed(node)) return;

    if (solver.isSolved) workspace.relaxation.age();
    const branching = await solver.branch(node);
    const blindSplits = branching?.blind || solver.wasStubborn ? node.blindSplits + 1 : 0;
    if (branching && (blindSplits <= MAX_BLIND_SPLITS || this.isSureToEnd(branching))) {
      this.addChildren(node, branching, blindSplits);
    } else {
      this.unresolvedBound = Math.min(this.unresolvedBound, node.bound);
      if (node.bound === -Infinity) this.hopelessAt = Math.min(this.hopelessAt, 4 * workspace.work + LAST_EFFORT);
    }
  }

  /** Puts the node's box into the domain and its cuts into the LP. Returns false if the box is empty. */
  private load(node: Node): boolean {
    const { workspace } = this;
    const { domain, propagator, relaxation, root, options } = workspace;
    const plunging = node.inherited !== undefined && node.inherited === this.loaded;
    this.loaded = undefined;
    if (!plunging) domain.reset(root);
    for (let changes = plunging ? undefined : node.inherited; changes; changes = changes.parent) {
      if (!domain.intersectSilently(changes.triples)) return false;
    }
    domain.forget();
    propagator.clear();
    if (node.depth === 0) propagator.wakeAll();
    const { decisions } = node;
    for (let k = 0; k < decisions.length; k += 3) {
      if (!domain.restrict(decisions[k], decisions[k + 1], decisions[k + 2])) return false;
    }
    workspace.knownOptimum?.enter(domain, root);
    if (node.depth > 0 && !options.branch_fbbt) propagator.clear();
    else if (!workspace.propagate()) return false;
    workspace.knownOptimum?.checkBox('propagation', domain);
    if (!plunging && node.warmStart) relaxation.restore(node.warmStart);
    return true;
  }

  private addChildren(node: Node, { children }: Branching, blindSplits: number): void {
    const { workspace } = this;
    const { relaxation, domain, cutoffs } = workspace;
    relaxation.retire();
    const inherited = { parent: node.inherited, triples: node.depth === 0 ? [] : domain.changes() };
    const warmStart = relaxation.snapshot();
    if (node.depth === 0) this.rootStart = warmStart;
    const parentPoint = workspace.hasNonconvexTerms ? Float32Array.from(workspace.violations.point) : undefined;
    const nodes: Node[] = [];
    for (const { decisions, bound: own, loss, origin } of children) {
      const bound = Math.max(own, node.bound);
      const depth = node.depth + 1;
      if (bound >= cutoffs.prune) this.close(bound);
      else
        nodes.push({
          inherited,
          decisions,
          depth,
          bound,
          estimate: node.bound + loss,
          blindSplits,
          origin,
          warmStart,
          parentPoint,
        });
    }
    this.loaded = inherited;
    this.open.add(nodes);
  }

  /** A box that is one point is settled by the check against the model itself. */
  private evaluateIfFixed(node: Node): boolean {
    const { domain, problem } = this.workspace;
    for (let j = 0; j < problem.originalCount; j++) if (!domain.isFixed(j)) return false;
    const value = this.workspace.offer(domain.lower, 'enumeration');
    // Presolve may have dropped other points for this one, if only rounding at the edge of a domain rules it out.
    if (value === Infinity && this.workspace.stage.presolved.dropsPoints) {
      this.missesDroppedPoints = true;
      this.unresolvedBound = Math.min(this.unresolvedBound, node.bound);
      return true;
    }
    // A rejected point is infeasible for sure only if no rounded continuous value went into it.
    if (value === Infinity && this.workspace.run.model.variables.integer.includes(0)) return false;
    this.close(Math.max(value, node.bound));
    return true;
  }

  /** Splits of a small integer range, or of an infinite one by magnitude, cannot go on for long. */
  private isSureToEnd({ children }: Branching): boolean {
    const { domain } = this.workspace;
    const [j] = children[0].decisions;
    const width = domain.upper[j] - domain.lower[j];
    return width === Infinity || (domain.integer[j] === 1 && width < 1e3);
  }

  private close(bound: number): void {
    this.closedBound = Math.min(this.closedBound, bound);
  }

  private endRoot(isOpen: boolean): void {
    const { workspace, solver } = this;
    const { lp, run, relaxation } = workspace;
    if (workspace.isMain) run.rootCuts += relaxation.added;
    if (!isOpen) return;
    workspace.globalizeBounds();
    this.rootChanged = true;
    if (!solver.isSolved) return;
    solver.separation.endRoot();
    this.rootProof = {
      bound: lp.bound,
      reducedCosts: lp.reducedCosts.slice(),
      lower: lp.lower.slice(),
      upper: lp.upper.slice(),
    };
  }

  /** Drops the open nodes that the new incumbent closes, and applies the root's reduced costs again. */
  private followIncumbent(): void {
    const { workspace, rootProof } = this;
    const { cutoffs, root, problem } = workspace;
    this.seenCutoff = cutoffs.keep;
    this.close(this.open.prune(cutoffs.prune));
    if (!rootProof || !workspace.options.redcost_bt) return;
    const global = new Domain(root, problem.integer);
    if (!tightenByReducedCosts(global, rootProof, cutoffs.keep - problem.offset) || global.mark === 0) return;
    root.lower.set(global.lower);
    root.upper.set(global.upper);
    this.loaded = undefined;
    this.rootChanged = true;
  }

  private shouldRestart(): boolean {
    const { root, problem, nodes } = this.workspace;
    if (!this.settings.mayRestart || nodes > 500) return false;
    let [integers, fixed] = [0, 0];
    for (let j = 0; j < problem.originalCount; j++) {
      if (!problem.integer[j]) continue;
      integers++;
      if (root.lower[j] === root.upper[j]) fixed++;
    }
    return integers >= 20 && fixed >= RESTART_SHARE * integers;
  }

  private isUnbounded(): boolean {
    const { incumbents } = this.workspace.run;
    if (this.solver.hasImprovingRay) return incumbents.best !== undefined;
    return incumbents.value < UNBOUNDED_BELOW && this.bound === -Infinity;
  }
}
