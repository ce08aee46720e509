/**
 * Measures the `.nl` reader on generated text files, each read in a fresh process, as is a reference program if given.
 * Usage: tsx --conditions=couenne-source tools/src/reader-benchmark.ts --help
 */
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Random } from '@couenne-ts/core';
import { Command } from 'commander';
import { buildSync } from 'esbuild';

/** Row i is `a * x[i] * x[i+1] + exp(b * x[i+2]) + c * x[i+2] <= d`; `a` takes all 17 digits. */
function generate(path: string, rows: number): void {
  const random = new Random(1);
  const short = (): string => (1 + 9 * random.next()).toFixed(3);
  const columns = rows + 2;
  const file = openSync(path, 'w');
  const section = (head: string, count: number, record: (index: number) => string): void => {
    let text = head;
    for (let index = 0; index < count; index++) {
      text += record(index);
      if (text.length < 1 << 20) continue;
      writeSync(file, text);
      text = '';
    }
    writeSync(file, text);
  };
  const header = `g3 1 1 0\n${columns} ${rows} 1 0 0\n${rows} 0\n0 0\n${columns} 0 0\n0 0 0 1\n0 0 0 0 0\n${3 * rows} 1\n0 0\n0 0 0 0 0\n`;
  section(
    header,
    rows,
    (i) => `C${i}\no0\no2\no2\nn${random.next() * Math.PI}\nv${i}\nv${i + 1}\no44\no2\nn${short()}\nv${i + 2}\n`,
  );
  section('O0 0\nn0\nr\n', rows, () => `1 ${short()}\n`);
  section('b\n', columns, () => '0 -1 1\n');
  let entries = 0;
  section(`k${columns - 1}\n`, columns - 1, (j) => `${(entries += Math.min(j + 1, 3, columns - j))}\n`);
  section('', rows, (i) => `J${i} 3\n${i} 0\n${i + 1} 0\n${i + 2} ${short()}\n`);
  section('G0 1\n0 1\n', 0, () => '');
  closeSync(file);
}

/** A program that only reads a file and prints its own peak memory, so that no loader is measured. */
function bundleReader(outfile: string): void {
  const contents = `
    import { readFileSync } from 'node:fs';
    import { readNl } from '@couenne-ts/nl';
    readNl(readFileSync(process.argv[2]));
    console.log(process.resourceUsage().maxRSS);`;
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    platform: 'node',
    conditions: ['couenne-source'],
    outfile,
  });
}

/** CPU seconds from start to exit, as the shell counts them, and the program's own output. */
function measure(program: string, ...args: string[]): { seconds: number; output: string } {
  const { status, stdout, stderr, error } = spawnSync('sh', ['-c', '"$@" && times', 'sh', program, ...args], {
    encoding: 'utf8',
    // Variables such as NODE_OPTIONS would add to the start-up.
    env: { PATH: process.env.PATH },
  });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  const lines = stdout.trim().split('\n');
  const [user, system] = Array.from(lines[lines.length - 1].matchAll(/(\d+)m([\d.]+)s/g), ([, m, s]) => 60 * +m + +s);
  return { seconds: user + system, output: lines[0] };
}

function medianSeconds(runs: { seconds: number }[]): number {
  const sorted = runs.map((run) => run.seconds).sort((a, b) => a - b);
  return Number(sorted[runs.length >> 1].toFixed(2));
}

const options = new Command('reader-benchmark')
  .description('Time the .nl reader on generated text files.')
  .option('--rows <counts...>', 'nonlinear rows of each file', ['300000', '3000000'])
  .option('--runs <count>', 'runs per file; the median counts', '5')
  .option('--reference <program>', 'a program to compare with, run as PROGRAM STUB beside a .sol without values')
  .parse()
  .opts<{ rows: string[]; runs: string; reference?: string }>();

const folder = mkdtempSync(join(tmpdir(), 'reader-benchmark-'));
try {
  const [reader, stub] = [join(folder, 'reader.cjs'), join(folder, 'model')];
  bundleReader(reader);
  const table = options.rows.map(Number).map((rows) => {
    generate(`${stub}.nl`, rows);
    writeFileSync(`${stub}.sol`, `none\n\nOptions\n3\n1\n1\n0\n${rows}\n0\n${rows + 2}\n0\nobjno 0 500\n`);
    // Taking turns exposes both programs to the same load.
    const runs = Array.from({ length: Number(options.runs) }, () => ({
      ours: measure(process.execPath, reader, `${stub}.nl`),
      reference: options.reference === undefined ? [] : [measure(options.reference, stub)],
    }));
    return {
      rows,
      'file (MB)': Math.round(statSync(`${stub}.nl`).size / 1e6),
      'CPU (s)': medianSeconds(runs.map((run) => run.ours)),
      'peak memory (MB)': Math.round((Number(runs[0].ours.output) * 1024) / 1e6),
      ...(options.reference && { 'reference CPU (s)': medianSeconds(runs.flatMap((run) => run.reference)) }),
    };
  });
  console.table(table);
} finally {
  rmSync(folder, { recursive: true });
}
