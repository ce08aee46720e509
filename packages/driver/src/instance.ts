import { basename, dirname, isAbsolute, join } from 'node:path';
import type { ModSource } from '@couenne-ts/mod';
import { type Model, NlError, readNames, readNl } from '@couenne-ts/nl';
import { type CommandLine, isModFile } from './command-line.js';
import { InputError } from './errors.js';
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

async function loadMod(inputs: readonly string[], files: Files, host: Host): Promise<Instance> {
  const read = (name: string): ModSource => ({ name, text: files.readText(name) });
  // An included file lies beside the one that names it or, as in AMPL, in the current folder.
  const readFile = (path: string, from: string): ModSource => {
    const beside = isAbsolute(path) ? path : join(dirname(from), path);
    return read(files.exists(beside) ? beside : path);
  };
  const sources = inputs.map(read);
  const { compileMod, ModError } = await import('@couenne-ts/mod');
  try {
    const { model, notes } = compileMod(sources, { readFile });
    for (const note of notes) host.print(`Note: ${note}`);
    const [file] = inputs;
    const stub = file.slice(0, file.lastIndexOf('.'));
    // Only now: a model's script can loop for ever, and Ctrl-C must then end it.
    return { model, file, stub, name: basename(stub), isNl: false, signal: host.catchInterrupts() };
  } catch (error) {
    throw error instanceof ModError ? new InputError(error.message) : error;
  }
}

export async function loadInstance({ inputs, ampl }: CommandLine, files: Files, host: Host): Promise<Instance> {
  return isModFile(inputs[0]) && !ampl ? loadMod(inputs, files, host) : loadNl(inputs[0], files, host);
}
