import { quote } from '../error.js';
import type { Model, Suffix } from '../model.js';
import { Op } from '../op.js';
import { isInt32, REAL_SUFFIX, SUFFIX_TARGETS } from '../suffix.js';
import { ExpressionReader } from './expression-reader.js';
import type { Header } from './header.js';
import { RowsBuffer } from './rows-buffer.js';
import type { Scanner } from './scanner.js';

interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

const DIGIT_ZERO = 48;

/** Reads the segments that follow the header, in any order, and checks that none is missing. */
export class BodyReader {
  private readonly fields: ExpressionReader;
  private readonly constraints: RowsBuffer;
  private readonly objectives: RowsBuffer;
  private readonly defined: RowsBuffer;
  private readonly logical: Int32Array;
  private readonly maximize: Uint8Array;
  private readonly complements: Int32Array;
  private readonly initial: Float64Array;
  private readonly initialDual: Float64Array;
  private readonly suffixes: Suffix[] = [];
  /** Per variable, the last list of linear terms that held it. */
  private readonly lastList: Int32Array;
  private lists = 0;
  private definedCount = 0;
  private hasColumnCounts = false;
  private variableBounds: Bounds | undefined;
  private rowBounds: Bounds | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly header: Header,
  ) {
    this.fields = new ExpressionReader(scanner, header);
    this.constraints = new RowsBuffer(header.constraints, header.constraintTerms);
    this.objectives = new RowsBuffer(header.objectives, header.objectiveTerms);
    this.defined = new RowsBuffer(header.definedVariables, 0);
    this.logical = new Int32Array(header.logicalConstraints).fill(-1);
    this.maximize = new Uint8Array(header.objectives);
    this.complements = new Int32Array(header.constraints).fill(-1);
    this.initial = new Float64Array(header.variables).fill(NaN);
    this.initialDual = new Float64Array(header.constraints).fill(NaN);
    this.lastList = new Int32Array(header.variables);
  }

  read(): Model {
    while (this.scanner.remaining() > 0) this.segment(String.fromCharCode(this.scanner.letter()));
    return this.finish();
  }

  private segment(letter: string): void {
    switch (letter) {
      case 'C':
        return this.rowExpression(this.constraints.expression, 'constraint');
      case 'J':
        return this.linearPart(this.constraints, 'constraint', !this.hasColumnCounts);
      case 'V':
        return this.definedVariable();
      case 'L':
        return this.rowExpression(this.logical, 'logical constraint');
      case 'O':
        return this.rowExpression(this.objectives.expression, 'objective', this.maximize);
      case 'G':
        return this.linearPart(this.objectives, 'objective', false);
      case 'b':
        if (this.variableBounds) this.scanner.fail('a second b segment');
        this.variableBounds = this.bounds(this.header.variables, false);
        return;
      case 'r':
        if (this.rowBounds) this.scanner.fail('a second r segment');
        this.rowBounds = this.bounds(this.header.constraints, true);
        return;
      case 'x':
        return this.startingValues(this.initial, 'variable');
      case 'd':
        return this.startingValues(this.initialDual, 'constraint');
      case 'k':
      case 'K':
        return this.columnCounts();
      case 'S':
        return this.suffix();
      case 'F':
        return this.importedFunction();
      default:
        this.scanner.fail(`expected the start of a segment but found ${quote(letter)}`);
    }
  }

  private rowExpression(positions: Int32Array, what: string, senses?: Uint8Array): void {
    const row = this.fields.index(positions.length, what);
    if (positions[row] >= 0) this.scanner.fail(`${what} ${row} is defined twice`);
    if (senses) {
      const sense = this.scanner.integer();
      if (sense !== 0 && sense !== 1) this.scanner.fail(`an objective's sense is 0 or 1, not ${sense}`);
      senses[row] = sense;
    }
    this.scanner.endRecord();
    positions[row] = this.fields.expression();
  }

  private linearPart(rows: RowsBuffer, what: string, mayHaveOffsets: boolean): void {
    const { scanner, fields } = this;
    const row = fields.index(rows.expression.length, what);
    if (rows.hasTerms(row)) scanner.fail(`${what} ${row} has two linear parts`);
    const count = fields.count();
    scanner.endRecord();
    rows.beginTerms(row);
    const list = ++this.lists;
    for (let term = 0; term < count; term++) {
      const variable = fields.index(this.header.variables, 'variable');
      if (this.lastList[variable] === list) scanner.fail(`variable ${variable} is listed twice for ${what} ${row}`);
      this.lastList[variable] = list;
      // Without a k segment, each term carries its offset in the Jacobian before its coefficient.
      let coefficient = mayHaveOffsets && scanner.binary ? scanner.integer() : this.coefficient();
      if (mayHaveOffsets && scanner.hasField()) coefficient = this.coefficient();
      rows.addTerm(variable, coefficient);
      scanner.endRecord();
    }
  }

  private coefficient(): number {
    const value = this.scanner.real();
    if (!Number.isFinite(value)) this.scanner.fail(`a coefficient must be finite, not ${value}`);
    return value;
  }

  private definedVariable(): void {
    const { scanner, fields, defined } = this;
    const { variables, definedVariables } = this.header;
    const index = fields.index(variables + definedVariables, 'variable');
    if (index < variables) scanner.fail(`variable ${index} is not a defined variable`);
    if (fields.definedPlace[index - variables] >= 0) scanner.fail(`variable ${index} is defined twice`);
    const count = fields.count();
    if (scanner.hasField()) scanner.integer();
    scanner.endRecord();
    const place = this.definedCount++;
    const list = ++this.lists;
    defined.beginTerms(place);
    defined.expression[place] = fields.nodes.length;
    for (let term = 0; term < count; term++) {
      const variable = fields.variable();
      const coefficient = this.coefficient();
      scanner.endRecord();
      if (variable < variables && this.lastList[variable] !== list) {
        this.lastList[variable] = list;
        defined.addTerm(variable, coefficient);
      } else {
        // A model's linear parts hold distinct, ordinary variables; any other term joins the expression.
        fields.nodes.push(Op.Plus, 2);
        fields.nodes.push(Op.Times, 2);
        fields.nodes.pushConstant(coefficient);
        fields.nodes.push(Op.Variable, variable);
      }
    }
    fields.expression();
    fields.definedPlace[index - variables] = place;
  }

  private bounds(count: number, ofRows: boolean): Bounds {
    const { scanner, fields } = this;
    const lower = new Float64Array(count).fill(-Infinity);
    const upper = new Float64Array(count).fill(Infinity);
    scanner.endRecord();
    for (let index = 0; index < count; index++) {
      const type = scanner.letter() - DIGIT_ZERO;
      if (type === 0 || type === 2) lower[index] = fields.number();
      if (type === 0 || type === 1) upper[index] = fields.number();
      if (type === 4) lower[index] = upper[index] = fields.number();
      if (type === 5 && ofRows) this.complements[index] = this.complementedVariable();
      else if (type < 0 || type > 4) {
        const found = quote(String.fromCharCode(type + DIGIT_ZERO));
        scanner.fail(`expected the type of bound ${index + 1} of ${count} (0 to ${ofRows ? 5 : 4}) but found ${found}`);
      }
      scanner.endRecord();
    }
    return { lower, upper };
  }

  private complementedVariable(): number {
    this.scanner.integer();
    const number = this.scanner.integer();
    const { variables } = this.header;
    if (number < 1 || number > variables) this.scanner.fail(`a row complements variable ${number} of ${variables}`);
    return number - 1;
  }

  private startingValues(values: Float64Array, what: string): void {
    const count = this.fields.count();
    this.scanner.endRecord();
    for (let entry = 0; entry < count; entry++) {
      const index = this.fields.index(values.length, what);
      values[index] = this.scanner.real();
      this.scanner.endRecord();
    }
  }

  private columnCounts(): void {
    const count = this.fields.count();
    this.scanner.endRecord();
    for (let column = 0; column < count; column++) {
      this.scanner.integer();
      this.scanner.endRecord();
    }
    this.hasColumnCounts = true;
  }

  private suffix(): void {
    const { scanner, fields, header } = this;
    const kind = scanner.integer();
    if (kind < 0 || kind > 0xff) scanner.fail(`unknown suffix kind ${kind}`);
    const target = SUFFIX_TARGETS[kind & 3];
    const limit = [header.variables, header.constraints + header.logicalConstraints, header.objectives, 1][kind & 3];
    const count = fields.count();
    const name = scanner.name();
    scanner.endRecord();
    const index = new Int32Array(count);
    const value = new Float64Array(count);
    for (let entry = 0; entry < count; entry++) {
      index[entry] = fields.index(limit, target);
      value[entry] = kind & REAL_SUFFIX ? scanner.real() : scanner.suffixInteger();
      scanner.endRecord();
    }
    this.suffixes.push({ name, target, real: (kind & REAL_SUFFIX) !== 0 || !value.every(isInt32), index, value });
  }

  private importedFunction(): void {
    const { scanner, fields } = this;
    const index = fields.index(fields.functions.length, 'imported function');
    const acceptsStrings = (scanner.integer() & 1) === 1;
    const arity = scanner.integer();
    fields.functions[index] = { name: scanner.name(), acceptsStrings, arity };
    scanner.endRecord();
  }

  private missing(what: string): never {
    this.scanner.fail(`the file ends without ${what}; it is probably truncated`);
  }

  private requireAll(positions: Int32Array, letter: string): void {
    const row = positions.indexOf(-1);
    if (row >= 0) this.missing(`segment ${letter}${row}`);
  }

  /** Some real files overstate these counts. If every row has its segment, none can have been cut off. */
  private requireTerms(rows: RowsBuffer, declared: number, letter: string): void {
    if (rows.termCount >= declared || rows.expression.every((_, row) => rows.hasTerms(row))) return;
    this.missing(
      `${declared - rows.termCount} of the ${declared} terms that the header declares for ${letter} segments`,
    );
  }

  private finishBounds(bounds: Bounds | undefined, count: number, what: string): Bounds {
    if (bounds === undefined && count > 0) this.missing(what);
    return bounds ?? { lower: new Float64Array(0), upper: new Float64Array(0) };
  }

  private finish(): Model {
    const { header } = this;
    this.requireAll(this.constraints.expression, 'C');
    this.requireAll(this.logical, 'L');
    this.requireAll(this.objectives.expression, 'O');
    const rowBounds = this.finishBounds(this.rowBounds, header.constraints, 'constraint bounds (segment r)');
    const variableBounds = this.finishBounds(this.variableBounds, header.variables, 'variable bounds (segment b)');
    this.requireTerms(this.constraints, header.constraintTerms, 'J');
    this.requireTerms(this.objectives, header.objectiveTerms, 'G');
    const integer = new Uint8Array(header.variables);
    for (const [start, end] of header.integerRanges) integer.fill(1, start, end);
    const { complements, initialDual } = this;
    return {
      variables: { count: header.variables, ...variableBounds, integer, initial: this.initial },
      constraints: { ...this.constraints.finish(), ...rowBounds, complements, initialDual },
      logicalConstraints: { count: this.logical.length, expression: this.logical },
      objectives: { ...this.objectives.finish(), maximize: this.maximize },
      definedVariables: this.defined.finish(this.definedCount),
      expressions: this.fields.nodes.finish(),
      suffixes: this.suffixes,
      functions: this.fields.functions.map((declared, index) => declared ?? this.missing(`segment F${index}`)),
      clientOptions: header.clientOptions,
    };
  }
}
