import type { Lp } from './types.js';

const TERMS_PER_LINE = 6;

/** The LP in CPLEX LP format, with columns `x0, x1, ...` and rows `r0, r1, ...`. A range becomes two rows. */
export function formatLp(lp: Pick<Lp, 'columnCount' | 'rows' | 'cost' | 'lower' | 'upper'>): string {
  const { columnCount, rows, cost, lower, upper } = lp;
  // Naming every column in the objective makes a reader number them as we do.
  const columns = Int32Array.from({ length: columnCount }, (_, j) => j);
  const lines = ['Minimize', ` cost: ${formatSum(columns, cost)}`, 'Subject To'];
  const headerLength = lines.length;
  rows.forEach((row, i) => {
    const sum = formatSum(row.index, row.value);
    if (row.lower === row.upper) lines.push(` r${i}: ${sum} = ${row.lower}`);
    else {
      const isRange = row.lower > -Infinity && row.upper < Infinity;
      if (row.lower > -Infinity) lines.push(` r${i}${isRange ? '_lower' : ''}: ${sum} >= ${row.lower}`);
      if (row.upper < Infinity) lines.push(` r${i}${isRange ? '_upper' : ''}: ${sum} <= ${row.upper}`);
    }
  });
  // The format demands a row.
  if (lines.length === headerLength) lines.push(' always: 0 x0 >= 0');
  lines.push('Bounds');
  for (let j = 0; j < columnCount; j++) {
    if (lower[j] === -Infinity && upper[j] === Infinity) lines.push(` x${j} free`);
    else if (lower[j] === upper[j]) lines.push(` x${j} = ${lower[j]}`);
    else lines.push(` ${formatBound(lower[j])} <= x${j} <= ${formatBound(upper[j])}`);
  }
  lines.push('End', '');
  return lines.join('\n');
}

function formatSum(index: Int32Array, value: Float64Array): string {
  const terms = Array.from(index, (j, k) => {
    const gap = k === 0 ? '' : k % TERMS_PER_LINE === 0 ? '\n   ' : ' ';
    return `${gap}${value[k] < 0 ? '-' : '+'} ${Math.abs(value[k])} x${j}`;
  });
  return terms.join('') || '0 x0';
}

function formatBound(bound: number): string {
  return Number.isFinite(bound) ? String(bound) : bound < 0 ? '-inf' : '+inf';
}
