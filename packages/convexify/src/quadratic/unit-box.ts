import type { LiftedProblem } from '@couenne-ts/core';
import { isBinary } from '../milp/integrality.js';
import { ULP } from '../milp/safe-inequality.js';
import type { Cut, SeparationContext } from '../separator.js';
import { Monomials } from './monomials.js';

const MIN_EFFICACY = 1e-5;

/**
 * The graph of products with each operand's range mapped to [0, 1]. A multilinear inequality that holds at the corners
 * of the unit box holds inside it too, so those for binaries serve continuous operands (Burer and Letchford 2009).
 */
export class UnitBox {
  readonly monomials: Monomials;
  readonly vertices: readonly number[];
  /** Per operand: its scaled value at the point; NaN if its range is too short or too long. */
  readonly value: Float64Array;
  /** Per product: its scaled value, less the product of its operands' values. */
  readonly covariance: Float64Array;
  private readonly scale: Float64Array;
  private readonly shift: Float64Array;
  private global = true;

  constructor(private readonly problem: LiftedProblem) {
    const n = problem.variableCount;
    this.monomials = new Monomials(problem);
    this.vertices = [...new Set(this.monomials.ends)];
    this.value = new Float64Array(n);
    this.covariance = new Float64Array(this.monomials.results.length);
    this.scale = new Float64Array(n);
    this.shift = new Float64Array(n);
  }

  measure({ root, box, point }: SeparationContext): void {
    const { scale, shift } = this;
    for (const j of this.vertices) {
      // A binary keeps its range when the node fixes it, so that its cuts are global.
      const { lower, upper } = isBinary(this.problem, root, j) ? root : box;
      const width = upper[j] - lower[j];
      const usable = width > 1e-4 * Math.max(1, Math.abs(lower[j])) && width < 1e7;
      scale[j] = usable ? 1 / width : NaN;
      shift[j] = -lower[j] * scale[j];
      this.value[j] = scale[j] * point[j] + shift[j];
    }
    const { ends, results } = this.monomials;
    for (let e = 0; e < results.length; e++) {
      const x = ends[2 * e];
      const y = ends[2 * e + 1];
      this.covariance[e] = scale[x] * scale[y] * (point[results[e]] - point[x] * point[y]);
    }
  }

  addOperand(factor: number, x: number, context: SeparationContext): void {
    this.monomials.sum.addProduct(x, factor, this.scale[x]);
    this.monomials.sum.addToSide(-factor, this.shift[x]);
    this.account(factor, x, context);
  }

  /** The factor is a power of two, or its negative. */
  addProduct(factor: number, x: number, y: number, context: SeparationContext): void {
    const { scale, shift } = this;
    this.monomials.addFactors(
      factor * scale[x],
      x,
      factor * shift[x],
      scale[y],
      y,
      shift[y],
      context.root,
      context.point,
    );
    this.account(factor, x, context);
    this.account(factor, y, context);
  }

  finish(side: number, { root, box, point }: SeparationContext): Cut | undefined {
    const { global } = this;
    this.global = true;
    this.monomials.sum.addToSide(side, 1);
    return this.monomials.sum.finish(global ? root : box, global, point, MIN_EFFICACY);
  }

  private account(factor: number, x: number, { root, box }: SeparationContext): void {
    if (isBinary(this.problem, root, x)) return;
    // Rounding lets the scaled operand pass the ends of [0, 1] by a hair.
    this.monomials.sum.sideError += 3 * ULP * Math.abs(factor) * (1 + Math.abs(this.shift[x]));
    this.global &&= box.lower[x] === root.lower[x] && box.upper[x] === root.upper[x];
  }
}
