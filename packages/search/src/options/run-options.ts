import { ANY, atLeast, between, flag, integer, type NumberOption, POSITIVE, real } from './declaration.js';

export const goalOptions = {
  objno: integer(1, atLeast(0), 'Which objective to optimise, counted from 1; 0 asks for any feasible point.'),
  allowable_gap: real(1e-6, atLeast(0), 'Absolute gap between the best point and the bound that counts as optimal.'),
  allowable_fraction_gap: real(1e-4, atLeast(0), 'Relative gap that counts as optimal; 0.05 is 5%.'),
  feas_tolerance: real(1e-6, POSITIVE, 'Largest absolute violation of a row or bound by a feasible point.'),
  integer_tolerance: real(1e-6, { min: 0, max: 0.5, open: true }, 'Distance from an integer that counts as none.'),
  art_cutoff: real(Infinity, ANY, 'Discard whatever is above this value of the minimised objective.'),
  cutoff: real(Infinity, ANY, 'As art_cutoff; the smaller of the two holds.'),
  cutoff_decr: real(0, ANY, 'Amount by which a new point must improve on the best one.'),
  art_lower: real(-Infinity, ANY, 'A lower bound on the minimised objective, taken on trust.'),
};

export const limitOptions = {
  time_limit: real(7200, atLeast(0), 'Seconds of elapsed time for the whole run.'),
  node_limit: integer(Infinity, atLeast(0), 'Most branch-and-bound nodes.'),
  iteration_limit: integer(Infinity, atLeast(0), 'Most simplex iterations in all; 0 for no limit.'),
  solution_limit: integer(Infinity, atLeast(0), 'Stop after this many improving points; 0 for no limit.'),
  memory_limit: real(
    Infinity,
    POSITIVE,
    'Megabytes near which the search turns depth-first, and at which it stops. Never more than fits the heap.',
  ),
};

function printLevel(subject: string): NumberOption {
  return integer(0, between(-2, 12), `Above 0, report on ${subject}.`);
}

export const logOptions = {
  problem_print_level: integer(4, between(-2, 12), 'From 4, list the problem; from 7, its reformulation too.'),
  branching_print_level: printLevel('branching'),
  boundtightening_print_level: printLevel('bound tightening'),
  convexifying_print_level: printLevel('linearization cuts'),
  disjcuts_print_level: printLevel('disjunctive cuts'),
  nlpheur_print_level: printLevel('heuristics'),
  reformulate_print_level: printLevel('reformulation'),
  lp_log_level: integer(0, between(0, 4), 'At 1, report trouble with an LP; from 2, each LP.'),
  nlp_log_level: integer(1, between(0, 2), 'Detail of the report on local solves; 0 for none.'),
  print_level: integer(0, between(0, 12), 'Above 0, report on the iterations of local solves.'),
};

export const debugOptions = {
  opt_window: real(Infinity, atLeast(0), 'Keep each x within opt_window * (1 + |x|) of its value in STUB.txt.'),
  check_lp: flag(false, 'Save each LP that gives a bound as STUB-N.lp in the current folder.'),
};

/** Read by the executable alone: the search prints and writes nothing. */
export const executableOptions = {
  mip_log_level: integer(1, between(0, 5), 'Progress table: 0 none, 1 up to a line a second, more for every report.'),
  bb_log_level: integer(1, between(0, 5), 'As mip_log_level; 0 in either hides the table.'),
  bb_log_interval: integer(100, atLeast(0), 'Fewest nodes between two progress lines, new best points aside.'),
  display_stats: flag(false, 'End with the Stats: line, and the calls, time and gains of each component.'),
  wantsol: integer(
    2,
    between(0, 15),
    'Without -AMPL, a sum of: 1 write the .sol file (an .nl file always gets one), 2 print the variables, ' +
      '4 print the duals, 8 omit the closing message.',
  ),
  save_soltext: flag(false, 'Write the index and value of each variable to STUB-sol.txt.'),
  couenne_check: real(Infinity, ANY, 'A known optimal value; the run ends by saying whether it found the same.'),
  test_mode: flag(false, 'For unattended tests. No fault ever opens a dialog; with yes, it prints its stack trace.'),
};
