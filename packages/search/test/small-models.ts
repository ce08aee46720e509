import { expr, ModelBuilder } from '@couenne-ts/nl';

const { plus, minus, times, pow, sum } = expr;

export function modelOf(fill) {
  const builder = new ModelBuilder();
  fill(builder);
  return builder.build();
}

function subsets(count) {
  return Array.from({ length: 2 ** count }, (_, bits) => Array.from({ length: count }, (_, j) => (bits >> j) & 1));
}

const dot = (a, b) => a.reduce((total, value, j) => total + value * b[j], 0);
const combination = (coefficients, x) => sum(x.map((variable, j) => times(coefficients[j], variable)));
const binaries = (builder, count) =>
  Array.from({ length: count }, () => builder.addVariable({ lower: 0, upper: 1, integer: true }));

const WEIGHTS = [
  [23, 31, 29, 44, 53, 38, 63, 85, 89, 82, 17, 41],
  [71, 12, 55, 37, 20, 66, 45, 18, 33, 59, 80, 27],
];
const PROFITS = [92, 47, 83, 80, 71, 103, 107, 99, 125, 139, 95, 69];

function knapsack(count, capacity) {
  const fits = (x) => WEIGHTS.every((row) => dot(x, row) <= capacity);
  return {
    optimum: -Math.max(...subsets(count).map((x) => (fits(x) ? dot(x, PROFITS) : 0))),
    model: modelOf((builder) => {
      const x = binaries(builder, count);
      for (const row of WEIGHTS) builder.addConstraint(combination(row, x), { upper: capacity });
      builder.addObjective(times(-1, combination(PROFITS, x)));
    }),
  };
}

/** Both weights of the chosen items must come to the same total. */
export function evenSplit(count, total) {
  return {
    optimum: subsets(count).some((x) => WEIGHTS.every((row) => dot(x, row) === total)) ? 0 : Infinity,
    model: modelOf((builder) => {
      const x = binaries(builder, count);
      for (const row of WEIGHTS) builder.addConstraint(combination(row, x), { lower: total, upper: total });
    }),
  };
}

/** Minimisations that no presolve settles. An optimum of Infinity marks an infeasible one. */
export const smallModels = {
  knapsack: knapsack(8, 160),
  split: evenSplit(7, 141),
  // Along x y = 4, the sum x + y is largest at an end: (6, 2/3).
  hyperbola: {
    optimum: -20 / 3,
    model: modelOf((builder) => {
      const [x, y] = [6, 4].map((upper) => builder.addVariable({ lower: 0, upper }));
      builder.addConstraint(times(x, y), { upper: 4 });
      builder.addObjective(minus(0, plus(x, y)));
    }),
  },
  // The free variable z leaves the LP with infinite bounds. The optimum is at x = 3, y = -3.
  saddle: {
    optimum: -9,
    model: modelOf((builder) => {
      const [x, y] = [-2, -3].map((lower) => builder.addVariable({ lower, upper: lower + 5 }));
      const z = builder.addVariable();
      builder.addConstraint(minus(z, times(x, y)), { lower: 0 });
      builder.addConstraint(minus(z, minus(pow(x, 2), 30)), { lower: 0 });
      builder.addObjective(z);
    }),
  },
};
