// Measures how set-up grows with the model: reading, presolve, reformulation and the first relaxation.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expr, ModelBuilder, readNl, writeNl } from '@couenne-ts/nl';
import { defaultOptions, solve } from '@couenne-ts/search';
import { program } from 'commander';

/** A chain of bilinear, convex and big-M rows; every tenth variable is a binary. */
function chainModel(size: number): Uint8Array {
  const builder = new ModelBuilder();
  const x = Array.from({ length: size }, (_, j) =>
    builder.addVariable({ lower: 0, upper: j % 10 === 9 ? 1 : 2 + (j % 3), integer: j % 10 === 9 }),
  );
  const costs = x.map((variable, j) => expr.times(1 + (j % 7) / 7, j % 4 === 0 ? expr.pow(variable, 2) : variable));
  for (let j = 0; j + 2 < size; j++) {
    const [a, b, c] = [x[j], x[j + 1], x[j + 2]];
    if (j % 10 === 7) builder.addConstraint(expr.sum([a, b, expr.times(-9, c)]), { upper: 0.5 });
    else if (j % 3 === 0) builder.addConstraint(expr.plus(expr.times(a, b), c), { lower: 0.5 + (j % 5) / 10 });
    else if (j % 3 === 1)
      builder.addConstraint(expr.sum([expr.exp(expr.times(-1, a)), expr.times(-1, b), c]), { upper: 1 });
  }
  builder.addObjective(expr.sum(costs));
  return writeNl(builder.build()).bytes;
}

/** Prints the seconds and the peak megabytes at the end of the first LP. */
async function measure(file: string): Promise<void> {
  const start = performance.now();
  const stop = new AbortController();
  const onLog = (line: string): void => {
    if (stop.signal.aborted || !/^LP\b.*optimal/.test(line)) return;
    console.log(
      `${((performance.now() - start) / 1000).toFixed(2)} s, ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
    );
    stop.abort();
  };
  const options = { ...defaultOptions, lp_log_level: 2, problem_print_level: 0 };
  await solve(readNl(readFileSync(file)), options, { signal: stop.signal, onLog });
}

program
  .description('Times a generated sparse model from its file to the end of its first LP, each size in a new process.')
  .argument('[sizes...]', 'numbers of variables', ['10000', '100000'])
  .option('--keep <folder>', 'leave the models in this folder')
  .option('--measure <file>', 'time this file in this process')
  .action(async (sizes: string[], flags: { keep?: string; measure?: string }) => {
    if (flags.measure) return measure(flags.measure);
    const folder = flags.keep ?? mkdtempSync(join(tmpdir(), 'couenne-scaling-'));
    for (const size of sizes) {
      const file = join(folder, `chain-${size}.nl`);
      writeFileSync(file, chainModel(Number(size)));
      const command = [...process.execArgv, fileURLToPath(import.meta.url), '--measure', file];
      console.log(`${size} variables: ${execFileSync(process.execPath, command, { encoding: 'utf8' }).trim()}`);
    }
    if (!flags.keep) rmSync(folder, { recursive: true });
  })
  .parseAsync();
