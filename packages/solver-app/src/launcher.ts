import { join } from 'node:path';
import { loadSolver } from './code-cache.js';

/** Set by the build. */
declare const SOLVER_BUNDLE: string;

const solver = loadSolver(join(__dirname, SOLVER_BUNDLE));
void solver.main(process.argv.slice(2)).then(({ status, searched }) => {
  if (searched && !solver.cached) solver.saveCache();
  // An ordinary exit would wait for the optimising compiler's threads.
  process.exit(status);
});
