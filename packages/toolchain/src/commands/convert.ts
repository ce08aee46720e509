import { writeNl, type Model } from '@couenne-ts/nl';
import { Failure } from '../failure.js';
import { completeStub, isFile, isSameFile, splitPath, STANDARD_STREAM, writeFile } from '../files.js';
import { jsonLines } from '../json/write-json.js';
import { loadModel, type InputOptions, type LoadedModel } from '../load.js';
import { lpLines } from '../matrix/write-lp.js';
import { mpsLines } from '../matrix/write-mps.js';
import { hintsOf, quadraticProgram } from '../matrix/quadratic-program.js';
import { objectiveIndex, type ObjectiveOption } from '../objective.js';
import { chunksOf, printJson, type Terminal } from '../terminal.js';

export const OUTPUT_FORMATS = ['nl', 'mod', 'json', 'lp', 'mps'] as const;
type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface ConvertOptions extends InputOptions, ObjectiveOption {
  output: string;
  to?: OutputFormat;
  binary?: boolean;
  json?: boolean;
}

interface Conversion {
  content: string | Uint8Array;
  /** Further files, by extension. */
  companions?: Record<string, string | undefined>;
  warnings: string[];
}

export async function convert(paths: string[], options: ConvertOptions, terminal: Terminal): Promise<void> {
  const { output } = options;
  const format = outputFormat(paths, options);
  const {
    content,
    companions = {},
    warnings,
  } = await encode(await loadModel(paths, options, terminal), format, options);
  const written: string[] = [];
  if (output === STANDARD_STREAM) {
    if (Object.values(companions).some((text) => text !== undefined)) {
      warnings.push('names go in .row and .col files, which are not written for standard output');
    }
    await terminal.write(content);
  } else {
    writeFile(output, content);
    written.push(output);
    for (const [extension, text] of Object.entries(companions)) {
      const path = `${splitPath(output).stub}.${extension}`;
      if (text !== undefined) {
        writeFile(path, text);
        written.push(path);
      } else if (isFile(path)) warnings.push(`${path} was there before, and its names may not fit ${output}`);
    }
  }
  if (options.json) await printJson(terminal, { version: 1, format, files: written, warnings });
  else for (const warning of warnings) terminal.warn(`warning: ${warning}`);
}

/** Settles the format, and refuses options that contradict each other, before any work is done. */
function outputFormat(paths: string[], { output, to, binary, objective, json }: ConvertOptions): OutputFormat {
  const format = to ?? OUTPUT_FORMATS.find((known) => known === splitPath(output).extension);
  if (format === undefined) throw new Failure(`cannot tell a format from the name ${output}; choose one with --to`);
  if (binary && format !== 'nl') throw new Failure('--binary applies only to .nl output');
  if (objective !== undefined && format !== 'lp' && format !== 'mps') {
    throw new Failure('--objective applies only to LP and MPS output; the other formats hold every objective');
  }
  if (json && output === STANDARD_STREAM) throw new Failure('--json and -o - would both use standard output');
  if (paths.some((path) => isSameFile(completeStub(path), output))) {
    throw new Failure(`${output} is also an input; choose another name`);
  }
  return format;
}

function bytesOf(lines: Iterable<string>): Uint8Array {
  return Buffer.concat(Array.from(chunksOf(lines), (chunk) => Buffer.from(chunk)));
}

async function encode(input: LoadedModel, format: OutputFormat, options: ConvertOptions): Promise<Conversion> {
  const { model } = input;
  switch (format) {
    case 'nl': {
      // An AMPL model has no order to preserve, so it gets the one that AMPL would give it.
      const { bytes, row, col } = writeNl(model, { binary: options.binary, sort: input.format === 'mod' });
      return { content: bytes, companions: { row, col }, warnings: [] };
    }
    case 'json':
      return { content: bytesOf(jsonLines(model)), warnings: [] };
    case 'mod':
      return { content: (await import('@couenne-ts/mod')).writeMod(model), warnings: [] };
    default:
      return encodeMatrix(model, format, options);
  }
}

function encodeMatrix(model: Model, format: 'lp' | 'mps', options: ObjectiveOption): Conversion {
  const title = format.toUpperCase();
  if (model.objectives.count > 1 && options.objective === undefined) {
    throw new Failure(
      `the ${title} format cannot hold ${model.objectives.count} objectives; choose one with --objective`,
    );
  }
  const program = quadraticProgram(model, objectiveIndex(model, options), title);
  return {
    content: bytesOf(format === 'lp' ? lpLines(program) : mpsLines(program)),
    warnings: hintsOf(model).map((hint) => `the ${title} format has no place for ${hint}`),
  };
}
