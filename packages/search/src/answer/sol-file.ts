import { type Model, type Suffix, writeSol } from '@couenne-ts/nl';
import type { Answer, Ending } from './answer.js';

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
