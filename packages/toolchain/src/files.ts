import { readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { extname } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { causeOf, Failure } from './failure.js';
import type { Terminal } from './terminal.js';

/** The name of standard input or output on the command line. */
export const STANDARD_STREAM = '-';

export function displayName(path: string): string {
  return path === STANDARD_STREAM ? 'standard input' : path;
}

/** Splits `a/b.NL.gz` into the stub `a/b` and the extension `nl`. */
export function splitPath(path: string): { stub: string; extension: string } {
  const plain = path.replace(/\.gz$/i, '');
  const extension = extname(plain);
  return { stub: plain.slice(0, plain.length - extension.length), extension: extension.slice(1).toLowerCase() };
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statusOf(path)?.isFile() ?? false;
}

/** Solvers take `model` for `model.nl`. */
export function completeStub(path: string): string {
  return path !== STANDARD_STREAM && !isFile(path) && isFile(`${path}.nl`) ? `${path}.nl` : path;
}

export function isSameFile(first: string, second: string): boolean {
  return isFile(first) && isFile(second) && realpathSync.native(first) === realpathSync.native(second);
}

function decompressed(bytes: Uint8Array, name: string): Uint8Array {
  try {
    return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
  } catch (error) {
    throw new Failure(`cannot decompress ${name}: ${causeOf(error)}`);
  }
}

export function readFile(path: string): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
  return decompressed(bytes, path);
}

export async function readInput(path: string, terminal: Terminal): Promise<Uint8Array> {
  return path === STANDARD_STREAM ? decompressed(await terminal.read(), displayName(path)) : readFile(path);
}

/** Replaces a file whole or not at all. A name that ends in `.gz` gets compressed content. */
export function writeFile(path: string, content: string | Uint8Array): void {
  const bytes = /\.gz$/i.test(path) ? gzipSync(content) : content;
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // Renaming onto a device or a pipe would replace it with a plain file.
    if (statusOf(path)?.isFile() === false) return writeFileSync(path, bytes);
    writeFileSync(draft, bytes);
    renameSync(draft, path);
  } catch (error) {
    if (isFile(draft)) rmSync(draft);
    throw new Failure(`cannot write ${path}: ${causeOf(error)}`);
  }
}
