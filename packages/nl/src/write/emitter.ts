import { grown } from '../growable.js';
import { formatReal } from '../text.js';

/** Writes the fields of an `.nl` body, so that one grammar serves text and binary files. */
export abstract class Emitter {
  protected bytes = new Uint8Array(1 << 12);
  protected length = 0;
  private readonly encoder = new TextEncoder();

  /** The character that starts a segment or a node. */
  letter(letter: string): this {
    return this.ascii(letter);
  }

  /** The digit that starts a bound. */
  abstract boundType(type: number): this;
  abstract integer(value: number): this;
  abstract real(value: number): this;
  abstract name(text: string): this;
  abstract string(text: string): this;
  abstract endRecord(): void;

  ascii(text: string): this {
    const offset = this.claim(text.length);
    for (let k = 0; k < text.length; k++) this.bytes[offset + k] = text.charCodeAt(k);
    return this;
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  protected encode(text: string): Uint8Array {
    return this.encoder.encode(text);
  }

  protected raw(content: Uint8Array): this {
    const offset = this.claim(content.length);
    this.bytes.set(content, offset);
    return this;
  }

  /** Makes room for more bytes and returns their offset. */
  protected claim(count: number): number {
    this.length += count;
    if (this.length > this.bytes.length) this.bytes = grown(this.bytes, this.length);
    return this.length - count;
  }
}

export class TextEmitter extends Emitter {
  private needsBlank = false;

  private field(text: string): this {
    if (this.needsBlank) this.ascii(' ');
    this.needsBlank = true;
    return this.ascii(text);
  }

  boundType(type: number): this {
    return this.integer(type);
  }

  integer(value: number): this {
    return this.field(String(value));
  }

  real(value: number): this {
    return this.field(formatReal(value));
  }

  name(text: string): this {
    return this.field('').raw(this.encode(text));
  }

  string(text: string): this {
    const content = this.encode(text);
    return this.field(`${content.length}:`).raw(content);
  }

  endRecord(): void {
    this.needsBlank = false;
    this.ascii('\n');
  }
}

/** Format `b`, little-endian. */
export class BinaryEmitter extends Emitter {
  private readonly scratch = new DataView(new ArrayBuffer(8));

  private flush(count: number): this {
    const offset = this.claim(count);
    for (let k = 0; k < count; k++) this.bytes[offset + k] = this.scratch.getUint8(k);
    return this;
  }

  boundType(type: number): this {
    return this.ascii(String(type));
  }

  integer(value: number): this {
    this.scratch.setInt32(0, value, true);
    return this.flush(4);
  }

  real(value: number): this {
    this.scratch.setFloat64(0, value, true);
    return this.flush(8);
  }

  name(text: string): this {
    return this.string(text);
  }

  string(text: string): this {
    const content = this.encode(text);
    return this.integer(content.length).raw(content);
  }

  endRecord(): void {}
}
