import { addUp, type Implication } from '@couenne-ts/core';
import type { Box, LiftedProblem, LinearRow } from '@couenne-ts/core';
import { groupBy } from './incidence.js';
import { isBinary } from './integrality.js';
import { ULP } from './safe-inequality.js';

/** Binaries of one row whose implications are read, so that a long row costs a multiple of its length. */
const BINARIES_PER_ROW = 6;
/** A steeper variable bound would ruin the scaling of a cut. */
const LARGEST_SLOPE = 1e7;

/** Adds what each binary of `sign * row <= side` implies, by activity bounds, for the row's other kinds of variable. */
function addRowImplications(problem: LiftedProblem, root: Box, row: LinearRow, sign: number, out: Implication[]): void {
  const { index, value } = row;
  const side = sign > 0 ? row.upper : -row.lower;
  if (side === Infinity) return;
  const leastTerm = (k: number): number => sign * value[k] * (sign * value[k] > 0 ? root.lower : root.upper)[index[k]];
  const binaries: number[] = [];
  let room = side;
  let size = Math.abs(side);
  let unbounded = -1;
  for (let k = 0; k < index.length; k++) {
    const term = leastTerm(k);
    if (isBinary(problem, root, index[k])) binaries.push(k);
    if (term > -Infinity) {
      room -= term;
      size += Math.abs(term);
    } else if (unbounded >= 0) return;
    else unbounded = k;
  }
  if (binaries.length === index.length) return;
  binaries.sort((p, q) => Math.abs(value[q]) - Math.abs(value[p]));
  for (const b of binaries.slice(0, BINARIES_PER_ROW)) {
    const weight = sign * value[b];
    for (const setting of [0, 1] as const) {
      const used = weight * setting - Math.min(weight, 0);
      const left = room - used + ULP * (index.length + 3) * (size + used);
      for (let k = 0; k < index.length; k++) {
        const variable = index[k];
        if ((unbounded >= 0 && k !== unbounded) || isBinary(problem, root, variable)) continue;
        const a = sign * value[k];
        const bound = (k === unbounded ? left : left + leastTerm(k)) / a;
        const gain = a > 0 ? root.upper[variable] - bound : bound - root.lower[variable];
        if (!(gain > 1e-6 * (1 + Math.abs(bound)))) continue;
        const [lower, upper] = a > 0 ? [-Infinity, bound] : [bound, Infinity];
        out.push({ binary: index[b], value: setting, variable, lower, upper });
      }
    }
  }
}

/**
 * For pairs of a variable and a binary, the variable's bounds at each value of the binary, from the rows and from
 * probing. A variable's pairs are `start[variable]` up to `start[variable + 1] - 1`. All of it holds globally.
 */
export class ConditionalBounds {
  readonly start: Int32Array;
  readonly binary: number[] = [];
  /** Set by `tightest`: the variable bound is `constant + slope * x[indicator]`. */
  indicator = -1;
  constant = 0;
  slope = 0;
  /** Indexed by `2 * pair + value`. */
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];

  constructor(problem: LiftedProblem, root: Box, probed: readonly Implication[]) {
    const n = problem.variableCount;
    const all = probed.slice();
    for (const row of problem.rows) {
      addRowImplications(problem, root, row, 1, all);
      addRowImplications(problem, root, row, -1, all);
    }
    all.sort((p, q) => p.binary - q.binary);
    const variables = all.map(({ variable }) => variable);
    const groups = groupBy(variables, n);
    this.start = new Int32Array(n + 1);
    for (let j = 0; j < n; j++) {
      for (let k = groups.start[j]; k < groups.start[j + 1]; k++) {
        const { binary, value, lower, upper } = all[groups.item[k]];
        if (binary === j) continue;
        if (this.binary.length === this.start[j] || this.binary.at(-1) !== binary) {
          this.binary.push(binary);
          this.lower.push(-Infinity, -Infinity);
          this.upper.push(Infinity, Infinity);
        }
        const slot = 2 * (this.binary.length - 1) + value;
        this.lower[slot] = Math.max(this.lower[slot], lower);
        this.upper[slot] = Math.min(this.upper[slot], upper);
      }
      this.start[j + 1] = this.binary.length;
    }
  }

  /** The pair of these two, or -1, for which `lowerAt` and `upperAt` give the box's own bounds. */
  pair(variable: number, binary: number): number {
    let low = this.start[variable];
    let high = this.start[variable + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.binary[middle] === binary) return middle;
      if (this.binary[middle] < binary) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  lowerAt(variable: number, pair: number, value: number, box: Box): number {
    return pair < 0 ? box.lower[variable] : Math.max(this.lower[2 * pair + value], box.lower[variable]);
  }

  upperAt(variable: number, pair: number, value: number, box: Box): number {
    return pair < 0 ? box.upper[variable] : Math.min(this.upper[2 * pair + value], box.upper[variable]);
  }

  /**
   * Finds the variable bound on `sign * x[variable]` from above that is least at the point, and returns the point's
   * distance to it: negative if violated, and Infinity if there is none.
   */
  tightest(variable: number, sign: number, box: Box, point: Float64Array): number {
    let best = Infinity;
    let bestSlope = 0;
    for (let pair = this.start[variable]; pair < this.start[variable + 1]; pair++) {
      const binary = this.binary[pair];
      if (box.lower[binary] === box.upper[binary]) continue;
      const off = sign > 0 ? this.upperAt(variable, pair, 0, box) : -this.lowerAt(variable, pair, 0, box);
      const on = sign > 0 ? this.upperAt(variable, pair, 1, box) : -this.lowerAt(variable, pair, 1, box);
      const slope = addUp(on, -off);
      const steepness = Math.abs(slope);
      if (!(steepness > 1e-6 && steepness < LARGEST_SLOPE)) continue;
      const distance = off + slope * point[binary] - sign * point[variable];
      if (distance < best - 1e-9 || (distance < best + 1e-9 && steepness > bestSlope)) {
        best = distance;
        bestSlope = steepness;
        this.indicator = binary;
        this.constant = sign * off;
        this.slope = sign * slope;
      }
    }
    return best;
  }
}

interface Built {
  readonly problem: LiftedProblem;
  readonly root: Box;
  readonly count: number;
  readonly table: ConditionalBounds;
}

const built = new WeakMap<readonly Implication[], Built>();

/** One table serves all separators that were given the same list, until probing adds to it. */
export function conditionalBounds(
  problem: LiftedProblem,
  root: Box,
  probed: readonly Implication[],
): ConditionalBounds {
  const known = built.get(probed);
  if (known?.problem === problem && known.root === root && known.count === probed.length) return known.table;
  const table = new ConditionalBounds(problem, root, probed);
  built.set(probed, { problem, root, count: probed.length, table });
  return table;
}
