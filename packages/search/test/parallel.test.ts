import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { serveSearch } from '../src/index.js';
import { BARE, HYPERBOLA, INDEFINITE, knapsack, observe, parity } from './observe.js';

/** The two ends of a connection that copies each message, and delivers it on a later turn of the event loop. */
function connect(spy) {
  const listeners = [undefined, undefined];
  let open = true;
  const cut = () => {
    if (open) setImmediate(() => listeners.forEach((listener) => listener?.onClose()));
    open = false;
  };
  return [0, 1].map((own) => ({
    send: (message) => {
      const copy = structuredClone(message);
      if (open && spy(copy, cut) !== 'drop' && open) setImmediate(() => listeners[1 - own]?.onMessage(copy));
    },
    listen: (onMessage, onClose) => (listeners[own] = { onMessage, onClose }),
    close: cut,
  }));
}

/** Solves with workers in this thread. `spy` sees every message, and may drop it or cut the connection. */
async function observeShared(text, options, { spy = () => {}, serve = serveSearch, cores = 2, ...hooks } = {}) {
  const served = [];
  const workerNodes = [];
  const spawn = () => {
    const k = workerNodes.push(0) - 1;
    const [near, far] = connect((message, cut) => {
      if (message.kind === 'report') workerNodes[k] = message.nodes;
      return spy(message, cut);
    });
    served.push(serve(far));
    return near;
  };
  const run = await observe(text, { ...BARE, threads: 2, ...options }, { workers: { cores, spawn }, ...hooks });
  // The end of the run must end every worker, and without an error.
  await Promise.all(served);
  return { ...run, workerNodes };
}

/** A worker that is asked to share whenever it gets work. */
function serveAndShare(channel) {
  const listen = (onMessage, onClose) =>
    channel.listen((message) => {
      onMessage(message);
      if (message.kind === 'work') onMessage({ kind: 'share', count: 1 });
    }, onClose);
  return serveSearch({ ...channel, listen });
}

const isBusyReport = ({ kind, nodes, openNodes }) => kind === 'report' && nodes > 0 && openNodes > 0;
const KNAPSACK = knapsack(20);
const ENDLESS = knapsack(90);
/** A later incumbent fixes so many of its variables that the search restarts. */
const RESTARTING = knapsack(32);
let optimum;
let skip;

beforeAll(async () => {
  optimum = (await observe(KNAPSACK)).objective;
});

// Time passes with each look at the clock, so that the machine's speed does not decide what a test reaches.
beforeEach(() => {
  let now = 0;
  performance.now = () => (now += 0.5);
  skip = (milliseconds) => (now += milliseconds);
});
afterEach(() => {
  delete performance.now;
  vi.restoreAllMocks();
});

describe('a shared tree', () => {
  it.each([
    ['integer', KNAPSACK, {}],
    ['spatial', INDEFINITE, { local_optimization_heuristic: true }],
    ['infeasible', parity(12), {}],
  ])('gives the answer of one thread: %s', async (_, text, options) => {
    const [alone, shared] = [await observe(text, { ...BARE, ...options }), await observeShared(text, options)];
    expect([shared.status, shared.warnings]).toEqual([alone.status, []]);
    expect(shared.objective ?? 0).toBeCloseTo(alone.objective ?? 0, 2);
    expect(shared.workerNodes[0]).toBeGreaterThan(0);
  });

  it('has a worker for each further core with auto, and counts their nodes', async () => {
    const run = await observeShared(parity(12), { threads: 'auto' }, { cores: 4 });
    expect([run.status, run.workerNodes.map((nodes) => nodes > 0)]).toEqual(['infeasible', [true, true, true]]);
    expect(run.nodes).toBeGreaterThan(run.workerNodes.reduce((a, b) => a + b));
    expect(run.calls('integer branching')).toBe(run.nodes / 2);
  });

  it('sends the root once, and then nodes with their cuts and basis', async () => {
    const sent = [];
    const run = await observeShared(KNAPSACK, { cover_cuts: 1 }, { spy: (message) => void sent.push(message) });
    const order = sent.map(({ kind }) => kind).filter((kind) => ['root', 'report', 'work'].includes(kind));
    expect([order.lastIndexOf('root'), order[1], run.objective]).toEqual([0, 'report', optimum]);
    const subproblems = sent.flatMap((message) => message.subproblems ?? []);
    expect(subproblems.some(({ warmStart }) => warmStart.cuts.length > 0)).toBe(true);
  });

  it.each(['observations', 'cuts'])('passes on new %s, both ways', async (field) => {
    const kinds = new Set();
    await observeShared(
      KNAPSACK,
      { cover_cuts: 1 },
      { spy: (message) => message[field]?.length && kinds.add(message.kind) },
    );
    expect(kinds).toEqual(new Set(['findings', 'report']));
  });

  it('has an idle worker look for points', async () => {
    const sent = [];
    // The worker hears nothing after the stage, so it gets no node and knows no point.
    const spy = (message) =>
      ['model', 'stage'].includes(message.kind) || message.source ? sent.push(message) : 'drop';
    const run = await observeShared(KNAPSACK, {}, { spy });
    expect([run.objective, run.warnings, sent.some(({ source }) => source)]).toEqual([optimum, [], true]);
  });

  it('starts afresh in every tree at a restart', async () => {
    const [text, options] = [RESTARTING, { presolve: true, redcost_bt: true }];
    const kinds = [];
    const alone = await observe(text, { ...BARE, ...options });
    const run = await observeShared(text, options, { spy: ({ kind }) => void kinds.push(kind) });
    expect(kinds.indexOf('work')).toBeGreaterThan(0);
    expect(kinds.indexOf('work')).toBeLessThan(kinds.lastIndexOf('stage'));
    expect(kinds.lastIndexOf('work')).toBeGreaterThan(kinds.lastIndexOf('stage'));
    expect([run.status, run.objective, run.warnings]).toEqual(['optimal', alone.objective, []]);
  });

  it.each([
    [true, 'optimal'],
    [false, 'unproved'],
  ])('where a worker gives up a node, and blames presolve (%s), ends %s', async (missesDroppedPoints, status) => {
    const givenUp = { bound: -optimum - 5, missesDroppedPoints };
    const spy = (message) => void (message.kind === 'report' && Object.assign(message, givenUp));
    const run = await observeShared(KNAPSACK, {}, { spy });
    expect([run.status, run.objective]).toEqual([status, optimum]);
  });

  it('starts no worker for a short run', async () => {
    expect((await observeShared(HYPERBOLA, { local_optimization_heuristic: true })).workerNodes).toEqual([]);
  });

  it('says that threads has no effect without a pool', async () => {
    expect((await observe(HYPERBOLA, { threads: 2 })).warnings).toEqual([expect.stringContaining('no effect')]);
  });
});

describe('a faulty worker', () => {
  it.each([
    ['as work reaches it', ({ kind }) => kind === 'work'],
    ['amid its work', isBusyReport],
    ['as it hands nodes back', ({ handedBack }) => handedBack?.length > 0],
  ])('that dies %s loses no bound and no point', async (_, isLast) => {
    const bounds = [];
    const run = await observeShared(
      KNAPSACK,
      {},
      {
        serve: serveAndShare,
        // Its points are lost too, so only its subproblems can lead to them again.
        spy: (message, cut) => (isLast(message) ? cut() : message.source ? 'drop' : undefined),
        onProgress: ({ bound }) => bounds.push(bound),
      },
    );
    expect(run.warnings).toEqual([expect.stringContaining('a worker has stopped')]);
    expect([run.status, run.objective]).toEqual(['optimal', optimum]);
    expect(Math.min(...bounds)).toBeGreaterThanOrEqual(optimum);
  });

  it('that dies with work in hand leaves no node unvisited', async () => {
    // The model is symmetric and has no point, so its tree has the same size in any order.
    const { nodes } = await observe(parity(12), BARE);
    const run = await observeShared(parity(12), {}, { spy: ({ kind }, cut) => kind === 'work' && cut() });
    expect([run.status, run.warnings.length, run.nodes]).toEqual(['infeasible', 1, nodes]);
  });

  it('that never answers gets no work', async () => {
    const kinds = new Set();
    const run = await observeShared(KNAPSACK, {}, { serve: async () => {}, spy: ({ kind }) => void kinds.add(kind) });
    expect([run.status, run.objective, kinds.has('model'), kinds.has('work')]).toEqual([
      'optimal',
      optimum,
      true,
      false,
    ]);
  });

  it('that falls silent with work in hand causes no false proof', async () => {
    const stop = new AbortController();
    let given = Infinity;
    const spy = ({ kind, subproblems }) => {
      if (kind !== 'work') return undefined;
      given = Math.min(given, ...subproblems.map(({ bound }) => bound));
      // While the coordinator waits, it sets a timer to look at its limits.
      vi.spyOn(globalThis, 'setTimeout').mockImplementationOnce(
        (wake) => void setImmediate(() => (stop.abort(), wake())),
      );
      return 'drop';
    };
    const run = await observeShared(parity(12), {}, { spy, signal: stop.signal });
    expect([run.outcome, given < Infinity]).toEqual([{ status: 'limit', limit: 'interrupt' }, true]);
    expect(run.bound).toBeLessThanOrEqual(given);
  });

  it('that falls silent with work in hand is given up in the end', async () => {
    vi.spyOn(globalThis, 'setTimeout').mockImplementation((wake) => void setImmediate(() => (skip(1000), wake())));
    const run = await observeShared(KNAPSACK, {}, { spy: ({ kind }) => (kind === 'work' ? 'drop' : undefined) });
    expect(run.warnings).toEqual([expect.stringContaining('a worker has stopped')]);
    expect([run.status, run.objective]).toEqual(['optimal', optimum]);
  });

  it('whose cuts came without its points causes no false proof', async () => {
    const cut = { index: Int32Array.of(0), value: Float64Array.of(1), lower: -Infinity, upper: 1, global: true };
    // As if it had a better point, which the coordinator never got, and had made a cut with the help of its value.
    const spy = (message) =>
      void (message.kind === 'report' && Object.assign(message, { cuts: [cut], cutoff: -optimum - 5 }));
    const run = await observeShared(KNAPSACK, {}, { spy });
    expect([run.status, run.bound]).toEqual(['unproved', optimum + 5]);
  });

  it('cannot make an infeasible point the incumbent', async () => {
    const serve = async (channel) =>
      channel.send({ kind: 'incumbent', values: new Float64Array(20).fill(1), source: 'x' });
    expect((await observeShared(KNAPSACK, {}, { serve })).objective).toBe(optimum);
  });
});

describe('a limit ends a shared search with a point and a bound', () => {
  const expectStopped = (run, limit) => {
    expect([run.outcome, run.warnings, run.workerNodes[0] > 0]).toEqual([{ status: 'limit', limit }, [], true]);
    expect(run.bound).toBeGreaterThan(run.objective);
  };

  it.each([
    ['time', { time_limit: 5 }],
    ['nodes', { node_limit: 800 }],
    ['iterations', { iteration_limit: 3000 }],
  ])('on %s', async (limit, options) => expectStopped(await observeShared(ENDLESS, options), limit));

  it('on abort', async () => {
    const stop = new AbortController();
    const spy = (message) => void (isBusyReport(message) && stop.abort());
    expectStopped(await observeShared(ENDLESS, {}, { spy, signal: stop.signal }), 'interrupt');
  });

  it('also while a worker is setting up', async () => {
    const spy = ({ kind }, cut) => void (kind === 'stage' && setImmediate(() => setImmediate(cut)));
    const run = await observeShared(parity(12), { aggressive_fbbt: true }, { spy });
    expect(run.status).toBe('infeasible');
  });
});
