import { type Model, type Suffix, writeSol } from '@couenne-ts/nl';
import { defaultOptions, type Incumbent, type LimitKind, type SolveResult, type Statistics } from '@couenne-ts/search';

/** The part of a result that is known even when the worker had to be ended. */
export interface Ending extends Omit<SolveResult, 'maximize' | 'statistics'> {
  readonly statistics: Pick<Statistics, 'nodes' | 'seconds'>;
}

function nonFinite(value: number): string {
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}

/** C's `%.{digits}e`, whose exponent has at least two digits. */
function formatExponential(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const text = value.toExponential(digits);
  return text.at(-3) === 'e' ? `${text.slice(0, -1)}0${text.slice(-1)}` : text;
}

function trimZeros(decimal: string): string {
  if (!decimal.includes('.')) return decimal;
  let end = decimal.length;
  while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}

/** C's `%.{digits}g`, without a negative zero. */
export function formatGeneral(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const [mantissa, exponent] = formatExponential(value, digits - 1).split('e');
  const power = Number(exponent);
  if (power < -4 || power >= digits) return `${trimZeros(mantissa)}e${exponent}`;
  return trimZeros(value.toFixed(digits - 1 - power));
}

/** A relative gap as a percentage with three significant digits. */
export function formatGap(gap: number): string {
  if (!Number.isFinite(gap)) return '--';
  return gap >= 9.995 ? '>999%' : `${formatGeneral(100 * gap, 3)}%`;
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The model's own name for a variable, or else the one that the problem listing uses. */
function listedName({ variables }: Model, index: number): string {
  return variables.names?.[index] || `${variables.integer[index] ? 'y' : 'x'}_${index}`;
}

/** What a client is told. */
export interface Answer {
  /** AMPL's `solve_result_num`. Never 100 to 199, which Pyomo and JuMP would report as optimal. */
  readonly code: number;
  /** Lines without breaks. The first starts with `couenne: `. */
  readonly message: readonly string[];
  readonly incumbent?: Incumbent;
  /** Absent after an internal error. */
  readonly result?: Ending;
}

/** JuMP reports TIME_LIMIT only for the exact words "time limit, feasible solution". */
const LIMITS: Readonly<Record<LimitKind, readonly [words: string, withPoint: number, without: number]>> = {
  interrupt: ['interrupted', 401, 471],
  time: ['time limit', 402, 472],
  iterations: ['iteration limit', 403, 473],
  nodes: ['node limit', 404, 474],
  solutions: ['solution limit', 408, 470],
  memory: ['memory limit', 410, 480],
};

const MOST_NAMES_SHOWN = 10;

/** A message line must not be empty, and none may start with "Options"; names from a model could cause either. */
function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

function verdict(result: Ending): [code: number, words: string] {
  const { outcome, incumbent, absoluteGap, relativeGap, bound } = result;
  switch (outcome.status) {
    case 'optimal':
      return absoluteGap > defaultOptions.allowable_gap && relativeGap > defaultOptions.allowable_fraction_gap
        ? [1, 'Optimal within the requested gap']
        : [0, 'Optimal'];
    case 'infeasible':
      return [200, 'Infeasible problem'];
    case 'unbounded':
      return [incumbent ? 300 : 350, 'Unbounded'];
    case 'cutoff':
      return [475, 'no solution is better than the cutoff'];
    case 'limit': {
      const [words, withPoint, without] = LIMITS[outcome.limit];
      return incumbent ? [withPoint, `${words}, feasible solution`] : [without, `${words}, no feasible solution`];
    }
    case 'unproved':
      if (incumbent) return [420, `feasible solution, optimality unproved: ${outcome.reason}`];
      return [Number.isFinite(bound) ? 550 : 450, `no feasible solution found, and none ruled out: ${outcome.reason}`];
    case 'unsupported':
      return [510, `unsupported model: ${outcome.reason}`];
  }
}

function figures({ incumbent, bound, relativeGap, absoluteGap, statistics }: Ending): string {
  const parts = incumbent ? [`objective ${formatGeneral(incumbent.objective, 10)}`] : [];
  if (Number.isFinite(bound)) parts.push(`bound ${formatGeneral(bound, 10)}`);
  // Near an objective of 0 the relative gap says nothing.
  if (absoluteGap < Math.min(1, relativeGap) && relativeGap > defaultOptions.allowable_fraction_gap) {
    parts.push(`absolute gap ${formatGeneral(absoluteGap, 3)}`);
  } else if (Number.isFinite(relativeGap)) parts.push(`gap ${formatGap(relativeGap)}`);
  return [...parts, plural(statistics.nodes, 'node')].join(', ');
}

function boundsAdvice(model: Model, variables: readonly number[]): string {
  const names = variables.slice(0, MOST_NAMES_SHOWN).map((index) => listedName(model, index));
  const rest = variables.length - names.length;
  return `A proof may need finite bounds on: ${names.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

export function answerOf(model: Model, result: Ending): Answer {
  const [code, words] = verdict(result);
  const message = [`couenne: ${words}`];
  if (result.outcome.status !== 'unsupported') message.push(figures(result));
  if (result.needBounds.length > 0) message.push(boundsAdvice(model, result.needBounds));
  return { code, message: message.map(oneLine), incumbent: result.incumbent, result };
}

/** A fault of ours still leaves the user the best checked point. */
export function answerOfFailure(cause: string, incumbent: Incumbent | undefined): Answer {
  const message = [oneLine(`couenne: internal error: ${cause}`)];
  if (incumbent) message.push(`The best feasible point has objective ${formatGeneral(incumbent.objective, 10)}.`);
  return { code: 500, message, incumbent };
}

/** The bound and gaps, under the names that AMPL's own solvers use. */
function proofSuffixes({ bound, absoluteGap, relativeGap }: Ending, objective: number): Suffix[] {
  return Object.entries({ bestbound: bound, absmipgap: absoluteGap, relmipgap: relativeGap })
    .filter(([, value]) => Number.isFinite(value))
    .map(([name, value]) => ({
      name,
      target: 'objective',
      real: true,
      index: Int32Array.of(objective),
      value: Float64Array.of(value),
    }));
}

export function solText(model: Model, { code, message, incumbent, result }: Answer, objno: number): string {
  const hasObjective = objno > 0 && model.objectives.count > 0;
  return writeSol(model, {
    message: message.join('\n'),
    code,
    objectiveIndex: Math.max(0, objno - 1),
    primals: incumbent?.values,
    duals: incumbent && result?.duals?.every(Number.isFinite) ? result.duals : undefined,
    suffixes: result && hasObjective ? proofSuffixes(result, objno - 1) : [],
  });
}
