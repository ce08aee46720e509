import type { Entity } from '../entity.js';
import { formatAtom, formatTuple, keyOf, ListedSet, type Atom, type Tuple } from '../evaluate/sets.js';
import type { Value } from '../evaluate/values.js';
import { counted, fail, type Position } from '../source.js';
import type { DataTokens } from './data-tokens.js';
import type { Workspace } from './workspace.js';

/** Subscripts, of which those left open (`*`) come from the data that follows. */
type Template = (Atom | undefined)[];

/** Reads data statements. Their shape depends on the declarations, so no grammar alone can read them. */
export class DataReader {
  /** Stands for a value that is not given. */
  private blank = '.';
  private tokens!: DataTokens;

  constructor(private readonly workspace: Workspace) {}

  /** Reads one statement and returns the offset of its end. */
  statement(tokens: DataTokens): number {
    this.tokens = tokens;
    if (tokens.accept('set')) this.set();
    else if (tokens.accept('defaultsym')) this.blank = String(tokens.atom());
    else {
      if (!tokens.accept('param')) tokens.accept('var');
      const fallback = tokens.accept('default') ? tokens.atom() : undefined;
      if (fallback !== undefined || tokens.text === ':') this.columns(fallback);
      else this.param();
    }
    return tokens.finish();
  }

  private entity(kind: 'set' | 'param', at = this.tokens.at, name = String(this.tokens.atom('a name'))): Entity {
    const entity = this.workspace.entities.get(name) ?? fail(at, `${name} is not declared`);
    const fits = kind === 'set' ? entity.kind === 'set' : ['param', 'var', 'constraint'].includes(entity.kind);
    if (!fits) fail(at, `${name} is declared as ${entity.kind}, not as ${kind}`);
    if (entity.definition) fail(at, `${name} is computed in the model, so it takes no data: declare it with "default"`);
    entity.changed();
    entity.computed.clear();
    return entity;
  }

  private give(entity: Entity, tuple: Tuple, value: Value, at: Position): void {
    const key = keyOf(tuple);
    const replaceable = this.workspace.updatable.has(entity) || entity.kind === 'var';
    if (entity.given.get(key)?.fromData && !replaceable) fail(at, `${entity.label(tuple)} already has a value`);
    entity.given.set(key, { tuple, value, at, fromData: true });
  }

  private value(entity: Entity, tuple: Tuple): void {
    const { tokens } = this;
    const { at } = tokens;
    if (tokens.accept(this.blank)) return;
    if (!tokens.atAtom) tokens.expected(`a value for ${entity.label(tuple)}`);
    const value = tokens.atom();
    if (typeof value === 'string' && !entity.attribute('symbolic')) {
      fail(at, `expected a number for ${entity.label(tuple)} but found ${formatAtom(value.slice(0, 40))}`);
    }
    this.give(entity, tuple, value, at);
  }

  private set(): void {
    const { tokens } = this;
    const { at } = tokens;
    const entity = this.entity('set');
    const subscripts = tokens.text === '[' || entity.arity > 0 ? this.template('[', ']', entity.arity) : [];
    if (subscripts.includes(undefined)) fail(at, 'the subscripts of a set cannot be "*"');
    const members = new ListedSet();
    this.give(entity, subscripts as Tuple, members, at);
    const add = (tuple: Tuple, where: Position): void => addMember(members, tuple, entity, where);
    this.records(entity.dimension, '(', add, (tuple) => {
      const where = tokens.at;
      if (tokens.accept('+')) add(tuple, where);
      else if (!tokens.accept('-')) tokens.expected('"+" or "-"');
    });
  }

  private param(): void {
    const { tokens } = this;
    const entity = this.entity('param');
    if (tokens.accept('default')) entity.dataDefault = tokens.atom();
    const read = (tuple: Tuple): void => this.value(entity, tuple);
    this.records(entity.arity, '[', read, read);
  }

  /** `param : [SET :] a b c := ...`: several parameters over the same subscripts, which may also define a set. */
  private columns(fallback: Atom | undefined): void {
    const { tokens } = this;
    tokens.expect(':');
    const columns: Entity[] = [];
    let index: { entity: Entity; members: ListedSet } | undefined;
    while (tokens.atAtom) {
      const { at } = tokens;
      const name = String(tokens.atom());
      if (columns.length === 0 && !index && tokens.accept(':')) {
        index = { entity: this.entity('set', at, name), members: new ListedSet() };
        if (index.entity.arity > 0) fail(at, `${name} is an indexed set`);
        this.give(index.entity, [], index.members, at);
        continue;
      }
      const entity = this.entity('param', at, name);
      const width = index?.entity.dimension ?? columns[0]?.arity ?? entity.arity;
      if (entity.arity !== width)
        fail(at, `${name} takes ${counted(entity.arity, 'subscript')}, but this table has ${width}`);
      entity.dataDefault = fallback ?? entity.dataDefault;
      columns.push(entity);
    }
    if (columns.length === 0 && !index) tokens.expected('a name');
    tokens.expect(':=');
    this.records(index?.entity.dimension ?? columns[0].arity, '[', (tuple, at) => {
      if (index) addMember(index.members, tuple, index.entity, at);
      for (const entity of columns) this.value(entity, tuple);
    });
  }

  /** Reads templates, lists and tables up to the semicolon. `record` and `cell` read what follows the subscripts. */
  private records(
    width: number,
    opener: '(' | '[',
    record: (tuple: Tuple, at: Position) => void,
    cell?: (tuple: Tuple) => void,
  ): void {
    const { tokens } = this;
    let template: Template = new Array<undefined>(width).fill(undefined);
    let transposed = false;
    while (tokens.text !== ';' && tokens.text !== '') {
      const { at } = tokens;
      if (tokens.accept(':=')) continue;
      if (cell && tokens.atTranspose && (opener === '[' || width > 1)) {
        for (const text of ['(', 'tr', ')']) tokens.expect(text);
        transposed = true;
        if (tokens.atAtom) this.table(template, transposed, cell);
      } else if (tokens.text === '(' || tokens.text === opener) {
        const read = tokens.text === '(' ? this.template('(', ')', width) : this.template('[', ']', width);
        transposed = false;
        if (read.includes(undefined)) template = read;
        else {
          tokens.accept(':=');
          record(read as Tuple, at);
        }
      } else if (cell && tokens.accept(':')) this.table(template, transposed, cell);
      else {
        if (/^(param|set|var)$/.test(tokens.text) && tokens.startsLine) tokens.expected('";"');
        record(
          template.map((atom) => atom ?? tokens.atom(opener === '(' ? 'a member' : 'a subscript')),
          at,
        );
        if (tokens.at === at) tokens.expected('";"');
      }
    }
  }

  private template(opener: string, closer: string, width: number): Template {
    const { tokens } = this;
    const { at } = tokens;
    const template: Template = [];
    tokens.expect(opener);
    while (!tokens.accept(closer)) template.push(tokens.accept('*') ? undefined : tokens.atom(`"${closer}"`));
    if (template.length !== width) fail(at, `expected ${counted(width, 'component')} here, not ${template.length}`);
    return template;
  }

  /** Each heading line gives one subscript per column, and the row labels give the others. */
  private table(template: Template, transposed: boolean, cell: (tuple: Tuple) => void): void {
    const { tokens } = this;
    const { at } = tokens;
    const headings: Atom[][] = [];
    do {
      const heading: Atom[] = [];
      do heading.push(tokens.atom('a column label'));
      while (tokens.atAtom);
      if (headings.push(heading) > 1 && heading.length !== headings[0].length)
        fail(at, 'the headings differ in length');
    } while (tokens.accept(':'));
    tokens.expect(':=');
    const open = template.filter((atom) => atom === undefined).length;
    if (open <= headings.length) fail(at, `this table gives more subscripts than the ${open} expected`);
    while (tokens.atAtom) {
      const row = Array.from({ length: open - headings.length }, () => tokens.atom('a row label'));
      for (let column = 0; column < headings[0].length; column++) {
        const labels = headings.map((heading) => heading[column]);
        const free = transposed ? labels.concat(row) : row.concat(labels);
        cell(template.map((atom) => atom ?? free.shift()!));
      }
    }
  }
}

function addMember(members: ListedSet, tuple: Tuple, entity: Entity, at: Position): void {
  if (!members.add(tuple)) fail(at, `${formatTuple(tuple)} is listed twice in ${entity.name}`);
}
