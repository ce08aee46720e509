import {
  type Answer,
  answerOf,
  answerOfFailure,
  type Incumbent,
  type SolveHooks,
  type SolveResult,
  type SolverOptions,
} from '@couenne-ts/search';
import { causeOf } from './errors.js';
import type { Files } from './files.js';
import type { Host, Print } from './host.js';
import { readKnownOptimum } from './known-optimum.js';
import type { Instance } from './instance.js';
import { ProgressTable } from './report/progress.js';
import { sizeLines } from './report/summary.js';

/** Numbers and saves the LPs of `check_lp`, until one cannot be written. */
function lpSaver(files: Files, name: string, print: Print): (text: string) => void {
  let saved = 0;
  let failed = false;
  return (text) => {
    if (failed) return;
    const file = `${name}-${++saved}.lp`;
    try {
      files.write(file, text);
    } catch (error) {
      failed = true;
      print(`Warning: cannot write ${file}: ${causeOf(error)}; no more LPs are saved.`);
    }
  };
}

/** Runs the search with its log. Whatever happens inside it becomes an answer. */
export async function runSearch(
  instance: Instance,
  options: SolverOptions,
  files: Files,
  host: Host,
): Promise<Answer<SolveResult>> {
  const { model, name, signal } = instance;
  const { print } = host;
  const knownOptimum = readKnownOptimum(files, name, model.variables.count, print);
  if (!knownOptimum && Number.isFinite(options.opt_window)) {
    print(`Note: opt_window has no effect without a known optimum in ${name}.txt.`);
  }
  if (options.memory_limit > host.memoryCapacity && Number.isFinite(options.memory_limit)) {
    print(
      `Note: memory_limit is lowered to ${Math.floor(host.memoryCapacity)} MB to fit the heap; ` +
        'NODE_OPTIONS=--max-old-space-size=MB enlarges that.',
    );
  }

  const table = new ProgressTable(options, print);
  let best: Incumbent | undefined;
  const hooks: SolveHooks = {
    signal,
    knownOptimum,
    startedAt: host.startedAt,
    memoryInUse: host.memoryInUse,
    wantDuals: model.constraints.count > 0,
    onLog: print,
    onWarning: (message) => print(`Warning: ${message}`),
    onReformulated: (original, lifted) => sizeLines(original, lifted).forEach((line) => print(line)),
    onProgress: (progress) => table.update(progress),
    onIncumbent: (incumbent) => {
      best = incumbent;
      table.noteIncumbent(incumbent);
    },
    onLp: options.check_lp ? lpSaver(files, name, print) : undefined,
  };
  try {
    const memory_limit = Math.min(options.memory_limit, host.memoryCapacity);
    return answerOf(model, await host.solve(model, { ...options, memory_limit }, hooks));
  } catch (error) {
    if (options.test_mode && error instanceof Error) host.printError(String(error.stack));
    return answerOfFailure(causeOf(error), best);
  }
}
