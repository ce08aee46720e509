import type { Frame } from '../evaluate/evaluator.js';
import type { Tuple } from '../evaluate/sets.js';
import { checkSize } from '../evaluate/values.js';
import { Resolver, type Scope } from '../resolve.js';
import { fail, type PlacedSource, type Position } from '../source.js';
import type { ForLoop, Read, RepeatLoop, Statement, WordCommand } from '../syntax/ast.js';
import { parseStatements } from '../syntax/parser.js';
import { matchAt, NAME, skipBlanks, statementEnd } from '../syntax/scan.js';
import { applyChange, assign, exclude } from './changes.js';
import { DataTokens, type OpenFile } from './data-tokens.js';
import { DataReader } from './data.js';
import { declare } from './declare.js';
import { resolveCommand } from './resolve-command.js';
import { applySetting } from './settings.js';
import { Workspace } from './workspace.js';

const MAX_FILE_DEPTH = 30;
const MAX_PASSES = 1_000_000;
const DATA_WORDS = ['set', 'param', 'var', 'defaultsym'];

/** A file being run. */
interface Reading {
  inData: boolean;
  /** A command ends data mode, but data for declared names is still understood after it. */
  sawData: boolean;
  ended: boolean;
}

/** What the statements within one top-level statement share. */
interface Run {
  file: Reading;
  frame: Frame;
  resolver: Resolver;
  /** Statements are resolved when they first run, since an earlier one in their block may declare names. */
  scopes: Map<Statement, Scope | undefined>;
}

/** A `break` or `continue` on its way to its loop. */
type Jump = WordCommand | undefined;

/** Runs sources up to their first `solve`, and so sets up the problem that it would have solved. */
export class Interpreter {
  workspace = new Workspace();
  /** The statement being run. */
  at: Position = 0;
  private data = new DataReader(this.workspace);
  /** After `solve`, only a data section is still read; after a command that would start over, nothing. */
  private phase: 'running' | 'solved' | 'over' = 'running';
  private readonly skippedNames = new Set<string>();
  private fileDepth = 0;
  private passes = 0;

  constructor(
    private readonly open: OpenFile,
    private readonly note: (at: Position, text: string) => void,
  ) {}

  runSource(source: PlacedSource, inData: boolean): void {
    this.phase = 'running';
    this.runFile(source, inData);
  }

  private runFile(source: PlacedSource, inData: boolean): Reading {
    const { text, base } = source;
    const file: Reading = { inData, sawData: inData, ended: false };
    if (++this.fileDepth > MAX_FILE_DEPTH) fail(this.at, `${source.name} includes itself`);
    for (let offset = skipBlanks(source, 0); offset < text.length && !file.ended; offset = skipBlanks(source, offset)) {
      this.at = base + offset;
      const word = matchAt(NAME, text, offset);
      const next = skipBlanks(source, offset + word.length);
      const subject = matchAt(NAME, text, next) || text[next];
      if (this.phase !== 'over' && this.isData(file, word, subject)) {
        offset = this.data.statement(new DataTokens(source, offset, this.open));
        continue;
      }
      const start = offset;
      offset = text[start] === ';' ? start + 1 : statementEnd(source, start);
      if (text[start] === ';') continue;
      if (DATA_WORDS.includes(word) && this.skippedNames.has(subject) && (file.inData || file.sawData)) continue;
      if (word !== 'include') file.inData = false;
      if (this.phase !== 'running' && word !== 'end' && !(word === 'data' && subject === ';')) {
        this.skipLate(word, subject);
        continue;
      }
      const run: Run = {
        file,
        frame: { dummies: [] },
        resolver: new Resolver(this.workspace.entities),
        scopes: new Map(),
      };
      const jump = this.runAll(parseStatements(text.slice(start, offset), base + start), undefined, run);
      if (jump)
        fail(jump.at, `this "${jump.name}" is outside ${jump.words[0] ? `the loop ${jump.words[0]}` : 'a loop'}`);
    }
    this.fileDepth--;
    return file;
  }

  private isData({ inData, sawData }: Reading, word: string, subject: string): boolean {
    const { entities } = this.workspace;
    if (!DATA_WORDS.includes(word)) return inData && entities.get(word)?.kind === 'var' && subject === ':';
    if (this.skippedNames.has(subject) && !entities.has(subject)) return false;
    return inData || (sawData && (subject === ':' || subject === 'default' || entities.has(subject)));
  }

  private skipLate(word: string, subject: string): void {
    if (DATA_WORDS.includes(word) && !this.workspace.entities.has(subject)) this.skippedNames.add(subject);
    if (['reset', 'update', 'solve'].includes(word)) this.phase = 'over';
    this.note(this.at, `skipped "${word || '{'}", which comes after the problem is complete`);
  }

  private runAll(statements: Statement[], scope: Scope | undefined, run: Run): Jump {
    const { phase } = this;
    for (const statement of statements) {
      this.at = statement.at;
      if (this.phase !== phase) this.skipLate(statement.kind === 'command' ? statement.name : statement.kind, '');
      else {
        const jump = this.run(statement, scope, run);
        if (jump) return jump;
      }
    }
    return undefined;
  }

  private run(statement: Statement, outer: Scope | undefined, run: Run): Jump {
    const { workspace } = this;
    const { frame, scopes } = run;
    if (statement.kind === 'command') return this.command(statement, run.file);
    if (statement.kind === 'repeat') return this.repeat(statement, outer, run);
    if (statement.kind === 'let' && statement.reference.name === '_var' && !statement.reference.suffix) {
      this.note(statement.at, 'skipped "let" of _var: these starting values are not used');
      return undefined;
    }
    if (!scopes.has(statement)) {
      const resolver = statement.kind === 'declaration' ? new Resolver(workspace.entities) : run.resolver;
      if (statement.kind === 'declaration') declare(statement, workspace.entities, resolver);
      scopes.set(
        statement,
        statement.kind === 'declaration' ? outer : resolveCommand(statement, outer, resolver, workspace),
      );
      if (resolver.randomAt !== undefined) this.note(resolver.randomAt, "these random numbers differ from AMPL's");
    }
    switch (statement.kind) {
      case 'declaration':
        break;
      case 'check':
        workspace.checks.push({ check: statement, frame: { dummies: frame.dummies.slice() } });
        break;
      case 'if':
        return this.runAll(
          workspace.evaluator.holds(statement.condition, frame) ? statement.body : statement.otherwise,
          outer,
          run,
        );
      case 'for':
        return this.forLoop(statement, scopes.get(statement), run);
      case 'problem':
        if (statement.members && workspace.isProblem(statement.name))
          fail(statement.at, `${statement.name} is already declared`);
        workspace.switchProblem(statement.name);
        for (const member of statement.members ?? []) exclude(workspace, member, frame, false);
        break;
      case 'read':
        this.read(statement, frame);
        break;
      default:
        applyChange(workspace, statement, frame);
    }
    return undefined;
  }

  /** Runs a loop's body once. Returns whether to go on, or else a jump that is meant for an outer loop. */
  private pass({ body, label, at }: ForLoop | RepeatLoop, scope: Scope | undefined, run: Run): boolean | WordCommand {
    const jump = this.runAll(body, scope, run);
    if (this.phase !== 'running') {
      this.note(at, 'skipped the rest of this loop');
      return false;
    }
    if (!jump) return true;
    return jump.words.length > 0 && jump.words[0] !== label ? jump : jump.name === 'continue';
  }

  private forLoop(loop: ForLoop, scope: Scope | undefined, run: Run): Jump {
    const { evaluator } = this.workspace;
    // The set is fixed before the first pass, whatever the body changes.
    const members: Tuple[] = [];
    evaluator.forEach(loop.indexing, run.frame, (tuple) => checkSize(members.push(tuple.slice()), loop.at));
    for (const member of members) {
      evaluator.bind(loop.indexing, member, run.frame);
      const outcome = this.pass(loop, scope, run);
      if (outcome !== true) return outcome || undefined;
    }
    return undefined;
  }

  private repeat(loop: RepeatLoop, scope: Scope | undefined, run: Run): Jump {
    if (!run.scopes.has(loop)) {
      run.scopes.set(loop, scope);
      for (const test of [loop.before, loop.after]) run.resolver.expression(test, scope, 'value');
    }
    const { evaluator } = this.workspace;
    while (evaluator.holds(loop.before, run.frame)) {
      if (++this.passes > MAX_PASSES) fail(loop.at, `this loop has not ended after ${MAX_PASSES} passes`);
      const outcome = this.pass(loop, scope, run);
      if (outcome !== true) return outcome || undefined;
      if (!evaluator.holds(loop.after, run.frame)) break;
    }
    return undefined;
  }

  private read({ targets, path, at }: Read, frame: Frame): void {
    const { evaluator } = this.workspace;
    const tokens = this.workspace.inputs.get(path) ?? new DataTokens(this.open(path, at), 0, this.open);
    this.workspace.inputs.set(path, tokens);
    for (const { indexing, reference } of targets) {
      evaluator.forEach(indexing, frame, () => {
        assign(this.workspace, reference, evaluator.subscripts(reference, frame), tokens.atom());
      });
    }
  }

  private command(command: WordCommand, file: Reading): Jump {
    const { name, words, at } = command;
    const { workspace } = this;
    if (name === 'break' || name === 'continue') return command;
    if (name === 'end') file.ended = true;
    else if (['model', 'data', 'include', 'commands'].includes(name)) this.fileCommand(command, file);
    else if (name === 'reset' && words.length === 0) {
      this.workspace = new Workspace();
      this.data = new DataReader(this.workspace);
      file.sawData = false;
    } else if (name === 'solve' || name === 'quit' || name === 'exit') {
      if (name === 'solve' && workspace.isProblem(words[0])) workspace.switchProblem(words[0]);
      this.phase = name === 'solve' ? 'solved' : 'over';
      if (name === 'solve') this.note(at, 'skipped "solve": the problem is taken as it stands here');
    } else if (!applySetting(workspace, command)) {
      this.note(at, `skipped "${name === 'option' ? `option ${words[0] ?? ''}`.trim() : name}"`);
    }
    return undefined;
  }

  private fileCommand({ name, words, at }: WordCommand, file: Reading): void {
    if (words.length === 0) {
      if (name !== 'model' && name !== 'data') fail(at, `"${name}" needs the name of a file`);
      file.inData = file.sawData = name === 'data';
    }
    for (const path of words) {
      if (path.startsWith('(')) fail(at, 'a file name that is an expression is not supported');
      const included = this.runFile(this.open(path, at), name === 'data' || (name === 'include' && file.inData));
      if (name === 'include') file.inData = included.inData;
      file.sawData ||= file.inData;
    }
  }
}
