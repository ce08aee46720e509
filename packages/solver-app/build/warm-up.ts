// Run by the build in a scratch folder: solves the models named as arguments, then saves the code that this compiled.
import { loadSolver } from '../src/code-cache.js';

/** Set by the build. */
declare const SOLVER_BUNDLE: string;

/** Code is compiled at its first call, so more rounds and nodes would add little. */
const SHORT_RUN = ['node_limit=10', 'num_cut_passes_at_root=3'];

async function warmUp(models: readonly string[]): Promise<void> {
  const solver = loadSolver(SOLVER_BUNDLE);
  for (const model of models) {
    // The time limit counts from the start of the process.
    await solver.main([model, '-o', 'warm-up.sol', ...SHORT_RUN, `time_limit=${process.uptime() + 5}`]);
  }
  solver.saveCache();
}

void warmUp(process.argv.slice(2)).then(() => process.exit(0));
