import { clamp } from '@couenne-ts/core';
import type { Box, QuadraticTerm } from '@couenne-ts/core';
import type { CutBuilder } from '../cut-builder.js';
import { productError, SafeInequality, sumError } from '../milp/safe-inequality.js';
import { Components } from './components.js';
import { convexifyingShift, type Shift, type SymmetricMatrix } from './convexifying-shift.js';

/** A shift stays valid on any box, and is kept until the widths' proportions have changed by this factor. */
const RESHAPED = 1.5;
/** A larger block keeps its shift for much longer, as a new one is dear. */
const SMALL_BLOCK = 40;
const RESHAPED_LARGE = 16;
/** No width counts as less than this share of the largest: a huge shift would drown the estimator in rounding errors. */
const NARROWEST = 1e-3;

/** A connected part of `sign` times the form, as `x'Ax`. */
class Block implements SymmetricMatrix {
  readonly variables: number[] = [];
  readonly row: number[] = [];
  readonly column: number[] = [];
  readonly value: number[] = [];
  private shift: Shift | undefined;
  private width: Float64Array | undefined;

  get size(): number {
    return this.variables.length;
  }

  shiftOn({ lower, upper }: Box): Shift | undefined {
    const exact = Float64Array.from(this.variables, (j) => upper[j] - lower[j]);
    const floor = NARROWEST * (exact.reduce((most, w) => (w < Infinity ? Math.max(most, w) : most), 0) || 1);
    const width = exact.map((w) => (w === 0 && this.size <= SMALL_BLOCK ? 0 : Math.max(w, floor)));
    if (this.isReshaped(width)) {
      this.width = width;
      this.shift = convexifyingShift(this, width);
    }
    return this.shift;
  }

  private isReshaped(width: Float64Array): boolean {
    const old = this.width;
    if (!old) return true;
    let least = Infinity;
    let most = 0;
    for (let i = 0; i < width.length; i++) {
      const ratio = width[i] / old[i];
      if (ratio === 0 || ratio === Infinity) return true;
      if (Number.isNaN(ratio)) continue;
      least = Math.min(least, ratio);
      most = Math.max(most, ratio);
    }
    const convex = this.shift?.alpha.every((alpha) => alpha === 0);
    return !convex && most > least * (this.size > SMALL_BLOCK ? RESHAPED_LARGE : RESHAPED);
  }
}

/**
 * Estimators of a quadratic form kept whole (Adjiman, Dallwig, Floudas and Neumaier 1998). Adding
 * `sum(alpha * (x - lower) * (x - upper))`, which is never positive on the box, makes the form convex, and the result's
 * tangent is the estimator. Its gap shrinks with the square of the box's width.
 */
export class AlphaBb {
  private readonly blocks: (Block[] | undefined)[] = [undefined, undefined];
  /** What merging repeated entries lost to rounding, as positions among the arguments and an amount. */
  private readonly residues: [number, number, number][] = [];
  private sum: SafeInequality | undefined;

  constructor(private readonly term: QuadraticTerm) {}

  /**
   * Adds to the builder the linear part of an affine function that lies below the form on the box, or above it if not
   * `under`, and returns its constant. Adds and returns nothing where missing bounds allow no estimator.
   */
  estimate(box: Box, point: Float64Array, under: boolean, builder: Pick<CutBuilder, 'add'>): number | undefined {
    const { args } = this.term;
    const sign = under ? 1 : -1;
    const blocks = (this.blocks[+under] ??= this.findBlocks(sign));
    const local = {
      lower: Float64Array.from(args, (j) => box.lower[j]),
      upper: Float64Array.from(args, (j) => box.upper[j]),
    };
    const at = Float64Array.from(args, (j) => clamp(point[j], box.lower[j], box.upper[j]));
    // Collects `linear part - sign * form <= -constant`.
    const sum = (this.sum ??= new SafeInequality(new Uint8Array(args.length)));
    sum.clear();
    if (!blocks.every((block) => addTangent(block, local, at, sum))) return undefined;
    const reach = (i: number): number => Math.max(-local.lower[i], local.upper[i]);
    for (const [i, j, amount] of this.residues) sum.sideError += amount * reach(i) * reach(j);
    if (!Number.isFinite(sum.upper)) return undefined;
    args.forEach((j, i) => builder.add(j, sign * sum.coefficient[i]));
    return -sign * sum.upper;
  }

  private findBlocks(sign: number): Block[] {
    const { args, entries } = this.term;
    const merged = new Map<number, number>();
    const components = new Components(args.length);
    this.residues.length = 0;
    for (const { first, second, coefficient } of entries) {
      const key = Math.max(first, second) * args.length + Math.min(first, second);
      const old = merged.get(key) ?? 0;
      merged.set(key, old + coefficient);
      const residue = sumError(old, coefficient, old + coefficient);
      if (residue > 0) this.residues.push([first, second, residue]);
      components.join(first, second);
    }
    const blocks = new Map<number, Block>();
    const place = args.map((_, i) => {
      const block = blocks.get(components.find(i)) ?? new Block();
      blocks.set(components.find(i), block);
      return block.variables.push(i) - 1;
    });
    for (const [key, coefficient] of merged) {
      const i = Math.floor(key / args.length);
      const j = key % args.length;
      const block = blocks.get(components.find(i))!;
      block.row.push(place[i]);
      block.column.push(place[j]);
      block.value.push(sign * (i === j ? coefficient : coefficient / 2));
    }
    return [...blocks.values()];
  }
}

/** Adds `a * b * c` to the side. */
function addTriple(sum: SafeInequality, a: number, b: number, c: number): void {
  sum.addToSide(a * b, c);
  sum.sideError += productError(a, b, a * b) * Math.abs(c);
}

/** Adds the tangent at `at` of the block's convexified form. */
function addTangent(block: Block, box: Box, at: Float64Array, sum: SafeInequality): boolean {
  const shift = block.shiftOn(box);
  if (!shift) return false;
  const { variables, row, column, value } = block;
  for (let k = 0; k < value.length; k++) {
    const i = variables[row[k]];
    const j = variables[column[k]];
    sum.addProduct(i, 2 * value[k], at[j]);
    if (i !== j) sum.addProduct(j, 2 * value[k], at[i]);
    addTriple(sum, i === j ? value[k] : 2 * value[k], at[i], at[j]);
  }
  return variables.every((i, p) => {
    const alpha = shift.alpha[p];
    if (alpha > 0) {
      sum.addProduct(i, 2 * alpha, at[i]);
      sum.addProduct(i, -alpha, box.lower[i]);
      sum.addProduct(i, -alpha, box.upper[i]);
      addTriple(sum, alpha, at[i], at[i]);
      addTriple(sum, -alpha, box.lower[i], box.upper[i]);
    }
    const error = sum.error[i];
    if (box.lower[i] > -Infinity || box.upper[i] < Infinity || shift.surplus[p] === 0) return sum.settle(i, box);
    // On a free variable the surplus of convexity absorbs the slope's error: e * d <= surplus * d^2 + e^2 / (4 surplus).
    sum.sideError += error * Math.abs(at[i]) + (error * error) / (4 * shift.surplus[p]);
    return true;
  });
}
