import {
  auxiliaryDefinitions,
  definedValue,
  type Definition,
  isJump,
  type LiftedProblem,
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

  /** Nothing for a problem without jumps. */
  static of(problem: LiftedProblem): SettledJumps | undefined {
    return problem.terms.some(isJump) ? new SettledJumps(problem) : undefined;
  }

  private constructor(problem: LiftedProblem) {
    const { variableCount, terms } = problem;
    const definitions = auxiliaryDefinitions(problem);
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
      const value = definition ? this.evaluate(definition, j) : NaN;
      const jumps = definition && 'kind' in definition && isJump(definition);
      if (jumps && Number.isFinite(value) && !domain.restrict(j, value, value)) return false;
      values[j] = domain.isFixed(j) && (domain.integer[j] || !definition) ? domain.lower[j] : value;
    }
    return true;
  }

  private evaluate(definition: Definition, variable: number): number {
    const { values } = this;
    const isOpen = 'kind' in definition && definition.args.some((j) => Number.isNaN(values[j]));
    return isOpen ? NaN : definedValue(definition, variable, values);
  }
}
