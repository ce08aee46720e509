import type { Model } from '@couenne-ts/nl';
import { defaultOptions, solve, type SolveResult, type SolverOptions, type WorkerPool } from '@couenne-ts/search';
import { Dice } from './dice.js';
import { generate, type Variant, variantOf } from './generate.js';
import { Inspector } from './inspector.js';
import { Oracle, type Witness } from './oracle.js';

/** How long a solve may go on past its time limit. */
const GRACE_SECONDS = 1;

export interface Fault {
  readonly kind: 'infeasible' | 'bound' | 'optimal' | 'unbounded' | 'point' | 'refused' | 'exception' | 'overrun';
  readonly detail: string;
}

/** One solve. Its witness is in its own model's variable order. */
export interface Attempt {
  readonly name: 'base' | 'variant';
  readonly model: Model;
  readonly options: SolverOptions;
  readonly switched: Partial<SolverOptions>;
  readonly result?: SolveResult;
  readonly witness?: Witness;
  readonly faults: Fault[];
}

export interface TrialSettings {
  readonly seconds: number;
  readonly nodes: number;
  /** Shares each tree with these. */
  readonly workers?: WorkerPool;
}

/** What is false in a result, given a feasible point and whether the model is known to be bounded. */
export function faultsOf(model: Model, result: SolveResult, witness: Witness | undefined, bounded: boolean): Fault[] {
  const { outcome, incumbent } = result;
  const { feas_tolerance, allowable_gap, allowable_fraction_gap } = defaultOptions;
  const inspector = new Inspector(model);
  const faults: Fault[] = [];
  const report = (kind: Fault['kind'], detail: string): number => faults.push({ kind, detail });

  if (outcome.status === 'unsupported') report('refused', outcome.reason);
  if (outcome.status === 'unbounded' && bounded) report('unbounded', 'the model is bounded');
  if (incumbent) {
    const missed = inspector.violation(incumbent.values, 1.001 * feas_tolerance, 1e-12);
    const objective = inspector.sense * inspector.value;
    if (missed) report('point', `the point violates ${missed}`);
    else if (Math.abs(objective - incumbent.objective) > 1e-9 * (1 + Math.abs(objective)))
      report('point', `the objective is ${objective}, not ${incumbent.objective}`);
  } else if (outcome.status === 'optimal') report('point', 'optimal without a point');
  if (!witness) return faults;

  const known = `a feasible point has ${inspector.sense * witness.value}`;
  const beyond = (value: number): number =>
    inspector.sense * value - witness.value - 2e-6 * (1 + Math.abs(witness.value));
  if (outcome.status === 'infeasible' || outcome.status === 'cutoff') report('infeasible', known);
  else if (
    outcome.status === 'optimal' &&
    incumbent &&
    beyond(incumbent.objective) > Math.max(allowable_gap, allowable_fraction_gap * Math.abs(incumbent.objective))
  )
    report('optimal', `${incumbent.objective} is called optimal, but ${known}`);
  else if (!(beyond(result.bound) <= 0)) report('bound', `the bound is ${result.bound}, but ${known}`);
  return faults;
}

/** Solves a seed's model and a variant of it, and judges both by the best point that the oracle or either has found. */
export async function runTrial(
  seed: number,
  { seconds, nodes, workers }: TrialSettings,
  draft = generate(seed),
  rewritten = variantOf(seed, draft),
): Promise<Attempt[]> {
  const oracle = new Oracle(draft.build(), draft.planted, new Dice(seed, 2));
  const variants: Variant[] = [{ options: {} }, rewritten];
  const solved: (Attempt & { position: readonly number[] })[] = [];
  for (const variant of variants) {
    const { position = Array.from(draft.columns.keys()), options: switched } = variant;
    const model = draft.build(variant);
    const threads = workers?.cores ?? 1;
    const options = { ...defaultOptions, time_limit: seconds, node_limit: nodes, threads, ...switched };
    const faults: Fault[] = [];
    const [wallStart, cpuStart] = [performance.now(), process.cpuUsage()];
    const result = await solve(model, options, { workers }).catch((error: Error) => {
      faults.push({
        kind: 'exception',
        detail: (error.stack ?? error.message).split('\n', 3).join(' ').replace(/\s+/g, ' '),
      });
      return undefined;
    });
    // A busy machine stretches the wall time, and compiler threads the processor time.
    const spent = Math.min((performance.now() - wallStart) / 1e3, process.cpuUsage(cpuStart).user / 1e6);
    if (spent > seconds + GRACE_SECONDS) faults.push({ kind: 'overrun', detail: `${spent.toFixed(1)} s` });
    const values = result?.incumbent?.values;
    if (values) oracle.improve(Float64Array.from(position, (k) => values[k]));
    solved.push({ name: solved.length === 0 ? 'base' : 'variant', model, options, switched, result, faults, position });
  }
  const { best } = oracle;
  return solved.map(({ position, ...attempt }) => {
    const witness = best && { value: best.value, x: best.x.map((_, k) => best.x[position.indexOf(k)]) };
    if (attempt.result) attempt.faults.push(...faultsOf(attempt.model, attempt.result, witness, draft.bounded));
    return { ...attempt, witness };
  });
}

/** Runs a trial, and drops each constraint without which it still has a fault. */
export async function runShrunkTrial(seed: number, settings: TrialSettings): Promise<Attempt[]> {
  const draft = generate(seed);
  const variant = variantOf(seed, draft);
  // A model with fewer rows may truly be unbounded.
  const isFaulty = (attempts: Attempt[]): boolean =>
    attempts.some(({ faults }) => faults.some(({ kind }) => kind !== 'unbounded'));
  let smallest = await runTrial(seed, settings, draft, variant);
  if (!isFaulty(smallest)) return smallest;
  draft.bounded = false;
  const lists: unknown[][] = [draft.logical, draft.complementarities, draft.sets, draft.rows];
  for (const list of lists) {
    for (let k = list.length - 1; k >= 0; k--) {
      const [dropped] = list.splice(k, 1);
      const attempts = await runTrial(seed, settings, draft, variant);
      if (isFaulty(attempts)) smallest = attempts;
      else list.splice(k, 0, dropped);
    }
  }
  return smallest;
}
