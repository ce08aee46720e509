import { NlError } from '../error.js';
import type { Model } from '../model.js';
import { toScannableBytes } from '../text.js';
import { BinaryScanner } from './binary-scanner.js';
import { BodyReader } from './body-reader.js';
import { readHeader } from './header.js';
import { TextScanner } from './text-scanner.js';

export interface ReadOptions {
  /** Shown in messages. */
  fileName?: string;
}

export interface ReadNlOptions extends ReadOptions {
  /** Told when text ends in a digit: a missing final newline cannot be told from a cut inside the last number. */
  onWarning?: (message: string) => void;
}

const CR = 13;

/** Reads a text or binary `.nl` file. Throws an `NlError` if it is malformed or incomplete. */
export function readNl(input: Uint8Array | string, { fileName, onWarning }: ReadNlOptions = {}): Model {
  const bytes = toScannableBytes(input);
  const text = new TextScanner(bytes, fileName);
  const header = readHeader(text);
  if (header.layout) {
    const bodyStart = Math.min(bytes.length, text.position + (bytes[text.position] === CR ? 2 : 1));
    return new BodyReader(new BinaryScanner(bytes, bodyStart, header.layout, fileName), header).read();
  }
  text.skipBlankLines();
  const model = new BodyReader(text, header).read();
  if (onWarning && /[\d.]/.test(String.fromCharCode(bytes[bytes.length - 1]))) {
    const reason = 'the last line has no line end; if the file was cut short, its last number may be incomplete';
    onWarning(new NlError(reason, { fileName, line: text.line() }).message);
  }
  return model;
}
