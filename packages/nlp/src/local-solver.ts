import { clamp, type Problem, Tape } from '@couenne-ts/core';
import { Budget } from './budget.js';
import { KktSystem } from './interior/kkt.js';
import { Run } from './interior/run.js';
import { ScaledNlp } from './interior/scaled-nlp.js';
import { findDefinedStart } from './interior/start.js';
import { recoverMultipliers } from './presolve/multipliers.js';
import { Reduction } from './presolve/reduction.js';
import { type LocalRequest, type LocalResult, type LocalSettings, type LocalStatus, settingsOf } from './request.js';

/** Derivatives that take more steps than this are too large to hold, or too slow to keep a deadline. */
const MAX_DERIVATIVE_WORK = 5e7;

/** Finds local optima of one problem under changing bounds. Integrality is ignored: fix integers by their bounds. */
export class LocalSolver {
  /** The rows and then the objective. */
  private builtTape?: Tape;

  constructor(private readonly problem: Pick<Problem, 'variableCount' | 'objective' | 'rows'>) {}

  async solve(request: LocalRequest): Promise<LocalResult> {
    const { rows, objective, variableCount } = this.problem;
    const tape = (this.builtTape ??= new Tape(rows.map((row) => row.body).concat(objective), variableCount));
    const settings = settingsOf(request);
    const budget = new Budget(request.clock, settings.workLimit, settings.maxIterations);
    const rowLower = new Float64Array(request.rowLower ?? rows.map((row) => row.lower));
    const rowUpper = new Float64Array(request.rowUpper ?? rows.map((row) => row.upper));
    const lower = new Float64Array(request.lower);
    const upper = new Float64Array(request.upper);
    const bounds = { lower, upper, rowLower: rowLower.slice(), rowUpper: rowUpper.slice() };
    const affordable = !budget.exhausted && tape.jacobianWorkBound <= MAX_DERIVATIVE_WORK;
    const reduction = affordable ? new Reduction(tape, bounds, 0.9 * settings.feasibilityTolerance, budget) : undefined;

    const x = new Float64Array(variableCount);
    for (let j = 0; j < variableCount; j++) {
      x[j] = clamp(Number.isFinite(request.start[j]) ? request.start[j] : 0, lower[j], upper[j]);
    }
    const multipliers = new Float64Array(rows.length);
    let status = reduction ? await solveReduced(reduction, x, multipliers, settings, budget) : 'limit';

    const values = new Float64Array(rows.length + 1);
    tape.evaluate(x, values);
    let violation = Number.isFinite(values[rows.length]) ? 0 : Infinity;
    for (let i = 0; i < rows.length; i++) {
      if (rowLower[i] === -Infinity && rowUpper[i] === Infinity) continue;
      if (Number.isFinite(values[i])) violation = Math.max(violation, rowLower[i] - values[i], values[i] - rowUpper[i]);
      else violation = Infinity;
    }
    if (status === 'optimal' && violation === Infinity) status = 'failed';
    if (reduction && status === 'optimal') recoverMultipliers(tape, reduction.steps, x, multipliers);
    else multipliers.fill(0);
    const { iterations, work } = budget;
    return { status, x, objective: values[rows.length], violation, multipliers, iterations, work: Math.round(work) };
  }
}

/** Updates the entries of `x` and `multipliers` that the reduction has left. */
async function solveReduced(
  { tape, variables, rows, bounds, infeasible }: Reduction,
  x: Float64Array,
  multipliers: Float64Array,
  settings: LocalSettings,
  budget: Budget,
): Promise<LocalStatus> {
  if (infeasible) return 'infeasible';
  if (variables.length === 0 && rows.length === 0) return 'optimal';
  if (budget.clock.due) await budget.clock.pause();
  if (budget.exhausted || tape.hessianWork > MAX_DERIVATIVE_WORK) return 'limit';
  const gather = (ofVariables: Float64Array, ofRows: Float64Array): Float64Array =>
    new Float64Array(variables.map((j) => ofVariables[j]).concat(rows.map((i) => ofRows[i])));
  const lower = gather(bounds.lower, bounds.rowLower);
  const upper = gather(bounds.upper, bounds.rowUpper);
  const start = new Float64Array(variables.map((j) => x[j]));
  if (!findDefinedStart(tape, start, lower, upper, settings.warm, budget)) {
    return budget.exhausted ? 'limit' : 'failed';
  }
  const nlp = new ScaledNlp(tape, lower, upper, settings, budget);
  if (budget.clock.due) await budget.clock.pause();
  const kkt = budget.clock.expired ? undefined : KktSystem.create(nlp, budget);
  if (!kkt) return 'limit';
  const run = new Run(nlp, kkt, start, settings, budget);
  const status = await run.solve();
  variables.forEach((j, k) => (x[j] = clamp(start[k], lower[k], upper[k])));
  rows.forEach((i, k) => (multipliers[i] = (-run.y[k] * nlp.scale[k]) / nlp.objectiveScale));
  return status;
}
