import type { Model } from '@couenne-ts/nl';
import type { ModSource } from './source.js';

export interface CompileOptions {
  /** Serves `include`, `model` and `data` commands. `from` is the name of the source that asks. */
  readFile?: (path: string, from: string) => ModSource;
}

export interface CompileResult {
  model: Model;
  /** Which commands were skipped, each with its place. */
  notes: string[];
}

export const compileMod: (sources: ModSource[], options?: CompileOptions) => CompileResult = () => {
  throw new Error('compileMod is not implemented yet');
};
