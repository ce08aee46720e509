/** Where in its input a fault lies: a line in text, a byte offset in binary. */
export interface Location {
  fileName?: string;
  /** Starts at 1. */
  line?: number;
  /** Starts at 0. */
  offset?: number;
}

/** Malformed input, or a model that cannot be built or written. The message holds the location and the reason. */
export class NlError extends Error {
  override readonly name = 'NlError';
  readonly reason: string;
  readonly fileName?: string;
  readonly line?: number;
  readonly offset?: number;

  constructor(reason: string, { fileName, line, offset }: Location = {}) {
    const position = line !== undefined ? `line ${line}` : offset !== undefined ? `byte ${offset}` : undefined;
    const place = [fileName, position].filter((part) => part !== undefined).join(', ');
    super(place === '' ? reason : `${place}: ${reason}`);
    this.reason = reason;
    this.fileName = fileName;
    this.line = line;
    this.offset = offset;
  }
}

/** Quotes a piece of the input for a message: short, and without control characters. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}
