import {
  addDown,
  addUp,
  affineDown,
  affineUp,
  auxiliaryDefinitions,
  definedValue,
  type Definition,
  identity,
  Interval,
  isJump,
  type LiftedProblem,
  type UnaryTerm,
  variablesOf,
} from '@couenne-ts/core';
import type { Domain } from './domain.js';

/**
 * Evaluates the jumps whose arguments the domain determines. Intervals cannot: around `0.1 * n` they are a bit wide even
 * for a fixed `n`, and so hold both sides of a jump that the model's own arithmetic is on one side of.
 */
export class SettledJumps {
  /** The variables that jumps depend on, in evaluation order, with the definitions of the auxiliary ones. */
  private readonly steps: { readonly variable: number; readonly definition: Definition | undefined }[] = [];
  /** NaN where the domain leaves a choice. */
  private readonly values: Float64Array;
  private readonly definitions: readonly (Definition | undefined)[];
  private readonly range = new Interval();

  /** Nothing for a problem without jumps. */
  static of(problem: LiftedProblem): SettledJumps | undefined {
    return problem.terms.some(isJump) ? new SettledJumps(problem) : undefined;
  }

  private constructor(problem: LiftedProblem) {
    const { variableCount, terms } = problem;
    const definitions = (this.definitions = auxiliaryDefinitions(problem));
    const needed = new Set(terms.filter(isJump).map(({ result }) => result));
    for (let variable = variableCount - 1; variable >= 0; variable--) {
      if (!needed.has(variable)) continue;
      const definition = definitions[variable];
      if (definition) for (const j of variablesOf(definition)) needed.add(j);
      this.steps.push({ variable, definition });
    }
    this.steps.reverse();
    this.values = new Float64Array(variableCount);
  }

  get workPerCall(): number {
    return 20 * this.steps.length;
  }

  /** Fixes each such jump at its value. Returns false if the domain does not allow that. */
  settle(domain: Domain): boolean {
    const { values } = this;
    for (const { variable: j, definition } of this.steps) {
      let value = definition ? this.evaluate(definition, j) : NaN;
      if (definition && 'kind' in definition && isJump(definition)) {
        if (Number.isNaN(value)) value = this.valueOverPair(definition, domain);
        if (Number.isFinite(value) && !domain.restrict(j, value, value)) return false;
      }
      values[j] = domain.isFixed(j) && (domain.integer[j] || !definition) ? domain.lower[j] : value;
    }
    return true;
  }

  /**
   * The one value of a jump in a sum of two variables, or NaN. The sum's row has a tolerance, and so cannot tell that
   * `a < b` fails for `a = 7` and `b <= 7`. Longer sums depend on the order of their terms.
   */
  private valueOverPair({ operator, args, scale, shift }: UnaryTerm, { lower, upper }: Domain): number {
    const sum = this.ungrouped(args[0]);
    const row = this.definitions[sum];
    if (!row || 'kind' in row || row.index.length !== 3 || row.lower !== 0 || shift !== 0) return NaN;
    let [lo, hi] = [0, 0];
    row.index.forEach((j, k) => {
      if (j === sum) return;
      lo = addDown(lo, affineDown(scale * row.value[k], 0, lower[j], upper[j]));
      hi = addUp(hi, affineUp(scale * row.value[k], 0, lower[j], upper[j]));
    });
    operator.image(lo, hi, this.range);
    return this.range.lo === this.range.hi ? this.range.lo : NaN;
  }

  private ungrouped(variable: number): number {
    const term = this.definitions[variable];
    const isGroup = term && 'kind' in term && term.kind === 'unary' && term.operator === identity;
    return isGroup && term.scale === 1 && term.shift === 0 ? term.args[0] : variable;
  }

  private evaluate(definition: Definition, variable: number): number {
    const { values } = this;
    const isOpen = 'kind' in definition && definition.args.some((j) => Number.isNaN(values[j]));
    return isOpen ? NaN : definedValue(definition, variable, values);
  }
}
