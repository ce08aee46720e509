import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expr, ModelBuilder, writeNl, type Variable, type VariableOptions } from '@couenne-ts/nl';
import { afterAll } from 'vitest';
import { runNltool } from '../src/index.js';

export async function nltool(args: string[], input: string | Uint8Array = '') {
  const output: Uint8Array[] = [];
  let stderr = '';
  const status = await runNltool(args, {
    read: async () => Buffer.from(input),
    write: async (content) => void output.push(Buffer.from(content)),
    warn: (message) => void (stderr += `${message}\n`),
  });
  const bytes = Buffer.concat(output);
  return { status, stderr, bytes, stdout: bytes.toString() };
}

/** Gives paths in a fresh folder, and writes the file if there is content for it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'nltool é '));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name: string, content?: string | Uint8Array) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

export function sharedModels(set: string): string[] {
  const folder = fileURLToPath(new URL(`../../../../shared/instances/${set}`, import.meta.url));
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return files.filter((file) => file.endsWith('.nl')).map((file) => join(folder, file));
}

export type Rows = (builder: ModelBuilder, x: Variable[]) => unknown;

export function modelOf(variables: VariableOptions[], addRows: Rows) {
  const builder = new ModelBuilder();
  addRows(
    builder,
    variables.map((options) => builder.addVariable(options)),
  );
  return builder.build();
}

export const nlOf = (variables: VariableOptions[], addRows: Rows) => writeNl(modelOf(variables, addRows)).bytes;

/** Maximises `width * height - 2 * posts` with `width + height <= 3 * posts`. */
export const garden = modelOf(
  [
    { name: 'width', lower: 0, upper: 4, initial: 1 },
    { name: 'height', lower: 0 },
    { name: 'posts', lower: 0, upper: 5, integer: true },
  ],
  (b, [width, height, posts]) => {
    b.addConstraint(expr.minus(expr.plus(width, height), expr.times(3, posts)), { name: 'fence', upper: 0 });
    b.addObjective(expr.minus(expr.times(width, height), expr.times(2, posts)), { name: 'gain', maximize: true });
  },
);
