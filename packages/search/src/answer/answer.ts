import type { Model } from '@couenne-ts/nl';
import { defaultOptions } from '../options/index.js';
import type { Incumbent, LimitKind, SolveResult, Statistics } from '../result.js';
import { formatGap, formatGeneral, listedName, plural } from './format.js';

/** The part of a result that is known even when the solver had to be ended from outside. */
export interface Ending extends Omit<SolveResult, 'maximize' | 'statistics'> {
  readonly statistics: Pick<Statistics, 'nodes' | 'seconds'>;
}

/** What a client is told. */
export interface Answer<Result extends Ending = Ending> {
  /** AMPL's `solve_result_num`. Never 100 to 199, which Pyomo and JuMP would report as optimal. */
  readonly code: number;
  /** Lines without breaks. The first starts with `couenne: `. */
  readonly message: readonly string[];
  readonly incumbent?: Incumbent;
  /** Absent after an internal error. */
  readonly result?: Result;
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

export function answerOf<Result extends Ending>(model: Model, result: Result): Answer<Result> {
  const [code, words] = verdict(result);
  const message = [`couenne: ${words}`];
  if (result.outcome.status !== 'unsupported') message.push(figures(result));
  if (result.needBounds.length > 0) message.push(boundsAdvice(model, result.needBounds));
  return { code, message: message.map(oneLine), incumbent: result.incumbent, result };
}

/** A fault of ours still leaves the user the best checked point. */
export function answerOfFailure(cause: string, incumbent: Incumbent | undefined): Answer<never> {
  const message = [oneLine(`couenne: internal error: ${cause}`)];
  if (incumbent) message.push(`The best feasible point has objective ${formatGeneral(incumbent.objective, 10)}.`);
  return { code: 500, message, incumbent };
}
