import { abs, floor, isZero, max, Partials, step, trunc } from '../operators/index.js';
import type { Gradients } from './gradients.js';
import { PatternBuilder, type SparsePattern } from './pattern.js';
import { BINARY, PRODUCT, type Program, UNARY } from './program.js';

/**
 * The Hessian as the sparse product GᵀWG, formed row by row. The rows of G are the gradients of the operands of the
 * nonlinear nodes, and W holds those nodes' second partials times their adjoints.
 */
export class Hessian {
  /** The steps that one evaluation takes; known before the pattern, which may be too large to build. */
  readonly work: number;
  /** The entries of W in linked lists, one for each row: the other operand, and the place in `weights`. */
  private readonly firstPair: Int32Array;
  private readonly nextPair: number[] = [];
  private readonly partner: number[] = [];
  private readonly slot: number[] = [];
  /** At `2 * node` the weight of a base's square, and at `2 * node + 1` that of a node's mixed partial. */
  private readonly weights: Float64Array;
  /** The columns of G in linked lists through the gradients' entries. */
  private readonly firstUse: Int32Array;
  private readonly nextUse: Int32Array;
  private readonly owner: Int32Array;
  private readonly adjoints: Float64Array;
  private readonly dense: Float64Array;
  private readonly partials = new Partials();
  private builtPattern?: SparsePattern;

  constructor(
    private readonly program: Program,
    private readonly gradients: Gradients,
    private readonly variableCount: number,
  ) {
    const { size, kind, start, child } = program;
    const { base, pattern } = gradients;
    const firstPair = (this.firstPair = new Int32Array(size).fill(-1));
    const squared = new Uint8Array(size);
    let work = 2 * size + variableCount;
    const addPair = (a: number, b: number, slot: number): void => {
      this.nextPair.push(firstPair[a]);
      this.partner.push(b);
      firstPair[a] = this.slot.push(slot) - 1;
      work += (pattern.start[a + 1] - pattern.start[a]) * (4 + pattern.start[b + 1] - pattern.start[b]);
    };
    const addSquare = (a: number): void => {
      if (!squared[a]) addPair(a, a, 2 * a);
      squared[a] = 1;
    };
    for (let node = program.inputCount; node < size; node++) {
      if (isPiecewiseLinear(program, node)) continue;
      if (kind[node] === UNARY) addSquare(base[node]);
      if (kind[node] !== PRODUCT && kind[node] !== BINARY) continue;
      const a = base[child[start[node]]];
      const b = base[child[start[node] + 1]];
      addPair(a, b, 2 * node + 1);
      addPair(b, a, 2 * node + 1);
      if (kind[node] === PRODUCT) continue;
      addSquare(a);
      addSquare(b);
    }
    this.work = work;

    this.firstUse = new Int32Array(variableCount).fill(-1);
    this.nextUse = new Int32Array(pattern.index.length);
    this.owner = new Int32Array(pattern.index.length);
    for (let node = 0; node < size; node++) {
      if (firstPair[node] < 0) continue;
      for (let k = pattern.start[node]; k < pattern.start[node + 1]; k++) {
        this.owner[k] = node;
        this.nextUse[k] = this.firstUse[pattern.index[k]];
        this.firstUse[pattern.index[k]] = k;
      }
    }
    this.weights = new Float64Array(2 * size);
    this.adjoints = new Float64Array(size);
    this.dense = new Float64Array(variableCount);
  }

  get pattern(): SparsePattern {
    return (this.builtPattern ??= this.findPattern());
  }

  /** The gradients must be up to date with `values`. */
  evaluate(values: Float64Array, rootWeights: ArrayLike<number>, out: Float64Array): void {
    this.weighCurvature(values, rootWeights);
    const { firstUse, nextUse, owner, firstPair, nextPair, partner, slot, weights, dense, pattern } = this;
    const { entries } = this.gradients;
    const { start, index } = this.gradients.pattern;
    for (let row = 0; row < this.variableCount; row++) {
      for (let use = firstUse[row]; use >= 0; use = nextUse[use]) {
        for (let pair = firstPair[owner[use]]; pair >= 0; pair = nextPair[pair]) {
          if (weights[slot[pair]] === 0) continue;
          const factor = weights[slot[pair]] * entries[use];
          const end = start[partner[pair] + 1];
          for (let k = start[partner[pair]]; k < end && index[k] <= row; k++) dense[index[k]] += factor * entries[k];
        }
      }
      for (let k = pattern.start[row], end = pattern.start[row + 1]; k < end; k++) {
        out[k] = dense[pattern.index[k]];
        dense[pattern.index[k]] = 0;
      }
    }
  }

  private findPattern(): SparsePattern {
    const { variableCount, firstUse, nextUse, owner, firstPair, nextPair, partner } = this;
    const { start, index } = this.gradients.pattern;
    const builder = new PatternBuilder(variableCount, variableCount, partner.length);
    for (let row = 0; row < variableCount; row++) {
      for (let use = firstUse[row]; use >= 0; use = nextUse[use]) {
        for (let pair = firstPair[owner[use]]; pair >= 0; pair = nextPair[pair]) {
          const end = start[partner[pair] + 1];
          for (let k = start[partner[pair]]; k < end && index[k] <= row; k++) builder.add(index[k]);
        }
      }
      builder.endRow();
    }
    return builder.finish();
  }

  /** One reverse sweep, which fills W. */
  private weighCurvature(values: Float64Array, rootWeights: ArrayLike<number>): void {
    const { size, kind, argument, start, child, roots, unary, binary } = this.program;
    const { base, scale, partial, affine } = this.gradients;
    const { adjoints, weights, partials } = this;
    adjoints.fill(0);
    weights.fill(0);
    for (let r = 0; r < roots.length; r++) adjoints[roots[r]] += rootWeights[r];
    for (let node = size - 1; node >= 0; node--) {
      const adjoint = adjoints[node];
      if (adjoint === 0 || affine[node]) continue;
      const first = start[node];
      for (let e = first, end = start[node + 1]; e < end; e++) adjoints[child[e]] += adjoint * partial[e];
      const a = child[first];
      if (kind[node] === UNARY) {
        weights[2 * base[a]] += adjoint * unary[argument[node]].secondDerivative(values[a]) * scale[a] * scale[a];
      } else if (kind[node] === PRODUCT) {
        weights[2 * node + 1] = adjoint * scale[a] * scale[child[first + 1]];
      } else if (kind[node] === BINARY) {
        const b = child[first + 1];
        binary[argument[node]].partials(values[a], values[b], partials);
        weights[2 * base[a]] += adjoint * partials.xx * scale[a] * scale[a];
        weights[2 * base[b]] += adjoint * partials.yy * scale[b] * scale[b];
        weights[2 * node + 1] = adjoint * partials.xy * scale[a] * scale[b];
      }
    }
  }
}

/** These have no curvature, and would only fill the pattern: the absolute value of a long sum would make it dense. */
function isPiecewiseLinear({ kind, argument, unary, binary }: Program, node: number): boolean {
  if (kind[node] === BINARY) return binary[argument[node]] === max;
  return kind[node] === UNARY && [abs, floor, trunc, step, isZero].includes(unary[argument[node]]);
}
