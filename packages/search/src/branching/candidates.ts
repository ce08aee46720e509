import { convexSides, power, product, Rectangle, Side, type Term, termValue, type UnaryTerm } from '@couenne-ts/core';
import type { Workspace } from '../tree/workspace.js';
import { Leeway } from './leeway.js';
import { isSplittable, splitPoint } from './split-point.js';
import { Upstream } from './upstream.js';

/** A way to split one variable's range: into `x <= downTo` and `x >= upFrom`. */
export interface Candidate {
  readonly variable: number;
  /** False where the split removes a fractional value. */
  readonly spatial: boolean;
  readonly downTo: number;
  readonly upFrom: number;
  /** Set if the product of the two must be zero. The split is then into `x = 0` and `partner = 0`. */
  readonly partner: number | undefined;
  /** The infeasibility that each child removes. */
  readonly downDistance: number;
  readonly upDistance: number;
}

/** What one child imposes. */
export function restrictionOf(
  { variable, downTo, upFrom, partner }: Candidate,
  up: boolean,
): [j: number, lo: number, hi: number] {
  if (partner !== undefined) return [up ? partner : variable, 0, 0];
  return up ? [variable, upFrom, Infinity] : [variable, -Infinity, downTo];
}

/** Stands in for the violation of a term that has no value at the point. */
const UNDEFINED_VIOLATION = 1e6;

/** The price of a violation as large as its variable's range: shares of the priced violations, and of the node's gap. */
const PRICED_SHARE = 0.05;
const GAP_SHARE = 0.3;

/** The share of a variable's leeway that is taken off its distances. The rest stands for the cuts, which it ignores. */
const LEEWAY_SHARE = 0.9;

/** A split at a square's vertex must leave this share of the range on either side. */
const LEAST_SIDE = 0.02;

/** Lists the variables whose branching would remove some of the LP point's violations. */
export class Candidates {
  private readonly sensitivity: Float64Array;
  private readonly leeway: Leeway;
  private readonly rectangle = new Rectangle();
  private upstream: Upstream | undefined;

  constructor(private readonly workspace: Workspace) {
    this.sensitivity = new Float64Array(workspace.problem.variableCount);
    this.leeway = new Leeway(workspace.problem);
  }

  fractional(): Candidate[] {
    const { workspace, leeway } = this;
    const { fractional, point } = workspace.violations;
    if (workspace.options.variable_selection !== 'most-fractional')
      workspace.otherWork += leeway.measure(fractional, point);
    return fractional.map((variable) => {
      const downTo = Math.floor(point[variable]);
      const fraction = point[variable] - downTo;
      const downDistance = fraction - LEEWAY_SHARE * leeway.down[variable];
      const upDistance = 1 - fraction - LEEWAY_SHARE * leeway.up[variable];
      return { variable, spatial: false, downTo, upFrom: downTo + 1, partner: undefined, downDistance, upDistance };
    });
  }

  /** The arguments of violated terms. Those on a convex side count only if no others are violated. */
  spatial(hasDuals: boolean): Candidate[] {
    const { problem, violations, domain, options } = this.workspace;
    const isConvex = ({ term, side }: { term: number; side: number }): boolean =>
      (convexSides(problem.terms[term], domain) & side) === side;
    const nonconvex = violations.terms.filter((violated) => !isConvex(violated));
    this.measureSensitivity(hasDuals);
    for (const violated of [nonconvex, violations.terms]) {
      const scores = new Map<number, number>();
      const hints = new Map<number, number>();
      const partners = new Map<number, number>();
      for (const { term: t, amount } of violated) {
        const term = problem.terms[t];
        const args = term.args.filter((j) => this.canSplit(j));
        const weight =
          Math.min(amount, UNDEFINED_VIOLATION) * violations.shareOf(term.result) * this.sensitivity[term.result];
        if (args.length === 2 && this.mustVanish(term)) partners.set(args[0], args[1]).set(args[1], args[0]);
        const widths = args.map((j) => this.relativeWidth(j));
        const widest = widths.reduce((a, b) => Math.max(a, b), 0);
        args.forEach((j, k) => {
          const old = scores.get(j) ?? 0;
          const share = widths[k] / widest;
          if (options.branching_object === 'expr_obj') scores.set(j, Math.max(old, share < 1 ? 0 : weight));
          else if (options.branching_object === 'vt_obj')
            scores.set(j, old + share * this.transferred(term, j, amount));
          else scores.set(j, old + weight * share);
          const hint = this.singularity(term, j);
          if (hint > domain.lower[j] && hint < domain.upper[j]) hints.set(j, hint);
        });
      }
      if (scores.size === 0) continue;
      if (options.branching_object === 'var_obj') this.creditUpstream(scores);
      return Array.from(scores, ([j, score]) => this.split(j, score, hints.get(j), partners.get(j)));
    }
    return [];
  }

  /** When nothing is violated, or there is no LP point: the widest variable that could matter. */
  blind(): Candidate | undefined {
    const { problem, violations, domain } = this.workspace;
    const open = violations.discrete.find((j) => domain.upper[j] - domain.lower[j] < 1e3 && this.canSplit(j));
    const pool = open === undefined ? violations.discrete.concat(problem.terms.flatMap((term) => term.args)) : [open];
    let best: number | undefined;
    for (const j of pool) {
      if (this.canSplit(j) && (best === undefined || this.relativeWidth(j) > this.relativeWidth(best))) best = j;
    }
    return best === undefined ? undefined : this.split(best, 0);
  }

  private creditUpstream(scores: Map<number, number>): void {
    const { workspace } = this;
    workspace.otherWork += (this.upstream ??= new Upstream(workspace.problem)).spread(scores, workspace.domain);
    for (const j of scores.keys()) if (!this.canSplit(j)) scores.delete(j);
  }

  private split(variable: number, score: number, hint?: number, partner?: number): Candidate {
    const { domain, violations, options } = this.workspace;
    const [lo, hi, value] = [domain.lower[variable], domain.upper[variable], violations.point[variable]];
    let downTo = hint ?? splitPoint(lo, hi, value, options);
    let upFrom = downTo;
    if (domain.integer[variable]) {
      downTo = Math.min(Math.floor(downTo), hi - 1);
      upFrom = downTo + 1;
    }
    return { variable, spatial: true, downTo, upFrom, partner, downDistance: score, upDistance: score };
  }

  /** One branching on its factors settles such a product, whereas splitting their ranges never reaches zero. */
  private mustVanish(term: Term): boolean {
    const { lower, upper } = this.workspace.domain;
    return term.kind === 'binary' && term.operator === product && lower[term.result] === 0 && upper[term.result] === 0;
  }

  private canSplit(j: number): boolean {
    const { lower, upper, integer } = this.workspace.domain;
    if (!integer[j]) return isSplittable(lower[j], upper[j]);
    // Past 2^53 there is no next integer.
    return lower[j] < upper[j] && lower[j] < 1e12 && upper[j] > -1e12;
  }

  private relativeWidth(j: number): number {
    const { domain, root } = this.workspace;
    const [lo, hi] = [domain.lower[j], domain.upper[j]];
    if (hi - lo === Infinity) return 1e3;
    const size = Math.max(1, Math.abs(lo), Math.abs(hi));
    return (hi - lo) / Math.min(root.upper[j] - root.lower[j], 100 * size);
  }

  /** A pole, kink or jump of the term in this variable, or the vertex of a square; NaN if there is none. */
  private singularity(term: Term, j: number): number {
    const { domain, violations } = this.workspace;
    const { lower, upper } = domain;
    if (term.kind === 'quadratic') return NaN;
    if (term.kind === 'binary') {
      const [x, y] = term.args;
      const box = this.rectangle.set(lower[x], upper[x], lower[y], upper[y]);
      return term.operator.singularity(j === x ? 0 : 1, box, violations.point[j]);
    }
    const { scale, shift } = term;
    const [a, b] = [scale * lower[j] + shift, scale * upper[j] + shift];
    const [lo, hi] = [Math.min(a, b), Math.max(a, b)];
    const isTwoSided = this.keepsAwayFromZero(term) && Math.min(-lo, hi) > LEAST_SIDE * (hi - lo);
    const at =
      ((isTwoSided ? 0 : term.operator.singularity(lo, hi, scale * violations.point[j] + shift)) - shift) / scale;
    // Rounding can leave the same point just inside a child's range.
    return Math.min(at - lower[j], upper[j] - at) > 1e-11 * Math.max(1, Math.abs(at)) ? at : NaN;
  }

  /** A square that constraints push up, as a distance between discs. Only with a sign can propagation cut out the middle. */
  private keepsAwayFromZero({ operator, sides, result }: UnaryTerm): boolean {
    return operator === power(2) && (sides & Side.Over) !== 0 && this.workspace.problem.cost[result] === 0;
  }

  /** Violation transfer (Tawarmalani and Sahinidis 2004): the move of `j` that would repair the term, priced by the duals. */
  private transferred(term: Term, j: number, amount: number): number {
    const { domain, violations } = this.workspace;
    const { point } = violations;
    const width = Math.min(domain.upper[j] - domain.lower[j], UNDEFINED_VIOLATION);
    const [at, value] = [point[j], termValue(term, point)];
    const step = (at + 1e-3 * width > domain.upper[j] ? -1e-3 : 1e-3) * width;
    point[j] = at + step;
    const slope = Math.abs((termValue(term, point) - value) / step);
    point[j] = at;
    return (amount < slope * width ? amount / slope : width) * this.sensitivity[j];
  }

  /** Per variable, how much the bound depends on it: the dual-weighted size of its column. */
  private measureSensitivity(hasDuals: boolean): void {
    const { sensitivity, workspace } = this;
    const { lp, problem, violations } = workspace;
    if (!hasDuals) return void sensitivity.fill(1);
    const { rows, duals, reducedCosts } = lp;
    for (let j = 0; j < sensitivity.length; j++)
      sensitivity[j] = (Math.abs(problem.cost[j]) + Math.abs(reducedCosts[j])) / 2;
    for (let i = 0; i < rows.length; i++) {
      if (duals[i] === 0) continue;
      const { index, value } = rows[i];
      for (let k = 0; k < index.length; k++) sensitivity[index[k]] += Math.abs(duals[i] * value[k]) / 2;
    }
    workspace.otherWork += 10 * (rows.length + sensitivity.length);

    // A violation that costs nothing now must still go before the point is feasible.
    let priced = 0;
    let relative = 0;
    const scaleOf = (j: number): number =>
      Math.min(workspace.root.upper[j] - workspace.root.lower[j], 1 + 10 * Math.abs(violations.point[j])) || 1;
    for (const { term, amount } of violations.terms) {
      const w = problem.terms[term].result;
      priced += Math.min(amount, UNDEFINED_VIOLATION) * sensitivity[w];
      relative += Math.min(amount, UNDEFINED_VIOLATION) / scaleOf(w);
    }
    const gap = Math.min(workspace.lpCutoff - lp.objective, 1 + Math.abs(lp.objective + problem.offset));
    const floor = Math.max((PRICED_SHARE * priced) / relative, GAP_SHARE * gap) || 1;
    for (let j = 0; j < sensitivity.length; j++) sensitivity[j] += floor / scaleOf(j);
  }
}
