import { UnsupportedError } from '@couenne-ts/core';
import { NlError } from '@couenne-ts/nl';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { check, type CheckOptions } from './commands/check.js';
import { convert, OUTPUT_FORMATS, type ConvertOptions } from './commands/convert.js';
import { info, type InfoOptions } from './commands/info.js';
import { print, type PrintOptions } from './commands/print.js';
import { causeOf, Failure } from './failure.js';
import { INPUT_FORMATS } from './load.js';
import { processTerminal, type Terminal } from './terminal.js';

const Exit = { Success: 0, Failure: 1, NotFeasible: 2 } as const;

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

function parseTolerance(text: string): number {
  if (text.trim() === '' || !(Number(text) >= 0))
    throw new InvalidArgumentError('Expected a number such as 1e-6 or 0.001.');
  return Number(text);
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  nltool ${line}`).join('\n')}`;
}

/** A command with the arguments and options that all share. */
function modelCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<file>', 'an .nl, .mod or .json model, gzipped or not; - for standard input')
    .addOption(new Option('--from <format>', 'the input format, if not by name or content').choices(INPUT_FORMATS))
    .option('--objective <number>', 'the objective to use, from 1; 0 for none', parseCount)
    .option('--json', 'print the result as JSON');
}

function addCommands(program: Command, terminal: Terminal, exitWith: (status: number) => void): void {
  const data = ['[data...]', 'data files for an AMPL model'] as const;
  modelCommand(program, 'info', 'show sizes, class, convexity, coefficient ranges and warnings')
    .argument(...data)
    .option('--no-analysis', 'skip the search for convexity, which is slow on huge models')
    .addHelpText('after', examples('info model.nl', 'info --json model.mod data.dat'))
    .action((file: string, rest: string[], options: InfoOptions) => info([file, ...rest], options, terminal));

  modelCommand(program, 'print', 'show a model as algebra, with the names from its .row and .col files')
    .argument(...data)
    .option('--reformulated', 'show the lifted problem, with an auxiliary variable for each nonlinear term')
    .addHelpText('after', examples('print model.nl', 'print --reformulated model.nl.gz'))
    .action((file: string, rest: string[], options: PrintOptions) => print([file, ...rest], options, terminal));

  modelCommand(program, 'convert', 'write a model as .nl, .mod, JSON, LP or MPS')
    .argument(...data)
    .requiredOption('-o, --output <file>', 'where to write; - for standard output')
    .addOption(new Option('--to <format>', 'the output format, if not by name').choices(OUTPUT_FORMATS))
    .option('--binary', 'write a binary .nl file')
    .addHelpText('after', examples('convert model.mod data.dat -o model.nl --binary', 'convert model.nl -o - --to lp'))
    .action((file: string, rest: string[], options: ConvertOptions) => convert([file, ...rest], options, terminal));

  modelCommand(program, 'check', "test a solver's answer against the model; exit with 2 unless it is feasible")
    .usage('[options] <file> [data...] <solution>')
    .argument('<solution...>', 'a .sol file, after any data files')
    .option('--tolerance <number>', 'the absolute violation allowed in rows and bounds', parseTolerance, 1e-6)
    .option('--integer-tolerance <number>', 'the distance allowed from an integer', parseTolerance, 1e-6)
    .option('--top <count>', 'how many violations to list', parseCount, 10)
    .addHelpText('after', examples('check model.nl model.sol', 'check --json --tolerance 1e-4 model.nl model.sol'))
    .action(async (file: string, rest: string[], options: CheckOptions) => {
      if (!(await check([file, ...rest], options, terminal))) exitWith(Exit.NotFeasible);
    });
}

function describe(error: unknown): string {
  const expected = error instanceof Failure || error instanceof NlError || error instanceof UnsupportedError;
  // By name, since the class is in a package that loads on demand.
  if (expected || (error instanceof Error && error.name === 'ModError')) return error.message;
  return `unexpected failure: ${causeOf(error)}`;
}

/** Runs `nltool` with the arguments that follow its name, and returns the exit status. */
export async function runNltool(argv: string[], terminal: Terminal = processTerminal()): Promise<number> {
  let status: number = Exit.Success;
  let help = '';
  const program = new Command('nltool')
    .description('Inspect, convert and check optimisation models.')
    .version(manifest.version, '-v, --version')
    .exitOverride()
    .configureOutput({ writeOut: (text) => (help += text), writeErr: (text) => terminal.warn(text.trimEnd()) })
    .showHelpAfterError('(add --help for the usage)')
    .addHelpText(
      'after',
      examples('info model.nl', 'print model.nl', 'convert model.mod -o model.nl', 'check model.nl model.sol'),
    );
  addCommands(program, terminal, (value) => (status = value));
  try {
    await program.parseAsync(argv, { from: 'user' }).catch(async (error: unknown) => {
      if (!(error instanceof CommanderError)) throw error;
      status = error.exitCode;
      await terminal.write(help);
    });
    return status;
  } catch (error) {
    terminal.warn(`nltool: ${describe(error)}`);
    return Exit.Failure;
  }
}
