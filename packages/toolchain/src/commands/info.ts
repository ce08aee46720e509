import { analyzeProblem, lowerModel, UnsupportedError } from '@couenne-ts/core';
import type { Model } from '@couenne-ts/nl';
import { aligned, indices, Labels, someOf } from '../labels.js';
import { loadModel, type InputOptions } from '../load.js';
import { objectiveIndex, type ObjectiveOption } from '../objective.js';
import { statisticsOf, unusedVariables, type Range, type Statistics } from '../statistics.js';
import { printJson, printLines, type Terminal } from '../terminal.js';

export interface InfoOptions extends InputOptions, ObjectiveOption {
  analysis: boolean;
  json?: boolean;
}

interface Warning {
  kind: 'unbounded-nonconvex' | 'unsupported' | 'crossed-bounds' | 'unused' | 'scaling';
  message: string;
  /** The variables or rows concerned. */
  names: string[];
}

interface Findings {
  /** Whether the model without its integrality is proved convex; null if it was not analysed. */
  convex: boolean | null;
  warnings: Warning[];
}

/** Beyond this ratio of largest to smallest coefficient, tolerances start to blur the rows. */
const WIDE_RANGE = 1e9;

export async function info(paths: string[], options: InfoOptions, terminal: Terminal): Promise<void> {
  const { model } = await loadModel(paths, options, terminal);
  const objective = objectiveIndex(model, options);
  const labels = new Labels(model);
  const statistics = statisticsOf(model, objective);
  const findings: Findings = options.analysis ? analyze(model, objective, labels) : { convex: null, warnings: [] };
  findings.warnings.push(...dataWarnings(model, statistics, labels));
  if (!options.json) return printLines(terminal, report(statistics, findings, labels));
  const objectives = statistics.objectives.map((entry, i) => ({ name: labels.objective(i), ...entry }));
  return printJson(terminal, { version: 1, ...statistics, objectives, ...findings });
}

function warningAbout(names: string[], kind: Warning['kind'], message: string): Warning[] {
  return names.length > 0 ? [{ kind, message, names }] : [];
}

function analyze(model: Model, objective: number, labels: Labels): Findings {
  try {
    const { convex, unboundedInNonconvexTerms } = analyzeProblem(lowerModel(model, objective));
    const names = unboundedInNonconvexTerms.map((j) => labels.variable(j));
    return { convex, warnings: warningAbout(names, 'unbounded-nonconvex', 'unbounded variables in nonconvex terms') };
  } catch (error) {
    if (!(error instanceof UnsupportedError)) throw error;
    return { convex: null, warnings: [{ kind: 'unsupported', message: error.message, names: [] }] };
  }
}

function dataWarnings(model: Model, { ranges }: Statistics, labels: Labels): Warning[] {
  const crossed = ({ count, lower, upper }: Model['variables' | 'constraints']): number[] =>
    indices(count).filter((index) => lower[index] > upper[index]);
  const impossible = crossed(model.variables)
    .map((j) => labels.variable(j))
    .concat(crossed(model.constraints).map((i) => labels.constraint(i)));
  const unused = unusedVariables(model).map((j) => labels.variable(j));
  const warnings = [
    ...warningAbout(impossible, 'crossed-bounds', 'a lower bound above the upper bound makes the model infeasible'),
    ...warningAbout(unused, 'unused', 'variables that occur in no row'),
  ];
  if (ranges.matrix && ranges.matrix.max > WIDE_RANGE * ranges.matrix.min) {
    const orders = Math.floor(Math.log10(ranges.matrix.max) - Math.log10(ranges.matrix.min));
    warnings.push({ kind: 'scaling', message: `the coefficients span ${orders} orders of magnitude`, names: [] });
  }
  return warnings;
}

/** "2 binary, 1 integer", leaving out what does not occur. */
function tally(counts: Record<string, number>): string {
  const present = Object.entries(counts).filter(([, count]) => count > 0);
  return present.map(([kind, count]) => `${count} ${kind}`).join(', ');
}

function withDetails(total: number, ...groups: Record<string, number>[]): string {
  const details = groups.map(tally).filter((text) => text !== '');
  return details.length > 0 ? `${total} (${details.join('; ')})` : String(total);
}

function rangeText(range: Range | null): string {
  return range ? `${Number(range.min.toPrecision(3))} to ${Number(range.max.toPrecision(3))}` : '';
}

function report(statistics: Statistics, { convex, warnings }: Findings, labels: Labels): string[] {
  const { total: variables, free, fixed, ...kinds } = statistics.variables;
  const { total: constraints, linear, quadratic, nonlinear, ...sides } = statistics.constraints;
  const { ranges } = statistics;
  const objectives = statistics.objectives.map(({ sense, shape }, i) => `${sense} ${labels.objective(i)} (${shape})`);
  const proved = kinds.continuous < variables ? 'convex apart from integrality' : 'convex';
  const rows: [string, string | number][] = [
    ['Class', statistics.problemClass],
    ['Convexity', convex === null ? 'not analysed' : convex ? proved : 'not proved convex'],
    ['Variables', withDetails(variables, kinds, { free, fixed })],
    ['Defined variables', statistics.definedVariables],
    ['Constraints', withDetails(constraints, { linear, quadratic, nonlinear }, sides)],
    ['Logical constraints', statistics.logicalConstraints],
    ['Special ordered sets', statistics.specialOrderedSets],
    ['Objectives', someOf(objectives) || 'none'],
    ['Linear terms', statistics.linearTerms],
    ['Operators', tally(statistics.operators)],
    ['Imported functions', someOf(statistics.functions)],
    ['Suffixes', someOf(statistics.suffixes)],
    ['Matrix range', rangeText(ranges.matrix)],
    ['Objective range', rangeText(ranges.objective)],
    ['Side range', rangeText(ranges.sides)],
    ['Bound range', rangeText(ranges.bounds)],
    ['Constant range', rangeText(ranges.constants)],
  ];
  return aligned(rows.filter(([, value]) => value).map(([label, value]) => [label, String(value)])).concat(
    warnings.map(({ message, names }) => `Warning: ${message}${names.length > 0 ? `: ${someOf(names)}` : ''}`),
  );
}
