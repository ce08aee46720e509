import { clamp } from '@couenne-ts/core';
import type { State } from './state.js';

/** How close to a bound a variable is thought to be at least, as a share of the violation. */
const LEAST_ROOM = 1e-3;

/**
 * Takes a Gauss-Newton step toward the rows. It is the shortest in a norm that weighs each variable by its distance
 * to its bounds, so it hardly moves those that rest on one. Returns whether the violation fell.
 */
export function projectOntoRows(state: State): boolean {
  const { nlp, kkt, current, trial } = state;
  const { n, m, lower, upper } = nlp;
  const { point } = current;
  for (let i = 0; i < m; i++) point[n + i] = clamp(current.rows[i], lower[n + i], upper[n + i]);
  current.evaluate();
  const { infeasibility } = current;
  kkt.hessian.fill(0);
  for (let j = 0; j < n + m; j++) {
    const room = Math.min(point[j] - lower[j], upper[j] - point[j], 1 + Math.abs(point[j]));
    kkt.sigma[j] = infeasibility / (room + LEAST_ROOM * infeasibility) ** 2;
  }
  kkt.forgetShifts();
  if (!kkt.factorise(infeasibility, point)) return false;
  kkt.solve(new Float64Array(n + m), current.residual, trial.point, new Float64Array(m));
  for (let j = 0; j < n + m; j++) trial.point[j] = clamp(point[j] + trial.point[j], lower[j], upper[j]);
  if (!trial.evaluate() || trial.infeasibility >= infeasibility) return false;
  state.moveToTrial();
  return true;
}
