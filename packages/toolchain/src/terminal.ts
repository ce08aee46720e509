import { buffer } from 'node:stream/consumers';
import { Failure } from './failure.js';

/** The standard streams. */
export interface Terminal {
  read(): Promise<Uint8Array>;
  write(content: string | Uint8Array): Promise<void>;
  /** Prints a message on standard error. */
  warn(message: string): void;
}

/** Text from a file, with control characters made harmless to a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '?');
}

export function processTerminal(): Terminal {
  // Each write's callback gets the error too.
  process.stdout.on('error', () => undefined);
  return {
    read: () => buffer(process.stdin),
    write: (content) =>
      new Promise((resolve, reject) => {
        process.stdout.write(content, (error?: NodeJS.ErrnoException | null) => {
          // A reader that has seen enough, as `head` does, is no failure.
          if (!error || error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') resolve();
          else reject(new Failure(`cannot write the output: ${error.message}`));
        });
      }),
    warn: (message) => void process.stderr.write(`${printable(message)}\n`),
  };
}

const CHUNK_LENGTH = 1 << 16;

/** Joins lines into pieces of moderate size, since a large file does not fit in one string. */
export function* chunksOf(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

export async function printLines(terminal: Terminal, lines: Iterable<string>): Promise<void> {
  for (const chunk of chunksOf(lines)) await terminal.write(printable(chunk));
}

/** JSON has no infinities and no NaN, so they are written as strings. */
export function printJson(terminal: Terminal, value: object): Promise<void> {
  const spell = (_: string, item: unknown): unknown =>
    typeof item === 'number' && !Number.isFinite(item) ? String(item) : item;
  return terminal.write(`${JSON.stringify(value, spell, 2)}\n`);
}
