import {
  isRange,
  splitRange,
  type Column,
  type Polynomial,
  type QuadraticProgram,
  type Row,
} from './quadratic-program.js';

/** The lines of a file in free MPS format, with CPLEX's sections for quadratic terms and ordered sets. */
export function* mpsLines(program: QuadraticProgram): Generator<string> {
  const { columns, objective, sets } = program;
  const rows = program.rows.flatMap((row) =>
    isRange(row) && !fitsRanges(row) ? splitRange(row, program.names) : [row],
  );
  yield 'NAME model';
  if (program.maximize) yield* ['OBJSENSE', ' MAX'];
  yield* ['ROWS', ` N ${objective.name}`];
  for (const row of rows) yield ` ${typeOf(row)} ${row.name}`;
  yield 'COLUMNS';
  yield* columnLines(columns, objective, rows);
  yield 'RHS';
  for (const { name, lower, upper } of rows) {
    const side = lower > -Infinity ? lower : upper;
    if (side !== 0 && side < Infinity) yield ` RHS ${name} ${side}`;
  }
  const ranges = rows.filter(isRange);
  if (ranges.length > 0) yield 'RANGES';
  for (const { name, lower, upper } of ranges) yield ` RHS ${name} ${upper - lower}`;
  yield 'BOUNDS';
  for (const column of columns) yield* boundLines(column);
  if (sets.length > 0) yield 'SOS';
  for (const { name, type, variables } of sets) {
    yield ` S${type} ${name}`;
    yield* variables.map((j, k) => `    ${columns[j].name} ${k + 1}`);
  }
  // QMATRIX holds Q of x'Qx/2, and QCMATRIX that of x'Qx.
  yield* matrixLines('QMATRIX', objective, 2, columns);
  for (const row of rows) yield* matrixLines(`QCMATRIX ${row.name}`, row, 1, columns);
  yield 'ENDATA';
}

/** Whether a lower side and a width give back the upper side exactly. Quadratic rows take no range. */
function fitsRanges({ lower, upper, quadratic }: Row): boolean {
  return quadratic.length === 0 && lower < upper && lower + (upper - lower) === upper;
}

function typeOf({ lower, upper }: Row): string {
  return lower === upper ? 'E' : lower > -Infinity ? 'G' : upper < Infinity ? 'L' : 'N';
}

function* columnLines(columns: Column[], objective: Polynomial, rows: Row[]): Generator<string> {
  const entries = columns.map((): string[] => []);
  for (const { name, linear } of [objective, ...rows]) {
    for (const [j, coefficient] of linear) entries[j].push(`${name} ${coefficient}`);
  }
  for (const [j, { name, integer }] of columns.entries()) {
    if (integer && !columns[j - 1]?.integer) yield " MARKER 'MARKER' 'INTORG'";
    for (const entry of entries[j].length > 0 ? entries[j] : [`${objective.name} 0`]) yield ` ${name} ${entry}`;
    if (integer && !columns[j + 1]?.integer) yield " MARKER 'MARKER' 'INTEND'";
  }
}

/** Both bounds are always stated, since readers differ in their defaults for integers and negative upper bounds. */
function boundLines({ name, lower, upper }: Column): string[] {
  if (lower === upper) return [` FX BND ${name} ${upper}`];
  if (lower === -Infinity && upper === Infinity) return [` FR BND ${name}`];
  return [
    lower === -Infinity ? ` MI BND ${name}` : ` LO BND ${name} ${lower}`,
    upper === Infinity ? ` PL BND ${name}` : ` UP BND ${name} ${upper}`,
  ];
}

function* matrixLines(head: string, { quadratic }: Polynomial, scale: number, columns: Column[]): Generator<string> {
  if (quadratic.length === 0) return;
  const symmetric = quadratic.flatMap(([i, j, coefficient]) => {
    const value = scale * coefficient;
    return i === j
      ? [{ i, j, value }]
      : [
          { i, j, value: value / 2 },
          { i: j, j: i, value: value / 2 },
        ];
  });
  yield head;
  for (const { i, j, value } of symmetric.sort((a, b) => a.i - b.i || a.j - b.j)) {
    yield ` ${columns[i].name} ${columns[j].name} ${value}`;
  }
}
