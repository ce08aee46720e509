import type { SolverOptions } from '@couenne-ts/search';
import { Dice } from './dice.js';
import { binaryFunction, binaryQuadratic, fixedCharge, largeIntegerProgram, smallIntegerProgram } from './discrete.js';
import { Draft, type Rewriting } from './draft.js';
import * as operators from './expressions.js';
import * as structures from './structures.js';
import { symmetricCopies } from './symmetric.js';

type Recipe = (draft: Draft) => void;

function sometimesRedundant(recipe: Recipe): Recipe {
  return (draft) => {
    recipe(draft);
    if (draft.dice.chance(0.35)) structures.addRedundancy(draft);
  };
}

const RECIPES: Record<string, Recipe> = {
  operators: operators.continuousOperators,
  logic: operators.jumpsAndLogic,
  wild: operators.wildBoxes,
  sets: operators.setsAndComplementarity,
  'integer-operators': operators.integerOperators,
  'integer-small': smallIntegerProgram,
  'integer-large': sometimesRedundant(largeIntegerProgram),
  'binary-quadratic': sometimesRedundant(binaryQuadratic),
  'binary-function': binaryFunction,
  'fixed-charge': sometimesRedundant(fixedCharge),
  'box-quadratic': sometimesRedundant(structures.boxQuadratic),
  forms: sometimesRedundant(structures.quadraticForms),
  pooling: sometimesRedundant(structures.pooling),
  cones: sometimesRedundant(structures.conesAndNorms),
  switches: structures.switchesAndExclusions,
  'skew-cones': structures.skewCones,
  'defined-factors': structures.definedFactors,
  symmetric: symmetricCopies,
  signomials: sometimesRedundant(structures.signomials),
  compositions: sometimesRedundant(structures.curvedCompositions),
  polynomials: sometimesRedundant(structures.polynomials),
};

export const FAMILIES = Object.keys(RECIPES);

/** Seeds take the families in turn. Those with the most kinds of models have more turns. */
const TURNS = [...FAMILIES, 'operators', 'operators', 'logic', 'logic', 'wild', 'integer-operators', 'integer-small'];

export function familyOf(seed: number): string {
  return TURNS[seed % TURNS.length];
}

/** Seed and family decide the model. A new family changes which one a seed has by default. */
export function generate(seed: number, family = familyOf(seed)): Draft {
  const draft = new Draft(new Dice(seed));
  const { dice } = draft;
  RECIPES[family](draft);
  draft.maximize = dice.chance(0.3);
  if (dice.chance(0.1)) {
    const isFeasible = dice.chance(0.5);
    draft.columns.forEach((column, j) => (column.initial = isFeasible ? draft.planted[j] : dice.real(-10, 10)));
  }
  return draft;
}

const SWITCHES: readonly Partial<SolverOptions>[] = [
  { presolve: false },
  { detect_structure: false },
  { eliminate_binaries: false },
  { use_quadratic: true },
  { use_semiaux: false },
  { use_auxcons: false, delete_redundant: false },
  { feasibility_bt: false },
  { optimality_bt: false, aggressive_fbbt: false },
  { redcost_bt: false, branch_fbbt: false },
  { violated_cuts_only: false, branch_conv_cuts: false },
  { minlp_disj_cuts: 1 },
  { gomory_cuts: 1, mir_cuts: 1, cover_cuts: 1, clique_cuts: 1, probing_cuts: 1, zero_half_cuts: 1 },
  { odd_cycle_cuts: 1, sdp_cuts: 1, rlt_cuts: 1, perspective_cuts: 1 },
  { branching_object: 'expr_obj', branch_pt_select: 'lp-clamped' },
  { branching_object: 'vt_obj', branch_pt_select: 'lp-central' },
  { variable_selection: 'most-fractional', enable_sos: true },
  { node_comparison: 'depth-first', tree_search_strategy: 'top-node' },
];

/** An optimum that a heuristic finds early hides a cut that would have removed it. */
const NO_HEURISTICS: Partial<SolverOptions> = {
  local_optimization_heuristic: false,
  feas_pump_heuristic: false,
  local_branching_heuristic: false,
};

export interface Variant extends Rewriting {
  readonly options: Partial<SolverOptions>;
}

/** The same model with its variables permuted, its rows scaled and its objective negated, under other options. */
export function variantOf(seed: number, { columns, rows }: Draft): Variant {
  const dice = new Dice(seed, 1);
  // Powers of two scale without rounding.
  const scales = rows.map(() => dice.sign() * 2 ** dice.pick([0, 0, -3, 2, 7]));
  const switches = [...dice.some(SWITCHES, dice.below(4)), dice.chance(0.3) ? NO_HEURISTICS : {}];
  return {
    position: dice.some(Array.from(columns.keys()), columns.length),
    rowScale: (row) => scales[row],
    negate: dice.chance(0.5),
    options: switches.reduce((all, next) => ({ ...all, ...next })),
  };
}
