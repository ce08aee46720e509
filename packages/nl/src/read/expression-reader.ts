import { quote } from '../error.js';
import { ExpressionBuffer } from '../expression-buffer.js';
import type { ImportedFunction } from '../model.js';
import { Op } from '../op.js';
import { acceptsOperands, LIST, operatorArity, operatorName } from '../operators.js';
import type { Header } from './header.js';
import { TRUNCATED, type Scanner } from './scanner.js';

const CALL = 102; // f
const STRING = 104; // h
const LONG = 108; // l
const REAL = 110; // n
const OPERATOR = 111; // o
const SHORT = 115; // s
const VARIABLE = 118; // v

/** Reads the fields that segments and expressions share, and whole expressions. */
export class ExpressionReader {
  readonly nodes: ExpressionBuffer;
  /** For each defined variable of the file, its place in order of definition; -1 before that. */
  readonly definedPlace: Int32Array;
  readonly functions: (ImportedFunction | undefined)[];
  private readonly variables: number;

  constructor(
    private readonly scanner: Scanner,
    header: Header,
  ) {
    this.nodes = new ExpressionBuffer(scanner.remaining() >> 3);
    this.definedPlace = new Int32Array(header.definedVariables).fill(-1);
    this.functions = Array.from({ length: header.functions }, () => undefined);
    this.variables = header.variables;
  }

  index(limit: number, what: string): number {
    const index = this.scanner.integer();
    if (index < 0 || index >= limit) this.failIndex(index, limit, what);
    return index;
  }

  private failIndex(index: number, limit: number, what: string): never {
    this.scanner.fail(`${what} ${index} does not exist: the header declares ${limit}`);
  }

  count(): number {
    const count = this.scanner.integer();
    if (count < 0) this.scanner.fail(`a count of ${count} is impossible`);
    if (count > this.scanner.remaining()) this.scanner.fail(`${count} entries are announced, but ${TRUNCATED}`);
    return count;
  }

  number(): number {
    const value = this.scanner.real();
    if (value !== value) this.scanner.fail('expected a number but found NaN');
    return value;
  }

  /** Reads the index of an ordinary or a defined variable, and returns its index in the model. */
  variable(): number {
    const index = this.scanner.integer();
    return index >= 0 && index < this.variables ? index : this.definedVariable(index);
  }

  private definedVariable(index: number): number {
    const limit = this.variables + this.definedPlace.length;
    if (index < 0 || index >= limit) this.failIndex(index, limit, 'variable');
    const place = this.definedPlace[index - this.variables];
    if (place < 0) this.scanner.fail(`defined variable ${index} is used before its V segment`);
    return this.variables + place;
  }

  /** Reads one expression and returns its position. Prefix order needs no stack, only a count of missing operands. */
  expression(): number {
    const { scanner, nodes } = this;
    const position = nodes.length;
    for (let pending = 1; pending > 0; pending--) {
      const letter = scanner.letter();
      if (letter === OPERATOR) pending += this.operator();
      else if (letter === VARIABLE) nodes.push(Op.Variable, this.variable());
      else if (letter === CALL) pending += this.call();
      else if (letter === STRING) nodes.pushString(scanner.string());
      else nodes.pushConstant(this.constant(letter, 'an expression node (o, v, n, s, l, f or h)'));
      scanner.endRecord();
    }
    return position;
  }

  private constant(letter: number, expected: string): number {
    if (letter === REAL) return this.number();
    if (letter === SHORT || letter === LONG) return this.scanner.integerConstant(letter === SHORT ? 2 : 4);
    return this.scanner.fail(`expected ${expected} but found ${quote(String.fromCharCode(letter))}`);
  }

  /** Returns the number of operands still to be read. */
  private operator(): number {
    const op = this.scanner.opcode();
    let operands = operatorArity(op);
    if (operands === 0) this.scanner.fail(`unknown opcode ${op}`);
    if (operands === LIST) {
      this.scanner.endRecord();
      operands = this.count();
      if (op === Op.PiecewiseLinear) return this.piecewiseLinear(operands);
      if (!acceptsOperands(op, operands)) this.scanner.fail(`${operatorName(op)} needs at least one operand`);
    }
    this.nodes.push(op, operands);
    return operands;
  }

  private piecewiseLinear(slopes: number): number {
    const { scanner, nodes } = this;
    if (slopes < 2) scanner.fail(`a piecewise-linear term needs at least 2 slopes, not ${slopes}`);
    nodes.push(Op.PiecewiseLinear, 2 * slopes);
    let breakpoint = -Infinity;
    for (let entry = 0; entry < 2 * slopes - 1; entry++) {
      scanner.endRecord();
      const value = this.constant(scanner.letter(), 'a constant slope or breakpoint');
      if (entry % 2 === 1) {
        if (value < breakpoint) scanner.fail(`breakpoint ${value} is below the one before it, ${breakpoint}`);
        breakpoint = value;
      }
      nodes.pushConstant(value);
    }
    scanner.endRecord();
    if (scanner.letter() !== VARIABLE) scanner.fail('the argument of a piecewise-linear term must be a variable');
    nodes.push(Op.Variable, this.variable());
    return 0;
  }

  private call(): number {
    const index = this.index(this.functions.length, 'imported function');
    if (this.functions[index] === undefined) this.scanner.fail(`function ${index} is called before its F segment`);
    const operands = this.count();
    this.nodes.pushCall(index, operands);
    return operands;
  }
}
