import { NlError, quote } from '../error.js';
import { numberHint, decodeText, parseReal } from '../text.js';
import { decimal } from './decimal.js';
import { TRUNCATED, type Scanner } from './scanner.js';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const COLON = 58;

/** Any number of this many digits fits a 32-bit integer. */
const INT32_DIGITS = 9;
/** Words up to this length are put together by hand, which beats calling a decoder. */
const LONGEST_NUMBER = 32;

/** Scans text one record per line. Blank lines, and whatever follows a record's fields, are skipped. */
export class TextScanner implements Scanner {
  readonly binary = false;
  position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly fileName: string | undefined,
  ) {}

  remaining(): number {
    return this.bytes.length - this.position;
  }

  /** The byte at a position, with a line end standing for the end of the file. */
  private at(position: number): number {
    return position < this.bytes.length ? this.bytes[position] : LF;
  }

  letter(): number {
    if (this.position >= this.bytes.length) this.fail(TRUNCATED);
    return this.bytes[this.position++];
  }

  /** Skips blanks and returns the position of the next field. */
  private startField(): number {
    for (let c = this.at(this.position); c === SPACE || c === TAB; c = this.at(this.position)) this.position++;
    return this.position;
  }

  hasField(): boolean {
    const c = this.at(this.startField());
    return c > SPACE && c !== HASH;
  }

  /** Whether a number comes next on this line. */
  hasNumber(): boolean {
    const c = this.at(this.startField());
    return (c >= ZERO && c <= NINE) || c === MINUS || c === PLUS;
  }

  /**
   * This and `real` take nearly all the time, so they handle only the usual spelling, in 32-bit arithmetic and in few
   * enough instructions to be inlined. Past the end of the file a byte is undefined, and every comparison false.
   */
  integer(): number {
    const { bytes } = this;
    const first = bytes[this.position] === SPACE ? this.position + 1 : this.position;
    let position = first;
    let value = 0;
    let c = bytes[position];
    for (; c >= ZERO && c <= NINE; c = bytes[++position]) value = (Math.imul(value, 10) + c - ZERO) | 0;
    if (position === first || position - first > INT32_DIGITS || c > SPACE) return this.unusualInteger();
    this.position = position;
    return value;
  }

  opcode(): number {
    return this.integer();
  }

  integerConstant(): number {
    return this.integer();
  }

  suffixInteger(): number {
    return this.real();
  }

  real(): number {
    const { bytes } = this;
    let position = bytes[this.position] === SPACE ? this.position + 1 : this.position;
    const sign = bytes[position] === MINUS ? -1 : 1;
    if (sign < 0) position++;
    // The digits make the integer head * 10 ** tailDigits + tail.
    let head = 0;
    let tail = 0;
    let digits = 0;
    let tailDigits = 0;
    let beforePoint = -1;
    let c = bytes[position];
    for (; ; c = bytes[++position]) {
      if (c >= ZERO && c <= NINE) {
        digits++;
        if (head < 1e8) head = (Math.imul(head, 10) + c - ZERO) | 0;
        else {
          tail = (Math.imul(tail, 10) + c - ZERO) | 0;
          tailDigits++;
        }
      } else if (c === POINT && beforePoint < 0) beforePoint = digits;
      else break;
    }
    if (digits === 0 || tailDigits > INT32_DIGITS || c > SPACE) return this.unusualReal();
    const value =
      beforePoint < 0 && tailDigits === 0
        ? head
        : decimal(head, tail, tailDigits, beforePoint < 0 ? 0 : digits - beforePoint);
    if (value < 0) return this.unusualReal();
    this.position = position;
    return sign * value;
  }

  private unusualInteger(): number {
    const word = this.word(HASH);
    return /^[+-]?\d+$/.test(word) ? Number(word) + 0 : this.failField('an integer', word);
  }

  private unusualReal(): number {
    const word = this.word(HASH);
    return parseReal(word) ?? this.failField('a number', word);
  }

  /** Reads up to the next blank, or up to a given character. */
  private word(stop = SPACE): string {
    const start = this.startField();
    let text = '';
    let ascii = true;
    for (let c = this.at(start); c > SPACE && c !== stop; c = this.at(++this.position)) {
      ascii &&= c < 128 && text.length < LONGEST_NUMBER;
      if (ascii) text += String.fromCharCode(c);
    }
    return ascii ? text : decodeText(this.bytes.subarray(start, this.position));
  }

  name(): string {
    return this.word() || this.failField('a name', '');
  }

  string(): string {
    const length = this.word(COLON);
    if (!/^\d+$/.test(length) || this.at(this.position) !== COLON) this.failField('a string such as 3:abc', length);
    const start = this.position + 1;
    if (start + Number(length) > this.bytes.length) this.fail(TRUNCATED);
    this.position = start + Number(length);
    return new TextDecoder().decode(this.bytes.subarray(start, this.position));
  }

  endRecord(): void {
    const { bytes, position } = this;
    if (position + 1 < bytes.length && bytes[position] === LF && bytes[position + 1] > HASH) this.position++;
    else this.skipToRecord();
  }

  private skipToRecord(): void {
    this.refuseControlCharacter();
    this.skipRestOfLine();
    this.skipBlankLines();
  }

  skipRestOfLine(): void {
    let position = this.position;
    for (let c = this.at(position); c !== LF && c !== CR; c = this.at(position)) position++;
    this.position = position;
  }

  skipBlankLines(): void {
    while (this.position < this.bytes.length) {
      const c = this.bytes[this.position];
      if (c === HASH) this.skipRestOfLine();
      else if (c === LF || c === CR || c === SPACE || c === TAB) this.position++;
      else break;
    }
  }

  /** One would pass for the end of a field, as would the zeros that pad a file after a crash. */
  private refuseControlCharacter(): void {
    const c = this.at(this.position);
    if (c < SPACE && c !== TAB && c !== LF && c !== CR) this.fail(`unexpected control character (code ${c})`);
  }

  private failField(expected: string, word: string): never {
    this.refuseControlCharacter();
    const hint = numberHint(word);
    if (this.position >= this.bytes.length && hint === '') {
      this.fail(word === '' ? TRUNCATED : `expected ${expected} but found ${quote(word)}, and ${TRUNCATED}`);
    }
    this.fail(`expected ${expected} but found ${word === '' ? 'the end of the line' : quote(word)}${hint}`);
  }

  /** Lines are counted only when one must be reported. */
  line(): number {
    let line = 1;
    const end = Math.min(this.position, this.bytes.length - 1);
    for (let position = 0; position < end; position++) {
      const c = this.bytes[position];
      if (c === LF || (c === CR && this.bytes[position + 1] !== LF)) line++;
    }
    return line;
  }

  fail(reason: string): never {
    throw new NlError(reason, { fileName: this.fileName, line: this.line() });
  }
}
