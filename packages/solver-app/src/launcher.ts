import { join } from 'node:path';
import { loadSolver } from './code-cache.js';
import { tuneV8 } from './v8-flags.js';

/** Set by the build. */
declare const SOLVER_BUNDLE: string;

const solver = loadSolver(join(__dirname, SOLVER_BUNDLE));
// The flags change only once the cache is loaded, and not in a run that is to save one.
const whileLoading = solver.cached ? tuneV8() : undefined;
const threads = { script: join(__dirname, 'worker.cjs'), load: require, whileLoading };
void solver.main(process.argv.slice(2), threads).then(({ status, searched }) => {
  if (searched && !solver.cached) solver.saveCache();
  // An ordinary exit would wait for the optimising compiler's threads.
  process.exit(status);
});
