import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import type * as Solver from './couenne.js';

export interface LoadedSolver {
  readonly main: typeof Solver.main;
  readonly serveSearch: typeof Solver.serveSearch;
  /** Whether V8 took the cache. */
  readonly cached: boolean;
  /** Saves every function compiled so far, if the folder can be written. */
  readonly saveCache: () => void;
}

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** V8 trusts a cache's content, so a file must never be seen half written. */
function saveCache(script: Script, path: string): void {
  const draft = `${path}.${process.pid}`;
  try {
    // A read-only installation fails here, before the cost of serialising.
    writeFileSync(draft, '');
  } catch {
    return;
  }
  try {
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, path);
  } catch {
    rmSync(draft, { force: true });
  }
}

/**
 * Loads the solver's bundle from V8's bytecode, as compiling it would take longer than solving a small model.
 * V8 rejects bytecode made by another version or under other flags, but of the source it compares only the length.
 * The bundle's name therefore holds a hash of its text.
 */
export function loadSolver(bundle: string): LoadedSolver {
  const cache = `${bundle}.${process.versions.v8}-${process.arch}.cache`;
  const cachedData = readIfPresent(cache);
  // The bundle is ASCII, which this encoding reads fastest.
  const script = new Script(readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
  const solver = { exports: {} as typeof Solver };
  // A script has no `import()` of its own, so it borrows ours; the two files share a folder.
  script.runInThisContext()(solver, require, (specifier: string) => import(specifier), dirname(bundle));
  return {
    main: solver.exports.main,
    serveSearch: solver.exports.serveSearch,
    cached: cachedData !== undefined && !script.cachedDataRejected,
    saveCache: () => saveCache(script, cache),
  };
}
