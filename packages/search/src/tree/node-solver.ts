import type { Cut } from '@couenne-ts/convexify';
import { convexSides } from '@couenne-ts/core';
import type { LpOutcome } from '@couenne-ts/lp';
import { Brancher, type Branching } from '../branching/brancher.js';
import { type BoxSearch, PrimalSearch } from '../plugins/primal.js';
import { Separation } from '../plugins/separation.js';
import { Tightening } from '../plugins/tightening.js';
import type { Node } from './node.js';
import { RoundProgress } from './round-progress.js';
import { followDirection, isImprovingRay, pointOnRay } from './unbounded.js';
import type { Workspace } from './workspace.js';

/** Cuts alone can finish a node whose only violations are convex, so they get more rounds there. */
const CONVEX_ROUNDS = 40;
/** A node that will be split on an integer anyway cuts only terms that are violated by this much. */
const FRACTIONAL_TOLERANCE = 2e-6;
const UNBOUNDED_ROUNDS = 12;
/** Tightening starts over while it shrinks the ranges by this share on average. */
const WORTH_REPEATING = 0.05;
/** At the root it also does while a pass closes this share of the gap. */
const WORTH_ANOTHER_PASS = 0.02;
const ROOT_PASSES = 20;
const TREE_PASSES = 2;

/** `closed`: the node's bound has reached the cutoff. `open`: it needs a branching. `stopped`: a limit came first. */
export type NodeState = 'closed' | 'open' | 'stopped';

/** How far a node's relaxation got: `solved` has an optimal point, `unbounded` one on a ray, and `failed` none. */
type Relaxed = 'solved' | 'unbounded' | 'failed' | 'closed' | 'stopped';

/** Bounds one node: relaxation, cuts, heuristics and tightening, and then the choice of a branching. */
export class NodeSolver {
  /** Whether some LP has shown a direction along which every feasible point improves without end. */
  hasImprovingRay = false;
  /** Whether the last node stayed open without any violation above the tolerances. */
  wasStubborn = false;
  readonly separation: Separation;
  private last: Relaxed = 'failed';
  private readonly tightening: Tightening;
  private readonly primal: PrimalSearch;
  readonly brancher: Brancher;

  constructor(
    private readonly workspace: Workspace,
    searchBox: BoxSearch,
  ) {
    this.separation = new Separation(workspace);
    this.tightening = new Tightening(workspace);
    this.primal = new PrimalSearch(workspace, searchBox);
    this.brancher = new Brancher(workspace);
  }

  /** Improves a starting point with a local solve. */
  async polish(point: Float64Array): Promise<void> {
    this.workspace.offer(point, 'relaxation');
    await this.primal.complete(point, 0, true);
  }

  /** The domain must hold the node's propagated box, and the relaxation its warm start. Raises `node.bound`. */
  async solve(node: Node): Promise<NodeState> {
    const { workspace, tightening } = this;
    const { violations, domain } = workspace;
    this.wasStubborn = false;
    if (node.parentPoint && workspace.options.branch_conv_cuts) this.separation.refreshEnvelopes(node.parentPoint);
    if (node.depth === 0) this.separation.seedPerspectives();
    let relaxed = await this.relax(node, true);
    if (node.origin && (relaxed === 'solved' || relaxed === 'closed')) {
      this.brancher.learn(node.origin, Math.min(node.bound, workspace.cutoffs.prune));
    }

    for (let pass = 0; relaxed === 'solved' || relaxed === 'unbounded'; pass++) {
      let stale = false;
      const mark = domain.mark;
      if (relaxed === 'solved' && !tightening.byReducedCosts()) return this.closeEmpty(node);
      if (violations.isIntegral && (pass > 0 || node.depth > 0))
        await this.primal.complete(violations.point, node.depth, false);
      if (relaxed === 'solved') stale = await this.primal.run();
      if (this.isPrunable(node)) return 'closed';

      const mayTighten = pass < (node.depth === 0 ? ROOT_PASSES : TREE_PASSES);
      const work = workspace.lp.solves;
      const shrinkage = mayTighten ? await tightening.run(node.depth) : 0;
      if (shrinkage === Infinity) return this.closeEmpty(node);
      stale ||= workspace.lp.solves > work || (domain.mark > mark && this.cutsOffPoint());
      if (!stale) break;
      if (shrinkage > 0) this.separation.refreshEnvelopes(violations.point);
      const before = node.bound;
      relaxed = await this.relax(node, shrinkage > WORTH_REPEATING / 5);
      const closedShare = (node.bound - before) / (workspace.cutoffs.prune - before);
      if (node.depth === 0 && workspace.isMain && closedShare > WORTH_ANOTHER_PASS) tightening.forgiveDebts();
      else if (shrinkage < WORTH_REPEATING) break;
    }
    if (relaxed === 'closed' || relaxed === 'stopped') return relaxed;
    return relaxed !== 'failed' && violations.isEmpty ? this.resolveStubborn(node) : 'open';
  }

  /** Chooses the branching of a node that `solve` left open. */
  async branch(node: Node): Promise<Branching | undefined> {
    return this.last === 'failed' ? this.brancher.blindly() : this.brancher.branch(this.last === 'solved', node.depth);
  }

  /** Whether the LP is at an optimum. */
  get isSolved(): boolean {
    return this.last === 'solved';
  }

  private async relax(node: Node, withCuts: boolean, strict = false): Promise<Relaxed> {
    return (this.last = await this.cutLoop(node, withCuts, strict));
  }

  /** Solves the LP and adds cuts for as long as they pay. */
  private async cutLoop(node: Node, withCuts: boolean, strict: boolean): Promise<Relaxed> {
    const { workspace, separation } = this;
    const { violations, lp, domain, options, cutoffs } = workspace;
    const atRoot = node.depth === 0;
    if (atRoot) workspace.globalizeBounds();
    const rounds = !withCuts ? 0 : atRoot ? options.num_cut_passes_at_root : options.convexification_cuts;
    const progress = new RoundProgress(atRoot, workspace.problem.offset);
    for (let round = 0, rays = 0; ; round++) {
      this.primal.addTangents();
      const outcome = await workspace.solveLp();
      const ended = this.takeBound(node, outcome);
      if (ended) return ended;
      if (outcome === 'unbounded') {
        if (this.exploreRay(rays++)) continue;
        return 'unbounded';
      }

      violations.assess(lp.primal, domain, strict);
      if (violations.isIntegral && (round === 0 || violations.terms.every(({ amount }) => amount < 1e-3)))
        workspace.offer(violations.point, 'relaxation');
      if (atRoot) await this.seekEarlyPoint(node, round);
      if (this.isPrunable(node)) return 'closed';

      progress.note(lp.objective, cutoffs.prune - node.bound);
      const cuttable = violations.isIntegral && violations.terms.length > 0 && this.onlyConvexViolations();
      const more = round - rays < rounds && !progress.hasStalled;
      if (!more && !(cuttable && round < CONVEX_ROUNDS && (rounds > 0 || !withCuts))) return 'solved';
      if (cuttable && round === 2) {
        await this.primal.complete(violations.point, node.depth, false);
        if (this.isPrunable(node)) return 'closed';
      }

      const found = more ? await separation.findCuts(node.depth, round, progress.stalls > 0) : [];
      if (!this.addCuts(found, atRoot, strict)) return 'solved';
    }
  }

  /** Between the root's rounds. */
  private async seekEarlyPoint(root: Node, round: number): Promise<void> {
    const { isIntegral, point } = this.workspace.violations;
    if (isIntegral && round === 0 && !this.isPrunable(root)) await this.primal.complete(point, 0, false);
    if (!isIntegral && round % 3 === 1) await this.primal.runEarly();
  }

  /** Adds the envelopes of violated terms and the cuts found. Says whether there were any. */
  private addCuts(found: readonly Cut[], atRoot: boolean, strict: boolean): boolean {
    const { relaxation, violations } = this.workspace;
    if (atRoot) relaxation.age();
    const tolerance = strict ? 1e-13 : violations.isIntegral ? 1e-9 : atRoot ? 1e-5 : FRACTIONAL_TOLERANCE;
    // The root's cuts serve OBBT and every node, so a term gets them there even while its error is harmless.
    const violated = atRoot ? violations.allTerms : violations.terms;
    if (this.separation.addEnvelopes(violated, tolerance) + found.length === 0) return false;
    relaxation.add(found);
    if (atRoot) relaxation.dropSlack(3);
    return true;
  }

  private takeBound(node: Node, outcome: LpOutcome): Relaxed | undefined {
    const { workspace } = this;
    const proved = Math.max(
      workspace.lpBound,
      outcome === 'optimal' && workspace.lp.bound > -Infinity ? -Infinity : workspace.intervalBound(),
    );
    node.bound = Math.max(node.bound, outcome === 'infeasible' ? Infinity : proved);
    workspace.knownOptimum?.checkBound('the LP', node.bound);
    if (this.isPrunable(node)) return 'closed';
    if (outcome === 'optimal' || outcome === 'unbounded') return undefined;
    if (workspace.run.reachedLimit(workspace.lp.iterations) && outcome === 'limit') return 'stopped';
    // Adding the constant can round a bound at the LP's cutoff to just below the tree's.
    if (outcome === 'cutoff') {
      node.bound = workspace.cutoffs.prune;
      return 'closed';
    }
    workspace.violations.assess(new Float64Array(workspace.problem.variableCount), workspace.domain, false);
    return 'failed';
  }

  /** Learns what it can from an unbounded LP. Says whether it added cuts. */
  private exploreRay(round: number): boolean {
    const { workspace } = this;
    const { lp, problem, violations, domain } = workspace;
    this.hasImprovingRay ||= isImprovingRay(problem, lp.ray);
    workspace.offer(lp.primal, 'relaxation');
    // Beside a pole the LP's point is on it, and has no value.
    if (round === 0) workspace.offer(workspace.centre(), 'ray');
    violations.assess(pointOnRay(workspace, round), domain, false);
    if (this.hasImprovingRay) {
      violations.assess(lp.primal, domain, false);
    } else {
      workspace.offer(violations.point, 'ray');
      followDirection(workspace, lp.ray);
    }
    return round + 1 < UNBOUNDED_ROUNDS && this.separation.addEnvelopes(violations.allTerms, 1e-7) > 0;
  }

  /** The point meets every term that should matter, and yet the node is not closed. Looks again without tolerances. */
  private async resolveStubborn(node: Node): Promise<NodeState> {
    const { workspace } = this;
    const { violations } = workspace;
    workspace.offer(violations.point, 'relaxation');
    if (!this.isPrunable(node)) await this.primal.complete(violations.point, node.depth, node.blindSplits < 2);
    if (this.isPrunable(node)) return 'closed';
    const relaxed = await this.relax(node, true, true);
    this.wasStubborn = true;
    return relaxed === 'closed' || relaxed === 'stopped' ? relaxed : 'open';
  }

  private onlyConvexViolations(): boolean {
    const { violations, problem, domain, termCuts } = this.workspace;
    return violations.terms.every(
      ({ term, side }) =>
        (problem.terms[term].sides & ~termCuts.nonconvex[term] & side) === side ||
        (convexSides(problem.terms[term], domain) & side) === side,
    );
  }

  private cutsOffPoint(): boolean {
    const { domain, violations } = this.workspace;
    const isOutside = (x: number, j: number): boolean => x < domain.lower[j] || x > domain.upper[j];
    return violations.point.some(isOutside);
  }

  private isPrunable(node: Node): boolean {
    return node.bound >= this.workspace.cutoffs.prune;
  }

  private closeEmpty(node: Node): NodeState {
    node.bound = Infinity;
    return 'closed';
  }
}
