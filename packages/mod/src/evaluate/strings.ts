import { fail, type Position } from '../source.js';
import type { Atom } from './sets.js';
import { asNumber } from './values.js';

const MAX_FIELD = 100;

function exponential(value: number, digits: number): string {
  return value.toExponential(digits).replace(/e([+-])(\d)$/, 'e$10$2');
}

function general(value: number, digits: number): string {
  if (digits === 0 || !Number.isFinite(value)) return String(value);
  const scientific = exponential(value, digits - 1);
  const exponent = Number(scientific.split('e')[1]);
  return exponent < -4 || exponent >= digits ? scientific.replace(/\.?0*e/, 'e') : String(Number(scientific));
}

/** C's formats `d`, `i`, `f`, `e`, `g` and `s`, with flags, width and precision. */
export function sprintf(format: string, values: Atom[], at: Position): string {
  let next = 0;
  const convert = (whole: string, flags: string, width: string, places: string | undefined, kind: string): string => {
    if (kind === '%') return '%';
    const digits = Number(places ?? 6);
    if (!/[difegs]/i.test(kind) || Math.max(digits, Number(width)) > MAX_FIELD) {
      fail(at, `the format ${whole} is not supported`);
    }
    const value = values[next++] ?? fail(at, `sprintf has no value for ${whole}`);
    let text = String(value).slice(0, places === undefined ? undefined : digits);
    if (kind !== 's') {
      const number = asNumber(value, at);
      if (/e/i.test(kind)) text = exponential(number, digits);
      else if (/g/i.test(kind)) text = general(number, digits);
      else text = number.toFixed(kind === 'f' ? digits : 0);
      if (/[EG]/.test(kind)) text = text.toUpperCase();
      if (number >= 0 && flags.includes('+')) text = `+${text}`;
    }
    if (flags.includes('-')) return text.padEnd(Number(width));
    if (!flags.includes('0')) return text.padStart(Number(width));
    return text.replace(/^[+-]?/, (sign) => sign + '0'.repeat(Math.max(0, Number(width) - text.length)));
  };
  return format.replace(/%([-+0]*)(\d*)(?:\.(\d*))?(.?)/g, convert);
}

export function regularExpression(pattern: Atom, flags: string, at: Position): RegExp {
  try {
    return new RegExp(String(pattern), flags);
  } catch {
    fail(at, `'${pattern}' is not a valid regular expression`);
  }
}

/** Replaces matches of `pattern`; `&` in the replacement stands for the match. */
export function substitute([text, pattern, replacement]: Atom[], flags: string, at: Position): string {
  return String(text).replace(regularExpression(pattern, flags, at), (match) =>
    String(replacement).replace(/\\?&/g, (mark) => (mark === '&' ? match : '&')),
  );
}
