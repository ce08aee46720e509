import { EOF, type IToken, type Lexer } from 'chevrotain';
import { fail, type Position } from '../source.js';
import type * as Ast from './ast.js';
import { ExpressionParser } from './expression-parser.js';
import { asInterval, canonical } from './operator-stack.js';
import { unquote } from './scan.js';
import { createVocabulary, type Tokens } from './tokens.js';

/** Commands whose arguments are read as plain words. */
// prettier-ignore
const WORD_COMMANDS = [
  'break', 'call', 'cd', 'close', 'commands', 'continue', 'csvdisplay', '_display', 'data', 'delete', 'display', 'end',
  'environ', 'exit', 'expand', 'include', 'load', 'model', 'option', 'options', 'print', 'printf', 'purge', 'quit',
  'reload', 'remove', 'reset', 'shell', 'show', 'solexpand', 'solution', 'solve', 'suffix', 'table', 'unload', 'update',
  'write', 'xref',
];

/** Before a colon, any other word names a constraint. */
const TAKES_COLON = ['check', 'display', 'param', 'print', 'printf', 'set', 'var'];

/** The grammar of declarations and commands. */
class StatementParser extends ExpressionParser {
  constructor(
    tokens: Tokens,
    private readonly lexer: Lexer,
  ) {
    super(tokens);
    this.performSelfAnalysis();
  }

  parse(text: string, base: Position): Ast.Statement[] {
    this.input = this.lexer.tokenize(text).tokens;
    this.base = base;
    this.depth = 0;
    const statements = this.statements();
    return this.sees(EOF) ? statements : this.expected('a declaration or a command');
  }

  private statements = this.RULE('statements', (): Ast.Statement[] => {
    const all: Ast.Statement[] = [];
    this.MANY(() => {
      const some = this.SUBRULE(this.statement);
      this.ACTION(() => some.forEach((statement) => all.push(statement)));
    });
    return all;
  });

  /** A statement, an empty one, or a block. */
  private statement = this.RULE('statement', (): Ast.Statement[] => {
    const { t } = this;
    this.ACTION(() => this.descend());
    const result = this.OR<Ast.Statement[]>({
      DEF: [
        {
          GATE: () => this.sees(t[':'], 2) && !TAKES_COLON.includes(this.LA(1).image),
          ALT: () => [this.SUBRULE(this.row)],
        },
        { ALT: () => [this.SUBRULE(this.declaration)] },
        { ALT: () => [this.SUBRULE(this.redeclaration)] },
        { ALT: () => [this.SUBRULE(this.functionDeclaration)] },
        { ALT: () => [this.SUBRULE(this.check)] },
        { ALT: () => [this.SUBRULE(this.change)] },
        { ALT: () => [this.SUBRULE(this.forLoop)] },
        { ALT: () => [this.SUBRULE(this.repeatLoop)] },
        { ALT: () => [this.SUBRULE(this.branch)] },
        { ALT: () => [this.SUBRULE(this.problem)] },
        { ALT: () => [this.SUBRULE(this.read)] },
        { GATE: () => WORD_COMMANDS.includes(this.LA(1).image), ALT: () => [this.SUBRULE(this.wordCommand)] },
        { ALT: () => [this.SUBRULE1(this.row)] },
        { ALT: () => this.SUBRULE(this.block) },
        { ALT: () => (this.CONSUME(t[';']), []) },
      ],
      ERR_MSG: 'a declaration or a command',
    });
    this.ACTION(() => this.depth--);
    return result;
  });

  private block = this.RULE('block', (): Ast.Statement[] => {
    this.CONSUME(this.t['{']);
    const body = this.SUBRULE(this.statements);
    this.CONSUME(this.t['}']);
    return body;
  });

  /** The last command of a block may leave out its semicolon. */
  private terminator = this.RULE('terminator', (): void => {
    const semicolon = this.OPTION(() => this.CONSUME(this.t[';']));
    this.ACTION(() => semicolon || (this.depth > 1 && this.sees(this.t['}'])) || this.expected('";"'));
  });

  /** The name of a new entity, its alias and its indexing. */
  private heading = this.RULE('heading', (): Pick<Ast.Declaration, 'kind' | 'name' | 'indexing' | 'at'> => {
    const name = this.CONSUME(this.t.name);
    this.OPTION(() => this.CONSUME(this.t.string));
    const indexing = this.OPTION1(() => this.SUBRULE(this.indexing));
    return { kind: 'declaration', name: name.image, indexing, at: this.at(name) };
  });

  private declaration = this.RULE('declaration', (): Ast.Declaration => {
    const { t } = this;
    const { image } = this.CONSUME(t.declarer);
    this.ACTION(() => this.sees(t[':']) && fail(this.at(this.LA(1)), 'a data table must come after "data;"'));
    const heading = this.SUBRULE(this.heading);
    const attributes: Ast.Attribute[] = [];
    this.OPTION(() => this.CONSUME(t[',']));
    this.MANY(() => {
      const logical = attributes.some(({ name }) => name === 'logical');
      attributes.push(this.SUBRULE(this.attribute, { ARGS: [logical] }));
      this.OPTION1(() => this.CONSUME1(t[',']));
    });
    this.CONSUME(t[';']);
    return { ...heading, declares: image === 'arc' ? 'var' : (image as Ast.EntityKind), attributes };
  });

  private attribute = this.RULE('attribute', (logical: boolean): Ast.Attribute => {
    const { t } = this;
    const named = (token: IToken): Ast.Attribute => ({ name: canonical(token.image), at: this.at(token) });
    return this.OR([
      { ALT: () => named(this.CONSUME(t.flag)) },
      {
        ALT: () => {
          const phrase = named(this.CONSUME(t.valued));
          const value = this.SUBRULE(this.expression, { ARGS: [logical ? 'whole' : 'attribute'] });
          return { ...phrase, value: phrase.name === 'in' ? asInterval(value) : value };
        },
      },
      {
        ALT: () => {
          const phrase = named(this.CONSUME(t.order));
          this.OPTION(() => {
            this.CONSUME(t.by);
            if (this.OPTION1(() => this.CONSUME(t.reversed))) phrase.name += ' reversed';
            phrase.value = this.SUBRULE1(this.expression, { ARGS: ['attribute'] });
          });
          return phrase;
        },
      },
      {
        ALT: () => {
          const phrase = named(this.CONSUME(t.column));
          const target = this.SUBRULE(this.target);
          const value = this.OPTION2({
            GATE: () => !this.sees(t.column) && !this.sees(t.flag),
            DEF: () => this.SUBRULE2(this.expression, { ARGS: ['attribute'] }),
          });
          return { ...phrase, target, value };
        },
      },
    ]);
  });

  /** An objective or a constraint. `subject to` is optional. */
  private row = this.RULE('row', (): Ast.Declaration => {
    const { t } = this;
    const keyword = this.OPTION({
      GATE: () => !this.sees(t[':'], 2),
      DEF: () => {
        const { image } = this.CONSUME(t.rowDeclarer);
        this.OPTION1({ GATE: () => image.startsWith('subj'), DEF: () => this.CONSUME(t.to) });
        return image;
      },
    });
    const first = this.ACTION(() => this.LA(1));
    const heading = this.SUBRULE(this.heading);
    const attributes: Ast.Attribute[] = [];
    this.OPTION2({
      GATE: () => this.sees(t[':=']) || this.sees(t.default),
      DEF: () => attributes.push(this.SUBRULE(this.attribute)),
    });
    const maximize = keyword === 'maximize';
    const declares = maximize || keyword === 'minimize' ? 'objective' : 'constraint';
    const declaration: Ast.Declaration = { ...heading, declares, attributes, maximize };
    this.ACTION(() => {
      if (this.sees(t[':']) || (this.sees(t[';']) && (declares === 'objective' || keyword === 'node'))) return;
      if (keyword) this.expected('":"');
      fail(this.at(first), `"${first.image}" does not start a declaration or a command`);
    });
    this.OPTION3(() => {
      this.CONSUME(t[':']);
      declaration.body = this.SUBRULE(this.expression);
      this.OPTION4(() => {
        this.CONSUME(t.complements);
        declaration.complement = this.SUBRULE1(this.expression);
      });
    });
    this.CONSUME(t[';']);
    return declaration;
  });

  private redeclaration = this.RULE('redeclaration', (): Ast.Declaration => {
    this.CONSUME(this.t.redeclare);
    const declaration = this.OR({
      DEF: [{ ALT: () => this.SUBRULE(this.declaration) }, { ALT: () => this.SUBRULE(this.row) }],
      ERR_MSG: 'a declaration',
    });
    return { ...declaration, redeclares: true };
  });

  private functionDeclaration = this.RULE('functionDeclaration', (): Ast.Declaration => {
    this.CONSUME(this.t.function);
    const heading = this.SUBRULE(this.heading);
    const words = this.SUBRULE(this.words);
    const attributes = this.ACTION(() => (/symbolic/.test(words.join()) ? [{ name: 'symbolic', at: heading.at }] : []));
    return { ...heading, declares: 'function', attributes };
  });

  private check = this.RULE('check', (): Ast.Statement => {
    const { t } = this;
    const at = this.at(this.CONSUME(t.check));
    const indexing = this.OPTION(() => this.SUBRULE(this.indexing));
    this.OPTION1(() => this.CONSUME(t[':']));
    const condition = this.OPTION2(() => this.SUBRULE(this.expression));
    this.SUBRULE(this.terminator);
    return condition ? { kind: 'check', indexing, condition, at } : { kind: 'command', name: 'check', words: [], at };
  });

  private target = this.RULE('target', (): Ast.Target => {
    const indexing = this.OPTION(() => this.SUBRULE(this.indexing));
    return { indexing, reference: this.SUBRULE(this.reference) };
  });

  private targets = this.RULE('targets', (): Ast.Target[] => {
    const targets: Ast.Target[] = [];
    this.MANY_SEP({ SEP: this.t[','], DEF: () => targets.push(this.SUBRULE(this.target)) });
    return targets;
  });

  private change = this.RULE('change', (): Ast.Change => {
    const word = this.CONSUME(this.t.change);
    const kind = word.image as Ast.Change['kind'];
    const target = this.SUBRULE(this.target);
    const value = this.OPTION({
      GATE: () => kind === 'let' || kind.endsWith('fix'),
      DEF: () => (this.CONSUME(this.t[':=']), this.SUBRULE(this.expression)),
    });
    this.ACTION(() => kind === 'let' && !value && this.expected('":="'));
    this.SUBRULE(this.terminator);
    return { kind, ...target, value, at: this.at(word) };
  });

  private forLoop = this.RULE('forLoop', (): Ast.ForLoop => {
    const at = this.at(this.CONSUME(this.t.for));
    const label = this.OPTION(() => this.CONSUME(this.t.name).image);
    const indexing = this.SUBRULE(this.indexing);
    this.OPTION1(() => this.CONSUME(this.t[':']));
    return { kind: 'for', label, indexing, body: this.SUBRULE(this.statement), at };
  });

  private repeatLoop = this.RULE('repeatLoop', (): Ast.RepeatLoop => {
    const { t } = this;
    const at = this.at(this.CONSUME(t.repeat));
    const label = this.OPTION({ GATE: () => !this.sees(t.loopTest), DEF: () => this.CONSUME(t.name).image });
    const before = this.OPTION1(() => this.SUBRULE(this.loopTest));
    const body = this.SUBRULE(this.block);
    const after = this.OPTION2(() => this.SUBRULE1(this.loopTest));
    return { kind: 'repeat', label, before, body, after, at };
  });

  private loopTest = this.RULE('loopTest', (): Ast.Expression => {
    const word = this.CONSUME(this.t.loopTest);
    const test = this.SUBRULE(this.expression);
    return word.image === 'while' ? test : { kind: 'operation', operator: 'not', operands: [test], at: this.at(word) };
  });

  private branch = this.RULE('branch', (): Ast.Branch => {
    const at = this.at(this.CONSUME(this.t.if));
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(this.t.then);
    const body = this.SUBRULE(this.statement);
    const otherwise = this.OPTION(() => (this.CONSUME(this.t.else), this.SUBRULE1(this.statement))) ?? [];
    return { kind: 'if', condition, body, otherwise, at };
  });

  private problem = this.RULE('problem', (): Ast.Problem => {
    const { t } = this;
    const at = this.at(this.CONSUME(t.problem));
    const name = this.CONSUME(t.name).image;
    this.ACTION(() => (this.sees(t['{']) || this.sees(t['['])) && fail(at, 'indexed problems are not supported'));
    const members = this.OPTION(() => (this.CONSUME(t[':']), this.SUBRULE(this.targets)));
    this.SUBRULE(this.terminator);
    return { kind: 'problem', name, members, at };
  });

  private read = this.RULE('read', (): Ast.Read => {
    const at = this.at(this.CONSUME(this.t.read));
    this.ACTION(() => this.LA(1).image === 'table' && fail(at, '"read table" is not supported: use a data file'));
    const targets = this.SUBRULE(this.targets);
    this.ACTION(() => this.sees(this.t[';']) && fail(at, '"read" without "< file" is not supported'));
    this.CONSUME(this.t['<']);
    const words = this.SUBRULE(this.words);
    return { kind: 'read', targets, path: this.ACTION(() => words.join(' ')), at };
  });

  private wordCommand = this.RULE('wordCommand', (): Ast.WordCommand => {
    const name = this.CONSUME(this.t.name);
    return { kind: 'command', name: name.image, words: this.SUBRULE(this.words), at: this.at(name) };
  });

  /** The rest of a command, split at blanks and commas. */
  private words = this.RULE('words', (): string[] => {
    const { t } = this;
    const words: string[] = [];
    let end = -1;
    let braces = 0;
    this.MANY({
      GATE: () => !this.sees(t[';']) && !(braces === 0 && this.sees(t['}'])),
      DEF: () => {
        const { image, startOffset } = this.CONSUME(t.any);
        braces += Number(image === '{') - Number(image === '}');
        if (image === ',') return;
        words.push((startOffset === end ? words.pop() : '') + unquote(image));
        end = startOffset + image.length;
      },
    });
    this.OPTION({ GATE: () => !this.sees(EOF), DEF: () => this.CONSUME(t[';']) });
    return words;
  });
}

let parser: StatementParser | undefined;

/** Parses model-mode text that starts at position `base`. */
export function parseStatements(text: string, base: Position): Ast.Statement[] {
  if (!parser) {
    const { tokens, lexer } = createVocabulary();
    parser = new StatementParser(tokens, lexer);
  }
  return parser.parse(text, base);
}
