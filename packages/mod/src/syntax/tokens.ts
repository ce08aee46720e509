import { createToken, Lexer, type TokenType } from 'chevrotain';
import { BLANKS, NAME, QUOTED } from './scan.js';

/** Words that can never be names. */
// prettier-ignore
const RESERVED = [
  'binary', 'by', 'complements', 'default', 'dimen', 'div', 'else', 'exists', 'forall', 'if', 'in', 'integer', 'less',
  'logical', 'not', 'setof', 'sum', 'symbolic', 'then', 'union', 'within',
] as const;

/** Words with a meaning in some places, which a model may also use as names. */
// prettier-ignore
const CONTEXTUAL = [
  'alldiff', 'and', 'arc', 'atleast', 'atmost', 'card', 'check', 'circular', 'coef', 'coeff', 'count', 'cross',
  'diff', 'drop', 'exactly', 'fix', 'for', 'from', 'function', 'inter', 'interval', 'let', 'max', 'maximize',
  'min', 'minimize', 'mod', 'node', 'numberof', 'obj', 'objective', 'or', 'ordered', 'param', 'problem', 'prod',
  'read', 'redeclare', 'repeat', 'restore', 'reversed', 'set', 'subj', 'subject', 'symdiff', 'to', 'unfix', 'until',
  'var', 'while',
] as const;

// prettier-ignore
const SYMBOLS = [
  's.t.', '<==>', '==>', '<==', '<<', '>>', '<=', '>=', '<>', '!=', '==', ':=', '..', '**', '&&', '||', '<', '>', '=',
  '+', '-', '*', '/', '^', '&', '!', '(', ')', '[', ']', '{', '}', ',', ':', ';', '.',
] as const;

export type Spelling = (typeof RESERVED | typeof CONTEXTUAL | typeof SYMBOLS)[number];

/** Tokens that play the same part in the grammar. */
// prettier-ignore
const CLASSES = {
  infix: [
    '<==>', '==>', '<==', '<=', '>=', '<>', '!=', '==', '..', '**', '&&', '||', '<', '>', '=', '+', '-', '*', '/', '^',
    '&', 'and', 'by', 'cross', 'diff', 'div', 'in', 'inter', 'less', 'mod', 'or', 'symdiff', 'union', 'within',
  ],
  unary: ['+', '-', '!', 'not', 'integer'],
  negation: ['!', 'not'],
  iterator: ['sum', 'prod', 'min', 'max', 'setof', 'union', 'inter', 'exists', 'forall', 'count', 'alldiff'],
  cardinality: ['atleast', 'atmost', 'exactly'],
  opener: ['(', '[', 'if'],
  closer: [')', ']'],
  declarer: ['set', 'param', 'var', 'arc'],
  rowDeclarer: ['minimize', 'maximize', 'node', 's.t.', 'subject', 'subj'],
  flag: ['binary', 'integer', 'logical', 'symbolic'],
  order: ['ordered', 'circular'],
  valued: ['<', '<=', '=', '==', '!=', '<>', '>=', '>', ':=', 'default', 'dimen', 'in', 'within'],
  column: ['from', 'to', 'obj', 'coef', 'coeff'],
  change: ['let', 'fix', 'unfix', 'drop', 'restore', 'objective'],
  loopTest: ['while', 'until'],
} satisfies Record<string, Spelling[]>;

type TokenClass = keyof typeof CLASSES | 'name' | 'number' | 'string' | 'any';

export type Tokens = Record<Spelling | TokenClass, TokenType>;

export function isReserved(word: string): boolean {
  return (RESERVED as readonly string[]).includes(word);
}

export function isKeyword(word: string): boolean {
  return isReserved(word) || (CONTEXTUAL as readonly string[]).includes(word);
}

/** The tokens of model mode. */
export function createVocabulary(): { tokens: Tokens; lexer: Lexer } {
  const tokens = {} as Tokens;
  const category = (name: string, label?: string): TokenType => createToken({ name, label, pattern: Lexer.NA });
  tokens.any = category('any');
  tokens.name = category('name', 'a name');
  const classes = Object.entries(CLASSES) as [TokenClass, Spelling[]][];
  for (const [name] of classes) tokens[name] = category(name);

  const token = (name: string, pattern: RegExp, categories: TokenType[] = []): TokenType =>
    createToken({ name, pattern: new RegExp(pattern.source), categories: [tokens.any, ...categories] });
  const identifier = token('identifier', NAME, [tokens.name]);
  tokens.number = token('number', /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?/);
  tokens.string = createToken({
    name: 'string',
    pattern: stickyMatcher(QUOTED),
    start_chars_hint: ["'", '"'],
    line_breaks: true,
    categories: [tokens.any],
  });

  const spelled = (spelling: Spelling, isWord: boolean): TokenType => {
    const categories = classes.filter(([, members]) => members.includes(spelling)).map(([name]) => tokens[name]);
    categories.push(tokens.any);
    if (isWord && !isReserved(spelling)) categories.push(tokens.name);
    const config = { name: `"${spelling}"`, pattern: spelling, categories };
    return (tokens[spelling] = createToken(isWord ? { ...config, longer_alt: identifier } : config));
  };
  const words = [...RESERVED, ...CONTEXTUAL].sort((a, b) => b.length - a.length);
  const ignored = new RegExp(`${BLANKS.source}|#[^\\n]*|/\\*[^]*?\\*/`);
  const order = [
    createToken({ name: 'ignored', pattern: ignored, group: Lexer.SKIPPED }),
    tokens.number,
    tokens.string,
    ...SYMBOLS.map((symbol) => spelled(symbol, false)),
    ...words.map((word) => spelled(word, true)),
    identifier,
    // Skipped commands may hold any character; elsewhere the parser reports it.
    token('stray', /[\0-\uffff]/),
  ];
  return { tokens, lexer: new Lexer(order, { positionTracking: 'onlyOffset', skipValidations: true }) };
}

/** Chevrotain's analysis of patterns does not know look-behind, so such a pattern goes in as a function. */
function stickyMatcher({ source }: RegExp): (text: string, offset: number) => RegExpExecArray | null {
  const pattern = new RegExp(source, 'y');
  return (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
}
