import { NlError, quote } from '../error.js';
import { isWord } from '../text.js';
import { TRUNCATED, type Scanner } from './scanner.js';

export interface BinaryLayout {
  littleEndian: boolean;
  integerBytes: 4 | 8;
  opcodeBytes: 2 | 4;
}

export class BinaryScanner implements Scanner {
  readonly binary = true;
  private readonly view: DataView;
  private fieldStart: number;

  constructor(
    private readonly bytes: Uint8Array,
    private position: number,
    private readonly layout: BinaryLayout,
    private readonly fileName: string | undefined,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.fieldStart = position;
  }

  remaining(): number {
    return this.bytes.length - this.position;
  }

  /** Claims the next bytes and returns their offset. */
  private take(count: number): number {
    this.fieldStart = this.position;
    if (count < 0) this.fail(`a length of ${count} is impossible`);
    if (count > this.remaining()) this.fail(TRUNCATED);
    this.position += count;
    return this.fieldStart;
  }

  letter(): number {
    return this.bytes[this.take(1)];
  }

  integer(): number {
    if (this.layout.integerBytes === 4) return this.integerConstant(4);
    return Number(this.view.getBigInt64(this.take(8), this.layout.littleEndian));
  }

  opcode(): number {
    return this.integerConstant(this.layout.opcodeBytes);
  }

  integerConstant(bytes: 2 | 4): number {
    const offset = this.take(bytes);
    const { littleEndian } = this.layout;
    return bytes === 2 ? this.view.getInt16(offset, littleEndian) : this.view.getInt32(offset, littleEndian);
  }

  real(): number {
    return this.view.getFloat64(this.take(8), this.layout.littleEndian);
  }

  suffixInteger(): number {
    return this.integer();
  }

  name(): string {
    const name = this.text(this.integerConstant(4));
    return isWord(name) ? name : this.fail(`expected a name but found ${quote(name)}`);
  }

  string(): string {
    return this.text(this.integer());
  }

  raw(length: number): Uint8Array {
    return this.bytes.subarray(this.take(length), this.position);
  }

  text(length: number): string {
    return new TextDecoder().decode(this.raw(length));
  }

  hasField(): boolean {
    return true;
  }

  endRecord(): void {}

  fail(reason: string): never {
    throw new NlError(reason, { fileName: this.fileName, offset: this.fieldStart });
  }
}
