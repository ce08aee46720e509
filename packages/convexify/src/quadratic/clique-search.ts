import type { UnitBox } from './unit-box.js';

const LARGEST = 12;
const LEAST_VIOLATION = 0.05;

/** `(s - floor) * (s - floor - 1) >= 0` for the integer `s = sum(signs[k] * X[members[k]])`. */
export interface SignedClique {
  readonly members: readonly number[];
  readonly signs: readonly number[];
  readonly floor: number;
  readonly merit: number;
}

/**
 * Grows cliques of the graph of products whose signed sum has too small a variance for an integer: with a mean of
 * fractional part `f`, that is at least `f * (1 - f)`. These are Padberg's clique and cut inequalities.
 */
export class CliqueSearch {
  work = 0;
  /** Per vertex: how many members it is joined to, and its covariance with their signed sum. */
  private readonly links: Int32Array;
  private readonly pull: Float64Array;

  constructor(private readonly unit: UnitBox) {
    this.links = new Int32Array(unit.value.length);
    this.pull = new Float64Array(unit.value.length);
  }

  /** The best violated clique of four or more on the greedy path from the seed. */
  grow(seed: number): SignedClique | undefined {
    const { links, pull } = this;
    const { value, covariance, monomials } = this.unit;
    const {
      ends,
      incident: { start, item },
    } = monomials;
    const spread = (j: number): number => value[j] * (1 - value[j]);
    if (!(spread(seed) > 0.01)) return undefined;
    let candidates = Array.from(item.subarray(start[seed], start[seed + 1]), (p) => ends[p ^ 1]);
    for (const j of candidates) links[j] = pull[j] = 0;
    pull[seed] = 0;
    const members: number[] = [];
    const signs: number[] = [];
    let mean = 0;
    let variance = 0;
    let best: SignedClique | undefined;
    const growth = (j: number): number => spread(j) - 2 * Math.abs(pull[j]);
    for (let next = seed; ;) {
      const sign = pull[next] > 0 ? -1 : 1;
      variance += growth(next);
      mean += sign * value[next];
      signs.push(sign);
      const size = members.push(next);
      const floor = Math.floor(mean);
      const violation = (mean - floor) * (floor + 1 - mean) - variance;
      const merit = violation / size ** 1.5;
      if (size > 3 && violation > LEAST_VIOLATION && merit > (best?.merit ?? 0)) {
        best = { members: members.slice(), signs: signs.slice(), floor, merit };
      }
      for (let k = start[next]; k < start[next + 1]; k++) {
        links[ends[item[k] ^ 1]]++;
        pull[ends[item[k] ^ 1]] += sign * covariance[item[k] >> 1];
      }
      this.work += 100 + 6 * (start[next + 1] - start[next]) + 20 * candidates.length;
      candidates = candidates.filter((j) => j !== next && links[j] === size && spread(j) > 0.01);
      if (candidates.length === 0 || size === LARGEST) return best;
      next = candidates.reduce((least, j) => (growth(j) < growth(least) ? j : least));
    }
  }
}
