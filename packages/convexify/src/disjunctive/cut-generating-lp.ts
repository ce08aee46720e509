import { activity } from '@couenne-ts/core';
import type { LinearRow } from '@couenne-ts/core';
import { createSimplexLp } from '@couenne-ts/lp';

/** One side of a row, `sign * row <= sign * its bound on that side`. */
export interface HalfSpace {
  readonly row: LinearRow;
  readonly sign: number;
}

export interface CglpResult {
  /** Per side of the disjunction: a multiplier for each of its half-spaces. Absent if no cut is violated. */
  readonly multipliers?: readonly Float64Array[];
  readonly rowCount: number;
  readonly columnCount: number;
  readonly work: number;
}

const MIN_DEPTH = 1e-6;
const ITERATIONS = 3000;

/** How far the point is inside the half-space, in the row's own units. */
export function slackOf({ row, sign }: HalfSpace, point: Float64Array): number {
  return sign * ((sign > 0 ? row.upper : row.lower) - activity(row, point));
}

export function largestCoefficient({ value }: LinearRow): number {
  return value.reduce((largest, a) => Math.max(largest, Math.abs(a)), 0);
}

/**
 * The cut-generating LP of Balas, Ceria and Cornuéjols (1993), with the origin at the point. It seeks multipliers that
 * add up to 1 and give both sides the same coefficients, and minimises the larger of the two aggregated slacks.
 */
export function solveCglp(sides: readonly (readonly HalfSpace[])[], point: Float64Array, deadline: number): CglpResult {
  const columnCount = 1 + sides[0].length + sides[1].length;
  const newRow = (): { index: number[]; value: number[] } => ({ index: [], value: [] });
  const put = (row: ReturnType<typeof newRow>, column: number, value: number): void => {
    row.index.push(column);
    row.value.push(value);
  };
  const agreement = new Map<number, ReturnType<typeof newRow>>();
  const slacks = [newRow(), newRow()];
  const normalisation = newRow();
  const scale = new Float64Array(columnCount);
  let column = 1;
  sides.forEach((halfSpaces, side) => {
    put(slacks[side], 0, -1);
    for (const halfSpace of halfSpaces) {
      const { index, value } = halfSpace.row;
      scale[column] = 2 ** -Math.round(Math.log2(largestCoefficient(halfSpace.row)));
      index.forEach((j, k) => {
        if (!agreement.has(j)) agreement.set(j, newRow());
        put(agreement.get(j)!, column, (side ? -1 : 1) * halfSpace.sign * scale[column] * value[k]);
      });
      const slack = scale[column] * slackOf(halfSpace, point);
      if (Math.abs(slack) > 1e-9) put(slacks[side], column, slack);
      put(normalisation, column++, 1);
    }
  });
  const bounded = ({ index, value }: ReturnType<typeof newRow>, lower: number, upper: number): LinearRow => ({
    index: Int32Array.from(index),
    value: Float64Array.from(value),
    lower,
    upper,
  });
  const rows = [...agreement.values()].map((row) => bounded(row, 0, 0));
  rows.push(bounded(slacks[0], -Infinity, 0), bounded(slacks[1], -Infinity, 0), bounded(normalisation, -Infinity, 1));

  const lp = createSimplexLp(columnCount);
  lp.setBounds(new Float64Array(columnCount), new Float64Array(columnCount).fill(1));
  lp.setColumnBounds(0, -1e6, 0);
  lp.setCost(Float64Array.from(scale, (_, j) => (j === 0 ? 1 : 0)));
  lp.addRows(rows);
  const found = lp.solve({ iterations: ITERATIONS, deadline }) === 'optimal' && lp.primal[0] < -MIN_DEPTH;
  const all = scale.map((factor, j) => (lp.primal[j] > 1e-10 ? factor * lp.primal[j] : 0));
  const multipliers = found ? [all.subarray(1, 1 + sides[0].length), all.subarray(1 + sides[0].length)] : undefined;
  const result = { multipliers, rowCount: rows.length, columnCount, work: lp.work + 300 * columnCount };
  lp.dispose();
  return result;
}
