import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { writeMod } from '@couenne-ts/mod';
import { writeNl } from '@couenne-ts/nl';
import { solve } from '@couenne-ts/search';
import { Command, InvalidArgumentError, Option } from 'commander';
import { FAMILIES, familyOf } from './random/generate.js';
import { Summary } from './random/summary.js';
import { type Attempt, runShrunkTrial, runTrial, type TrialSettings } from './random/trial.js';
import { LocalWorkers } from './random/workers.js';

interface Flags {
  count: number;
  seed: number;
  family?: string[];
  time: number;
  nodes: number;
  threads: number;
  show?: number[];
  log?: boolean;
}

const PROGRESS_INTERVAL = 100;

const VERBOSE = {
  problem_print_level: 7,
  reformulate_print_level: 1,
  boundtightening_print_level: 1,
  branching_print_level: 1,
  convexifying_print_level: 1,
};

function whole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Expected a positive number.');
  return Number(text);
}

function label(seed: number, { name, switched }: Attempt): string {
  const options = Object.entries(switched).map(([option, value]) => ` ${option}=${value}`);
  return `seed ${seed} ${familyOf(seed)} ${name}${options.join('')}`;
}

async function runMany({ count, seed: first, family }: Flags, settings: TrialSettings): Promise<void> {
  const summary = new Summary();
  // An interrupted run still gives its summary.
  let [done, wanted] = [0, count];
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => (wanted = 0));
  for (let seed = first; done < wanted; seed++) {
    if (family && !family.includes(familyOf(seed))) continue;
    const attempts = await runTrial(seed, settings);
    for (const attempt of attempts)
      for (const { kind, detail } of attempt.faults) console.log(`${kind}: ${label(seed, attempt)}: ${detail}`);
    summary.add(seed, attempts);
    if (++done % PROGRESS_INTERVAL === 0) console.error(`${done} models, up to seed ${seed}`);
    await setImmediate();
  }
  console.log(
    `\n${done} models, each solved twice, in ${(process.cpuUsage().user / 1e6).toFixed(1)} s of processor time`,
  );
  console.log(summary.lines().join('\n'));
  if (summary.faults.size > 0) process.exitCode = 1;
}

/** Shows the first solve that has a fault, less the constraints that play no part in it, or else the one with default options. */
async function show(seed: number, settings: TrialSettings, verbose: boolean): Promise<void> {
  const attempts = await runShrunkTrial(seed, settings);
  const attempt = attempts.find(({ faults }) => faults.length > 0) ?? attempts[0];
  const { model, options, witness, faults } = attempt;
  const file = join(mkdtempSync(join(tmpdir(), 'random-model-')), `${seed}.nl`);
  writeFileSync(file, writeNl(model).bytes);
  console.log(`# ${label(seed, attempt)}\n# ${file}\n${writeMod(model)}`);
  for (const { kind, detail } of faults) console.log(`${kind}: ${detail}`);
  const knownOptimum = witness && {
    objective: model.objectives.maximize[0] ? -witness.value : witness.value,
    values: witness.x,
  };
  if (knownOptimum) console.log(`best known: ${knownOptimum.objective} at ${knownOptimum.values.join(', ')}`);
  const { outcome, incumbent, bound, statistics } = await solve(model, verbose ? { ...options, ...VERBOSE } : options, {
    knownOptimum,
    onWarning: (message) => console.log(`warning: ${message}`),
    onLog: verbose ? console.log : undefined,
  });
  console.log(`${Object.values(outcome).join(': ')}; bound ${bound}; ${statistics.nodes} nodes`);
  if (incumbent) console.log(`${incumbent.source} found ${incumbent.objective} at ${incumbent.values.join(', ')}`);
}

const flags = new Command('random-models')
  .description('Solves seeded random models, and compares each answer with enumeration, sampling and a variant.')
  .option('--count <models>', 'how many models to solve', whole, 1000)
  .option('--seed <seed>', 'the first seed', whole, 0)
  .addOption(new Option('--family <names...>', 'skip the seeds of other families').choices(FAMILIES))
  .option('--time <seconds>', 'time limit of each solve', positive, 1)
  .option('--nodes <nodes>', 'node limit of each solve', whole, 300)
  .option(
    '--threads <count>',
    'share each tree with workers in this thread, under a clock that counts its looks as milliseconds',
    whole,
    1,
  )
  .option(
    '--show <seeds...>',
    'shrink each model, print it, write it as .nl, and name the step that loses its best known point',
    (text, seeds: number[] = []) => [...seeds, whole(text)],
  )
  .option('--log', "with --show, print the solver's log too")
  .parse()
  .opts<Flags>();
const workers = flags.threads > 1 ? new LocalWorkers(flags.threads) : undefined;
const settings = { seconds: flags.time, nodes: flags.nodes, workers };
if (flags.show) for (const seed of flags.show) await show(seed, settings, flags.log ?? false);
else await runMany(flags, settings);
if (workers) console.log(`${workers.moved} subproblems moved between trees`);
