import type { Model } from '@couenne-ts/nl';
import { defaultOptions, solve } from '@couenne-ts/search';
import { load } from './load.js';
import type { Reply, Request } from './messages.js';
import { sizesOf, structureOf } from './summary.js';

/** A browser does not tell how much heap is left, and ends the whole tab when there is none. */
const MEMORY_LIMIT_MEGABYTES = 1000;

const stopper = new AbortController();

function reply(message: Reply): void {
  self.postMessage(message);
}

function describe(model: Model, notes: string[]): void {
  const sizes = sizesOf(model);
  reply({ kind: 'summary', summary: [...sizes, ['Structure', '…']], notes, final: false });
  const { structure, notes: findings } = structureOf(model);
  const summary = [...sizes, ['Structure', structure] as const];
  reply({ kind: 'summary', summary, notes: notes.concat(findings), final: true });
}

async function search(model: Model, timeLimit: number, startedAt: number): Promise<void> {
  reply({ kind: 'model', model });
  const options = { ...defaultOptions, time_limit: timeLimit, memory_limit: MEMORY_LIMIT_MEGABYTES };
  const result = await solve(model, options, {
    signal: stopper.signal,
    startedAt,
    wantDuals: model.constraints.count > 0,
    onWarning: (message) => reply({ kind: 'warning', message }),
    onProgress: (progress) => reply({ kind: 'progress', progress }),
    onIncumbent: (incumbent) => reply({ kind: 'incumbent', incumbent }),
  });
  reply({ kind: 'result', result });
}

async function serve(request: Request): Promise<void> {
  if (request.kind === 'stop') return stopper.abort();
  const startedAt = performance.now();
  const loaded = load(request.files);
  if ('reason' in loaded) reply({ kind: 'fault', fault: loaded });
  else if (request.kind === 'check') describe(loaded.model, loaded.notes);
  else await search(loaded.model, request.timeLimit, startedAt);
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  serve(data).catch((error) => reply({ kind: 'crash', cause: error instanceof Error ? error.message : String(error) }));
};
