import { dirname, isAbsolute, join } from 'node:path';
import { decodeText, readNames, readNl, type Model } from '@couenne-ts/nl';
import { Failure } from './failure.js';
import { completeStub, displayName, isFile, readFile, readInput, splitPath, STANDARD_STREAM } from './files.js';
import { readJson } from './json/read-json.js';
import type { Terminal } from './terminal.js';

export const INPUT_FORMATS = ['nl', 'mod', 'json'] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export interface InputOptions {
  from?: InputFormat;
}

export interface LoadedModel {
  model: Model;
  format: InputFormat;
}

/** Reads a model and, for an AMPL model, the data files that follow it. */
export async function loadModel(paths: string[], { from }: InputOptions, terminal: Terminal): Promise<LoadedModel> {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1) throw new Failure('standard input can be read once');
  const [given, ...dataPaths] = paths;
  const path = completeStub(given);
  const fileName = displayName(path);
  const bytes = await readInput(path, terminal);
  const format = from ?? formatOf(path, bytes);
  if (format === 'mod') return { format, model: await compile(fileName, bytes, dataPaths, terminal) };
  if (dataPaths.length > 0) throw new Failure(`${dataPaths[0]}: only an AMPL model takes data files`);
  if (format === 'json') return { format, model: readJson(decodeText(bytes), fileName) };
  const model = readNl(bytes, { fileName, onWarning: (message) => terminal.warn(`warning: ${message}`) });
  if (path === STANDARD_STREAM) return { format, model };
  return { format, model: readNames(model, { col: readBeside(path, 'col'), row: readBeside(path, 'row') }) };
}

function formatOf(path: string, bytes: Uint8Array): InputFormat {
  const { extension } = splitPath(path);
  if (extension === 'lp' || extension === 'mps') throw new Failure(`${path}: LP and MPS files are written, not read`);
  const named = INPUT_FORMATS.find((format) => format === extension);
  if (named) return named;
  const start = decodeText(bytes.subarray(0, 1024)).trimStart();
  if (start.startsWith('{')) return 'json';
  return start === '' || /^[gbzh]\d?[\d\s.eE+-]*(#|$)/im.exec(start)?.index === 0 ? 'nl' : 'mod';
}

function readBeside(path: string, extension: string): Uint8Array | undefined {
  const plain = `${splitPath(path).stub}.${extension}`;
  const found = [plain, `${plain}.gz`].find(isFile);
  return found === undefined ? undefined : readFile(found);
}

async function compile(name: string, bytes: Uint8Array, dataPaths: string[], terminal: Terminal): Promise<Model> {
  const sources = [{ name, text: decodeText(bytes) }];
  for (const path of dataPaths) {
    const text = decodeText(await readInput(path, terminal));
    // The compiler tells data from commands by the name's ending.
    sources.push({ name: path === STANDARD_STREAM ? `${displayName(path)}.dat` : path, text });
  }
  const { compileMod } = await import('@couenne-ts/mod');
  const { model, notes } = compileMod(sources, {
    readFile: (path, from) => {
      const beside = isAbsolute(path) ? path : join(dirname(from), path);
      const found = isFile(beside) ? beside : path;
      return { name: found, text: decodeText(readFile(found)) };
    },
  });
  for (const note of notes) terminal.warn(`note: ${note}`);
  return model;
}
