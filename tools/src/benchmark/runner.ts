import { spawn } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readNl, readSol, type SolFile } from '@couenne-ts/nl';
import type { Case, Run } from './records.js';
import { judge } from './verdict.js';

export interface Trial {
  /** The executable, then its first arguments. */
  readonly command: readonly string[];
  readonly seconds: number;
  /** Further lines for `couenne.opt`. */
  readonly options: readonly string[];
}

/** Each solver finds the same limits in the file that it reads. The first line of a name holds in `couenne.opt`. */
function writeLimits(folder: string, { seconds, options }: Trial): void {
  const common = [`time_limit ${seconds}`, 'allowable_fraction_gap 1e-4', 'allowable_gap 1e-6', 'feas_tolerance 1e-6'];
  writeFileSync(join(folder, 'couenne.opt'), `${[...options, ...common].join('\n')}\n`);
  writeFileSync(join(folder, 'scip.set'), `limits/time = ${seconds}\nlimits/gap = 1e-4\nlimits/absgap = 1e-6\n`);
}

/** Calls the solver as AMPL does. Resolves to whether it had to be killed. */
function execute(folder: string, { command, seconds }: Trial): Promise<boolean> {
  // Node reads extra certificates at start-up, which would be charged to the solver.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, couenne_options: undefined };
  const timeout = Math.ceil(1000 * (1.1 * seconds + 2));
  const child = spawn(command[0], [...command.slice(1), 'stub', '-AMPL'], { cwd: folder, env, stdio: 'ignore' });
  const timer = setTimeout(() => child.kill('SIGKILL'), timeout);
  return new Promise<boolean>((resolve, reject) => {
    child.on('error', (error) => reject(new Error(`cannot run ${command[0]}: ${error.message}`)));
    child.on('exit', () => resolve(child.killed));
  }).finally(() => clearTimeout(timer));
}

function readAnswer(path: string): SolFile | undefined {
  try {
    return readSol(readFileSync(path));
  } catch {
    return undefined;
  }
}

async function runCase(instance: Case, trial: Trial): Promise<Run> {
  const { name, file } = instance;
  const folder = mkdtempSync(join(tmpdir(), 'couenne-benchmark-'));
  try {
    copyFileSync(file, join(folder, 'stub.nl'));
    writeLimits(folder, trial);
    const start = performance.now();
    const killed = await execute(folder, trial);
    const seconds = (performance.now() - start) / 1000;
    if (killed) return { name, outcome: 'overtime', seconds, why: '' };
    const model = readNl(readFileSync(file), { fileName: file });
    const sol = readAnswer(join(folder, 'stub.sol'));
    if (sol?.code === undefined || (sol.primals?.length || model.variables.count) !== model.variables.count) {
      return { name, outcome: 'crash', seconds, why: 'no readable .sol file' };
    }
    const verdict = judge(instance, model, sol);
    const isLate = verdict.outcome === 'solved' && seconds > trial.seconds;
    return { name, seconds, ...verdict, ...(isLate && { outcome: 'open', why: 'right, but past the limit' }) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function runCases(
  cases: readonly Case[],
  trial: Trial,
  jobs: number,
  onRun: (run: Run) => void,
): Promise<Run[]> {
  const runs: Run[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let i = next++; i < cases.length; i = next++) onRun((runs[i] = await runCase(cases[i], trial)));
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return runs;
}
