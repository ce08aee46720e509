import { atLeast, between, choice, count, depth, flag, frequency, integer, POSITIVE, real } from './declaration.js';

export const reformulationOptions = {
  presolve: flag(true, 'Simplify the model before it is reformulated.'),
  break_symmetry: flag(true, 'In presolve, order the variables that a symmetry of the model can exchange.'),
  eliminate_binaries: flag(
    true,
    'Minimise an unconstrained function of binaries by dynamic programming, where each has few neighbours.',
  ),
  detect_structure: flag(true, 'Recognise convex expressions, cones and other forms that have tighter relaxations.'),
  use_quadratic: flag(false, 'Keep each quadratic form as one term, relaxed by alpha-BB, in place of its products.'),
  use_semiaux: flag(true, 'Relax only the side of an auxiliary variable that the model needs.'),
  use_auxcons: flag(
    true,
    'Turn a variable that an equation defines, and that occurs only linearly, into an auxiliary, or substitute it.',
  ),
  delete_redundant: flag(true, 'Merge an auxiliary variable that merely equals another variable into it.'),
  sos_constraints: choice('enable', ['enable', 'disable'], 'Enforce the sets given by the sosno and ref suffixes.'),
};

export const relaxationOptions = {
  lp_solver: choice('clp', ['clp', 'highs', 'glpk'], 'LP engine. clp selects the built-in simplex method.'),
  convexification_cuts: integer(1, atLeast(0), 'Rounds of cuts at each node below the root.'),
  num_cut_passes_at_root: integer(50, atLeast(0), 'Rounds of cuts at the root.'),
  convexification_points: integer(3, atLeast(0), 'Tangents per convex function in the first relaxation.'),
  violated_cuts_only: flag(true, 'Add a linearization cut only when the LP point violates it.'),
};

export const cutOptions = {
  gomory_cuts: frequency(-1, 'Gomory mixed-integer cuts'),
  mir_cuts: frequency(-1, 'mixed-integer rounding cuts'),
  cover_cuts: frequency(-1, 'knapsack cover cuts'),
  clique_cuts: frequency(-1, 'clique cuts'),
  probing_cuts: frequency(-1, 'implied-bound cuts'),
  zero_half_cuts: frequency(-1, 'zero-half cuts'),
  odd_cycle_cuts: frequency(-1, 'triangle and odd-cycle cuts on products'),
  sdp_cuts: frequency(-1, 'eigenvector cuts on products'),
  rlt_cuts: frequency(-1, 'cuts from the product of a row and a bound (RLT)'),
  perspective_cuts: frequency(-1, 'perspective cuts for variables that a binary switches off'),
};

export const disjunctiveOptions = {
  minlp_disj_cuts: frequency(0, 'disjunctive cuts, which come from a cut-generating LP'),
  disj_depth_level: depth(3, 'the search for disjunctive cuts'),
  disj_depth_stop: integer(10, atLeast(-1), 'Depth below which no disjunctive cuts are made; -1 for none.'),
  disj_active_cols: flag(true, 'Give the cut-generating LP only the bounds that are tight at the LP point.'),
  disj_active_rows: flag(true, 'Give the cut-generating LP only the rows that are tight at the LP point.'),
  disj_cumulative: flag(false, 'Let each cut-generating LP use the cuts found earlier in its round.'),
  disj_init_number: integer(10, atLeast(-1), 'Most disjunctions tried in a round; -1 for no cap.'),
  disj_init_perc: real(0.2, between(0, 1), 'Largest share of the violated disjunctions tried in a round.'),
};

export const tighteningOptions = {
  feasibility_bt: flag(true, 'Tighten bounds by propagating intervals through the expressions (FBBT).'),
  max_fbbt_iter: integer(10, atLeast(-1), 'Passes over the model in one propagation; -1 for no cap.'),
  redcost_bt: flag(true, 'Tighten bounds from reduced costs.'),
  aggressive_fbbt: flag(
    true,
    'Tighten bounds by probing: propagate a part of a range, and drop it if it is empty. Needs feasibility_bt.',
  ),
  log_num_abt_per_level: depth(3, 'probing'),
  optimality_bt: flag(true, 'Tighten bounds by minimising and maximising variables over the relaxation (OBBT).'),
  log_num_obbt_per_level: depth(4, 'OBBT'),
};

export const branchingOptions = {
  branching_object: choice(
    'var_obj',
    ['var_obj', 'expr_obj', 'vt_obj'],
    'What is scored for branching: variables, auxiliary expressions, or variables by violation transfer.',
  ),
  variable_selection: choice(
    'reliability-branching',
    ['reliability-branching', 'osi-strong', 'osi-simple', 'most-fractional'],
    'The first two try candidates by strong branching until their pseudocosts are reliable; the last two never do.',
  ),
  number_strong_branch: integer(20, atLeast(0), 'Most candidates tried by strong branching at a node.'),
  number_before_trust: integer(4, atLeast(0), 'Observations after which a pseudocost counts as reliable.'),
  cont_var_priority: integer(
    1000,
    atLeast(1),
    'Branching priority of continuous variables; smaller goes first, and integers win a tie.',
  ),
  int_var_priority: integer(1000, atLeast(1), 'Branching priority of integer variables; smaller goes first.'),
  branch_pt_select: choice(
    'mid-point',
    ['mid-point', 'lp-clamped', 'lp-central'],
    'Where a range is split: between its middle and the LP value, at the LP value moved away from the ends, or at ' +
      'the LP value unless that is near an end and then in the middle.',
  ),
  branch_lp_clamp: real(0.2, between(0, 1), 'Share of a range, at each end, in which it is not split.'),
  branch_midpoint_alpha: real(0.75, between(0, 1), 'Weight of the LP value against the middle, for mid-point.'),
  branch_fbbt: flag(true, 'Propagate bounds right after a branching. Needs feasibility_bt.'),
  branch_conv_cuts: flag(true, 'Add linearization cuts for the new bounds before the first LP of a child.'),
  enable_sos: flag(false, 'Branch on halves of a row in which binary variables sum to 1.'),
};

export const treeOptions = {
  node_comparison: choice(
    'best-bound',
    ['best-bound', 'depth-first', 'breadth-first', 'dynamic', 'best-guess'],
    'Order in which open nodes are taken.',
  ),
  tree_search_strategy: choice(
    'probed-dive',
    ['top-node', 'dive', 'probed-dive', 'dfs-dive', 'dfs-dive-dynamic'],
    'top-node always takes the first open node; the others plunge into a child of the last node.',
  ),
  random_generator_seed: integer(0, atLeast(-1), 'Seed of all random choices; -1 takes it from the clock.'),
  threads: count(1, 'Threads that share the tree; auto uses every core. With 1, runs are repeatable.'),
};

export const heuristicOptions = {
  local_optimization_heuristic: flag(true, 'Look for feasible points with local nonlinear solves.'),
  log_num_local_optimization_per_level: depth(2, 'the use of local solves'),
  feas_pump_heuristic: flag(true, 'Look for a first feasible point with the feasibility pump.'),
  local_branching_heuristic: flag(
    true,
    'Search the neighbourhood of the best point for a better one, with 10 or more integers.',
  ),
};

export const localSolverOptions = {
  tol: real(1e-8, POSITIVE, 'Optimality error at which a local solve has converged.'),
  acceptable_tol: real(1e-6, POSITIVE, 'Optimality error that ends a local solve which has stopped improving.'),
  constr_viol_tol: real(1e-4, POSITIVE, 'Largest constraint violation of a converged local solve.'),
  bound_relax_factor: real(1e-8, atLeast(0), 'Relative widening of bounds inside a local solve.'),
  max_iter: integer(3000, atLeast(0), 'Iterations of one local solve.'),
  max_cpu_time: real(1e6, POSITIVE, 'Seconds for one local solve.'),
  mu_strategy: choice('adaptive', ['monotone', 'adaptive'], 'How a local solve lowers its barrier parameter.'),
};

/** The options that steer the search, under their headings in the reference. */
export const searchGroups = {
  Reformulation: reformulationOptions,
  Relaxation: relaxationOptions,
  'Cut families': cutOptions,
  'Disjunctive cuts': disjunctiveOptions,
  'Bound tightening': tighteningOptions,
  Branching: branchingOptions,
  'Tree search': treeOptions,
  Heuristics: heuristicOptions,
  'Local solves': localSolverOptions,
};
