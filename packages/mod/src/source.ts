/** A model, data or command file. */
export interface ModSource {
  name: string;
  text: string;
}

/** Positions count characters through all sources read so far, so one number names a file and a place in it. */
export type Position = number;

/** A source, and the position of its first character. */
export interface PlacedSource extends ModSource {
  base: Position;
}

interface Place {
  file: string;
  line: number;
  column: number;
  sourceLine: string;
}

const EXCERPT_REACH = 80;

function excerpt({ sourceLine, column }: Place): string {
  const from = Math.max(0, column - 1 - EXCERPT_REACH);
  const to = column - 1 + EXCERPT_REACH;
  const before = (from > 0 ? '...' : '') + sourceLine.slice(from, column - 1);
  const after = sourceLine.slice(column - 1, to) + (to < sourceLine.length ? '...' : '');
  return `  ${before}${after}\n  ${before.replace(/[^\t]/g, ' ')}^`;
}

/** Control characters from a file must not reach a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '?');
}

/** A fault in a model or its data. Lines and columns start at 1. */
export class ModError extends Error {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly reason: string;

  constructor(place: Place, reason: string) {
    super(printable(`${place.file}:${place.line}:${place.column}: ${reason}\n${excerpt(place)}`));
    this.name = 'ModError';
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
    this.reason = printable(reason);
  }
}

/** A `ModError` whose position is not yet turned into a line and a column. */
export class Fault extends Error {
  constructor(
    readonly at: Position,
    reason: string,
  ) {
    super(reason);
  }
}

export function fail(at: Position, reason: string): never {
  throw new Fault(at, reason);
}

/** Counts things in a message: "1 subscript", "2 subscripts". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export class Sources {
  private readonly placed: (PlacedSource & { lineStarts?: number[] })[] = [];
  private end = 0;

  add({ name, text }: ModSource): PlacedSource {
    const source = { name, text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'), base: this.end };
    this.placed.push(source);
    this.end += source.text.length + 1;
    return source;
  }

  locate(at: Position): Place {
    const source = this.placed.findLast(({ base }) => base <= at) ?? this.add({ name: '(no input)', text: '' });
    const { name, text, base } = source;
    const starts = (this.placed[this.placed.indexOf(source)].lineStarts ??= lineStarts(text));
    let line = 0;
    for (let above = starts.length; above - line > 1;) {
      const middle = (line + above) >> 1;
      if (starts[middle] <= at - base) line = middle;
      else above = middle;
    }
    const sourceLine = text.slice(starts[line], line + 1 < starts.length ? starts[line + 1] - 1 : undefined);
    return { file: name, line: line + 1, column: at - base - starts[line] + 1, sourceLine };
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
