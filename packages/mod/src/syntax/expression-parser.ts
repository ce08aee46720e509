import { EmbeddedActionsParser, EOF, tokenLabel, tokenMatcher, type IOrAlt, type IToken } from 'chevrotain';
import type { TokenType } from 'chevrotain';
import { fail, type Position } from '../source.js';
import type { Expression, Indexing, Reference } from './ast.js';
import { isLogical, OperatorStack } from './operator-stack.js';
import { parseNumber, unquote } from './scan.js';
import { isReserved, type Tokens } from './tokens.js';

/** Subscripts, braces, iterated operators and blocks are handled by recursion, so their depth has a limit. */
export const MAX_NESTING = 60;

/** An `attribute` ends before a comparison, and an `item` of a list may be `{indexing} expression`. */
type Context = 'whole' | 'attribute' | 'item';

/** The grammar of expressions. It reads operators in sequence and leaves their precedence to `OperatorStack`. */
export abstract class ExpressionParser extends EmbeddedActionsParser {
  /** The position of the text being parsed. */
  protected base: Position = 0;
  protected depth = 0;
  private stack!: OperatorStack;
  private context!: Context;

  constructor(protected readonly t: Tokens) {
    super(Object.values(t), {
      // Keywords double as names, so the order of alternatives and their gates decide, on one token.
      maxLookahead: 1,
      skipValidations: true,
      errorMessageProvider: {
        buildMismatchTokenMessage: ({ expected }) => this.expected(tokenLabel(expected)),
        buildNoViableAltMessage: ({ customUserDescription }) => this.expected(customUserDescription ?? 'an expression'),
        buildEarlyExitMessage: ({ customUserDescription }) => this.expected(customUserDescription ?? 'an expression'),
        // Chevrotain also asks for this one while an error unwinds, so it must not throw.
        buildNotAllInputParsedMessage: () => '',
      },
    });
  }

  protected at(token: IToken): Position {
    return this.base + token.startOffset;
  }

  protected sees(type: TokenType, ahead = 1): boolean {
    return tokenMatcher(this.LA(ahead), type);
  }

  protected expected(what: string): never {
    const found = this.LA(1);
    if (found.tokenType === EOF) {
      const last = this.LA(0);
      fail(this.at(last) + last.image.length, `expected ${what} but the text ends`);
    }
    if (/^['"]$/.test(found.image)) fail(this.at(found), 'this string is never closed');
    if (found.image === '$') fail(this.at(found), 'option values ($name) in expressions are not supported');
    const kind = isReserved(found.image) && what === 'a name' ? 'the reserved word ' : '';
    fail(this.at(found), `expected ${what} but found ${kind}"${found.image.slice(0, 40)}"`);
  }

  protected descend(): void {
    if (++this.depth > MAX_NESTING) fail(this.at(this.LA(0)), `nesting deeper than ${MAX_NESTING} is not supported`);
  }

  protected expression = this.RULE('expression', (context: Context = 'whole'): Expression => {
    const outer = { stack: this.stack, context: this.context };
    this.ACTION(() => {
      this.descend();
      this.stack = new OperatorStack();
      this.context = context;
    });
    this.SUBRULE(this.operand);
    this.MANY({
      GATE: () => this.continues(),
      DEF: () => {
        this.SUBRULE(this.connective);
        this.SUBRULE1(this.operand);
      },
    });
    return this.ACTION(() => {
      if (this.stack.opener === 'if' && this.sees(this.t['}'])) this.stack.guard();
      const result = this.stack.finish();
      if (typeof result === 'string') this.expected(result);
      this.stack = outer.stack;
      this.context = outer.context;
      this.depth--;
      return result;
    });
  });

  /** Whether the next token joins another operand to the expression. */
  private continues(): boolean {
    const { t, stack } = this;
    if (this.sees(t[','])) return stack.inBrackets;
    if (this.sees(t.then)) return stack.opener === 'if';
    if (this.sees(t.else)) return stack.awaitsElse;
    if (this.sees(t.negation) && !this.sees(t.in, 2) && !this.sees(t.within, 2)) return false;
    return this.context !== 'attribute' || stack.opener !== undefined || !isLogical(this.LA(1).image);
  }

  private connectives?: IOrAlt<void>[];

  private connective = this.RULE('connective', (): void => {
    const { t } = this;
    const acting = (type: TokenType, act: (token: IToken) => void): IOrAlt<void> => ({
      ALT: () => {
        const token = this.CONSUME(type);
        this.ACTION(() => act(token));
      },
    });
    this.OR(
      (this.connectives ??= [
        {
          GATE: () => this.stack.opener === 'numberof',
          ALT: () => {
            this.CONSUME(t.in);
            this.CONSUME(t['(']);
            this.ACTION(() => this.stack.numberofList());
          },
        },
        acting(t.infix, (token) => this.stack.infix(token.image, this.at(token))),
        acting(t[','], () => this.stack.comma()),
        acting(t.then, () => this.stack.then()),
        acting(t.else, () => this.stack.else()),
        {
          ALT: () => {
            this.CONSUME(t.negation);
            const token = this.CONSUME1(t.infix);
            this.ACTION(() => this.stack.infix(`!${token.image}`, this.at(token)));
          },
        },
      ]),
    );
  });

  /** Prefixes, then a primary, then the brackets that close after it. */
  private operand = this.RULE('operand', (): void => {
    let complete = false;
    this.AT_LEAST_ONE({
      GATE: () => !complete,
      DEF: () => (complete = this.SUBRULE(this.prefixOrPrimary)),
      ERR_MSG: 'an expression',
    });
    this.ACTION(() => complete || this.expected('an expression'));
    this.MANY({
      GATE: () => this.stack.inBrackets,
      DEF: () => {
        const closer = this.CONSUME(this.t.closer);
        this.ACTION(() => this.stack.close(closer.image, this.at(closer)));
      },
    });
  });

  private starters?: IOrAlt<boolean>[];

  /** Returns whether it read a primary. */
  private prefixOrPrimary = this.RULE('prefixOrPrimary', (): boolean =>
    this.OR((this.starters ??= this.listStarters())),
  );

  private listStarters(): IOrAlt<boolean>[] {
    const { t } = this;
    const primary = (read: () => Expression): (() => boolean) => {
      return () => {
        const expression = read();
        this.ACTION(() => this.stack.operand(expression));
        return true;
      };
    };
    const prefix = (type: TokenType, act: (word: string, at: Position) => void): (() => boolean) => {
      return () => {
        const token = this.CONSUME(type);
        this.ACTION(() => act(token.image, this.at(token)));
        return false;
      };
    };
    const literal = (type: TokenType, read: (image: string) => number | string): (() => boolean) =>
      primary(() => {
        const token = this.CONSUME(type);
        return { kind: 'literal', value: read(token.image), at: this.at(token) };
      });
    const beforeOperand = (): boolean => [t.number, t.string, t['(']].some((type) => this.sees(type, 2));
    const beforeValue = (): boolean => beforeOperand() || (this.sees(t.name, 2) && !this.sees(t.infix, 2));
    return [
      { ALT: literal(t.number, parseNumber) },
      { ALT: prefix(t.opener, (word, at) => this.stack.open(word, at)) },
      { ALT: prefix(t.unary, (word, at) => this.stack.unary(word, at)) },
      { GATE: () => this.sees(t['{'], 2), ALT: () => this.SUBRULE(this.iterator) },
      { GATE: () => this.sees(t['{'], 2), ALT: primary(() => this.SUBRULE(this.card)) },
      { GATE: beforeValue, ALT: () => this.SUBRULE(this.cardinality) },
      { GATE: beforeValue, ALT: prefix(t.numberof, (word, at) => this.stack.open(word, at)) },
      {
        GATE: () => this.sees(t['('], 2) || (this.sees(t['['], 2) && /^(in|within|union)$/.test(this.LA(0).image)),
        ALT: prefix(t.interval, (word, at) => this.stack.unary(word, at)),
      },
      { GATE: () => this.sees(t['('], 2), ALT: () => this.SUBRULE(this.call) },
      { ALT: primary(() => this.SUBRULE(this.reference)) },
      { ALT: literal(t.string, unquote) },
      { ALT: () => this.SUBRULE(this.braces) },
      { ALT: () => this.SUBRULE(this.piecewise) },
      // Reached by an iterated operator without its braces.
      { ALT: prefix(t.iterator, () => this.expected('"{"')) },
    ];
  }

  private iterator = this.RULE('iterator', (): boolean => {
    const word = this.CONSUME(this.t.iterator);
    const indexing = this.SUBRULE(this.indexing);
    this.ACTION(() => this.stack.iterate(word.image, indexing, this.at(word)));
    return false;
  });

  /** `card` needs no parentheses around braces. */
  private card = this.RULE('card', (): Expression => {
    const at = this.at(this.CONSUME(this.t.card));
    return { kind: 'call', name: 'card', operands: [this.SUBRULE(this.indexing)], at };
  });

  private cardinality = this.RULE('cardinality', (): boolean => {
    const word = this.CONSUME(this.t.cardinality);
    const threshold = this.SUBRULE(this.expression);
    const indexing = this.SUBRULE(this.indexing);
    this.ACTION(() => this.stack.cardinality(word.image, threshold, indexing, this.at(word)));
    return false;
  });

  private call = this.RULE('call', (): boolean => {
    const name = this.CONSUME(this.t.name);
    this.CONSUME(this.t['(']);
    const closer = this.OPTION(() => this.CONSUME(this.t[')']));
    this.ACTION(() => {
      if (closer) this.stack.operand({ kind: 'call', name: name.image, operands: [], at: this.at(name) });
      else this.stack.open('(', this.at(name), name.image);
    });
    return closer !== undefined;
  });

  /** A set, or in a list the indexing of the items that follow. */
  private braces = this.RULE('braces', (): boolean => {
    const indexing = this.SUBRULE(this.indexing);
    return this.ACTION(() => {
      const { t, stack } = this;
      const inList = stack.atListItem || (this.context === 'item' && !stack.opener);
      const operandFollows = this.sees(t.infix)
        ? this.sees(t.unary)
        : [t.name, t.number, t.string, t.opener, t.sum, t['{']].some((type) => this.sees(type));
      const iterates = inList && operandFollows;
      if (iterates) stack.iterate('each', indexing, indexing.at);
      else stack.operand(indexing);
      return !iterates;
    });
  });

  private piecewise = this.RULE('piecewise', (): boolean => {
    const at = this.at(this.CONSUME(this.t['<<']));
    const breakpoints = this.OPTION(() => this.SUBRULE(this.list, { ARGS: ['item'] })) ?? [];
    this.CONSUME(this.t[';']);
    const slopes = this.SUBRULE1(this.list, { ARGS: ['item'] });
    this.CONSUME(this.t['>>']);
    this.ACTION(() => this.stack.piecewise({ kind: 'piecewise', breakpoints, slopes, at }));
    return false;
  });

  private list = this.RULE('list', (context?: Context): Expression[] => {
    const items: Expression[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: this.t[','],
      DEF: () => items.push(this.SUBRULE(this.expression, { ARGS: [context] })),
      ERR_MSG: 'an expression',
    });
    return items;
  });

  protected reference = this.RULE('reference', (): Reference => {
    const { t } = this;
    const name = this.CONSUME(t.name);
    const subscripts = this.OPTION(() => {
      this.CONSUME(t['[']);
      const items = this.SUBRULE(this.list);
      this.CONSUME(t[']']);
      return items;
    });
    const suffix = this.OPTION1(() => {
      this.CONSUME(t['.']);
      return this.CONSUME1(t.name).image;
    });
    return { kind: 'reference', name: name.image, subscripts: subscripts ?? [], suffix, at: this.at(name) };
  });

  protected indexing = this.RULE('indexing', (): Indexing => {
    const { t } = this;
    const at = this.at(this.CONSUME(t['{']));
    const items = this.OPTION(() => this.SUBRULE(this.list)) ?? [];
    const condition = this.OPTION1(() => {
      this.CONSUME(t[':']);
      return this.SUBRULE(this.expression);
    });
    this.CONSUME(t['}']);
    return this.ACTION(() => {
      const [first] = items;
      if (items.length === 1 && first.kind === 'operation' && first.operator === 'guard') {
        return { kind: 'indexing', parts: [], condition: first.operands[0], at };
      }
      return { kind: 'indexing', parts: items.map((value) => ({ value })), condition, at };
    });
  });
}
