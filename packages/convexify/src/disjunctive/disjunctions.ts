import { clamp, convexSides, fractionality, Rectangle, Side, termValue } from '@couenne-ts/core';
import type { Box, LiftedProblem, LinearRow, Term } from '@couenne-ts/core';
import { SafeInequality } from '../milp/safe-inequality.js';
import { AlphaBb } from '../quadratic/alpha-bb.js';
import { TermPlane } from '../quadratic/term-plane.js';

const MIN_VIOLATION = 1e-3;
/** A continuous range is split no closer to an end than this share of it. */
const MARGIN = 0.1;

/** Every true point has `x[variable] <= below` or `x[variable] >= above`. */
export interface Disjunction {
  readonly variable: number;
  readonly below: number;
  readonly above: number;
  /** Between 0 and 1. */
  readonly violation: number;
  /** The violated term whose argument is split, if that is the reason. */
  readonly term?: Term;
}

function splitTerm(problem: LiftedProblem, term: Term, box: Box, point: Float64Array): Disjunction | undefined {
  const value = termValue(term, point);
  const gap = value - point[term.result];
  const violation = Math.abs(gap) / (1 + Math.abs(value) + Math.abs(point[term.result]));
  const side = gap > 0 ? Side.Under : Side.Over;
  if (!(violation > MIN_VIOLATION) || !(term.sides & side & ~convexSides(term, box))) return undefined;
  const centrality = (j: number): number =>
    Math.min(point[j] - box.lower[j], box.upper[j] - point[j], 1e3) / Math.min(box.upper[j] - box.lower[j], 1e4) || 0;
  const variable = term.args.reduce((best, j) => (centrality(j) > centrality(best) ? j : best));
  const width = box.upper[variable] - box.lower[variable];
  if (!(width > 1e-6)) return undefined;
  const margin = width < Infinity ? MARGIN * width : 0;
  const at = clamp(point[variable], box.lower[variable] + margin, box.upper[variable] - margin);
  const below = problem.integer[variable] ? Math.floor(at) : at;
  return { variable, below, above: below + problem.integer[variable], violation, term };
}

/** The disjunctions that the point violates, the most violated first. */
export function violatedDisjunctions(problem: LiftedProblem, box: Box, point: Float64Array): Disjunction[] {
  const found = problem.terms.flatMap((term) => splitTerm(problem, term, box, point) ?? []);
  for (let variable = 0; variable < problem.variableCount; variable++) {
    const violation = problem.integer[variable] * 2 * fractionality(point[variable]);
    const below = Math.floor(point[variable]);
    if (violation > MIN_VIOLATION) found.push({ variable, below, above: below + 1, violation });
  }
  return found.sort((p, q) => q.violation - p.violation);
}

/** Makes the envelope rows of a term on one side of a disjunction. */
export class SideEnvelopes {
  private readonly plane = new TermPlane();
  private readonly ranges = new Rectangle();
  private readonly sum: SafeInequality;
  private readonly forms = new Map<Term, AlphaBb>();

  constructor(problem: LiftedProblem) {
    this.sum = new SafeInequality(problem.integer);
  }

  /** Estimators from both sides, at the point and next to the corners of the arguments' ranges. */
  rows(term: Term, box: Box, point: Float64Array): LinearRow[] {
    const rows = new Map<string, LinearRow>();
    const keep = (row: LinearRow | undefined): unknown => row && rows.set(`${row.index} ${row.value}`, row);
    for (const sign of [1, -1]) {
      if (term.kind === 'quadratic') {
        const form = this.forms.get(term) ?? new AlphaBb(term);
        this.forms.set(term, form);
        const turned = { add: (j: number, a: number): void => this.sum.add(j, sign * a) };
        const constant = form.estimate(box, point, sign > 0, turned);
        if (constant === undefined) continue;
        this.sum.add(term.result, -sign);
        this.sum.addToSide(-sign, constant);
        keep(this.sum.toRow(box));
        continue;
      }
      const [x, y = x] = term.args;
      this.ranges.set(box.lower[x], box.upper[x], box.lower[y], box.upper[y]);
      for (const atX of samples(x, box, point)) {
        for (const atY of term.kind === 'unary' ? [0] : samples(y, box, point)) {
          if (!this.plane.fit(term, sign, this.ranges, atX, atY)) continue;
          this.plane.write(term, sign, this.sum);
          this.sum.addToSide(-this.plane.intercept, 1);
          keep(this.sum.toRow(box));
        }
      }
    }
    return [...rows.values()];
  }
}

function samples(j: number, { lower, upper }: Box, point: Float64Array): number[] {
  const inset = 0.01 * Math.min(upper[j] - lower[j], 1);
  return [clamp(point[j], lower[j], upper[j]), lower[j] + inset, upper[j] - inset].filter(Number.isFinite);
}
