import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { compare } from './comparison.js';
import { plotSolvedOverTime } from './plot.js';
import { type Case, readCases, readRuns, type Run, type Series, writeRuns } from './records.js';
import { runCases } from './runner.js';

interface Flags {
  readonly solver?: string[];
  readonly recorded?: string[];
  readonly option?: string[];
  readonly time: number;
  readonly jobs: number;
  readonly quick?: boolean;
  readonly only?: string;
  readonly out?: string;
  readonly plot?: string;
}

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

/** Splits `LABEL=REST`. Without a label, the file's name serves. */
function labelled(argument: string): [label: string, rest: string] {
  const match = /^([^=/\\]+)=(.+)$/.exec(argument);
  return match ? [match[1], match[2]] : [basename(argument, extname(argument)), argument];
}

/** Solvers run in a scratch folder, so paths become absolute. */
function commandOf(text: string): string[] {
  const words = existsSync(text) ? [text] : text.trim().split(/\s+/);
  return words.map((word) => (/[/\\]/.test(word) && existsSync(word) ? resolve(word) : word));
}

function selectCases(folder: string, { quick, only }: Flags): Case[] {
  const cases = readCases(folder);
  const wanted = only?.split(',') ?? (quick ? readFileSync(join(folder, 'quick.txt'), 'utf8').match(/\S+/g) : null);
  const unknown = wanted?.find((name) => !cases.some((known) => known.name === name));
  if (unknown !== undefined) throw new Error(`${folder} has no instance ${unknown}`);
  if (cases.length === 0) throw new Error(`${folder} has no instances`);
  return cases.filter(({ name }) => wanted?.includes(name) ?? true);
}

function reportUnsolved(label: string, { name, outcome, seconds, why }: Run): void {
  if (outcome === 'solved') return;
  console.error(`${label}: ${name.padEnd(32)} ${outcome.padEnd(8)} ${seconds.toFixed(2).padStart(7)} s  ${why}`);
}

async function benchmark(folder: string, flags: Flags): Promise<void> {
  const { solver = [], recorded = [], option = [], time, jobs, out, plot } = flags;
  if (solver.length + recorded.length === 0) throw new Error('name at least one --solver or --recorded');
  const cases = selectCases(folder, flags);
  const earlier = recorded.map(labelled).map(([label, path]) => ({ label, runs: readRuns(path, cases, time) }));
  if (out) mkdirSync(out, { recursive: true });

  const fresh: Series[] = [];
  for (const [label, command] of solver.map(labelled)) {
    const trial = { command: commandOf(command), seconds: time, options: option };
    const runs = await runCases(cases, trial, Math.ceil(jobs), (run) => reportUnsolved(label, run));
    if (out) writeRuns(join(out, `${label}.tsv`), runs);
    fresh.push({ label, runs });
  }

  const all = [...fresh, ...earlier];
  console.log(compare(all, time));
  if (plot) writeFileSync(plot, plotSolvedOverTime(all, time));
  const isFault = ({ outcome }: Run): boolean => outcome !== 'solved' && outcome !== 'open';
  if (fresh.some(({ runs }) => runs.some(isFault))) process.exitCode = 1;
}

const program = new Command('npm run benchmark --')
  .description('Compares AMPL solvers on instances with known answers. Exits 1 on a wrong answer, crash or overrun.')
  .argument('<folder>', 'holds NAME.nl files, and expected.tsv with the columns name, sense and expected')
  .option('--solver <[label=]command>', 'a solver to run; may repeat', append)
  .option('--recorded <[label=]file>', 'the .tsv rows of an earlier run; may repeat', append)
  .option('--option <line>', 'a further line for couenne.opt; may repeat', append)
  .option('--time <seconds>', 'limit for each instance', positive, 20)
  .option('--jobs <count>', 'instances run at once', positive, 2)
  .option('--quick', "only the instances in the folder's quick.txt")
  .option('--only <names>', 'only these instances, separated by commas')
  .option('--out <folder>', 'write LABEL.tsv there for each solver that ran')
  .option('--plot <file>', 'draw instances solved over time, as SVG')
  .action(benchmark);

// npm runs scripts in the checkout's root; paths are meant from where the command was typed.
process.chdir(process.env.INIT_CWD ?? '.');
await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
