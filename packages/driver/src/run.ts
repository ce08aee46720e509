import { constraintName } from '@couenne-ts/nl';
import { type Answer, listedName, plural, solText, type SolveResult, type SolverOptions } from '@couenne-ts/search';
import { type CommandLine, parseCommandLine } from './command-line.js';
import { causeOf, InputError } from './errors.js';
import { Files } from './files.js';
import { answerQuery, USAGE } from './help.js';
import type { Host } from './host.js';
import { type Instance, loadInstance } from './instance.js';
import { printValues } from './report/listing.js';
import { closingBlock, statisticsLines } from './report/summary.js';
import { runSearch } from './search-run.js';
import { collectOptions } from './settings/sources.js';

const EXIT = { answered: 0, badInput: 1, unwritable: 2 };
/** The bits of `wantsol`. */
const WANT = { file: 1, primals: 2, duals: 4, silence: 8 };
/** Variables printed, unasked, when the `.sol` file holds them all. */
const SHORT_LISTING = 100;

/** Whether the file was written. If not, says why. */
function save(files: Files, file: string, text: string, host: Host): boolean {
  try {
    files.write(file, text);
    return true;
  } catch (error) {
    host.printError(`couenne: cannot write ${file}: ${causeOf(error)}`);
    return false;
  }
}

function printAnswer(
  { model }: Instance,
  answer: Answer<SolveResult>,
  wantsol: number,
  most: number,
  { print }: Host,
): void {
  const { incumbent, result, message } = answer;
  if (incumbent && wantsol & WANT.primals) {
    printValues(['Variable', 'Value'], incumbent.values, (i) => listedName(model, i), most, print);
  }
  if (result?.duals && wantsol & WANT.duals) {
    printValues(['Constraint', 'Dual'], result.duals, (i) => constraintName(model, i), Infinity, print);
  }
  if (!(wantsol & WANT.silence)) ['', ...message].forEach((line) => print(line));
}

function checkObjective({ model, file }: Instance, { objno }: SolverOptions): void {
  const { count } = model.objectives;
  if (objno > Math.max(1, count))
    throw new InputError(`objno is ${objno}, but ${file} has ${plural(count, 'objective')}`);
}

async function solveAndReport(line: CommandLine, host: Host): Promise<number> {
  if (line.inputs.length > 0)
    host.print(`couenne-ts ${host.version}: a global solver for mixed-integer nonlinear programs`);
  const files = new Files(host.cwd);
  const { options, given, answered } = collectOptions(line, files, host);
  if (line.inputs.length === 0) {
    if (answered) return EXIT.answered;
    throw new InputError(`no model given\n${USAGE}`);
  }
  const instance = await loadInstance(line, options.time_limit, files, host);
  checkObjective(instance, options);
  host.print(`Loaded instance "${instance.file}"`);

  const answer = await runSearch(instance, options, files, host);

  // The file comes first: a client may kill us at its own time limit.
  const { name, model, stub, isNl } = instance;
  const wantsFile = isNl || line.solPath !== undefined || (options.wantsol & WANT.file) !== 0;
  const lost = wantsFile && !save(files, line.solPath ?? `${stub}.sol`, solText(model, answer, options.objno), host);
  const { result, incumbent } = answer;
  if (options.save_soltext && incumbent) {
    save(files, `${name}-sol.txt`, Array.from(incumbent.values, (value, i) => `${i} ${value}\n`).join(''), host);
  }
  if (result && result.outcome.status !== 'unsupported') {
    closingBlock(result)
      .concat(statisticsLines(name, result, options))
      .forEach((text) => host.print(text));
  }

  if (lost) printAnswer(instance, answer, WANT.primals, Infinity, host);
  else if (!line.ampl) {
    printAnswer(instance, answer, options.wantsol, wantsFile && !given.has('wantsol') ? SHORT_LISTING : Infinity, host);
  } else if (answer.code >= 500) {
    // Pyomo raises an exception for these codes, and leaves the message out of it.
    host.printError(answer.message[0]);
  }
  return lost ? EXIT.unwritable : EXIT.answered;
}

/** The `couenne` command. Resolves to its exit status, and never rejects. */
export async function runCouenne(argv: readonly string[], host: Host): Promise<number> {
  try {
    const line = parseCommandLine(argv);
    if (line.query === undefined) return await solveAndReport(line, host);
    answerQuery(line.query, host);
    return EXIT.answered;
  } catch (error) {
    host.printError(`couenne: ${error instanceof InputError ? '' : 'internal error: '}${causeOf(error)}`);
    return EXIT.badInput;
  }
}
