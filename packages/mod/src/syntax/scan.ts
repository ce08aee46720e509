import { fail, type PlacedSource } from '../source.js';

/** A quoted string. A doubled quote stands for one, and a backslash continues the line. */
export const QUOTED = /'(?:[^'\n]|''|(?<=\\)\n)*'|"(?:[^"\n]|""|(?<=\\)\n)*"/;

export function unquote(word: string): string {
  const quote = word[0];
  if (word.length < 2 || (quote !== "'" && quote !== '"')) return word;
  return word
    .slice(1, -1)
    .replaceAll(quote + quote, quote)
    .replaceAll('\\\n', '\n');
}

/** Reads a number, which may have Fortran's `D` for its exponent. */
export function parseNumber(text: string): number {
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(/d/i, 'e')) : value;
}

/** The text that a sticky pattern matches at `offset`, or the empty string. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

// eslint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl-Z
export const BLANKS = /[\s\x1a]+/y;
export const NAME = /[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*/y;

/** The offset of the next character that is neither blank nor in a comment. */
export function skipBlanks({ text, base }: PlacedSource, offset: number): number {
  for (;;) {
    offset += matchAt(BLANKS, text, offset).length;
    if (text[offset] === '#') {
      offset = text.indexOf('\n', offset);
      if (offset < 0) return text.length;
    } else if (text.startsWith('/*', offset)) {
      const close = text.indexOf('*/', offset + 2);
      if (close < 0) fail(base + offset, 'this comment is never closed');
      offset = close + 2;
    } else return offset;
  }
}

/** Commands that name a file may end with their line instead of a semicolon. */
const FILE_COMMAND = /(?:include|model|data|commands)[ \t]+(?:'[^'\n]*'|"[^"\n]*"|[^\s;#:{(]+)(?=[ \t]*(?:#|\n|$))/y;

/**
 * Where the statement at `start` ends. A file is parsed one statement at a time, because running a statement decides
 * whether the next is model or data, and the two have different tokens.
 */
export function statementEnd(source: PlacedSource, start: number): number {
  const { text } = source;
  const fileCommand = matchAt(FILE_COMMAND, text, start);
  if (fileCommand) return start + fileCommand.length;

  const compound = /^(for|repeat|if|)$/.test(matchAt(NAME, text, start));
  const landmark = new RegExp(`${QUOTED.source}|[;{}#]|<<|/\\*`, 'g');
  let depth = 0;
  let inBlock = false;
  let breakpointLists = 0;
  landmark.lastIndex = start;
  for (let found = landmark.exec(text); found; found = landmark.exec(text)) {
    const mark = found[0];
    if (mark === '#' || mark === '/*') landmark.lastIndex = skipBlanks(source, found.index);
    else if (mark === '{') depth++;
    else if (mark === '}') depth--;
    else if (mark === '<<') breakpointLists++;
    else if (mark === ';' && breakpointLists > 0) {
      breakpointLists--;
      continue;
    } else if (mark === ';' && depth > 0) inBlock = true;

    if (depth > 0 || !(mark === ';' || (mark === '}' && inBlock))) continue;
    const end = found.index + 1;
    if (!compound || !/^(else|while|until)$/.test(matchAt(NAME, text, skipBlanks(source, end)))) return end;
    inBlock = false;
  }
  return text.length;
}
