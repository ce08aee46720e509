import type { Atom } from '../evaluate/sets.js';
import { fail, type PlacedSource, type Position } from '../source.js';
import { matchAt, parseNumber, QUOTED, skipBlanks, unquote } from '../syntax/scan.js';

export type OpenFile = (path: string, at: Position) => PlacedSource;

const STRING = new RegExp(QUOTED.source, 'y');
const PUNCTUATION = /:=|[:;=()[\]*]/y;
// eslint-disable-next-line no-control-regex -- see BLANKS
const WORD = /(?:[^\s\x1a,:;=()[\]*'"#/]|\/(?!\*))+/y;
const NUMBER = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?|Infinity)$/;
const MAX_INCLUDES = 1000;

/** Reads the tokens of data mode, where commas are blanks and most strings need no quotes. */
export class DataTokens {
  /** The current token as written; empty at the end of the text. */
  text = '';
  at: Position = 0;
  private isPunctuation = false;
  private readonly includers: [PlacedSource, number][] = [];
  private includes = 0;

  constructor(
    private source: PlacedSource,
    /** Just past the current token. */
    public offset: number,
    private readonly open: OpenFile,
  ) {
    this.advance();
  }

  /** Checks that the statement ends here. Nothing further is read, since model text may follow. */
  finish(): number {
    if (this.text !== ';') this.expected('";"');
    if (this.includers.length > 0) fail(this.at, 'a statement cannot end in a file that it includes');
    return this.offset;
  }

  get atAtom(): boolean {
    return this.text !== '' && !this.isPunctuation;
  }

  get startsLine(): boolean {
    return this.source.text[this.at - this.source.base - 1] === '\n';
  }

  /** Whether `(tr)` comes next. */
  get atTranspose(): boolean {
    return this.text === '(' && matchAt(/\s*tr\s*\)/y, this.source.text, this.offset) !== '';
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.advance();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`"${text}"`);
  }

  expected(what: string): never {
    fail(this.at, `expected ${what} but ${this.text ? `found "${this.text.slice(0, 40)}"` : 'the text ends'}`);
  }

  atom(what = 'a value'): Atom {
    const { text, at } = this;
    if (!this.atAtom) this.expected(what);
    const quoted = text[0] === "'" || text[0] === '"';
    if (!quoted && /[{}]|\d\.\./.test(text)) {
      fail(at, `data cannot hold expressions such as "${text.slice(0, 40)}": list the values, or use let`);
    }
    this.advance();
    return quoted ? unquote(text) : NUMBER.test(text) ? parseNumber(text) : text;
  }

  private advance(): void {
    for (;;) {
      const { text, base } = this.source;
      let offset = skipBlanks(this.source, this.offset);
      while (text[offset] === ',') offset = skipBlanks(this.source, offset + 1);
      if (offset >= text.length && this.includers.length > 0) {
        [this.source, this.offset] = this.includers.pop()!;
        continue;
      }
      const word = matchAt(WORD, text, offset) || matchAt(STRING, text, offset);
      const token = word || matchAt(PUNCTUATION, text, offset);
      if (!token && offset < text.length) fail(base + offset, 'this string is never closed');
      this.at = base + (token ? offset : this.offset);
      this.offset = offset + token.length;
      this.text = token === '=' ? ':=' : token;
      this.isPunctuation = !word;
      if (token !== 'include') return;

      const path = matchAt(/[ \t]*(?:'[^'\n]*'|"[^"\n]*"|[^\s;]*)/y, text, this.offset);
      if (++this.includes > MAX_INCLUDES) fail(this.at, 'this file includes itself');
      this.includers.push([this.source, this.offset + path.length]);
      this.source = this.open(unquote(path.trim()), this.at);
      this.offset = 0;
    }
  }
}
