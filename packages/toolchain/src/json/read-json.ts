import {
  NlError,
  Op,
  operatorName,
  validateModel,
  type ClientOptions,
  type Expressions,
  type Model,
  type Rows,
  type Suffix,
} from '@couenne-ts/nl';
import { causeOf } from '../failure.js';
import { Field } from './field.js';
import { JSON_FORMAT, JSON_VERSION } from './format.js';

const BODY = ['linear', 'expression'];

/** The members that the entries of each list may have. */
const LISTS = {
  variables: ['name', 'lower', 'upper', 'integer', 'initial'],
  definedVariables: BODY,
  objectives: ['name', 'sense', ...BODY],
  constraints: ['name', 'lower', 'upper', 'complements', 'initialDual', ...BODY],
  logicalConstraints: ['name', 'expression'],
  suffixes: ['name', 'target', 'real', 'values'],
  functions: ['name', 'acceptsStrings', 'arity'],
};

/** Reads a model's JSON form. Throws an `NlError` that gives the line of a syntax error, or the path of any other. */
export function readJson(text: string, fileName: string): Model {
  const root = new Field(parse(text, fileName));
  try {
    const model = modelOf(root);
    validateModel(model);
    return model;
  } catch (error) {
    throw error instanceof NlError ? new NlError(error.reason, { fileName }) : error;
  }
}

function parse(text: string, fileName: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const line = text.slice(0, errorPosition(text)).split(/\r\n|\r|\n/).length;
    const cause = causeOf(error).replace(/( in JSON)? at position .*|, (\.\.\.)?".*is not valid JSON/s, '');
    throw new NlError(`not valid JSON: ${cause}`, { fileName, line });
  }
}

/** The engine gives no position for some errors, so bisect for the longest prefix that is merely unfinished. */
function errorPosition(text: string): number {
  const couldContinue = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const cause = causeOf(error);
      return cause.startsWith('Unexpected end') || Number(/at position (\d+)/.exec(cause)?.[1]) >= length;
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (couldContinue(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

function modelOf(root: Field): Model {
  root.get('format').oneOf([JSON_FORMAT]);
  const version = root.get('version').integer();
  if (version !== JSON_VERSION) root.get('version').fail(`this program reads version ${JSON_VERSION}, not ${version}`);
  root.allow(['format', 'version', 'clientOptions', ...Object.keys(LISTS)]);
  const list = (key: keyof typeof LISTS): Field[] =>
    root
      .get(key)
      .or([])
      .items()
      .map((entry) => entry.allow(LISTS[key]));
  const [variables, objectives, constraints] = [list('variables'), list('objectives'), list('constraints')];
  const logical = list('logicalConstraints');
  const nodes = new NodeList();
  return {
    variables: {
      count: variables.length,
      ...boundsOf(variables),
      integer: Uint8Array.from(variables, (entry) => Number(entry.get('integer').or(false).boolean())),
      initial: reals(variables, 'initial', NaN),
      ...namesOf(variables),
    },
    definedVariables: rowsOf(list('definedVariables'), nodes),
    objectives: {
      ...rowsOf(objectives, nodes),
      maximize: Uint8Array.from(objectives, (entry) =>
        Number(entry.get('sense').oneOf(['minimize', 'maximize']) === 'maximize'),
      ),
      ...namesOf(objectives),
    },
    constraints: {
      ...rowsOf(constraints, nodes),
      ...boundsOf(constraints),
      complements: Int32Array.from(constraints, complementOf),
      initialDual: reals(constraints, 'initialDual', NaN),
      ...namesOf(constraints),
    },
    logicalConstraints: {
      count: logical.length,
      expression: Int32Array.from(logical, (entry) => nodes.add(entry.get('expression'))),
      ...namesOf(logical),
    },
    expressions: nodes.finish(),
    suffixes: list('suffixes').map(suffixOf),
    functions: list('functions').map((entry) => ({
      name: entry.get('name').string(),
      acceptsStrings: entry.get('acceptsStrings').boolean(),
      arity: entry.get('arity').integer(),
    })),
    clientOptions: clientOptionsOf(root.get('clientOptions').or({ values: [1, 1, 0], flags: 1 })),
  };
}

function reals(entries: Field[], key: string, fallback: number): Float64Array {
  return Float64Array.from(entries, (entry) => entry.get(key).or(fallback).real());
}

function boundsOf(entries: Field[]): { lower: Float64Array; upper: Float64Array } {
  return { lower: reals(entries, 'lower', -Infinity), upper: reals(entries, 'upper', Infinity) };
}

function namesOf(entries: Field[]): { names?: string[] } {
  const names = entries.map((entry) => entry.get('name').or('').string());
  return names.some((name) => name !== '') ? { names } : {};
}

function complementOf(entry: Field): number {
  const variable = entry.get('complements');
  if (variable.value === undefined) return -1;
  if ((entry.get('lower').value ?? entry.get('upper').value) !== undefined) {
    entry.fail('a complementarity row has no bounds of its own');
  }
  return variable.integer(0);
}

function appendPairs(list: Field, indices: number[], values: number[]): void {
  for (const pair of list.items()) {
    const [index, value] = pair.items(2);
    indices.push(index.integer(0));
    values.push(value.real());
  }
}

function rowsOf(entries: Field[], nodes: NodeList): Rows {
  const start = new Int32Array(entries.length + 1);
  const [variable, coefficient]: number[][] = [[], []];
  const expression = Int32Array.from(entries, (entry, i) => {
    appendPairs(entry.get('linear').or([]), variable, coefficient);
    start[i + 1] = variable.length;
    return nodes.add(entry.get('expression').or([0]));
  });
  const terms = { variable: Int32Array.from(variable), coefficient: Float64Array.from(coefficient) };
  return { count: entries.length, expression, start, ...terms };
}

function suffixOf(entry: Field): Suffix {
  const [index, value]: number[][] = [[], []];
  appendPairs(entry.get('values'), index, value);
  return {
    name: entry.get('name').string(),
    target: entry.get('target').oneOf(['variable', 'constraint', 'objective', 'problem']),
    real: entry.get('real').boolean(),
    index: Int32Array.from(index),
    value: Float64Array.from(value),
  };
}

function clientOptionsOf(entry: Field): ClientOptions {
  entry.allow(['values', 'vbtol', 'flags']);
  const values = entry.get('values').items();
  if (values.length > 9) entry.get('values').expect('at most 9 integers');
  const vbtol = entry.get('vbtol');
  return {
    values: values.map((value) => value.integer()),
    ...(vbtol.value !== undefined && { vbtol: vbtol.real() }),
    flags: entry.get('flags').integer(0),
  };
}

class NodeList {
  private readonly op: number[] = [];
  private readonly arg: number[] = [];
  private readonly constants: number[] = [];
  private readonly strings: string[] = [];
  private readonly calls: Expressions['calls'] = [];
  private readonly codes = new Map(Object.values(Op).map((code) => [operatorName(code), code]));

  /** Returns the position of the expression. */
  add(expression: Field): number {
    const position = this.op.length;
    let pending = 1;
    for (const node of expression.items()) {
      if (pending === 0) node.fail('the expression is complete before this node');
      pending += this.addNode(node) - 1;
    }
    if (pending > 0) expression.fail(`operands are missing: ${pending}`);
    return position;
  }

  /** Returns the number of operands. */
  private addNode(node: Field): number {
    if (!Array.isArray(node.value)) return this.push(Op.Constant, this.constants.push(node.real()) - 1, 0);
    const [kind, first, second] = node.items(node.value[0] === 'call' ? 3 : 2);
    const code = this.codes.get(kind.string());
    if (code === undefined || code === Op.Constant) return kind.expect('the name of an operator');
    if (code === Op.String) return this.push(code, this.strings.push(first.string()) - 1, 0);
    const number = first.integer(0);
    if (code !== Op.Call) return this.push(code, number, code === Op.Variable ? 0 : number);
    return this.push(code, this.calls.push({ function: second.integer(0), operands: number }) - 1, number);
  }

  private push(op: number, arg: number, operands: number): number {
    this.op.push(op);
    this.arg.push(arg);
    return operands;
  }

  finish(): Expressions {
    const { strings, calls } = this;
    const constants = Float64Array.from(this.constants);
    return { op: Uint8Array.from(this.op), arg: Int32Array.from(this.arg), constants, strings, calls };
  }
}
