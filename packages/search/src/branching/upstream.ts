import {
  auxiliaryDefinitions,
  type Box,
  type Definition,
  type LiftedProblem,
  type LinearRow,
  variablesOf,
} from '@couenne-ts/core';

/** An equation determines a variable whose range is at least this share of what the other variables span. */
const DETERMINED = 0.9;
/** Credit counts for less than a variable's own score, since the split takes effect only by way of propagation. */
const DISCOUNT = 0.7;
const OPERAND_WORK = 12;

interface Step {
  readonly variable: number;
  readonly operands: readonly number[];
  /** Of a sum: the sizes of the operands' coefficients, over that of the variable. */
  readonly weights: readonly number[] | undefined;
}

/**
 * Credits a branching score to the variables that the scored one is computed from. A split of `x - y` helps one term,
 * whereas a split of `x` narrows every difference that it is in.
 */
export class Upstream {
  /** Each comes before those of its operands. */
  private readonly steps: readonly Step[];
  private readonly credit: Float64Array;

  constructor(problem: LiftedProblem) {
    const definitions = auxiliaryDefinitions(problem);
    problem.rows.forEach((row, i) => {
      const j = problem.defines[i] < problem.originalCount ? determinedBy(row, problem) : undefined;
      if (j !== undefined) definitions[j] ??= row;
    });
    this.steps = inEvaluationOrder(definitions.map((definition, j) => definition && stepOf(definition, j))).reverse();
    this.credit = new Float64Array(problem.variableCount);
  }

  /** Adds the credit to the scores. Each operand gets the share of a variable's range that it accounts for. Returns the work done. */
  spread(scores: Map<number, number>, { lower, upper }: Box): number {
    const { credit } = this;
    const reached: number[] = [];
    let work = this.steps.length;
    for (const { variable, operands, weights } of this.steps) {
      const score = (scores.get(variable) ?? 0) + credit[variable];
      if (score === 0) continue;
      work += OPERAND_WORK * operands.length;
      const parts = operands.map((j, k) => (upper[j] - lower[j]) * (weights?.[k] ?? 1 / sizeOf(lower[j], upper[j])));
      const span = parts.reduce((a, b) => a + b, 0);
      // Where a sum has tighter bounds of its own, narrowing an operand does less for it.
      const effect = weights ? Math.min(1, (upper[variable] - lower[variable]) / span) : 1;
      operands.forEach((j, k) => {
        const amount = (score * effect * parts[k]) / span;
        if (!(amount > 0)) return;
        if (credit[j] === 0) reached.push(j);
        credit[j] += amount;
      });
    }
    for (const j of reached) {
      scores.set(j, (scores.get(j) ?? 0) + DISCOUNT * credit[j]);
      credit[j] = 0;
    }
    return work;
  }
}

function sizeOf(lo: number, hi: number): number {
  return Math.abs(lo) + Math.abs(hi) + 1e-9;
}

/** The continuous variable of an equation that has no bounds but those that the equation gives it. */
function determinedBy({ index, value, lower, upper }: LinearRow, problem: LiftedProblem): number | undefined {
  if (lower !== upper) return undefined;
  const parts = value.map((a, k) => Math.abs(a) * (problem.upper[index[k]] - problem.lower[index[k]]));
  const total = parts.reduce((a, b) => a + b, 0);
  return index.find(
    (j, k) => j < problem.originalCount && !problem.integer[j] && parts[k] >= DETERMINED * (total - parts[k]),
  );
}

function stepOf(definition: Definition, variable: number): Step {
  const operands = Array.from(variablesOf(definition)).filter((j) => j !== variable);
  if ('kind' in definition) return { variable, operands, weights: undefined };
  const own = definition.index.indexOf(variable);
  const weights = Array.from(definition.value, (a) => Math.abs(a / definition.value[own])).toSpliced(own, 1);
  return { variable, operands, weights };
}

/** Kahn's algorithm. Where equations form a cycle, the first variable that still waits is taken as an input. */
function inEvaluationOrder(steps: readonly (Step | undefined)[]): Step[] {
  const users = steps.map((): Step[] => []);
  for (const step of steps) if (step) for (const j of step.operands) users[j].push(step);
  const waitsFor = steps.map((step) => step?.operands.length ?? 0);
  const order: Step[] = [];
  const release = (input: number): void => {
    const ready = [input];
    for (const j of ready) {
      waitsFor[j] = -1;
      for (const user of users[j]) {
        if (--waitsFor[user.variable] !== 0) continue;
        order.push(user);
        ready.push(user.variable);
      }
    }
  };
  waitsFor.forEach((count, j) => count === 0 && release(j));
  waitsFor.forEach((count, j) => count > 0 && release(j));
  return order;
}
