import { activity, Clock, Random, Side } from '@couenne-ts/core';
import { createSimplexLp } from '@couenne-ts/lp';
import { expect } from 'vitest';

/** A row from its dense coefficients. */
export function row(dense, lower, upper) {
  const index = Int32Array.from(dense.flatMap((a, j) => (a === 0 ? [] : [j])));
  return { index, value: Float64Array.from(index, (j) => dense[j]), lower, upper };
}

export const atMost = (dense, upper) => row(dense, -Infinity, upper);

export function lifted({ lower, upper, integer = [], cost = [], rows = [], terms = [] }) {
  const n = lower.length;
  return {
    variableCount: n,
    originalCount: n - terms.length,
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    integer: Uint8Array.from(lower, (_, j) => integer[j] ?? 0),
    cost: Float64Array.from(lower, (_, j) => cost[j] ?? 0),
    offset: 0,
    rows,
    defines: rows.map(() => -1),
    terms: terms.map((term) => ({ sides: Side.Both, ...term })),
    sets: [],
    expressions: [],
  };
}

export function relaxation(problem, box = problem) {
  const lp = createSimplexLp(problem.variableCount);
  lp.setCost(problem.cost);
  lp.setBounds(box.lower, box.upper);
  lp.addRows(problem.rows);
  return lp;
}

export function cutsAt(separator, problem, point, { lp = relaxation(problem), box = problem, round = 0 } = {}) {
  const cuts = [];
  const clock = new Clock(performance.now(), Infinity);
  const depth = box === problem ? 0 : 1;
  separator.separate({ problem, lp, point: Float64Array.from(point), box, root: problem, depth, round, clock }, cuts);
  for (const cut of cuts) expect(activity(cut, point)).toBeGreaterThan(cut.upper);
  return cuts;
}

/** Solves and separates in turn. */
export function cutLoop(separator, problem, { box = problem, rounds = 5, lp = relaxation(problem, box) } = {}) {
  const cuts = [];
  for (let round = 0; lp.solve() === 'optimal' && round < rounds; round++) {
    const found = cutsAt(separator, problem, lp.primal.slice(0, problem.variableCount), { lp, box, round });
    if (found.length === 0) break;
    lp.addRows(found);
    cuts.push(...found);
  }
  return { cuts, bound: lp.bound };
}

export function dense(cut, n) {
  const largest = Math.max(...cut.value.map(Math.abs));
  const result = new Array(n).fill(0);
  cut.index.forEach((j, k) => (result[j] = cut.value[k]));
  return [...result, cut.upper].map((a) => Number((a / largest).toFixed(6)) + 0);
}

/** Each cut holds at every point of its scope. */
export function expectValid(cuts, points, box, label) {
  const inBox = points.filter((x) => x.every((value, j) => value >= box.lower[j] && value <= box.upper[j]));
  for (const cut of cuts) {
    for (const x of cut.global ? points : inBox) {
      const size = cut.index.reduce((sum, j, k) => sum + Math.abs(cut.value[k] * x[j]), 1);
      if (!(activity(cut, x) <= cut.upper + 1e-8 * size)) {
        expect.fail(`${label}: ${cut.value} on ${cut.index} <= ${cut.upper} removes ${x}`);
      }
    }
  }
}

export const pick = (random, values) => values[random.below(values.length)];

/** The box after some random branchings. */
export function randomNode(random, problem) {
  const box = { lower: problem.lower.slice(), upper: problem.upper.slice() };
  for (let k = 0; k < 2; k++) {
    const j = random.below(problem.originalCount);
    const from = Math.max(box.lower[j], -3);
    const at = from + random.next() * (Math.min(box.upper[j], from + 6) - from);
    if (random.below(2)) box.upper[j] = problem.integer[j] ? Math.floor(at) : at;
    else box.lower[j] = problem.integer[j] ? Math.ceil(at) : at;
  }
  return box;
}

/** Every assignment of the integers, within `reach` of zero where a bound is missing. */
export function assignments(problem, reach = 4) {
  let all = [[]];
  for (let j = 0; j < problem.originalCount; j++) {
    if (!problem.integer[j]) continue;
    const from = Math.max(problem.lower[j], -reach);
    const values = Array.from({ length: Math.min(problem.upper[j], reach) - from + 1 }, (_, k) => from + k);
    all = all.flatMap((fixed) => values.map((value) => [...fixed, [j, value]]));
  }
  return all;
}

/** A small feasible MILP with general integers, variable bounds, equations and missing bounds. */
export function randomMilp(seed) {
  const random = new Random(seed);
  const binaries = 2 + random.below(5);
  const generals = random.below(binaries > 4 ? 2 : 3) * random.below(2);
  const n = binaries + generals + pick(random, [0, 0, 2, 3, 4]);
  const integer = Array.from({ length: n }, (_, j) => (j < binaries + generals ? 1 : 0));
  const ranges = integer.map((isInteger, j) => {
    if (j < binaries) return [0, 1];
    const whole = [[-2, 1], [0, 3], [1, Infinity], [-Infinity, -1]]; // prettier-ignore
    return pick(random, isInteger ? whole : [...whole, [0, Infinity], [0, 7.3], [-1.7, 2.2], [-Infinity, Infinity]]);
  });
  const inside = ranges.map(([lower, upper], j) => {
    const value = Math.min(upper, Math.max(lower, 5 * random.next() - 2));
    return integer[j] ? Math.round(value) : value;
  });
  const unit = pick(random, [1, 1, 1, 0.1, 1 / 3]);
  const largest = pick(random, [1, 2, 9, 9]);
  const rows = Array.from({ length: 2 + random.below(5) }, () => {
    const a = ranges.map(() => (random.below(3) ? pick(random, [-unit, unit, unit]) * (1 + random.below(largest)) : 0));
    if (n > binaries && random.below(3) === 0) {
      a.fill(0);
      a[random.below(binaries)] = -pick(random, [2, 5.5, 1000, -3]);
      a[binaries + random.below(n - binaries)] = pick(random, [1, 1, -1, 0.7]);
    }
    const at = a.reduce((sum, value, j) => sum + value * inside[j], 0);
    const room = () => unit * pick(random, [0, 0, 1, 2, 3 * random.next()]);
    return row(a, pick(random, [-Infinity, -Infinity, at - room()]), at + room());
  }).filter(({ index }) => index.length > 0);
  const cost = ranges.map(([lower, upper]) =>
    upper === Infinity ? (lower > -Infinity ? random.next() : 0) : (lower > -Infinity ? 0.3 : 0) - random.next(),
  );
  const problem = lifted({ lower: ranges.map((r) => r[0]), upper: ranges.map((r) => r[1]), integer, cost, rows });
  return { random, problem };
}

/** For every assignment of the integers, some vertices of what is left. */
export function truePoints(random, problem) {
  const lp = relaxation(problem, {
    lower: problem.lower.map((l) => Math.max(l, -50)),
    upper: problem.upper.map((u) => Math.min(u, 50)),
  });
  const points = [];
  for (const fixed of assignments(problem)) {
    for (const [j, value] of fixed) lp.setColumnBounds(j, value, value);
    for (let k = 0; k < (problem.integer.includes(0) ? 8 : 1); k++) {
      lp.setCost(problem.cost.map(() => random.next() - 0.5));
      if (lp.solve() !== 'optimal') break;
      points.push(lp.primal.slice(0, problem.variableCount));
    }
  }
  return points;
}

/** Set CUT_SEEDS for a longer search. */
export const seeds = (count) => Array(Number(process.env.CUT_SEEDS ?? count)).keys();
