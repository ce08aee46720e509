/** A word of option text, or an equals sign. */
export interface Token {
  readonly text: string;
  readonly kind: 'word' | 'quoted' | 'unclosed' | 'equals';
  readonly line: number;
}

// Quoted text (a doubled quote stands for one), a quote that is never closed, an equals sign or a bare word.
const QUOTED = String.raw`"((?:[^"]|"")*)"|'((?:[^']|'')*)'|(["'].*)|(=)`;
const IN_ARGUMENT = String.raw`${QUOTED}|[^\s=]+`;
const IN_FILE = String.raw`${QUOTED}|#.*|[^\s=#]+`;

/** Splits option text. Only a file has comments. */
export function tokenize(text: string, isFile: boolean): Token[] {
  const tokens: Token[] = [];
  const pattern = new RegExp(isFile ? IN_FILE : IN_ARGUMENT, 'g');
  text.split(/\r\n|\r|\n/).forEach((content, index) => {
    const line = index + 1;
    for (const [word, double, single, unclosed, equals] of content.matchAll(pattern)) {
      if (double !== undefined) tokens.push({ text: double.replaceAll('""', '"'), kind: 'quoted', line });
      else if (single !== undefined) tokens.push({ text: single.replaceAll("''", "'"), kind: 'quoted', line });
      else if (isFile && word.startsWith('#')) break;
      else tokens.push({ text: word, kind: equals ? 'equals' : unclosed ? 'unclosed' : 'word', line });
    }
  });
  return tokens;
}

/** `name value` or `name=value`, as typed. */
export interface Setting {
  readonly name: string;
  readonly line: number;
  /** Absent when the name stands alone. */
  readonly value?: Token;
}

/** Pairs names with values. A word that `isName` starts the next setting, so one missing value spoils no others. */
export function pairTokens(tokens: readonly Token[], isName: (word: string) => boolean): Setting[] {
  const settings: Setting[] = [];
  for (let i = 0; i < tokens.length;) {
    const { text: name, line } = tokens[i++];
    if (tokens[i]?.kind === 'equals') i++;
    const next: Token | undefined = tokens[i];
    const startsSetting = next?.kind === 'word' && (tokens[i + 1]?.kind === 'equals' || isName(next.text));
    settings.push(next === undefined || startsSetting ? { name, line } : { name, line, value: tokens[i++] });
  }
  return settings;
}
