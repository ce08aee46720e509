import { addUp, clamp, fractionality, type Implication, Rectangle, Side, type Term } from '@couenne-ts/core';
import type { Box, LiftedProblem } from '@couenne-ts/core';
import { conditionalBounds, type ConditionalBounds } from '../milp/conditional-bounds.js';
import { FRACTIONAL, hasIntegers } from '../milp/integrality.js';
import { efficacy, SafeInequality } from '../milp/safe-inequality.js';
import type { Cut, SeparationContext, Separator } from '../separator.js';
import { type SimpleTerm, TermPlane } from './term-plane.js';

const INDICATORS_PER_ARGUMENT = 4;
/** Where in the range of a switched-on variable the first cuts touch. */
const INITIAL_SHARES = [0.15, 0.5];
/** A range counts as a point if it is this narrow: probing leaves room for the feasibility tolerance. */
const NARROW = 1e-4;
const MIN_EFFICACY = 1e-5;

/**
 * Perspective cuts (Frangioni and Gentile 2006; Bestuzheva, Gleixner and Vigerske 2023) for terms with a semicontinuous
 * argument: an estimator for the indicator's "on" state, whose intercept the indicator moves until it is exact in the
 * "off" state. They are global, and serve nonconvex terms and those of two arguments as well.
 */
export class PerspectiveSeparator implements Separator {
  readonly name = 'perspective';
  work = 0;
  private readonly plane = new TermPlane();
  private readonly on = new Rectangle();
  private readonly off = new Rectangle();
  private sum: SafeInequality | undefined;

  constructor(
    private readonly problem: LiftedProblem,
    private readonly implications: readonly Implication[] = [],
  ) {}

  static applies(problem: LiftedProblem): boolean {
    return hasIntegers(problem) && problem.terms.some(({ args }) => args.every((j) => !problem.integer[j]));
  }

  separate({ root, point }: SeparationContext, out: Cut[]): void {
    this.cutTerms(this.problem.terms, root, point, out);
  }

  /** First cuts for these one-sided terms, at made-up points where every indicator is half on. */
  initial(terms: readonly Term[], root: Box): Cut[] {
    const out: Cut[] = [];
    for (const share of terms.length > 0 ? INITIAL_SHARES : []) {
      const point = root.lower.map((lo, j) => lo + (this.problem.integer[j] ? 0.5 : share / 2) * (root.upper[j] - lo));
      for (const { result, sides } of terms) point[result] = (sides === Side.Under ? root.lower : root.upper)[result];
      const bounded = terms.filter(({ args, result }) => args.concat(result).every((j) => Number.isFinite(point[j])));
      this.cutTerms(bounded, root, point, out);
    }
    return out;
  }

  private cutTerms(terms: readonly Term[], root: Box, point: Float64Array, out: Cut[]): void {
    const bounds = conditionalBounds(this.problem, root, this.implications);
    for (const term of terms) {
      this.work += 20;
      // A product with a binary operand has exact rows already.
      if (term.kind === 'quadratic' || term.args.some((j) => this.problem.integer[j] && root.upper[j] <= 1)) continue;
      let best: Cut | undefined;
      for (const j of term.args) {
        let tried = 0;
        for (let pair = bounds.start[j]; pair < bounds.start[j + 1] && tried < INDICATORS_PER_ARGUMENT; pair++) {
          this.work += 6;
          const binary = bounds.binary[pair];
          if (fractionality(point[binary]) < FRACTIONAL) continue;
          const off = [0, 1].find((v) => bounds.upperAt(j, pair, v, root) - bounds.lowerAt(j, pair, v, root) <= NARROW);
          if (off === undefined) continue;
          tried++;
          this.loadRanges(term, binary, off, bounds, root, this.off);
          this.loadRanges(term, binary, 1 - off, bounds, root, this.on);
          for (const sign of [1, -1]) {
            const cut =
              term.sides & (sign > 0 ? Side.Under : Side.Over) && this.cut(term, sign, binary, off, root, point);
            if (cut && !(best && efficacy(best, point) >= efficacy(cut, point))) best = cut;
          }
        }
      }
      if (best) out.push(best);
    }
  }

  private loadRanges(
    { args }: SimpleTerm,
    binary: number,
    value: number,
    bounds: ConditionalBounds,
    root: Box,
    out: Rectangle,
  ): void {
    const [x, y = x] = args.map((j) => {
      const pair = bounds.pair(j, binary);
      this.work += 100;
      return [bounds.lowerAt(j, pair, value, root), bounds.upperAt(j, pair, value, root)];
    });
    out.set(x[0], x[1], y[0], y[1]);
  }

  private cut(
    term: SimpleTerm,
    sign: number,
    binary: number,
    offValue: number,
    root: Box,
    point: Float64Array,
  ): Cut | undefined {
    const { plane, on, off } = this;
    if (on.xLo > on.xHi || on.yLo > on.yHi || off.xLo > off.xHi || off.yLo > off.yHi) return undefined;
    this.work += 800;
    // The point is a mixture of an "off" point and an "on" point; the plane is fitted at the latter.
    const share = offValue === 0 ? point[binary] : 1 - point[binary];
    const whenOn = (at: number, offLo: number, offHi: number): number => {
      const whenOff = clamp(at, offLo, offHi);
      return whenOff + (at - whenOff) / share;
    };
    const x = whenOn(point[term.args[0]], off.xLo, off.xHi);
    const y = whenOn(point[term.args.at(-1)!], off.yLo, off.yHi);
    if (!plane.fit(term, sign, on, x, y)) return undefined;
    const intercepts = [plane.interceptOn(term, sign, off), plane.intercept];
    const [atZero, atOne] = offValue === 0 ? intercepts : intercepts.reverse();
    if (!(Math.abs(atZero - atOne) > 1e-6 && Math.abs(atZero - atOne) < Infinity)) return undefined;
    const sum = (this.sum ??= new SafeInequality(this.problem.integer));
    plane.write(term, sign, sum);
    sum.add(binary, -addUp(atZero, -atOne));
    sum.addToSide(-atZero, 1);
    return sum.finish(root, true, point, MIN_EFFICACY);
  }
}
