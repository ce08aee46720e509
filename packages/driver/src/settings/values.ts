import { closestName, type Declaration, describeAllowed, isAllowed, type OptionValue } from '@couenne-ts/search';

/** A decimal number as C and Fortran write it (`1e-6`, `1d-6`, `inf`), or NaN. */
export function parseNumber(text: string): number {
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(text) ? Number(text.replace(/d/i, 'e')) : NaN;
}

/** Python and Julia write their own booleans. */
function parseFlag(word: string): boolean | undefined {
  if (['yes', 'true', 'on', '1'].includes(word)) return true;
  return ['no', 'false', 'off', '0'].includes(word) ? false : undefined;
}

/** The value that `text` spells, if the option takes it. */
export function parseValue(option: Declaration, text: string): OptionValue | undefined {
  const word = text.trim().toLowerCase();
  const isWord = option.type === 'choice' || word === 'auto';
  const value = option.type === 'flag' ? parseFlag(word) : isWord ? word : parseNumber(word);
  return isAllowed(option, value) ? value : undefined;
}

/** Why `parseValue` refused the text. */
export function explainRefusal(name: string, option: Declaration, text: string): string {
  const refusal = `${name} takes ${describeAllowed(option)}, not "${text}"`;
  if (option.type === 'choice') {
    const guess = closestName(text, option.values);
    return guess ? `${refusal}; did you mean ${guess}?` : refusal;
  }
  if (/\d,\d/.test(text)) return `${refusal}: a comma is ambiguous; use a decimal point and no thousands separator`;
  if (/\d%$/.test(text)) return `${refusal}: write a share as a fraction, such as 0.05 for 5%`;
  return /^[−–]/.test(text) ? `${refusal}: its minus sign is not the ASCII one (-)` : refusal;
}

/** A value as it is written in `couenne.opt`. */
export function formatValue(value: OptionValue): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return value;
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential().replace('e+', 'e') : String(value);
}
