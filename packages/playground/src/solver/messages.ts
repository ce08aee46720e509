import type { Model } from '@couenne-ts/nl';
import type { Incumbent, Progress, SolveResult } from '@couenne-ts/search';
import type { ModelFile } from '../files.js';

/** Why a model cannot be read. Lines and columns start at 1. */
export interface Fault {
  readonly reason: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export type Summary = readonly (readonly [label: string, value: string])[];

export type Request =
  | { readonly kind: 'check'; readonly files: readonly ModelFile[] }
  | { readonly kind: 'solve'; readonly files: readonly ModelFile[]; readonly timeLimit: number }
  | { readonly kind: 'stop' };

/** A check ends with a final `summary` and a solve with a `result`, unless either ends with a `fault` or a `crash`. */
export type Reply =
  | { readonly kind: 'fault'; readonly fault: Fault }
  | { readonly kind: 'crash'; readonly cause: string }
  | { readonly kind: 'summary'; readonly summary: Summary; readonly notes: readonly string[]; readonly final: boolean }
  | { readonly kind: 'model'; readonly model: Model }
  | { readonly kind: 'warning'; readonly message: string }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'incumbent'; readonly incumbent: Incumbent }
  | { readonly kind: 'result'; readonly result: SolveResult };
