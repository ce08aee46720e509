import { OUTCOMES, type Run, type Series } from './records.js';
import { markdownTable } from './table.js';

/** The geometric mean of the times, shifted by 1 s. The limit stands in for each instance not solved. */
export function shiftedGeometricMean(runs: readonly Run[], limit: number): number {
  const logs = runs.map(({ outcome, seconds }) => Math.log1p(outcome === 'solved' ? seconds : limit));
  return Math.expm1(logs.reduce((sum, log) => sum + log, 0) / runs.length);
}

/** The instances that `winner` solves and `loser` does not. */
function difference(winner: Series, loser: Series): string[] {
  const names = winner.runs.filter((run, i) => run.outcome === 'solved' && loser.runs[i].outcome !== 'solved');
  if (names.length === 0) return [];
  return [`Solved by ${winner.label}, not by ${loser.label}: ${names.map(({ name }) => name).join(' ')}`];
}

/** A table of all solvers, then the first one against each other. */
export function compare(all: readonly Series[], limit: number): string {
  const [first, ...others] = all;
  const isCommon = first.runs.map((_, i) => all.every(({ runs }) => runs[i].outcome === 'solved'));
  const commonCount = isCommon.filter(Boolean).length;
  const mean = (runs: readonly Run[]): string => (runs.length ? shiftedGeometricMean(runs, limit).toFixed(3) : '--');
  const table = markdownTable([
    [`${first.runs.length} instances, ${limit} s`, ...OUTCOMES, 'sgm (s)', `sgm of the ${commonCount} all solve`],
    ...all.map(({ label, runs }) => [
      label,
      ...OUTCOMES.map((outcome) => runs.filter((run) => run.outcome === outcome).length),
      mean(runs),
      mean(runs.filter((_, i) => isCommon[i])),
    ]),
  ]);
  return [table, ...others.flatMap((other) => [...difference(first, other), ...difference(other, first)])].join('\n\n');
}
