import {
  affineDown,
  affineUp,
  type Box,
  clamp,
  convexSides,
  type LiftedProblem,
  product,
  type QuadraticTerm,
  Rectangle,
  Side,
  type Term,
  termValue,
  type UnaryTerm,
} from '@couenne-ts/core';
import { CutBuilder } from './cut-builder.js';
import { estimateBinary, estimateUnary, Estimator } from './envelopes/index.js';
import { AlphaBb } from './quadratic/index.js';
import type { Cut } from './separator.js';

const ESTIMATE_WORK = 250;
/** How far from its finite end, or from zero, the first tangents of an unbounded range go. */
const OPEN_RANGE = 10;

/** Linearisation cuts: the envelope of one term, at one point. */
export class TermCuts {
  work = 0;
  /** Per term: its needed sides that are not convex at the root, and whose cuts improve as bounds shrink. */
  readonly nonconvex: Uint8Array;
  private readonly builder: CutBuilder;
  private readonly estimator = new Estimator();
  private readonly local = new Rectangle();
  private readonly everywhere = new Rectangle();
  private readonly alphaBb = new Map<QuadraticTerm, AlphaBb>();
  private readonly scratch: Float64Array;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly root: Box,
  ) {
    this.builder = new CutBuilder(problem.variableCount);
    this.scratch = new Float64Array(problem.variableCount);
    this.nonconvex = Uint8Array.from(problem.terms, (term) => term.sides & ~convexSides(term, root));
  }

  /** Whether the first cuts of a term already describe it exactly wherever its integers are integral. */
  isLinearizable(term: Term): boolean {
    const { root, problem } = this;
    const twoValued = (j: number): boolean => problem.integer[j] === 1 && root.upper[j] - root.lower[j] <= 1;
    const bounded = (j: number): boolean => root.upper[j] - root.lower[j] < 1e9;
    return term.kind === 'binary' && term.operator === product && term.args.some(twoValued) && term.args.every(bounded);
  }

  /** The cuts of the first relaxation: estimators at `count` points of a range, or at the corners of a rectangle. */
  initial(term: Term, count: number, out: Cut[]): void {
    const { scratch, root } = this;
    const place = (j: number, share: number): void => {
      const [lower, upper] = [root.lower[j], root.upper[j]];
      const wide = upper - lower > 1e6;
      const lo = wide ? Math.max(lower, Math.min(upper, 0) - OPEN_RANGE * (1 + Math.max(0, -upper))) : lower;
      const hi = wide ? Math.min(upper, Math.max(lower, 0) + OPEN_RANGE * (1 + Math.max(0, lower))) : upper;
      scratch[j] = lo + share * (hi - lo);
    };
    const shares =
      term.kind === 'binary'
        ? [0.1, 0.1, 0.9, 0.9, 0.1, 0.9, 0.9, 0.1]
        : Array.from({ length: count }, (_, k) => (count === 1 ? 0.5 : k / (count - 1)));
    for (const side of [Side.Under, Side.Over]) {
      if (!(term.sides & side)) continue;
      const first = out.length;
      for (let k = 0; k < shares.length; k += term.kind === 'binary' ? 2 : 1) {
        term.args.forEach((j, i) => place(j, shares[term.kind === 'binary' ? k + i : k]));
        const cut = this.cut(term, side, scratch, root, -Infinity);
        if (cut && !out.slice(first).some((other) => isSameCut(cut, other))) out.push(cut);
      }
    }
  }

  /** Cuts for smaller bounds, made where the parent's LP point lands in them, before any LP has asked for them. */
  refresh(parentPoint: ArrayLike<number>, box: Box, out: Cut[]): void {
    const { scratch, nonconvex } = this;
    const { terms } = this.problem;
    for (let t = 0; t < terms.length; t++) {
      if (nonconvex[t] === 0) continue;
      const term = terms[t];
      for (const j of term.args) scratch[j] = clamp(parentPoint[j], box.lower[j], box.upper[j]);
      const w = (scratch[term.result] = parentPoint[term.result]);
      const excess = termValue(term, scratch) - w;
      const side = excess > 0 ? Side.Under : Side.Over;
      const least = 1e-6 * Math.max(1, Math.abs(w));
      this.work += 30;
      if (!(nonconvex[t] & side) || !(Math.abs(excess) > least)) continue;
      const cut = this.cut(term, side, scratch, box, Math.max(least, 0.05 * Math.abs(excess)));
      if (cut) out.push(cut);
    }
  }

  /** Tangents to the convex sides at a true point, such as a local optimum. */
  tangents(point: Float64Array, out: Cut[]): void {
    this.problem.terms.forEach((term, t) => {
      const side = term.sides & ~this.nonconvex[t];
      const cut =
        side === Side.Under || side === Side.Over ? this.cut(term, side, point, this.root, -Infinity) : undefined;
      if (cut) out.push(cut);
    });
  }

  /** The best cut for one side at the point, if it is violated by more than `minViolation` (-Infinity: always). */
  cut(term: Term, side: number, point: Float64Array, box: Box, minViolation: number): Cut | undefined {
    const { builder, estimator, root } = this;
    const under = side === Side.Under;
    const sign = under ? 1 : -1;
    const test = minViolation > -Infinity ? point : undefined;
    this.work += ESTIMATE_WORK;
    if (term.kind === 'quadratic') return this.quadraticCut(term, under, point, box, test, minViolation);

    const x = term.args[0];
    const y = term.args[term.args.length - 1];
    if (term.kind === 'unary') {
      if (!this.estimateUnaryTerm(term, under, point[x], test?.[term.result], box)) return undefined;
    } else {
      const local = this.local.set(box.lower[x], box.upper[x], box.lower[y], box.upper[y]);
      const everywhere = this.everywhere.set(root.lower[x], root.upper[x], root.lower[y], root.upper[y]);
      const [atX, atY] = [clamp(point[x], local.xLo, local.xHi), clamp(point[y], local.yLo, local.yHi)];
      if (!estimateBinary(term.operator, local, atX, atY, under, everywhere, estimator)) return undefined;
    }
    for (let global = estimator.global || box === root; ; global = false) {
      builder.add(x, sign * estimator.x);
      builder.add(y, sign * estimator.y);
      builder.add(term.result, -sign);
      const cut = builder.finish(-sign * estimator.constant, global ? root : box, global, test, minViolation);
      // The node's bounds may let a tiny coefficient go where the root's do not.
      if (cut || !global || box === root) return cut;
    }
  }

  private estimateUnaryTerm(
    term: UnaryTerm,
    under: boolean,
    at: number,
    target: number | undefined,
    box: Box,
  ): boolean {
    const { estimator, root } = this;
    const { scale, shift } = term;
    const x = term.args[0];
    const lo = lowEnd(term, box);
    const hi = highEnd(term, box);
    const integer = this.problem.integer[x] === 1 && Math.abs(scale) === 1 && Number.isInteger(shift);
    const u = clamp(scale * at + shift, lo, hi);
    if (
      !estimateUnary(
        term.operator,
        lo,
        hi,
        u,
        under,
        integer,
        lowEnd(term, root),
        highEnd(term, root),
        estimator,
        target,
      )
    ) {
      return false;
    }
    if (shift !== 0 || Math.abs(scale) !== 1) {
      const moved = estimator.x * shift;
      const error = 1e-15 * (Math.abs(moved) + Math.abs(estimator.constant) + Math.abs(estimator.x * scale * at));
      estimator.constant += moved + (under ? -error : error);
    }
    estimator.x *= scale;
    estimator.y = 0;
    return true;
  }

  private quadraticCut(
    term: QuadraticTerm,
    under: boolean,
    point: Float64Array,
    box: Box,
    test: Float64Array | undefined,
    minViolation: number,
  ): Cut | undefined {
    const { builder } = this;
    if (!this.alphaBb.has(term)) this.alphaBb.set(term, new AlphaBb(term));
    this.work += 20 * term.entries.length;
    const constant = this.alphaBb.get(term)?.estimate(box, point, under, builder);
    if (constant === undefined) return void builder.clear();
    builder.add(term.result, -1);
    if (!under) builder.negate();
    return builder.finish(under ? -constant : constant, box, box === this.root, test, minViolation);
  }
}

function lowEnd({ args, scale, shift }: UnaryTerm, box: Box): number {
  return affineDown(scale, shift, box.lower[args[0]], box.upper[args[0]]);
}

function highEnd({ args, scale, shift }: UnaryTerm, box: Box): number {
  return affineUp(scale, shift, box.lower[args[0]], box.upper[args[0]]);
}

function isSameCut(a: Cut, b: Cut): boolean {
  const close = (u: number, v: number): boolean => Math.abs(u - v) <= 1e-9 * Math.abs(u);
  return (
    a.index.length === b.index.length && a.value.every((v, k) => a.index[k] === b.index[k] && close(v, b.value[k]))
  );
}
