import type { Expr } from '../expression/node.js';
import { linearView, reachable } from '../expression/walk.js';
import type { Problem } from '../problem/problem.js';

/** How each variable is used. */
export class Occurrences {
  /** 1 if it is inside a nonlinear expression or an ordered set. */
  readonly nonlinear: Uint8Array;
  /** Its linear coefficient in the objective. */
  readonly cost: Float64Array;
  /** The rows where it has a linear term, and of those the ones that raising or lowering it can violate. */
  readonly rows: Int32Array;
  readonly upLocks: Int32Array;
  readonly downLocks: Int32Array;

  constructor(problem: Problem) {
    const n = problem.variableCount;
    this.nonlinear = new Uint8Array(n);
    this.cost = new Float64Array(n);
    this.rows = new Int32Array(n);
    this.upLocks = new Int32Array(n);
    this.downLocks = new Int32Array(n);

    const inner: Expr[] = problem.sets.flatMap((set) => set.members);
    const visit = (body: Expr, linearTerm: (variable: number, coefficient: number) => void): void => {
      const { children, coefficients } = linearView(body);
      children.forEach((child, k) =>
        child.kind === 'variable' ? linearTerm(child.index, coefficients[k]) : inner.push(child),
      );
    };
    visit(problem.objective, (j, a) => (this.cost[j] = a));
    for (const { body, lower, upper } of problem.rows) {
      visit(body, (j, a) => {
        this.rows[j]++;
        if (upper < Infinity) (a > 0 ? this.upLocks : this.downLocks)[j]++;
        if (lower > -Infinity) (a > 0 ? this.downLocks : this.upLocks)[j]++;
      });
    }
    for (const node of reachable(inner)) if (node.kind === 'variable') this.nonlinear[node.index] = 1;
  }
}
