import { Evaluator, type Model, type SolFile } from '@couenne-ts/nl';
import type { Case, Run } from './records.js';

/** The worst scaled violation that counts as feasible. It is lenient, as solvers scale rows in their own ways. */
const FEASIBLE = 1e-4;
/** How far from the known optimum, relative to max(1, |optimum|), counts as optimal. */
const OPTIMAL = 1e-3;

type Verdict = Omit<Run, 'name' | 'seconds'>;

function excess(value: number, lower: number, upper: number): number {
  if (Number.isNaN(value)) return Infinity;
  if (value < lower) return (lower - value) / Math.max(1, Math.abs(lower));
  return value > upper ? (value - upper) / Math.max(1, Math.abs(upper)) : 0;
}

/** The objective of a point, and its worst violation of a bound, an integrality or a row. */
function measure(model: Model, point: Float64Array): { objective: number; violation: number } {
  const { variables, constraints, objectives } = model;
  const evaluator = new Evaluator(model).setPoint(point);
  const objective = objectives.count > 0 ? evaluator.objective() : 0;
  let violation = Number.isNaN(objective) ? Infinity : 0;
  point.forEach((value, j) => {
    const fraction = variables.integer[j] ? Math.abs(value - Math.round(value)) : 0;
    violation = Math.max(violation, fraction, excess(value, variables.lower[j], variables.upper[j]));
  });
  for (let i = 0; i < constraints.count; i++) {
    violation = Math.max(violation, excess(evaluator.constraint(i), constraints.lower[i], constraints.upper[i]));
  }
  return { objective, violation };
}

function claimOf({ code = 500, message }: SolFile): 'optimal' | 'infeasible' | 'unbounded' | undefined {
  // SCIP files a reached gap under limits.
  if (code < 100 || message.startsWith('gap limit reached')) return 'optimal';
  return code >= 200 && code < 400 ? (code < 300 ? 'infeasible' : 'unbounded') : undefined;
}

/** Holds a solver's answer against the model and the known optimum. */
export function judge({ expected, maximize }: Case, model: Model, sol: SolFile): Verdict {
  const point = sol.primals?.length ? measure(model, sol.primals) : undefined;
  const verdict = (outcome: Run['outcome'], why = ''): Verdict => ({ outcome, why, code: sol.code, ...point });
  const isFeasible = point !== undefined && point.violation <= FEASIBLE;
  const claim = claimOf(sol);
  if (claim === undefined) return verdict('open', isFeasible ? 'feasible point' : 'no point');
  if (claim !== 'optimal' || typeof expected !== 'number') {
    return claim === expected ? verdict('solved') : verdict('wrong', `says ${claim}, is ${expected}`);
  }
  if (!isFeasible) return verdict('wrong', 'says optimal without a feasible point');
  const shortfall = ((point.objective - expected) * (maximize ? -1 : 1)) / Math.max(1, Math.abs(expected));
  if (Math.abs(shortfall) <= OPTIMAL) return verdict('solved');
  return verdict('wrong', `says optimal at ${point.objective}, ${shortfall > 0 ? 'short of' : 'past'} ${expected}`);
}
