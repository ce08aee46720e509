import { NlError } from './error.js';

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length < 2 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  // Without a mark, rely on the first character being Latin: one of its two bytes is zero.
  return bytes[1] === 0 ? 'utf-16le' : 'utf-16be';
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16 !== undefined) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(withoutMark(bytes));
  }
}

function withoutMark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** The input with one byte per ASCII character and no byte-order mark. Binary content passes unchanged. */
export function toScannableBytes(input: Uint8Array | string): Uint8Array {
  if (typeof input !== 'string' && utf16Encoding(input) === undefined) {
    // A plain view, since subclasses such as Node's Buffer would make the scanners polymorphic.
    return withoutMark(new Uint8Array(input.buffer, input.byteOffset, input.length));
  }
  return withoutMark(new TextEncoder().encode(typeof input === 'string' ? input : decodeText(input)));
}

export function splitLines(input: Uint8Array | string): string[] {
  const text = typeof input === 'string' ? input.replace(/^\uFEFF/, '') : decodeText(input);
  const lines = text.split(/\r\n|\n|\r/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** The shortest text from which C's `strtod` recovers the number. */
export function formatReal(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Reads a number as C's `strtod` spells it in decimal; undefined if the word is anything else. */
export function parseReal(word: string): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word)) return Number(word);
  if (/^[+-]?inf(inity)?$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(word) ? NaN : undefined;
}

/** Why a word is no number, where the word alone does not show it. */
export function numberHint(word: string): string {
  if (/\s/.test(word)) return ': it contains a no-break or other special space';
  return /\d,\d/.test(word) ? ': numbers take a decimal point, not a comma, and no thousands separator' : '';
}

/** Whether text can be one field of a record: not empty, and without blanks or control characters. */
export function isWord(text: string): boolean {
  return /^[^\0- ]+$/.test(text);
}

export function requireSingleLine(text: string, what: string): void {
  if (/[\r\n]/.test(text)) throw new NlError(`${what} ${JSON.stringify(text)} contains a line break`);
}
