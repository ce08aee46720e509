import type { ExecutableOptionName, SolverOptions } from '@couenne-ts/search';

/** The build publishes this type spelled out, with each option's meaning. */
export type Options = Partial<Omit<SolverOptions, ExecutableOptionName | 'check_lp' | 'opt_window'>>;
