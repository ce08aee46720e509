import { basename, dirname, isAbsolute, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import type { ModSource } from '@couenne-ts/mod';
import { type Model, NlError, readNames, readNl } from '@couenne-ts/nl';
import { type CommandLine, isModFile } from './command-line.js';
import { errorCode, InputError } from './errors.js';
import type { Files } from './files.js';
import type { Host } from './host.js';

/** A model, and where it came from. */
export interface Instance {
  readonly model: Model;
  /** The file as the user named it. */
  readonly file: string;
  /** That without its extension. */
  readonly stub: string;
  /** The stub without its folder. */
  readonly name: string;
  readonly isNl: boolean;
  readonly signal: AbortSignal;
}

/** So short a limit that compiling alone overruns it still gets an ordinary answer. */
const GRACE_MILLISECONDS = 500;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** A model's script can run for ever, and only V8 can stop a step that never looks at the clock. */
function compileUntil<Result>(deadline: number, compile: () => Result): Result {
  const left = Math.max(0, deadline - performance.now()) + GRACE_MILLISECONDS;
  try {
    return runInNewContext(
      'compile()',
      { compile },
      { timeout: Math.ceil(Math.min(left, LONGEST_TIMEOUT)), displayErrors: false },
    );
  } catch (error) {
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new InputError('time_limit ran out while the model was being compiled');
  }
}

function loadNl(word: string, files: Files, host: Host): Instance {
  const signal = host.catchInterrupts();
  const stub = word.replace(/\.nl$/i, '');
  const file = stub === word ? `${word}.nl` : word;
  const optional = (name: string): Uint8Array | undefined => (files.exists(name) ? files.readBytes(name) : undefined);
  if (!files.exists(file) && files.exists(word)) {
    throw new InputError(`cannot read ${file}, and ${word} is not named like an .nl or .mod file`);
  }
  try {
    const onWarning = (message: string): void => host.print(`Warning: ${message}`);
    const unnamed = readNl(files.readBytes(file), { fileName: file, onWarning });
    const model = readNames(unnamed, { col: optional(`${stub}.col`), row: optional(`${stub}.row`) });
    return { model, file, stub, name: basename(stub), isNl: true, signal };
  } catch (error) {
    throw error instanceof NlError ? new InputError(error.message) : error;
  }
}

async function loadMod(inputs: readonly string[], deadline: number, files: Files, host: Host): Promise<Instance> {
  const read = (name: string): ModSource => ({ name, text: files.readText(name) });
  // An included file lies beside the one that names it or, as in AMPL, in the current folder.
  const readFile = (path: string, from: string): ModSource => {
    const beside = isAbsolute(path) ? path : join(dirname(from), path);
    return read(files.exists(beside) ? beside : path);
  };
  const sources = inputs.map(read);
  const { compileMod, ModError } = await import('@couenne-ts/mod');
  try {
    const { model, notes } = compileUntil(deadline, () => compileMod(sources, { readFile }));
    for (const note of notes) host.print(`Note: ${note}`);
    const [file] = inputs;
    const stub = file.slice(0, file.lastIndexOf('.'));
    // Not earlier: a signal handler cannot run while the compiler does, and Ctrl-C must end that.
    return { model, file, stub, name: basename(stub), isNl: false, signal: host.catchInterrupts() };
  } catch (error) {
    throw error instanceof ModError ? new InputError(error.message) : error;
  }
}

export async function loadInstance(
  { inputs, ampl }: CommandLine,
  seconds: number,
  files: Files,
  host: Host,
): Promise<Instance> {
  if (ampl || !isModFile(inputs[0])) return loadNl(inputs[0], files, host);
  return loadMod(inputs, host.startedAt + 1000 * seconds, files, host);
}
