import { Op } from '@couenne-ts/nl';
import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isConstant } from '../expression/walk.js';
import { isJumpingOp } from './sharp-nodes.js';

/**
 * Arithmetic that rounds where the model's does. Each operand is sealed in a group, which no rewriting looks into, so
 * an operation folds to the model's own double once its operands are fixed, and its interval holds that double until
 * then. Arithmetic on integers is exact in any order, and needs no seals.
 */
export class SharpArithmetic {
  constructor(private readonly dag: Dag) {}

  /** From left to right. */
  sum(terms: readonly Expr[]): Expr {
    const { dag } = this;
    const parts = terms.filter((term) => !isZero(term));
    if (parts.every((part) => part.integer))
      return dag.sum(
        parts,
        parts.map(() => 1),
      );
    return parts.reduce((sum, part) => dag.sum([this.seal(sum), this.seal(part)], [1, 1]));
  }

  minus(a: Expr, b: Expr): Expr {
    if (isZero(b)) return a;
    if (isZero(a)) return this.dag.affine(b, -1);
    return this.dag.sum(this.sealedUnlessIntegers([a, b]), [1, -1]);
  }

  times(a: Expr, b: Expr): Expr {
    const operands = [a, b];
    const isUnit = (node: Expr): boolean => isConstant(node) && Math.abs(node.constant) === 1;
    return this.dag.product(operands.some(isUnit) ? operands : this.sealedUnlessIntegers(operands));
  }

  /** `a - b * times`, which `mod` does not round. A constant is taken in two short halves (Cody and Waite 1980). */
  remainder(a: Expr, b: Expr, times: Expr): Expr {
    const head = isConstant(b) && !b.integer ? Math.fround(b.constant) : NaN;
    const halves = Number.isNaN(head) ? [b] : [head, b.lo - head].map((half) => this.dag.constant(half));
    return halves.reduce((rest, half) => this.minus(rest, this.times(half, times)), a);
  }

  /** A sum of two halves, since `otherwise + condition * (then - otherwise)` would round. */
  choice(condition: Expr, then: Expr, otherwise: Expr): Expr {
    const { dag } = this;
    if (then.integer && otherwise.integer) return dag.choice(condition, then, otherwise);
    const zero = dag.constant(0);
    return this.sum([dag.choice(condition, this.seal(then), zero), dag.choice(condition, zero, this.seal(otherwise))]);
  }

  /** Makes the operands of any other operator safe from its rewritings. */
  operandsOf(op: number, operands: readonly Expr[]): readonly Expr[] {
    if (isJumpingOp(op)) {
      const isArithmetic = ({ kind }: Expr): boolean => kind === 'sum' || kind === 'product' || kind === 'choice';
      if (operands.every((operand) => operand.integer)) return operands;
      return operands.map((operand) => (isArithmetic(operand) ? this.seal(operand) : operand));
    }
    return keepsIntegers(op, operands) ? this.sealedUnlessIntegers(operands) : operands.map((node) => this.seal(node));
  }

  sealedUnlessIntegers(operands: readonly Expr[]): readonly Expr[] {
    return operands.every((operand) => operand.integer) ? operands : operands.map((operand) => this.seal(operand));
  }

  private seal(node: Expr): Expr {
    return isConstant(node) ? node : this.dag.group(node);
  }
}

function isZero(node: Expr): boolean {
  return isConstant(node) && node.constant === 0;
}

function keepsIntegers(op: number, [, exponent]: readonly Expr[]): boolean {
  if (op === Op.Pow || op === Op.PowConstantExponent) return isConstant(exponent) && exponent.constant >= 0;
  return op === Op.Abs || op === Op.Min || op === Op.Max || op === Op.Less || op === Op.Square;
}
