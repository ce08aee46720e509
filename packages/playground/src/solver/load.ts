import { compileMod, type CompileResult, ModError, type ModSource } from '@couenne-ts/mod';
import { NlError, readNames, readNl } from '@couenne-ts/nl';
import { type FileKind, kindOf, type ModelFile, objectionTo, textOf } from '../files.js';
import type { Fault } from './messages.js';

const COMMENT = /#.*|\/\*[^]*?(?:\*\/|$)/g;
const READING_COMMAND = /\b(?:include|model|data|commands)[ \t]+(?:"([^"\n]+)"|'([^'\n]+)'|([^\s;]+))/g;

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

function namesReadBy({ name, text }: ModSource): string[] {
  const commands = text.replace(COMMENT, ' ').matchAll(READING_COMMAND);
  return Array.from(commands, (match) => baseName(match[1] ?? match[2] ?? match[3])).filter((read) => read !== name);
}

function loadAmpl(files: readonly ModelFile[]): CompileResult {
  const sources = files.map((file) => ({ name: file.name, text: textOf(file) }));
  const readFile = (path: string): ModSource => {
    const source = sources.find(({ name }) => name === baseName(path));
    if (!source) throw new Error('it is not among the open files');
    return source;
  };
  // A file that another one reads must not be read a second time.
  const read = new Set(sources.flatMap(namesReadBy));
  const roots = sources.filter(({ name }) => !read.has(name));
  return compileMod(roots.length > 0 ? roots : sources, { readFile });
}

/** The model that the open files make. */
export function load(files: readonly ModelFile[]): CompileResult | Fault {
  const objection = objectionTo(files);
  if (objection) return { reason: objection };
  const find = (kind: FileKind): ModelFile | undefined => files.find((file) => kindOf(file) === kind);
  const nl = find('nl');
  try {
    if (!nl) return loadAmpl(files);
    const notes: string[] = [];
    const model = readNl(nl.content, { fileName: nl.name, onWarning: (message) => notes.push(message) });
    return { model: readNames(model, { col: find('col')?.content, row: find('row')?.content }), notes };
  } catch (error) {
    if (error instanceof ModError) {
      return { reason: error.reason, file: error.file, line: error.line, column: error.column };
    }
    if (!(error instanceof NlError)) throw error;
    if (error.line === undefined) return { reason: error.message };
    return { reason: error.reason, file: error.fileName, line: error.line };
  }
}
