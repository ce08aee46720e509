import { opNamed } from '../evaluate/arithmetic.js';
import { fail, type Position } from '../source.js';
import type { Expression, Indexing, Piecewise, Relation } from './ast.js';

/** Operators from the loosest to the tightest. Iterated operators end in `{}`. */
const LEVELS = [
  '<==>',
  '==> <==',
  'or',
  'exists{} forall{}',
  'and',
  'not',
  '< <= = != >= >',
  'in !in within !within',
  'then',
  'union diff symdiff',
  'union{}',
  'inter',
  'inter{}',
  'cross',
  'setof{}',
  '.. by',
  '&',
  '+ - less',
  'sum{} prod{} min{} max{} alldiff{}',
  '* / div mod',
  'negate plus integer interval <<',
  '^',
  'count{}',
];
const ARITHMETIC = ['+', '-', '*', '/', '^', 'div', 'mod', 'less'];
const SYNONYMS: Record<string, string> = { '==': '=', '<>': '!=', '**': '^', '&&': 'and', '||': 'or', '!': 'not' };
const UNARY: Record<string, string> = { '-': 'negate', '+': 'plus' };

export function canonical(spelling: string): string {
  return Object.hasOwn(SYNONYMS, spelling) ? SYNONYMS[spelling] : spelling;
}

let precedences: Map<string, number> | undefined;

function precedence(operator: string): number {
  precedences ??= new Map(LEVELS.flatMap((level, rank) => level.split(' ').map((name) => [name, rank + 1] as const)));
  return precedences.get(operator) ?? 0;
}

/** Whether an operator yields a truth value. Such operators end an attribute: `var x >= 0 <= 1`. */
export function isLogical(spelling: string): boolean {
  return precedence(canonical(spelling)) < precedence('then');
}

/** An operator waiting for its last operand. */
interface Pending {
  operator: string;
  at: Position;
  rank: number;
  /** Where its operands start on the operand stack. */
  first: number;
  build?: (operand: Expression) => Expression;
}

/** An open bracket, call, `if` or `numberof`. */
interface Group {
  opener: string;
  at: Position;
  first: number;
  /** How many pending operators lie outside it. */
  floor: number;
  callee?: string;
}

/**
 * Builds an expression from its tokens by operator precedence. Its stacks are explicit, so parentheses, calls and
 * conditionals nest to any depth.
 */
export class OperatorStack {
  private readonly operands: Expression[] = [];
  private readonly pending: Pending[] = [];
  private readonly groups: Group[] = [];

  /** What opened the innermost unfinished group. */
  get opener(): string | undefined {
    return this.groups.at(-1)?.opener;
  }

  get inBrackets(): boolean {
    return this.opener === '(' || this.opener === '[';
  }

  /** Whether the next operand starts an item of a parenthesized list. */
  get atListItem(): boolean {
    return this.opener === '(' && this.pending.length === this.floor;
  }

  /** Whether an `else` belongs to this expression and not to an `if` command around it. */
  get awaitsElse(): boolean {
    return this.elseOwner() >= 0;
  }

  operand(expression: Expression): void {
    this.operands.push(expression);
  }

  unary(spelling: string, at: Position): void {
    this.prefix(UNARY[spelling] ?? canonical(spelling), at);
  }

  iterate(operator: string, indexing: Indexing, at: Position): void {
    this.prefix(`${operator}{}`, at, (body) => ({ kind: 'iteration', operator, indexing, body, at }));
  }

  /** `atleast k {...} condition` compares k with a count. */
  cardinality(word: string, threshold: Expression, indexing: Indexing, at: Position): void {
    const relation = word === 'atleast' ? '<=' : word === 'atmost' ? '>=' : '=';
    this.prefix('count{}', at, (body) => {
      const count: Expression = { kind: 'iteration', operator: 'count', indexing, body, at };
      return { kind: 'comparison', relations: [relation], operands: [threshold, count], parenthesized: true, at };
    });
  }

  piecewise(term: Omit<Piecewise, 'argument'>): void {
    this.prefix('<<', term.at, (argument) => ({ ...term, argument }));
  }

  infix(spelling: string, at: Position): void {
    const operator = canonical(spelling);
    const rank = precedence(operator);
    const rightAssociative = operator === '^' || operator === '==>';
    this.reduce(rightAssociative || operator === 'by' ? rank + 1 : rank);
    if (operator !== 'by') this.pending.push({ operator, at, rank, first: this.operands.length - 1 });
    else if (this.pending.at(-1)?.operator !== '..' || this.operands.length - this.pending.at(-1)!.first !== 2) {
      fail(at, '"by" must follow a range, as in 1..9 by 2');
    }
  }

  open(opener: string, at: Position, callee?: string): void {
    this.groups.push({ opener, at, callee, first: this.operands.length, floor: this.pending.length });
  }

  comma(): void {
    this.reduce(0);
  }

  /** `numberof value in (list)` goes on as a call. */
  numberofList(): void {
    this.reduce(0);
    Object.assign(this.groups.at(-1)!, { opener: '(', callee: 'numberof' });
  }

  then(): void {
    this.reduce(0);
    const { at, first } = this.groups.pop()!;
    this.pending.push({ operator: 'if', at, rank: precedence('then'), first });
  }

  else(): void {
    const owner = this.elseOwner();
    while (this.pending.length > owner + 1) this.reduceOne();
  }

  close(closer: string, closerAt: Position): void {
    this.reduce(0);
    const { opener, at, first, callee } = this.groups.pop()!;
    const operands = this.operands.splice(first);
    const brackets = opener + closer;
    if (brackets !== '()' && (callee || operands.length !== 2)) {
      if (opener === '(') fail(closerAt, 'expected ")" but found "]"');
      fail(at, 'square brackets hold the subscripts of a name, or an interval such as [0, 1]');
    }
    const [only] = operands;
    if (callee) this.operand({ kind: 'call', name: callee, operands, at });
    else if (brackets !== '()') this.operand({ kind: 'operation', operator: brackets, operands, at });
    else if (operands.length > 1) this.operand({ kind: 'operation', operator: 'tuple', operands, at });
    else this.operand(only.kind === 'comparison' ? { ...only, parenthesized: true } : only);
  }

  /** The whole expression, or what it still lacks. */
  finish(): Expression | string {
    this.reduce(0);
    const [group] = this.groups;
    if (!group) return this.operands[0];
    return { if: '"then"', numberof: '"in"', '[': '"]"' }[this.opener!] ?? '")"';
  }

  /** Ends the condition of `{if condition}`, which has no `then`. */
  guard(): void {
    this.reduce(0);
    const { at, first } = this.groups.pop()!;
    this.operand({ kind: 'operation', operator: 'guard', operands: this.operands.splice(first), at });
  }

  private get floor(): number {
    return this.groups.at(-1)?.floor ?? 0;
  }

  private elseOwner(): number {
    let end = this.operands.length;
    for (let index = this.pending.length - 1; index >= this.floor; index--) {
      const { operator, first } = this.pending[index];
      if ((operator === 'if' || operator === '==>') && end - first === 2) return index;
      end = first + 1;
    }
    return -1;
  }

  private prefix(operator: string, at: Position, build?: Pending['build']): void {
    this.pending.push({ operator, at, rank: precedence(operator), first: this.operands.length, build });
  }

  private reduce(rank: number): void {
    while (this.pending.length > this.floor && this.pending.at(-1)!.rank >= rank) this.reduceOne();
  }

  private reduceOne(): void {
    const { operator, at, rank, first, build } = this.pending.pop()!;
    const operands = this.operands.splice(first);
    const [left, right] = operands;
    if (build) this.operand(build(left));
    else if (operator === 'plus') this.operand(left);
    else if (operator === 'interval') this.operand(asInterval(left));
    else if (operator === 'integer') this.operand({ kind: 'operation', operator, operands: [asInterval(left)], at });
    else if (rank !== precedence('=')) {
      const arithmetic = ARITHMETIC.includes(operator) ? opNamed(operator) : undefined;
      this.operand({ kind: 'operation', operator, operands, at, arithmetic });
    } else if (left.kind === 'comparison' && !left.parenthesized) {
      left.relations.push(operator as Relation);
      left.operands.push(right);
      this.operand(left);
    } else this.operand({ kind: 'comparison', relations: [operator as Relation], operands, at });
  }
}

/** Where a set is expected, `(a, b)` is an open interval. */
export function asInterval(expression: Expression): Expression {
  const isPair = expression.kind === 'operation' && expression.operator === 'tuple' && expression.operands.length === 2;
  return isPair ? { ...expression, operator: '()' } : expression;
}
