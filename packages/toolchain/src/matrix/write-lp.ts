import {
  isRange,
  splitRange,
  type Column,
  type Polynomial,
  type QuadraticProgram,
  type Row,
} from './quadratic-program.js';

const LINE_WIDTH = 100;

/** The format has no free rows, and readers take a side of this size as infinite. */
const NO_SIDE = '-1e+30';

/** The lines of a file in CPLEX LP format. */
export function* lpLines({ columns, maximize, objective, rows, sets, names }: QuadraticProgram): Generator<string> {
  yield maximize ? 'Maximize' : 'Minimize';
  yield* wrapped(termsOf(objective, columns, true));
  yield 'Subject To';
  for (const row of rows.flatMap((whole) => (isRange(whole) ? splitRange(whole, names) : [whole]))) {
    yield* wrapped(termsOf(row, columns, false).concat(sideOf(row)));
  }
  // GLPK refuses a file without a constraint.
  if (rows.length === 0) yield ` ${names.claim('no_constraints')}: 0 ${columns[0].name} >= 0`;
  yield 'Bounds';
  for (const column of columns) yield ` ${boundsOf(column)}`;
  const integers = columns.filter((column) => column.integer).map((column) => column.name);
  if (integers.length > 0) yield* ['General', ...wrapped(integers)];
  if (sets.length > 0) yield 'SOS';
  for (const { name, type, variables } of sets) {
    yield* wrapped([`${name}: S${type}::`, ...variables.map((j, k) => `${columns[j].name}:${k + 1}`)]);
  }
  yield 'End';
}

function term(coefficient: number, factors: string): string {
  return `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${factors}`;
}

/** The format halves the quadratic part of an objective, but not of a row. */
function termsOf({ name, linear, quadratic }: Polynomial, columns: Column[], halved: boolean): string[] {
  const words = [`${name}:`, ...linear.map(([j, coefficient]) => term(coefficient, columns[j].name))];
  if (quadratic.length === 0) return linear.length > 0 ? words : [...words, `0 ${columns[0].name}`];
  const products = quadratic.map(([i, j, coefficient]) => {
    const factors = i === j ? `${columns[i].name} ^ 2` : `${columns[i].name} * ${columns[j].name}`;
    return term(halved ? 2 * coefficient : coefficient, factors);
  });
  return words.concat(linear.length > 0 ? '+ [' : '[', products, halved ? '] / 2' : ']');
}

function sideOf({ lower, upper }: Row): string {
  if (lower === upper) return `= ${upper}`;
  return upper < Infinity ? `<= ${upper}` : `>= ${lower > -Infinity ? lower : NO_SIDE}`;
}

function boundsOf({ name, lower, upper }: Column): string {
  if (lower === upper) return `${name} = ${upper}`;
  if (upper === Infinity) return lower === -Infinity ? `${name} free` : `${name} >= ${lower}`;
  return `${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`;
}

function* wrapped(words: string[]): Generator<string> {
  let line = '';
  for (const word of words) {
    if (line !== '' && line.length + word.length >= LINE_WIDTH) {
      yield line;
      line = '  ';
    }
    line += ` ${word}`;
  }
  yield line;
}
