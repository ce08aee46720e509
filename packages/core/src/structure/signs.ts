import type { Expr } from '../expression/node.js';
import { isLinear, type LinearView, linearView } from '../expression/walk.js';
import type { Row } from '../problem/problem.js';

/** What is left of a coefficient that was meant to cancel, and the rounding error of a sum, relative to their parts. */
const NOISE = 1e-12;
const LONGEST_ROW = 6;
const MOST_ROWS = 20;

/** Finds the sign of a linear form from the bounds and at most one short linear row in the same variables. */
export class SignProver {
  /** By variable, forms that are nowhere negative. */
  private facts: Map<Expr, LinearView[]> | undefined;

  constructor(private readonly rows: readonly Row[]) {}

  /** 0 if it is not known. It may be the sign of a form whose coefficients differ by a relative `NOISE`. */
  signOf(node: Expr): number {
    const form = linearView(node);
    const byVariable = (this.facts ??= factsOf(this.rows));
    const facts = Array.from(new Set(form.children.flatMap((variable) => byVariable.get(variable) ?? []))).filter(
      ({ children }) => children.every((variable) => form.children.includes(variable)),
    );
    const follows = (claim: LinearView): boolean =>
      holdsOnBox(claim) || facts.some((fact) => remainders(claim, fact).some(holdsOnBox));
    return follows(form) ? 1 : follows(scaled(form, -1, 0)) ? -1 : 0;
  }
}

function factsOf(rows: readonly Row[]): Map<Expr, LinearView[]> {
  const facts = new Map<Expr, LinearView[]>();
  for (const { body, lower, upper } of rows) {
    const form = linearView(body);
    if (form.children.length > LONGEST_ROW || !isLinear(body)) continue;
    const own = [scaled(form, 1, -lower), scaled(form, -1, upper)].filter(({ constant }) => constant < Infinity);
    for (const variable of form.children) {
      const known = facts.get(variable) ?? [];
      if (known.length < MOST_ROWS) facts.set(variable, known.concat(own));
    }
  }
  return facts;
}

function scaled({ children, coefficients, constant }: LinearView, scale: number, shift: number): LinearView {
  return { children, coefficients: coefficients.map((a) => scale * a), constant: scale * constant + shift };
}

/** The claim less each positive multiple of the fact that cancels a variable. */
function remainders({ children, coefficients, constant }: LinearView, fact: LinearView): LinearView[] {
  const aligned = children.map((variable) => fact.coefficients[fact.children.indexOf(variable)] ?? 0);
  const less = (a: number, b: number): number => (Math.abs(a - b) <= NOISE * Math.abs(a) ? 0 : a - b);
  return aligned
    .map((a, k) => coefficients[k] / a)
    .filter((multiple) => multiple > 0 && multiple < Infinity)
    .map((multiple) => ({
      children,
      coefficients: coefficients.map((a, k) => less(a, multiple * aligned[k])),
      constant: less(constant, multiple * fact.constant),
    }));
}

function holdsOnBox({ children, coefficients, constant }: LinearView): boolean {
  let least = constant;
  let size = Math.abs(constant);
  coefficients.forEach((a, k) => {
    const term = a === 0 ? 0 : a * (a > 0 ? children[k].lo : children[k].hi);
    least += term;
    size += Math.abs(term);
  });
  return least >= NOISE * size;
}
