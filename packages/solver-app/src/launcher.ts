import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadSolver } from './code-cache.js';

/** Set by the build. */
declare const SOLVER_BUNDLE: string;

const solver = loadSolver(join(__dirname, SOLVER_BUNDLE));
// Node 20's optimising compiler spends as much CPU on a run of a few seconds as the search does; this makes it wait
// for hotter functions and inline less. V8 ties bytecode to its flags, so they change only once the cache is loaded,
// and not in a run that is to save one. Later versions of V8 have a cheaper middle tier, and are left alone.
if (solver.cached && process.versions.v8.startsWith('11.')) {
  setFlagsFromString(
    '--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=300 --semi-space-growth-factor=16',
  );
}
void solver.main(process.argv.slice(2)).then(({ status, searched }) => {
  if (searched && !solver.cached) solver.saveCache();
  // An ordinary exit would wait for the optimising compiler's threads.
  process.exit(status);
});
