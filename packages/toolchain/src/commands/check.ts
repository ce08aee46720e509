import { PointChecker, specialOrderedSets, type Violation } from '@couenne-ts/core';
import { Evaluator, readSol, type Model } from '@couenne-ts/nl';
import { Failure } from '../failure.js';
import { displayName, readInput, STANDARD_STREAM } from '../files.js';
import { aligned, Labels, someOf } from '../labels.js';
import { loadModel, type InputOptions } from '../load.js';
import { objectiveIndex, type ObjectiveOption } from '../objective.js';
import { printJson, printLines, type Terminal } from '../terminal.js';

export interface CheckOptions extends InputOptions, ObjectiveOption {
  tolerance: number;
  integerTolerance: number;
  top: number;
  json?: boolean;
}

interface Verdict {
  feasible: boolean;
  hasPoint: boolean;
  objective: { name: string; value: number } | null;
  /** Even if it is within tolerance. */
  largestViolation: number | null;
  violationCount: number;
  violations: (Violation & { name: string })[];
}

/** Returns whether the solution holds a feasible point. The last path is the solution's. */
export async function check(paths: string[], options: CheckOptions, terminal: Terminal): Promise<boolean> {
  const [modelPaths, solutionPath] = [paths.slice(0, -1), paths[paths.length - 1]];
  if (solutionPath === STANDARD_STREAM && modelPaths.includes(STANDARD_STREAM)) {
    throw new Failure('standard input can be read once');
  }
  const { model, format } = await loadModel(modelPaths, options, terminal);
  const solution = readSol(await readInput(solutionPath, terminal), { fileName: displayName(solutionPath), model });
  const claimed = model.objectives.count > 0 ? Math.max(solution.objectiveIndex ?? 0, -1) + 1 : 0;
  const objective = objectiveIndex(model, { objective: options.objective ?? claimed });
  const point = solution.primals ?? (model.variables.count === 0 ? new Float64Array(0) : undefined);
  const verdict = judge(model, objective, point, options);
  const { message, code = null } = solution;
  await (options.json
    ? printJson(terminal, { version: 1, solver: { message, code }, ...verdict })
    : printLines(terminal, report(`${message.split('\n', 1)[0]}${code === null ? '' : ` (code ${code})`}`, verdict)));
  if (verdict.violationCount > 0 && format !== 'nl') {
    terminal.warn('note: an .nl file may order the variables differently; if one was solved, check against that file');
  }
  return verdict.feasible;
}

function judge(model: Model, objective: number, x: Float64Array | undefined, options: CheckOptions): Verdict {
  if (x === undefined) {
    return {
      feasible: false,
      hasPoint: false,
      objective: null,
      largestViolation: null,
      violationCount: 0,
      violations: [],
    };
  }
  const labels = new Labels(model);
  const checker = new PointChecker(model, objective);
  const violations = checker.violations(x, options.tolerance, options.integerTolerance);
  // A logical constraint has no measure of violation, so one that holds within tolerance must not count as 1.
  const tolerated = checker.violations(x, 0).find(({ kind }) => kind !== 'logical');
  const sets = specialOrderedSets(model);
  const nameOf = ({ kind, index }: Violation): string => {
    if (kind === 'bound' || kind === 'integrality') return labels.variable(index);
    if (kind === 'sos') return someOf(sets[index].variables.map((j) => labels.variable(j)));
    if (kind === 'logical') return labels.logicalConstraint(index);
    return kind === 'objective' ? labels.objective(index) : labels.constraint(index);
  };
  return {
    feasible: violations.length === 0,
    hasPoint: true,
    objective:
      objective < 0 ? null : { name: labels.objective(objective), value: new Evaluator(model, x).objective(objective) },
    largestViolation: Math.max(violations[0]?.amount ?? 0, tolerated?.amount ?? 0),
    violationCount: violations.length,
    violations: violations.slice(0, options.top).map((violation) => ({ name: nameOf(violation), ...violation })),
  };
}

function amountText(amount: number): string {
  return amount === Infinity ? 'undefined' : String(Number(amount.toPrecision(4)));
}

function report(claim: string, verdict: Verdict): string[] {
  const { objective, largestViolation, violationCount, violations } = verdict;
  const rows: [string, string][] = [['Solver', claim]];
  if (objective)
    rows.push(['Objective', `${objective.name} = ${Number.isNaN(objective.value) ? 'undefined' : objective.value}`]);
  if (largestViolation !== null) rows.push(['Largest violation', amountText(largestViolation)]);
  const failure = `not feasible (${violationCount} ${violationCount === 1 ? 'violation' : 'violations'})`;
  rows.push(['Result', !verdict.hasPoint ? 'the file holds no point' : verdict.feasible ? 'feasible' : failure]);
  const worst = violations.map(({ kind, name, amount }): [string, string] => [
    `  ${kind} ${name}`,
    kind === 'logical' && amount === 1 ? 'false' : amountText(amount),
  ]);
  const rest = violationCount - violations.length;
  return aligned(rows).concat(aligned(worst), rest > 0 ? [`  and ${rest} more`] : []);
}
