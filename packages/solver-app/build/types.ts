import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Declaration, optionGroups } from '@couenne-ts/search';
import ts from 'typescript';
import { CHECKOUT, PACKAGE } from './paths.js';

const PUBLIC_SOURCES = ['index', 'library/input-error', 'library/solve', 'library/types'];
const EXECUTABLE_GROUPS: (keyof typeof optionGroups)[] = ['Debugging', 'Output of the executable'];

function typeOf(option: Declaration): string {
  if (option.type === 'choice') return option.values.map((value) => `'${value}'`).join(' | ');
  return option.type === 'flag' ? 'boolean' : option.type === 'count' ? "number | 'auto'" : 'number';
}

function optionsInterface(): string {
  const members = Object.entries(optionGroups)
    .filter(([heading]) => !EXECUTABLE_GROUPS.includes(heading as keyof typeof optionGroups))
    .flatMap(([, group]) => Object.entries(group))
    .map(
      ([name, option]) =>
        `  /** ${option.meaning} Default: ${option.default}. */\n  readonly ${name}?: ${typeOf(option)};`,
    );
  return `export interface Options {\n${members.join('\n')}\n}\n`;
}

function declarationsOf(path: string): string {
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(path, 'utf8'), { fileName: path });
  if (diagnostics?.length)
    throw new Error(`${path}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  return outputText;
}

/** Writes the library's types so that they need no other package. */
export function writeTypes(folder: string): void {
  const write = (name: string, text: string): void => {
    const path = join(folder, `${name}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  for (const name of PUBLIC_SOURCES) {
    write(name, declarationsOf(join(PACKAGE, 'src', `${name}.ts`)).replace("'@couenne-ts/nl'", "'./model.js'"));
  }
  write('library/model', declarationsOf(join(CHECKOUT, 'packages', 'nl', 'src', 'model.ts')));
  write('library/options', optionsInterface());
}
