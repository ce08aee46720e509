import {
  formatExponential,
  formatGeneral,
  type LiftedSize,
  type ProblemSize,
  type SolveResult,
  type SolverOptions,
  type Statistics,
} from '@couenne-ts/search';
import { formatSeconds, right } from './numbers.js';

// Scripts written for Couenne parse these lines, so labels, widths and number formats are fixed.

/** What Couenne's `Stats:` line holds in place of an infinite bound. */
const STATS_INFINITY = 1e50;
const CHECK_TOLERANCE = 1e-5;

export function sizeLines(original: ProblemSize, lifted: LiftedSize): string[] {
  const count = (label: string, value: number): string => label.padEnd(17) + right(value, 8);
  const size = ({ variables, integers, constraints }: ProblemSize): string =>
    `${variables} variables (${integers} integer), ${constraints} constraints.`;
  return [
    `Problem size before reformulation: ${size(original)}`,
    `Problem size after reformulation: ${size(lifted)}`,
    count('Constraints:', original.constraints),
    `${count('Variables:', original.variables)} (${original.integers} integer)`,
    `${count('Auxiliaries:', lifted.auxiliaries)} (${lifted.integerAuxiliaries} integer)`,
  ];
}

/** The bounds on the minimised objective. */
function minimisedBounds({ maximize, bound, incumbent, outcome }: SolveResult): [lower: number, upper: number] {
  const sign = maximize ? -1 : 1;
  const upper = incumbent ? sign * incumbent.objective : Infinity;
  return [outcome.status === 'infeasible' || outcome.status === 'unbounded' ? -Infinity : sign * bound, upper];
}

/** The closing block. People read it, so a maximisation keeps its own sense. */
export function closingBlock(result: SolveResult): string[] {
  const { rootCuts, totalCuts, separationSeconds, seconds, searchSeconds, nodes, lpSolves } = result.statistics;
  const field = (label: string, value: string | number): string => label.padEnd(41) + right(value, 8);
  const boundField = (label: string, value: number): string => label.padEnd(39) + right(formatGeneral(value), 10);
  const [lower, upper] = minimisedBounds(result);
  const gap = (100 * Math.abs(upper - lower)) / (1 + Math.abs(lower));
  const cutLines = [
    '',
    field('Linearization cuts added at root node:', rootCuts),
    `${field('Linearization cuts added in total:', totalCuts)}  (separation time: ${formatSeconds(separationSeconds)}s)`,
  ];
  return [
    ...(result.outcome.status === 'infeasible' && lpSolves === 0 ? ['Problem infeasible'] : cutLines),
    `${field('Total solve time:', formatSeconds(seconds))}s (${formatSeconds(searchSeconds)}s in branch-and-bound)`,
    boundField('Lower bound:', result.maximize ? -upper : lower),
    `${boundField('Upper bound:', result.maximize ? -lower : upper)}  (gap: ${gap < 1e21 ? `${gap.toFixed(2)}%` : '--'})`,
    field('Branch-and-bound nodes:', nodes),
  ];
}

function statsLine(name: string, result: SolveResult): string {
  const { original, lifted, rootCuts, totalCuts, separationSeconds, seconds, searchSeconds, nodes } = result.statistics;
  const [lower, upper] = minimisedBounds(result).map((bound) =>
    formatExponential(Math.max(-STATS_INFINITY, Math.min(STATS_INFINITY, bound))),
  );
  const fields: [string | number, number, string][] = [
    [original.variables, 4, 'var'],
    [original.integers, 4, 'int'],
    [original.constraints, 4, 'con'],
    [lifted?.auxiliaries ?? 0, 4, 'aux'],
    [rootCuts, 6, 'root'],
    [totalCuts, 8, 'tot'],
    [formatSeconds(separationSeconds), 6, 'sep'],
    [formatSeconds(seconds), 8, 'time'],
    [formatSeconds(searchSeconds), 8, 'bb'],
    [lower, 20, 'lower'],
    [upper, 20, 'upper'],
    [nodes, 7, 'nodes'],
  ];
  return `Stats: ${name.padEnd(15)} ${fields.map(([value, width, tag]) => `${right(value, width)} [${tag}]`).join(' ')}`;
}

function checkLine(name: string, known: number, { incumbent }: SolveResult): string {
  const found = incumbent?.objective ?? NaN;
  const agrees = Math.abs(found - known) <= CHECK_TOLERANCE * (1 + Math.max(Math.abs(found), Math.abs(known)));
  return `Global Optimum Test on ${name.padEnd(40)} ${agrees ? 'OK' : 'FAILED'}`;
}

function pluginTable({ plugins, lpSolves, lpIterations }: Statistics): string[] {
  const row = (
    name: string,
    kind: string,
    calls: string | number,
    seconds: string,
    gains: string | number,
    work: string,
  ): string =>
    `${name.padEnd(28)} ${kind.padEnd(10)} ${right(calls, 9)} ${right(seconds, 9)} ${right(gains, 9)} ${right(work, 9)}`;
  return [
    '',
    row('Component', 'Kind', 'Calls', 'Seconds', 'Gains', 'Work/1e6'),
    ...plugins.map(({ name, kind, calls, seconds, gains, work }) =>
      row(name, kind, calls, seconds.toFixed(3), gains, (work / 1e6).toFixed(1)),
    ),
    `LPs solved: ${lpSolves}, in ${lpIterations} simplex iterations`,
  ];
}

/** What `display_stats` and `couenne_check` add. As in Couenne, the check takes the place of the `Stats:` line. */
export function statisticsLines(name: string, result: SolveResult, options: SolverOptions): string[] {
  const table = options.display_stats ? pluginTable(result.statistics) : [];
  if (Number.isFinite(options.couenne_check)) return [checkLine(name, options.couenne_check, result), ...table];
  return options.display_stats ? [statsLine(name, result), ...table] : [];
}
