import type { LocalRequest } from '@couenne-ts/nlp';
import type { Run } from '../run.js';

/** The user's options for one local solve that starts now. */
export function localSettings(run: Run): Partial<LocalRequest> {
  const { options, clock } = run;
  return {
    clock: options.max_cpu_time < options.time_limit ? clock.within(options.max_cpu_time) : clock,
    maxIterations: options.max_iter,
    tolerance: options.tol,
    acceptableTolerance: options.acceptable_tol,
    // A looser solve would only make points that the check then rejects.
    feasibilityTolerance: Math.min(options.constr_viol_tol, options.feas_tolerance / 10),
    boundRelaxFactor: options.bound_relax_factor,
    muStrategy: options.mu_strategy,
    log: run.logAt(options.print_level),
  };
}
