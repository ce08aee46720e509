import type { OptionName } from './catalog.js';

/** Other names for our options. */
export const optionAliases: Readonly<Record<string, OptionName>> = {
  num_cut_passes: 'convexification_cuts',
  maxit: 'max_iter',
  outlev: 'print_level',
};

/** Values that Couenne takes and we lack, each with the value that is used in its place. */
export const substituteValues: Readonly<Partial<Record<OptionName, Readonly<Record<string, string>>>>> = {
  lp_solver: { cplex: 'clp', gurobi: 'clp', soplex: 'clp', 'xpress-mp': 'clp' },
  branching_object: { var_object: 'var_obj' },
  branch_pt_select: { balanced: 'mid-point', 'min-area': 'mid-point', 'no-branch': 'mid-point' },
  variable_selection: {
    'strong-branching': 'reliability-branching',
    'lp-strong-branching': 'reliability-branching',
    'qp-strong-branching': 'reliability-branching',
    'nlp-strong-branching': 'reliability-branching',
    random: 'osi-simple',
  },
  feas_pump_heuristic: { once: 'yes', only: 'yes' },
};

const COUENNE_NAMES = `
  output_level quadrilinear_decomp fixpoint_bt fixpoint_bt_model two_implied_bt two_implied_max_trials
  twoimpl_depth_level twoimpl_depth_stop convexification_type multilinear_separation enable_lp_implied_bounds
  crossconv_cuts sdp_cuts_num_ev sdp_cuts_neg_ev sdp_cuts_sparsify sdp_cuts_fillmissing 2mir_cuts flow_covers_cuts
  lift_and_project_cuts reduce_split_cuts red_cost_branching orbital_branching orbital_branching_depth pseudocost_mult
  pseudocost_mult_lp trust_strong estimate_select iterative_rounding_heuristic iterative_rounding_time
  iterative_rounding_time_firstcall iterative_rounding_aggressiveness iterative_rounding_num_fir_points
  iterative_rounding_omega iterative_rounding_base_lbrhs feas_pump_level feas_pump_iter feas_pump_nseprounds
  feas_pump_mult_dist_nlp feas_pump_mult_hess_nlp feas_pump_mult_objf_nlp feas_pump_mult_dist_milp
  feas_pump_mult_hess_milp feas_pump_mult_objf_milp feas_pump_fademult feas_pump_vardist feas_pump_convcuts
  feas_pump_tabumgt feas_pump_usescip feas_pump_milpmethod feas_pump_poolcomp algorithm milp_solver milp_strategy`;

const OPERATOR_KINDS = 'prod div exp log trig pow negpow sqr cube';

// Option files for Couenne often hold these without a prefix.
const IPOPT_AND_BONMIN_NAMES = `
  halt_on_ampl_error linear_solver linear_system_scaling hessian_approximation nlp_scaling_method obj_scaling_factor
  nlp_scaling_max_gradient dual_inf_tol compl_inf_tol acceptable_iter acceptable_constr_viol_tol
  acceptable_dual_inf_tol acceptable_compl_inf_tol diverging_iterates_tol mu_init mu_max mu_min mu_oracle bound_push
  bound_frac bound_mult_init_val slack_bound_push slack_bound_frac honor_original_bounds fixed_variable_treatment
  expect_infeasible_problem required_infeasibility_reduction warm_start_init_point warm_start_bound_push
  warm_start_mult_bound_push max_soc max_refinement_steps min_refinement_steps ma27_pivtol ma57_pivtol mumps_pivtol
  mumps_mem_percent output_file file_print_level print_user_options print_options_documentation option_file_name sb
  nlp_solver nlp_failure_behavior nlp_log_at_root num_resolve_at_root num_resolve_at_node num_resolve_at_infeasibles
  num_retry_unsolved_random_point max_consecutive_failures max_consecutive_infeasible warm_start milp_log_level
  oa_log_level fp_log_level`;

/** Options of Couenne, Bonmin and Ipopt that have no counterpart here. They are accepted, and have no effect. */
export function inertOptionNames(): string[] {
  const words = (text: string): string[] => text.trim().split(/\s+/);
  const perOperator = words(OPERATOR_KINDS).flatMap((kind) => [`branch_pt_select_${kind}`, `branch_lp_clamp_${kind}`]);
  return words(COUENNE_NAMES).concat(perOperator, words(IPOPT_AND_BONMIN_NAMES));
}
