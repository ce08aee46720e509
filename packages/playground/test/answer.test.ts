import { compileMod } from '@couenne-ts/mod';
import { defaultOptions, solve, type Outcome } from '@couenne-ts/search';
import { expect, it } from 'vitest';
import { answerOf as executableAnswer } from '../../driver/src/answer.js';
import { solText as executableSol } from '../../driver/src/sol-file.js';
import { answerOf, solText } from '../src/solver/answer.js';

const OUTCOMES: Outcome[] = [
  ...(['optimal', 'infeasible', 'unbounded'] as const).map((status) => ({ status })),
  ...(['time', 'interrupt', 'memory'] as const).map((limit) => ({ status: 'limit' as const, limit })),
  ...(['unproved', 'unsupported'] as const).map((status) => ({ status, reason: 'a reason' })),
];

it("writes the executable's .sol file for every outcome", async () => {
  const { model } = compileMod([{ name: 'a.mod', text: 'var x >= 0; minimize f: x; s.t. c: x^2 >= 2;' }]);
  const solved = await solve(model, defaultOptions, { wantDuals: true });
  for (const outcome of OUTCOMES) {
    for (const incumbent of [solved.incumbent, undefined]) {
      const result = { ...solved, outcome, incumbent, needBounds: [0] };
      expect(solText(model, answerOf(model, result), 1)).toBe(executableSol(model, executableAnswer(model, result), 1));
    }
  }
});
