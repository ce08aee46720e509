import { readFileSync } from 'node:fs';
import { compileMod } from '@couenne-ts/mod';
import { defaultOptions, solve } from '../src/index.js';

export const compile = (text) => compileMod([{ name: 'test.mod', text }]).model;

export const sample = (name) => readFileSync(new URL(`../../../test-instances/${name}.mod`, import.meta.url), 'utf8');

/** Solves AMPL text, and keeps all that the run shows of itself. */
export async function observe(text, options = {}, hooks = {}) {
  const model = compile(text);
  const [lines, warnings, incumbents, lps] = [[], [], [], []];
  const result = await solve(
    model,
    { ...defaultOptions, problem_print_level: 0, ...options },
    {
      onLog: (line) => lines.push(line),
      onWarning: (message) => warnings.push(message),
      onIncumbent: (incumbent) => incumbents.push(incumbent),
      onLp: (lp) => lps.push(lp),
      ...hooks,
    },
  );
  const plugin = (name) => result.statistics.plugins.find((other) => other.name === name);
  return {
    ...result,
    ...result.statistics,
    ...{ model, lines, warnings, incumbents, lps },
    status: result.outcome.status,
    objective: result.incumbent?.objective,
    calls: (name) => plugin(name)?.calls ?? 0,
    gains: (name) => plugin(name)?.gains ?? 0,
    /** The groups of each line that matches, as numbers where they are such. */
    matches: (pattern) =>
      lines.flatMap((line) => {
        const groups = pattern.exec(line)?.slice(1);
        return groups ? [groups.map((group) => (Number.isNaN(Number(group)) ? group : Number(group)))] : [];
      }),
  };
}

export const CUT_FAMILIES = {
  gomory_cuts: 'gomory',
  mir_cuts: 'mir',
  cover_cuts: 'cover',
  clique_cuts: 'clique',
  probing_cuts: 'implied bound',
  zero_half_cuts: 'zero-half',
  odd_cycle_cuts: 'odd cycle',
  sdp_cuts: 'eigenvector',
  rlt_cuts: 'rlt',
  perspective_cuts: 'perspective',
};

export const NO_CUTS = Object.fromEntries(Object.keys(CUT_FAMILIES).map((option) => [option, 0]));

/** A search with every aid off, so that a test sees only the one that it turns on. */
export const BARE = {
  ...NO_CUTS,
  presolve: false,
  aggressive_fbbt: false,
  optimality_bt: false,
  redcost_bt: false,
  variable_selection: 'most-fractional',
  local_optimization_heuristic: false,
  feas_pump_heuristic: false,
  local_branching_heuristic: false,
};

export const [PLANT, DEPOTS, INDEFINITE] = ['plant', 'depots', 'indefinite'].map(sample);

/** The optimum is -20/3, at (6, 2/3); the first LP has its own at (6, 1) or beyond. */
export const HYPERBOLA = `
  var x >= 0, <= 6; var y >= 0, <= 4;
  minimize f: -x - y;
  subject to c: x * y <= 4;`;

/** Its LP bound is weak, so that the tree is large unless cuts help. */
export const knapsack = (count) => `
  param weight {k in 1..3, j in 1..${count}} := 20 + (j * j * (6 * k + 1) + 17 * k * j) mod 61;
  var x {1..${count}} binary;
  maximize profit: sum {j in 1..${count}} (sum {k in 1..3} weight[k, j] + (7 * j) mod 13) * x[j];
  subject to room {k in 1..3}: sum {j in 1..${count}} weight[k, j] * x[j] <= ${21 * count};`;

/** Even weights never sum to an odd number, which no LP sees: a large tree without a feasible point. */
export const parity = (count) => `
  var x {1..${count}} binary; var slack >= 0, <= 0.5;
  minimize f: sum {j in 1..${count}} (1 + j / 7) * x[j];
  subject to odd: 2 * sum {j in 1..${count}} x[j] + slack = ${count | 1};`;
