import type { Tape } from '@couenne-ts/core';
import type { Step } from './reduction.js';

/**
 * Completes the multipliers of the rows that were kept with those of the rows that were removed, by undoing the steps:
 * a row takes over the reduced cost of a bound that it set. The last root of `tape` is the objective.
 */
export function recoverMultipliers(
  tape: Tape,
  steps: readonly Step[],
  x: Float64Array,
  multipliers: Float64Array,
): void {
  if (steps.length === 0) return;
  const { start, index } = tape.jacobianPattern;
  const jacobian = new Float64Array(index.length);
  const reducedCosts = new Float64Array(x.length);
  const charge = (root: number, multiplier: number): void => {
    if (multiplier === 0) return;
    for (let k = start[root]; k < start[root + 1]; k++) reducedCosts[index[k]] -= multiplier * jacobian[k];
  };
  const assign = (row: number, multiplier: number): void => {
    if (!Number.isFinite(multiplier)) return;
    multipliers[row] += multiplier;
    charge(row, multiplier);
  };
  tape.jacobian(x, jacobian);
  charge(multipliers.length, -1);
  multipliers.forEach((multiplier, row) => charge(row, multiplier));

  for (const step of steps.toReversed()) {
    if (step.kind === 'bound') {
      const cost = reducedCosts[step.variable];
      if (cost > 0 ? step.lower : step.upper) assign(step.row, cost / step.coefficient);
    } else if (step.kind === 'parallel') {
      const multiplier = multipliers[step.kept];
      if (multiplier > 0 ? !step.lower : !step.upper) continue;
      assign(step.kept, -multiplier);
      assign(step.row, multiplier / step.ratio);
    } else {
      // The smallest multiplier that makes every variable content at the bound to which the row forced it.
      const extreme = step.atUpper ? Math.min : Math.max;
      const needed = step.variables.reduce((most, j, k) => extreme(most, reducedCosts[j] / step.coefficients[k]), 0);
      assign(step.row, needed);
    }
  }
}
