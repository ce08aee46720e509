import { activity } from '@couenne-ts/core';
import type { Cut } from './separator.js';

/** Least distance from the point to a cut's hyperplane. */
const MIN_EFFICACY = 1e-5;
/** A cut this parallel (by cosine) to a better one adds little but a row. */
const MAX_PARALLELISM = 0.9;

interface Candidate {
  readonly cut: Cut;
  readonly norm: number;
  readonly score: number;
}

/** Picks deep, sparse cuts that point in different directions, up to `limit` cuts and `maxEntries` coefficients. */
export function selectCuts(cuts: readonly Cut[], point: Float64Array, limit: number, maxEntries: number): Cut[] {
  const candidates: Candidate[] = [];
  for (const cut of cuts) {
    let norm = 0;
    for (let k = 0; k < cut.value.length; k++) norm += cut.value[k] ** 2;
    norm = Math.sqrt(norm);
    const efficacy = (activity(cut, point) - cut.upper) / norm;
    if (efficacy > MIN_EFFICACY) candidates.push({ cut, norm, score: efficacy / (1 + cut.index.length / 50) });
  }
  candidates.sort((a, b) => b.score - a.score);

  const chosen: Cut[] = [];
  // Per column, the chosen cuts that use it and their unit coefficients, in pairs.
  const byColumn = new Map<number, number[]>();
  const cosines = new Float64Array(Math.min(limit, candidates.length));
  for (const { cut, norm } of candidates) {
    if (chosen.length >= limit || maxEntries <= 0) break;
    cosines.fill(0, 0, chosen.length);
    for (let k = 0; k < cut.index.length; k++) {
      const users = byColumn.get(cut.index[k]) ?? [];
      for (let u = 0; u < users.length; u += 2) cosines[users[u]] += (users[u + 1] * cut.value[k]) / norm;
    }
    if (cosines.subarray(0, chosen.length).some((cosine) => cosine > MAX_PARALLELISM)) continue;
    cut.index.forEach((j, k) => {
      if (!byColumn.get(j)?.push(chosen.length, cut.value[k] / norm))
        byColumn.set(j, [chosen.length, cut.value[k] / norm]);
    });
    chosen.push(cut);
    maxEntries -= cut.index.length;
  }
  return chosen;
}
