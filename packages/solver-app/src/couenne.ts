import { processHost, runCouenne } from '@couenne-ts/driver';
import { solve } from '@couenne-ts/search';
import { threadPool, type ThreadSettings } from './thread-pool.js';

export { serveSearch } from '@couenne-ts/search';

/** Set by the build. */
declare const VERSION: string;

export interface Ending {
  readonly status: number;
  /** Whether the search ran, and so whether the solver's code has been compiled. */
  readonly searched: boolean;
}

export async function main(argv: readonly string[], threads?: ThreadSettings): Promise<Ending> {
  let searched = false;
  const host = processHost((model, options, hooks) => {
    searched = true;
    return solve(model, options, { ...hooks, workers: threads && threadPool(threads) });
  }, VERSION);
  const status = await runCouenne(argv, host);
  return { status, searched };
}
