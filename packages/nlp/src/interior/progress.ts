import type { InteriorPoint } from './interior-point.js';

export const PROGRESS_HEADER = 'iter        objective  violation dual error         mu      shift       step';

/** A line of the log. `phase` is blank for the main method, `r` for restoration and `p` for projection. */
export function progressLine(
  iteration: number,
  phase: string,
  objective: number,
  violation: number,
  { state, mu, lineSearch }: InteriorPoint,
): string {
  const figures = [violation, state.dualError, mu, state.kkt.shift, lineSearch.length];
  const columns = figures.map((figure) => figure.toExponential(2).padStart(11)).join('');
  return `${String(iteration).padStart(4)}${phase}${objective.toExponential(7).padStart(16)}${columns}`;
}
