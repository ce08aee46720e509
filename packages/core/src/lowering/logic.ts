import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBinaryValued, linearView } from '../expression/walk.js';
import { isZero, step } from '../operators/index.js';

/** Truth values as expressions that are 0 or 1. */
export class Logic {
  constructor(private readonly dag: Dag) {}

  not(truth: Expr): Expr {
    return this.dag.affine(truth, -1, 1);
  }

  /** Any nonzero value is true. */
  truth(value: Expr): Expr {
    return isBinaryValued(value) ? value : this.not(this.isZero(value));
  }

  atLeast(a: Expr, b: Expr): Expr {
    return this.dag.unary(step, this.dag.difference(a, b));
  }

  equal(a: Expr, b: Expr): Expr {
    return this.isZero(this.dag.difference(a, b));
  }

  count(truths: readonly Expr[]): Expr {
    return this.dag.sum(
      truths,
      truths.map(() => 1),
    );
  }

  all(truths: readonly Expr[]): Expr {
    return truths.length === 1 ? truths[0] : this.atLeast(this.count(truths), this.dag.constant(truths.length));
  }

  any(truths: readonly Expr[]): Expr {
    return truths.length === 1 ? truths[0] : this.atLeast(this.count(truths), this.dag.constant(1));
  }

  /** How many pairs of the values are equal. */
  equalPairs(values: readonly Expr[]): Expr {
    return this.count(values.flatMap((a, k) => values.slice(k + 1).map((b) => this.equal(a, b))));
  }

  private isZero(value: Expr): Expr {
    if (isBinaryValued(value)) return this.not(value);
    // One orientation, so that `a = b` and `b = a` share their node.
    const flip = linearView(value).coefficients[0] < 0;
    return this.dag.unary(isZero, flip ? this.dag.affine(value, -1) : value);
  }
}
