import type { Box, Implication, LinearRow } from '@couenne-ts/core';

const SAFETY = 1e-12;

/**
 * Strengthens an inequality without changing its integer points in the box (Savelsbergh 1994): where one value of a
 * binary leaves the row slack, its coefficient shrinks by that slack. Returns nothing for a row that always holds.
 */
export function strengthenRow(
  row: LinearRow,
  box: Box,
  integer: Uint8Array,
  implied: ImpliedRanges,
): LinearRow | undefined {
  if (row.lower > -Infinity && row.upper < Infinity) return row;
  const { index } = row;
  const sign = row.upper < Infinity ? 1 : -1;
  const value = row.value.map((a) => sign * a);
  let side = sign > 0 ? row.upper : -row.lower;

  /** The largest activity with the binary at this position set to this value; -1 for none. */
  const highest = (position: number, setting: 0 | 1): number => {
    const ranges = position < 0 ? undefined : implied.get(2 * index[position] + setting);
    let sum = 0;
    let size = 0;
    for (let k = 0; k < index.length; k++) {
      const range = ranges?.get(index[k]);
      const end =
        value[k] > 0
          ? Math.min(box.upper[index[k]], range?.upper ?? Infinity)
          : Math.max(box.lower[index[k]], range?.lower ?? -Infinity);
      const term = value[k] * (k === position ? setting : end);
      sum += term;
      size += Number.isInteger(term) && Math.abs(term) < 1e9 ? 0 : Math.abs(term);
    }
    return sum + SAFETY * size;
  };

  if (highest(-1, 0) <= side) return undefined;
  if (index.length > 200) return row;
  let changed = false;
  index.forEach((j, k) => {
    if (!integer[j] || box.lower[j] !== 0 || box.upper[j] !== 1) return;
    const relaxing = value[k] > 0 ? 0 : 1;
    const slack = Math.min(side - highest(k, relaxing), Math.abs(value[k]));
    if (!(slack > 1e-4 * Math.abs(value[k]))) return;
    const margin =
      Number.isInteger(slack) && Number.isInteger(side) ? 0 : 1e-15 * (Math.abs(side) + Math.abs(value[k]));
    // Leaving a sliver of a coefficient would only spoil the row's scaling.
    if (slack < Math.abs(value[k]) && slack > Math.abs(value[k]) * (1 - 1e-9)) return;
    value[k] -= Math.sign(value[k]) * slack;
    side += margin - (relaxing === 0 ? slack : 0);
    changed = true;
  });
  if (!changed) return row;
  const nonzero = (_: number, k: number): boolean => value[k] !== 0;
  return { index: index.filter(nonzero), value: value.filter(nonzero), lower: -Infinity, upper: side };
}

/** By `2 * binary + value`, then by variable. */
export type ImpliedRanges = ReadonlyMap<number, ReadonlyMap<number, Implication>>;

export function indexImplications(implications: readonly Implication[]): ImpliedRanges {
  const ranges = new Map<number, Map<number, Implication>>();
  for (const implication of implications) {
    const literal = 2 * implication.binary + implication.value;
    if (!ranges.has(literal)) ranges.set(literal, new Map());
    ranges.get(literal)?.set(implication.variable, implication);
  }
  return ranges;
}
