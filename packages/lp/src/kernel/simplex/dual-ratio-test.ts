import type { float, int } from '../numbers.js';
import { Move, type Vertex } from './vertex.js';

/** The last breakpoint gives way to an earlier one if its pivot is below this share of theirs. */
const PIVOT_SHARE = 0.05;

/**
 * The bound-flipping ratio test with Harris's tolerances (Koberstein 2005, chapter 6). The dual step passes breakpoints
 * of boxed variables while the dual objective still rises; the last one is found by weighted selection, not sorting.
 */
export class DualRatioTest {
  /** The positions whose variables go to their other bound. */
  readonly flips: Int32Array;
  flipCount = 0;

  // By breakpoint.
  private readonly position: Int32Array;
  private readonly pivot: Float64Array;
  private readonly ratio: Float64Array;
  /** How much of the violation flipping this variable removes. */
  private readonly relief: Float64Array;
  private readonly shuffled: Int32Array;

  constructor(private readonly vertex: Vertex) {
    this.flips = new Int32Array(vertex.size);
    this.position = new Int32Array(vertex.size);
    this.pivot = new Float64Array(vertex.size);
    this.ratio = new Float64Array(vertex.size);
    this.relief = new Float64Array(vertex.size);
    this.shuffled = new Int32Array(vertex.size);
  }

  /**
   * The position to pivot on, when the variable of `vertex.row` has to move by `violation` in the direction `sign`;
   * -1 if no change of the nonbasic variables achieves that.
   */
  choose(sign: int, violation: float): int {
    const { position, pivot, ratio } = this;
    const tolerance = 0.5 * this.vertex.tolerances.dual;
    const count = this.collect(sign, violation);
    const last = this.lastBreakpoint(count, violation);
    this.flipCount = 0;
    if (last === Infinity) return -1;

    let longest = Infinity;
    for (let b = 0; b < count; b++) if (ratio[b] >= last) longest = Math.min(longest, ratio[b] + tolerance / pivot[b]);
    let best = -1;
    let largestPassed: float = 0;
    for (let b = 0; b < count; b++) {
      if (ratio[b] > longest) continue;
      if ((last - ratio[b]) * pivot[b] > tolerance) largestPassed = Math.max(largestPassed, pivot[b]);
      else if (best < 0 || pivot[b] > pivot[best]) best = b;
    }
    if (best < 0 || largestPassed === 0) return best < 0 ? -1 : position[best];

    const acceptable = PIVOT_SHARE * Math.min(1, largestPassed);
    if (pivot[best] < acceptable) {
      best = -1;
      for (let b = 0; b < count; b++) {
        if (ratio[b] < last && pivot[b] >= acceptable && (best < 0 || ratio[b] > ratio[best])) best = b;
      }
    }
    for (let b = 0; b < count; b++) {
      if (ratio[b] < last && (ratio[best] - ratio[b]) * pivot[b] > tolerance)
        this.flips[this.flipCount++] = position[b];
    }
    return position[best];
  }

  /** Lists the breakpoints, but for those beyond one that ends the step by itself. */
  private collect(sign: int, violation: float): int {
    const { position, pivot, ratio, relief, vertex } = this;
    const { move, dual, head, lower, upper } = vertex;
    const { index, value, count: entries } = vertex.row;
    const { pivot: smallest, dual: tolerance } = vertex.tolerances;
    let count = 0;
    let longest = Infinity;
    for (let e = 0; e < entries; e++) {
      const k = index[e];
      const entry = sign * value[k];
      const direction = move[k] !== Move.Both ? move[k] : entry > 0 ? 1 : -1;
      const size = direction * entry;
      if (size <= smallest) continue;
      const distance = direction * dual[k];
      if (distance > longest * size) continue;
      const gain = move[k] === Move.Both ? Infinity : size * (upper[head[k]] - lower[head[k]]);
      if (gain >= violation) longest = Math.min(longest, (Math.max(distance, 0) + tolerance) / size);
      position[count] = k;
      pivot[count] = size;
      ratio[count] = distance > 0 ? distance / size : 0;
      relief[count++] = gain;
    }
    vertex.work += 3 * entries + 12 * count;
    return count;
  }

  /** The least ratio at which the breakpoints so far relieve the whole violation. */
  private lastBreakpoint(count: int, violation: float): float {
    const { ratio, relief, shuffled } = this;
    let last = Infinity;
    for (let b = 0; b < count; b++) if (relief[b] >= violation && ratio[b] < last) last = ratio[b];
    let from = 0;
    let to = 0;
    for (let b = 0; b < count; b++) if (ratio[b] < last) shuffled[to++] = b;
    while (from < to) {
      const split = ratio[shuffled[(from + to) >> 1]];
      let below = from;
      let above = to;
      let reliefBelow: float = 0;
      let reliefAt: float = 0;
      for (let k = from; k < above;) {
        const b = shuffled[k];
        if (ratio[b] < split) {
          reliefBelow += relief[b];
          shuffled[k++] = shuffled[below];
          shuffled[below++] = b;
        } else if (ratio[b] > split) {
          shuffled[k] = shuffled[--above];
          shuffled[above] = b;
        } else {
          reliefAt += relief[b];
          k++;
        }
      }
      if (reliefBelow + reliefAt >= violation) {
        last = split;
        if (reliefBelow < violation) break;
        to = below;
      } else {
        violation -= reliefBelow + reliefAt;
        from = above;
      }
    }
    return last;
  }
}
