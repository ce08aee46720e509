import {
  type Box,
  clamp,
  Dag,
  type Expr,
  Interval,
  isJump,
  isZero,
  type LiftedProblem,
  makeProblem,
  type Problem,
  type Row,
  type Term,
} from '@couenne-ts/core';

/** Whether a local solve needs the lifted variables: jumps and ordered sets become plain bounds on those. */
export function needsLiftedForm(problem: LiftedProblem): boolean {
  return problem.sets.length > 0 || problem.terms.some(isJump);
}

/** The lifted problem as a smooth one, without its jumps. `confineToPiece` stands in for them. */
export function smoothForm(problem: LiftedProblem): Problem {
  const n = problem.variableCount;
  const dag = new Dag(new Float64Array(n).fill(-Infinity), new Float64Array(n).fill(Infinity), new Uint8Array(n));
  const variables = Array.from({ length: n }, (_, j) => dag.variable(j));
  const rows: Row[] = problem.rows.map(({ index, value, lower, upper }) => {
    const terms = Array.from(index, (j) => variables[j]);
    return { body: dag.sum(terms, Array.from(value)), lower, upper };
  });
  for (const term of problem.terms) {
    if (isJump(term)) continue;
    const args = term.args.map((j) => variables[j]);
    rows.push({ body: dag.difference(termExpression(dag, term, args), variables[term.result]), lower: 0, upper: 0 });
  }
  return makeProblem(dag, dag.sum(variables, Array.from(problem.cost), problem.offset), rows, []);
}

function termExpression(dag: Dag, term: Term, args: readonly Expr[]): Expr {
  if (term.kind === 'unary') return dag.unary(term.operator, dag.affine(args[0], term.scale, term.shift));
  if (term.kind === 'binary') return dag.binary(term.operator, args[0], args[1]);
  return dag.sum(
    term.entries.map(({ first, second }) => dag.product([args[first], args[second]])),
    term.entries.map((entry) => entry.coefficient),
  );
}

/**
 * Shrinks a box to the smooth piece that the point lies on, or claims to: each jump keeps its value, with its argument
 * a relative `margin` inside the step, and each ordered set keeps its largest members.
 */
export function confineToPiece(problem: LiftedProblem, point: Float64Array, margin: number, box: Box): void {
  const { lower, upper } = box;
  const confine = (j: number, lo: number, hi: number): void => {
    [lower[j], upper[j]] = [clamp(lo, lower[j], upper[j]), clamp(hi, lower[j], upper[j])];
  };
  const piece = new Interval();
  for (const term of problem.terms) {
    if (!isJump(term)) continue;
    const { operator, scale, shift, result } = term;
    const x = term.args[0];
    const value = Math.round(point[result]);
    confine(result, value, value);
    if (problem.integer[x]) {
      confine(x, Math.round(point[x]), Math.round(point[x]));
      continue;
    }
    const at = scale * point[x] + shift;
    operator.preimage(value, value, -Infinity, Infinity, piece);
    if (operator === isZero && value === 0) {
      const roomAbove = scale * (scale > 0 ? upper[x] : lower[x]) + shift > 0;
      if (at > 0 || (at === 0 && roomAbove)) piece.lo = 0;
      else piece.hi = 0;
    }
    const inset = piece.lo < piece.hi ? margin * Math.max(1, Math.abs(at), Math.abs(shift)) : 0;
    const [from, to] = [(piece.lo + inset - shift) / scale, (piece.hi - inset - shift) / scale];
    confine(x, Math.min(from, to), Math.max(from, to));
  }
  for (const { type, members } of problem.sets) {
    const size = (k: number): number => {
      const j = members[k];
      return k >= members.length ? 0 : lower[j] > 0 || upper[j] < 0 ? 1e300 : Math.abs(point[j]);
    };
    const weight = (k: number): number => size(k) + (type === 2 ? size(k + 1) : 0);
    const first = members.reduce((best, _, k) => (weight(k) > weight(best) ? k : best), 0);
    members.forEach((j, k) => (k < first || k >= first + type) && confine(j, 0, 0));
  }
}
