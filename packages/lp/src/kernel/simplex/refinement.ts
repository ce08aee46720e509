import { KEEP_ALL } from '../factor/factors.js';
import type { float } from '../numbers.js';
import type { Vertex } from './vertex.js';

/** A residual this small beside the sizes of its terms is as good as zero. */
const ROUNDING = 2 ** -50;
/** A multiplier of the scaled problem below this starts from zero; if it is real, the residual brings it back. */
const NOISE = 1e-14;
/** What a correction leaves of a multiplier is noise below this share of the largest correction. */
const LEFTOVER = 1e-10;
/** A larger correction has errors of its own that matter. */
const SMALL_CORRECTION = 1e-11;
const STEP_LIMIT = 3;

/**
 * Iterative refinement of a solution of `M y = target`. A safe bound needs each column's residual at the rounding
 * level of that column's own terms, which a plain solve does not give (Skeel 1980).
 */
export class Refinement {
  private readonly residual: Float64Array;
  private readonly size: Float64Array;

  constructor(private readonly vertex: Vertex) {
    this.residual = new Float64Array(vertex.size);
    this.size = new Float64Array(vertex.size);
  }

  /** Improves `y`, by position, in place. */
  refine(y: Float64Array, target: Float64Array): void {
    const { scratch, factors, tolerances } = this.vertex;
    for (let step = 0; step < STEP_LIMIT; step++) {
      this.loadResidual(y, target, step === 0 ? NOISE : 0);
      if (scratch.count === 0) return;
      factors.solve(scratch, KEEP_ALL, false);
      const { index, value, count } = scratch;
      let largest: float = 0;
      for (let e = 0; e < count; e++) largest = Math.max(largest, Math.abs(value[index[e]]));
      const noise = LEFTOVER * Math.min(largest, SMALL_CORRECTION);
      for (let e = 0; e < count; e++) {
        const corrected = y[index[e]] + value[index[e]];
        y[index[e]] = Math.abs(corrected) > noise ? corrected : 0;
      }
      if (largest < SMALL_CORRECTION && step + 1 >= tolerances.refinements) return;
    }
  }

  private loadResidual(y: Float64Array, target: Float64Array, noise: float): void {
    const { residual, size, vertex } = this;
    const { head, scratch, size: columnCount } = vertex;
    const { start, end, index, value } = vertex.matrix.rows;
    let entries = 0;
    residual.set(target);
    for (let k = 0; k < columnCount; k++) {
      const multiplier = y[k];
      if (multiplier === 0) continue;
      const v = head[k];
      if (Math.abs(multiplier) < noise) y[k] = 0;
      else if (v < columnCount) {
        residual[v] -= multiplier;
        size[v] += Math.abs(multiplier);
      } else {
        const stop = end[v];
        entries += stop - start[v];
        for (let e = start[v]; e < stop; e++) {
          const j = index[e];
          const term = multiplier * value[e];
          residual[j] -= term;
          size[j] += Math.abs(term);
        }
      }
    }
    scratch.clear();
    for (let j = 0; j < columnCount; j++) {
      const rest = residual[j];
      if (rest !== 0 && Math.abs(rest) > ROUNDING * size[j]) scratch.push(j, rest);
    }
    size.fill(0);
    vertex.work += 3 * (entries + columnCount);
  }
}
