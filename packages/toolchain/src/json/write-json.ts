import { expressionEnd, Op, operatorName, type Expressions, type Model, type Rows } from '@couenne-ts/nl';
import { JSON_FORMAT, JSON_VERSION } from './format.js';

/** Members as JSON text; one that is undefined is left out. */
type Members = Record<string, string | undefined>;

/** Unlike `JSON.stringify`, this keeps infinities, NaN and the sign of zero. */
function real(value: number): string {
  return Object.is(value, -0) ? '-0.0' : Number.isFinite(value) ? String(value) : `"${value}"`;
}

function unless(value: number, usual: number): string | undefined {
  return Object.is(value, usual) ? undefined : real(value);
}

function object(members: Members): string {
  const present = Object.entries(members).filter(([, text]) => text !== undefined);
  return `{${present.map(([key, text]) => `"${key}": ${text}`).join(', ')}}`;
}

function pairs(index: Int32Array, value: Float64Array): string {
  return `[${Array.from(index, (item, k) => `[${item}, ${real(value[k])}]`).join(', ')}]`;
}

function node({ op, arg, constants, strings, calls }: Expressions, k: number): string {
  if (op[k] === Op.Constant) return real(constants[arg[k]]);
  if (op[k] === Op.String) return `["string", ${JSON.stringify(strings[arg[k]])}]`;
  if (op[k] === Op.Call) return `["call", ${calls[arg[k]].operands}, ${calls[arg[k]].function}]`;
  return `["${operatorName(op[k])}", ${arg[k]}]`;
}

function expression(expressions: Expressions, position: number): string {
  const length = expressionEnd(expressions, position) - position;
  return `[${Array.from({ length }, (_, k) => node(expressions, position + k)).join(', ')}]`;
}

function body({ expressions }: Model, rows: Rows, i: number): Members {
  const [from, to] = [rows.start[i], rows.start[i + 1]];
  const nonlinear = expression(expressions, rows.expression[i]);
  return {
    linear: from < to ? pairs(rows.variable.subarray(from, to), rows.coefficient.subarray(from, to)) : undefined,
    expression: nonlinear === '[0]' ? undefined : nonlinear,
  };
}

function named({ names }: { names?: string[] }, index: number): Members {
  return { name: names && JSON.stringify(names[index]) };
}

function bounds({ lower, upper }: Model['variables' | 'constraints'], index: number): Members {
  return { lower: unless(lower[index], -Infinity), upper: unless(upper[index], Infinity) };
}

function* list(key: string, count: number, entry: (index: number) => Members): Generator<string> {
  if (count === 0) return;
  yield `  "${key}": [`;
  for (let index = 0; index < count; index++) yield `    ${object(entry(index))}${index + 1 < count ? ',' : ''}`;
  yield '  ],';
}

/** The lines of a model's JSON form: one variable or row to a line, so that files compare well. */
export function* jsonLines(model: Model): Generator<string> {
  const { variables, definedVariables, constraints, logicalConstraints, objectives, suffixes, functions } = model;
  yield* ['{', `  "format": "${JSON_FORMAT}",`, `  "version": ${JSON_VERSION},`];
  yield* list('variables', variables.count, (j) => ({
    ...named(variables, j),
    ...bounds(variables, j),
    integer: variables.integer[j] ? 'true' : undefined,
    initial: unless(variables.initial[j], NaN),
  }));
  yield* list('definedVariables', definedVariables.count, (i) => body(model, definedVariables, i));
  yield* list('objectives', objectives.count, (i) => ({
    ...named(objectives, i),
    sense: objectives.maximize[i] ? '"maximize"' : '"minimize"',
    ...body(model, objectives, i),
  }));
  yield* list('constraints', constraints.count, (i) => ({
    ...named(constraints, i),
    ...bounds(constraints, i),
    complements: unless(constraints.complements[i], -1),
    initialDual: unless(constraints.initialDual[i], NaN),
    ...body(model, constraints, i),
  }));
  yield* list('logicalConstraints', logicalConstraints.count, (i) => ({
    ...named(logicalConstraints, i),
    expression: expression(model.expressions, logicalConstraints.expression[i]),
  }));
  yield* list('suffixes', suffixes.length, (k) => ({
    name: JSON.stringify(suffixes[k].name),
    target: `"${suffixes[k].target}"`,
    real: String(suffixes[k].real),
    values: pairs(suffixes[k].index, suffixes[k].value),
  }));
  yield* list('functions', functions.length, (k) => ({
    name: JSON.stringify(functions[k].name),
    acceptsStrings: String(functions[k].acceptsStrings),
    arity: String(functions[k].arity),
  }));
  const { values, vbtol, flags } = model.clientOptions;
  const options = { values: `[${values.join(', ')}]`, vbtol: vbtol === undefined ? undefined : real(vbtol) };
  yield* [`  "clientOptions": ${object({ ...options, flags: String(flags) })}`, '}'];
}
