import { exp, polynomial, power, product, Random, sin, termValue } from '@couenne-ts/core';
import { atMost, lifted, pick, row } from './support.js';

export const productTerm = (result, x, y) => ({ kind: 'binary', operator: product, result, args: [x, y] });
export const unaryTerm = (result, x, operator = power(2), scale = 1, shift = 0) => ({
  kind: 'unary',
  operator,
  result,
  args: [x],
  scale,
  shift,
});

/** A row from pairs of a column and a coefficient. */
export function sparse(entries, lower, upper) {
  const dense = [];
  for (const [j, a] of entries) dense[j] = a;
  return row(dense, lower, upper);
}

export function mcCormickRows({ lower, upper, terms }) {
  return terms.flatMap(({ operator, result, args: [x, y] }) =>
    operator !== product
      ? []
      : [0, 1, 2, 3].flatMap((corner) => {
          const [a, b] = [(corner & 1 ? upper : lower)[x], (corner & 2 ? upper : lower)[y]];
          const sign = corner === 0 || corner === 3 ? 1 : -1;
          return Number.isFinite(a * b)
            ? [
                sparse(
                  [
                    [x, sign * b],
                    [y, sign * a],
                    [result, -sign],
                  ],
                  -Infinity,
                  sign * a * b,
                ),
              ]
            : [];
        }),
  );
}

/** The unit box with every product, and with the squares if asked. */
export function completeGraph(n, { integer = 0, squares = false, rows = [], cost = [] } = {}) {
  const terms = [];
  for (let x = 0; x < n; x++) for (let y = x + 1; y < n; y++) terms.push(productTerm(n + terms.length, x, y));
  if (squares) for (let x = 0; x < n; x++) terms.push(unaryTerm(n + terms.length, x));
  const size = n + terms.length;
  const box = { lower: Array(size).fill(0), upper: Array(size).fill(1), terms };
  return lifted({ ...box, integer: Array(size).fill(integer), cost, rows: [...rows, ...mcCormickRows(box)] });
}

/** A small nonconvex problem and a grid of its true points. Variable 0 may switch variable 1 off. */
export function randomQuadratic(seed) {
  const random = new Random(seed);
  const n = 3 + random.below(3);
  const integer = Array.from({ length: n }, (_, j) => (j === 0 ? 1 : +(j > 1 && random.below(3) === 0)));
  const ranges = integer.map((isInteger, j) => {
    if (j < 2) return [0, j ? 3 : 1];
    return pick(
      random,
      isInteger
        ? [
            [0, 1],
            [-1, 2],
          ]
        : [
            [0, 1],
            [-2, 1],
            [0.5, 3.5],
            [-3, -1.5],
            [0, Infinity],
          ],
    );
  });
  let points = [[]];
  ranges.forEach(([lower, upper], j) => {
    const step = integer[j] ? 1 : (Math.min(upper, 6) - lower) / 6;
    const values = Array.from(
      { length: Math.round((Math.min(upper, 6) - lower) / step) + 1 },
      (_, k) => lower + k * step,
    );
    points = points.flatMap((x) => values.map((value) => [...x, value]));
  });
  const rows = random.below(2) ? [atMost([-3, 1], 0)] : [];
  const holds = (x) =>
    rows.every((r) => {
      const at = r.index.reduce((sum, j, k) => sum + r.value[k] * x[j], 0);
      return at >= r.lower - 1e-12 && at <= r.upper + 1e-12;
    });
  for (let k = random.below(3); k > 0; k--) {
    const inside = pick(random, points.filter(holds));
    const a = ranges.map((_, j) => pick(random, j === 2 ? [1, -1] : [0, 1, 1, -1, 2]));
    const at = a.reduce((sum, value, j) => sum + value * inside[j], 0);
    rows.push(row(a, pick(random, [at, -Infinity, -Infinity]), at));
  }
  const terms = [];
  for (let x = 0; x < n; x++) {
    for (let y = x + 1; y < n; y++) if (random.below(5)) terms.push(productTerm(n + terms.length, x, y));
    const shape = pick(random, [[], [], [power(2), -0.3, 0.7], [polynomial([0.1, -1, 1.7])], [exp, -1], [sin, 2]]);
    if (x > 0 && random.below(5)) terms.push(unaryTerm(n + terms.length, x, ...shape));
  }
  for (const x of points) for (const term of terms) x.push(termValue(term, x));
  const lower = [...ranges.map((r) => r[0]), ...terms.map(() => -100)];
  const upper = [...ranges.map((r) => r[1]), ...terms.map(() => 100)];
  const cost = upper.map((u) => (u === Infinity ? 10 : random.next() - 0.5));
  const problem = lifted({
    lower,
    upper,
    integer,
    cost,
    terms,
    rows: [...rows, ...mcCormickRows({ lower, upper, terms })],
  });
  return { random, problem, points: points.filter(holds) };
}
