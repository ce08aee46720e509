import { NlError, type Model } from '@couenne-ts/nl';
import { generateModel } from './generate/generate.js';
import type { OpenFile } from './script/data-tokens.js';
import { Interpreter } from './script/interpreter.js';
import { fail, Fault, ModError, printable, Sources, type ModSource, type Position } from './source.js';

export interface CompileOptions {
  /** Serves `include`, `model`, `data` and `read` commands. `from` is the name of the source that asks. */
  readFile?: (path: string, from: string) => ModSource;
}

export interface CompileResult {
  model: Model;
  /** Which commands were skipped, each with its place. */
  notes: string[];
}

/** Compiles AMPL sources, in order, to a model. A source named `*.dat` starts in data mode. Throws a `ModError`. */
export function compileMod(sources: ModSource[], { readFile }: CompileOptions = {}): CompileResult {
  const placed = new Sources();
  const notes = new Map<Position, string>();
  const note = (at: Position, text: string): void => {
    if (notes.has(at)) return;
    const { file, line, column } = placed.locate(at);
    notes.set(at, printable(`${file}:${line}:${column}: ${text}`));
  };
  const open: OpenFile = (path, at) => {
    if (!readFile) fail(at, `cannot read ${path}: no other files are available here`);
    try {
      return placed.add(readFile(path, placed.locate(at).file));
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      fail(at, cause.startsWith('cannot read') ? cause : `cannot read ${path}: ${cause}`);
    }
  };
  const interpreter = new Interpreter(open, note);
  try {
    for (const source of sources) interpreter.runSource(placed.add(source), /\.dat(\.gz)?$/i.test(source.name));
    const model = generateModel(interpreter.workspace);
    if (
      model.variables.count + model.constraints.count + model.logicalConstraints.count + model.objectives.count ===
      0
    ) {
      fail(interpreter.at, 'the model has no variables, objective or constraints');
    }
    return { model, notes: [...new Set(notes.values())] };
  } catch (error) {
    if (error instanceof Fault) throw new ModError(placed.locate(error.at), error.message);
    if (error instanceof NlError) throw new ModError(placed.locate(interpreter.at), error.message);
    // The engine's own limits: the length of a string, the size of a map, the stack.
    if (error instanceof RangeError)
      throw new ModError(placed.locate(interpreter.at), 'the model is too large to compile');
    throw error;
  }
}
