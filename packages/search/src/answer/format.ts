import type { Model } from '@couenne-ts/nl';

function nonFinite(value: number): string {
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}

/** C's `%.{digits}e`, whose exponent has at least two digits. */
export function formatExponential(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const text = value.toExponential(digits);
  return text.at(-3) === 'e' ? `${text.slice(0, -1)}0${text.slice(-1)}` : text;
}

function trimZeros(decimal: string): string {
  if (!decimal.includes('.')) return decimal;
  let end = decimal.length;
  while (decimal[end - 1] === '0') end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}

/** C's `%.{digits}g`, without a negative zero. */
export function formatGeneral(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const [mantissa, exponent] = formatExponential(value, digits - 1).split('e');
  const power = Number(exponent);
  if (power < -4 || power >= digits) return `${trimZeros(mantissa)}e${exponent}`;
  return trimZeros(value.toFixed(digits - 1 - power));
}

/** A relative gap as a percentage with three significant digits. */
export function formatGap(gap: number): string {
  if (!Number.isFinite(gap)) return '--';
  return gap >= 9.995 ? '>999%' : `${formatGeneral(100 * gap, 3)}%`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The model's own name for a variable, or else the one that the problem listing uses. */
export function listedName({ variables }: Model, index: number): string {
  return variables.names?.[index] || `${variables.integer[index] ? 'y' : 'x'}_${index}`;
}
