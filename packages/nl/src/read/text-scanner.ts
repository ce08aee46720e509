import { NlError, quote } from '../error.js';
import { commaHint, decodeText, parseReal } from '../text.js';
import { scaleDecimal } from './decimal.js';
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
const COLON = 58;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

/** Scans text one record per line. Blank lines, and whatever follows a record's fields, are skipped. */
export class TextScanner implements Scanner {
  readonly binary = false;
  position = 0;
  /** Where the last field read began, which is where errors point. */
  private fieldStart = 0;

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
    this.fieldStart = this.position;
    return this.bytes[this.position++];
  }

  private startField(): number {
    let position = this.position;
    for (let c = this.at(position); c === SPACE || c === TAB; c = this.at(position)) position++;
    this.fieldStart = position;
    return position;
  }

  hasField(): boolean {
    const c = this.at(this.startField());
    return c > SPACE && c !== HASH;
  }

  /** Whether a number comes next on this line. */
  hasNumber(): boolean {
    const c = this.at(this.startField());
    return (c >= ZERO && c <= ZERO + 9) || c === MINUS || c === PLUS;
  }

  integer(): number {
    let position = this.startField();
    let c = this.at(position);
    const negative = c === MINUS;
    if (negative || c === PLUS) c = this.at(++position);
    const first = position;
    let value = 0;
    for (; c >= ZERO && c <= ZERO + 9; c = this.at(++position)) value = value * 10 + (c - ZERO);
    if (position === first || (c > SPACE && c !== HASH)) this.failField('an integer');
    this.position = position;
    return negative ? 0 - value : value;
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
    let position = this.startField();
    let c = this.at(position);
    const negative = c === MINUS;
    if (negative || c === PLUS) c = this.at(++position);
    // The digits make the integer head * tailScale + tail, with both parts exact.
    let head = 0;
    let tail = 0;
    let tailScale = 1;
    let digits = 0;
    let beforePoint = -1;
    for (; ; c = this.at(++position)) {
      if (c >= ZERO && c <= ZERO + 9) {
        digits++;
        if (head < 1e14) head = head * 10 + (c - ZERO);
        else {
          tail = tail * 10 + (c - ZERO);
          tailScale *= 10;
        }
      } else if (c === POINT && beforePoint < 0) beforePoint = digits;
      else break;
    }
    let exponent = beforePoint < 0 ? 0 : beforePoint - digits;
    if ((c | LOWER_CASE_BIT) === LOWER_E) {
      c = this.at(++position);
      const sign = c === MINUS ? -1 : 1;
      if (c === MINUS || c === PLUS) c = this.at(++position);
      const first = position;
      let written = 0;
      for (; c >= ZERO && c <= ZERO + 9; c = this.at(++position)) written = written * 10 + (c - ZERO);
      if (position === first) digits = 0;
      exponent += sign * written;
    }
    const value = digits === 0 || (c > SPACE && c !== HASH) ? NaN : scaleDecimal(head, tail, tailScale, exponent);
    if (value !== value) return this.unusualReal();
    this.position = position;
    return negative ? -value : value;
  }

  private unusualReal(): number {
    const value = parseReal(this.word().split('#', 1)[0]);
    return value ?? this.failField('a number');
  }

  /** Reads from the start of the field to the next blank. */
  private word(): string {
    let end = this.fieldStart;
    while (this.at(end) > SPACE) end++;
    this.position = end;
    const bytes = this.bytes.subarray(this.fieldStart, end);
    return decodeText(bytes);
  }

  name(): string {
    if (this.at(this.startField()) <= SPACE) this.failField('a name');
    return this.word();
  }

  string(): string {
    let position = this.startField();
    let length = 0;
    for (let c = this.at(position); c >= ZERO && c <= ZERO + 9; c = this.at(++position))
      length = length * 10 + c - ZERO;
    if (position === this.fieldStart || this.at(position) !== COLON) this.failField('a string such as 3:abc');
    this.position = position + 1 + length;
    if (this.position > this.bytes.length) this.fail(TRUNCATED);
    return new TextDecoder().decode(this.bytes.subarray(position + 1, this.position));
  }

  endRecord(): void {
    const position = this.position;
    if (this.at(position) === LF && this.at(position + 1) > HASH) this.position = position + 1;
    else {
      this.skipRestOfLine();
      this.skipBlankLines();
    }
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

  private failField(expected: string): never {
    const word = this.word();
    const hint = commaHint(word);
    if (this.position >= this.bytes.length && hint === '') {
      this.fail(word === '' ? TRUNCATED : `expected ${expected} but found ${quote(word)}, and ${TRUNCATED}`);
    }
    this.fail(`expected ${expected} but found ${word === '' ? 'the end of the line' : quote(word)}${hint}`);
  }

  /** Lines are counted only when one must be reported. */
  line(): number {
    let line = 1;
    const end = Math.min(this.fieldStart, this.bytes.length - 1);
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
