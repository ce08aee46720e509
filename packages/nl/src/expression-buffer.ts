import { grown, trimmed } from './growable.js';
import type { Expressions } from './model.js';
import { Op } from './op.js';

/** Collects expression nodes in prefix order. */
export class ExpressionBuffer {
  length = 0;
  private op: Uint8Array;
  private arg: Int32Array;
  private constants: Float64Array;
  private constantCount = 0;
  private readonly strings: string[] = [];
  private readonly calls: Expressions['calls'] = [];

  constructor(capacity = 64) {
    this.op = new Uint8Array(capacity);
    this.arg = new Int32Array(capacity);
    this.constants = new Float64Array(capacity >> 1);
  }

  push(op: number, arg: number): void {
    const position = this.length++;
    if (position === this.op.length) {
      this.op = grown(this.op, this.length);
      this.arg = grown(this.arg, this.length);
    }
    this.op[position] = op;
    this.arg[position] = arg;
  }

  pushConstant(value: number): void {
    const index = this.constantCount++;
    if (index === this.constants.length) this.constants = grown(this.constants, index + 1);
    this.constants[index] = value;
    this.push(Op.Constant, index);
  }

  pushString(text: string): void {
    this.push(Op.String, this.strings.push(text) - 1);
  }

  pushCall(index: number, operands: number): void {
    this.push(Op.Call, this.calls.push({ function: index, operands }) - 1);
  }

  finish(): Expressions {
    return {
      op: trimmed(this.op, this.length),
      arg: trimmed(this.arg, this.length),
      constants: trimmed(this.constants, this.constantCount),
      strings: this.strings,
      calls: this.calls,
    };
  }
}
