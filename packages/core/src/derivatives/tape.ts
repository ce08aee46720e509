import type { Expr } from '../expression/node.js';
import { boundGradientWork, Gradients } from './gradients.js';
import { Hessian } from './hessian.js';
import type { SparsePattern } from './pattern.js';
import { compile, Program, UNARY } from './program.js';
import { restrict } from './restrict.js';

/** What a library function such as `exp` costs, in steps. */
const OPERATOR_WORK = 20;

/**
 * Values and exact sparse derivatives of a list of expressions. The structures behind the derivatives are built on
 * first use, and calls in a row at one point share their work.
 */
export class Tape {
  private readonly program: Program;
  private readonly values: Float64Array;
  private valuesKnown = false;
  private gradientsKnown = false;
  private knownWorkBound?: number;
  private builtGradients?: Gradients;
  private builtHessian?: Hessian;

  constructor(
    roots: readonly Expr[] | Program,
    readonly variableCount: number,
  ) {
    this.program = roots instanceof Program ? roots : compile(roots);
    this.values = new Float64Array(this.program.size);
  }

  /** One row per root. */
  get jacobianPattern(): SparsePattern {
    return this.gradients.jacobianPattern;
  }

  /** The lower triangle, one row per variable. */
  get hessianPattern(): SparsePattern {
    return this.curvature.pattern;
  }

  /** Roughly the inner-loop steps of `evaluate`. */
  get evaluationWork(): number {
    const { size, edgeCount, unary, binary } = this.program;
    return 3 * size + edgeCount + OPERATOR_WORK * Math.min(size, unary.length + binary.length);
  }

  /** Bounds the size of the structures behind the Jacobian, without building them. */
  get jacobianWorkBound(): number {
    return (this.knownWorkBound ??= boundGradientWork(this.program));
  }

  get jacobianWork(): number {
    return this.gradients.work;
  }

  /** Also bounds the size of `hessianPattern`, without building it. */
  get hessianWork(): number {
    return this.curvature.work;
  }

  isAffine(root: number): boolean {
    return this.gradients.affine[this.program.roots[root]] === 1;
  }

  /** Writes the roots' values, NaN where one is undefined. */
  evaluate(x: ArrayLike<number>, out: Float64Array): void {
    this.moveTo(x);
    const { roots } = this.program;
    for (let r = 0; r < roots.length; r++) out[r] = this.values[roots[r]];
  }

  /** Writes the entries of `jacobianPattern`. Those of a root that is undefined at `x` mean nothing. */
  jacobian(x: ArrayLike<number>, out: Float64Array): void {
    this.differentiateAt(x);
    this.gradients.copyJacobian(out);
  }

  /** Writes the entries of `hessianPattern` for the weighted sum of the roots. A root of weight 0 may be undefined. */
  hessian(x: ArrayLike<number>, weights: ArrayLike<number>, out: Float64Array): void {
    this.differentiateAt(x);
    this.curvature.evaluate(this.values, weights, out);
  }

  /**
   * A tape of some of the roots in fewer variables. Variable `j` becomes variable `columns[j]`, or the constant `x[j]`
   * where that is negative. A factor of 0 and a decided choice drop their other operands, and with them their domains.
   */
  restrict(roots: ArrayLike<number>, columns: ArrayLike<number>, x: ArrayLike<number>, variableCount: number): Tape {
    return new Tape(restrict(this.program, roots, columns, x), variableCount);
  }

  /**
   * For each function of one operand that is undefined at `x`, takes a Newton step within the bounds that moves the
   * operand toward a safe value. Returns whether `x` changed; nested faults take several calls.
   */
  stepIntoDomain(x: Float64Array, lower: ArrayLike<number>, upper: ArrayLike<number>): boolean {
    this.differentiateAt(x);
    const { values, program } = this;
    const { base, scale, entries, pattern } = this.gradients;
    const origin = x.slice();
    for (let node = program.inputCount; node < program.size; node++) {
      if (program.kind[node] !== UNARY || Number.isFinite(values[node])) continue;
      const operand = program.child[program.start[node]];
      const first = pattern.start[base[operand]];
      const end = pattern.start[base[operand] + 1];
      let gap = (program.unary[program.argument[node]].safePoint - values[operand]) / scale[operand];
      for (let k = first; k < end; k++) gap -= entries[k] * (x[pattern.index[k]] - origin[pattern.index[k]]);
      let norm = 0;
      for (let k = first; k < end; k++) {
        const j = pattern.index[k];
        if (gap * entries[k] > 0 ? x[j] < upper[j] : x[j] > lower[j]) norm += entries[k] * entries[k];
      }
      if (!Number.isFinite(gap / norm)) continue;
      for (let k = first; k < end; k++) {
        const j = pattern.index[k];
        x[j] = Math.min(upper[j], Math.max(lower[j], x[j] + (gap / norm) * entries[k]));
      }
    }
    return x.some((value, j) => value !== origin[j]);
  }

  private get gradients(): Gradients {
    return (this.builtGradients ??= new Gradients(this.program, this.variableCount));
  }

  private get curvature(): Hessian {
    return (this.builtHessian ??= new Hessian(this.program, this.gradients, this.variableCount));
  }

  private moveTo(x: ArrayLike<number>): void {
    const { values, program } = this;
    const { size, inputCount, argument } = program;
    let known = this.valuesKnown;
    for (let node = 0; node < inputCount; node++) {
      const value = x[argument[node]];
      if (value !== values[node]) known = false;
      values[node] = value;
    }
    if (known) return;
    for (let node = inputCount; node < size; node++) values[node] = program.compute(node, values);
    this.valuesKnown = true;
    this.gradientsKnown = false;
  }

  private differentiateAt(x: ArrayLike<number>): void {
    this.moveTo(x);
    if (!this.gradientsKnown) this.gradients.update(this.values);
    this.gradientsKnown = true;
  }
}
