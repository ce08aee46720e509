import type { Expr } from '../expression/node.js';
import { reachable } from '../expression/walk.js';
import type { Problem } from '../problem/problem.js';
import { definedOriginals } from './definitions.js';
import type { LiftedProblem, LinearRow, Term } from './lifted-problem.js';

export interface ListingOptions {
  /** Entries shown in each section, and characters in each expression. */
  readonly maxEntries?: number;
  readonly maxWidth?: number;
}

export interface LiftedListingOptions extends ListingOptions {
  /** Per original variable of the lifted problem, the number in its name; auxiliaries count on from `firstAuxiliary`. */
  readonly numbers?: ArrayLike<number>;
  readonly firstAuxiliary?: number;
}

const WIDEST = 1e6;

function number(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(12))) : value > 0 ? 'inf' : '-inf';
}

function sumText(parts: readonly string[], coefficients: ArrayLike<number>, constant: number): string {
  if (parts.length === 0) return number(constant);
  const terms = parts.map((part, k) => ` ${coefficients[k] < 0 ? '' : '+'}${number(coefficients[k])}*${part}`);
  return `(${constant === 0 ? '' : number(constant)}${terms.join('')})`;
}

function rangeText(body: string, lower: number, upper: number): string {
  if (lower === upper) return `${body} = ${number(upper)}`;
  if (lower === -Infinity) return upper === Infinity ? `${body} is defined` : `${body} <= ${number(upper)}`;
  return upper === Infinity ? `${body} >= ${number(lower)}` : `${number(lower)} <= ${body} <= ${number(upper)}`;
}

function domainText(name: string, lower: number, upper: number, integer: number): string {
  if (integer && lower === 0 && upper === 1) return `${name} binary`;
  return `${name} [ ${number(lower)} , ${number(upper)} ]${integer ? ' integer' : ''}`;
}

function section(title: string, count: number, line: (index: number) => string, limit = Infinity): string[] {
  const lines = [`${title}:`];
  for (let k = 0; k < Math.min(count, limit); k++) lines.push(line(k));
  if (count > limit) lines.push(`... and ${count - limit} more`);
  return lines;
}

function shorten(text: string, width = WIDEST): string {
  return text.length > width ? `${text.slice(0, width)} ...` : text;
}

/** The problem in Couenne's names: `x_i` is continuous and `y_i` integer. */
export function formatProblem(problem: Problem, { maxEntries, maxWidth }: ListingOptions = {}): string[] {
  const name = (j: number): string => `${problem.integer[j] ? 'y' : 'x'}_${j}`;
  const expression = (root: Expr): string => {
    const texts = new Map<Expr, string>();
    for (const node of reachable([root])) {
      const parts = node.children.map((child) => texts.get(child) as string);
      texts.set(node, shorten(nodeText(node, parts, name), maxWidth));
    }
    return texts.get(root) as string;
  };
  const { rows, lower, upper, integer } = problem;
  const rowText = (i: number): string => rangeText(expression(rows[i].body), rows[i].lower, rows[i].upper);
  return ['objectives:', `min ${expression(problem.objective)}`].concat(
    section('constraints', rows.length, rowText, maxEntries),
    section('variables', lower.length, (j) => domainText(name(j), lower[j], upper[j], integer[j]), maxEntries),
    'end',
  );
}

function nodeText(node: Expr, parts: readonly string[], name: (variable: number) => string): string {
  switch (node.kind) {
    case 'variable':
      return name(node.index);
    case 'sum':
      return sumText(parts, node.coefficients, node.constant);
    case 'product':
      return `(${parts.join('*')})`;
    case 'unary':
      return node.operator.format(parts[0]);
    case 'binary':
      return node.operator.format(parts[0], parts[1]);
    case 'choice':
      return `(if ${parts[0]} then ${parts[1]} else ${parts[2]})`;
  }
}

/** Couenne's names for lifted variables: an auxiliary is `w_i`, or `z_i` if it is an integer. */
export function liftedNames(problem: LiftedProblem, options: LiftedListingOptions = {}): (variable: number) => string {
  const { originalCount, integer } = problem;
  const defined = new Set(definedOriginals(problem));
  return (j) => {
    const letters = j >= originalCount || defined.has(j) ? 'wz' : 'xy';
    const number =
      j < originalCount ? (options.numbers?.[j] ?? j) : j - originalCount + (options.firstAuxiliary ?? originalCount);
    return `${letters[integer[j]]}_${number}`;
  };
}

export function formatLinear(row: LinearRow, name: (variable: number) => string): string {
  return rangeText(sumText(Array.from(row.index, name), row.value, 0), row.lower, row.upper);
}

/** The lifted problem. An auxiliary is defined with `:=`, or with `>=` or `<=` where only that half is enforced. */
export function formatLifted(problem: LiftedProblem, options: LiftedListingOptions = {}): string[] {
  const { lower, upper, integer, cost, rows } = problem;
  const name = liftedNames(problem, options);
  const definitions = new Map<number, string>();
  for (const term of problem.terms)
    definitions.set(term.result, `${[':=', '>=', '<=', ':='][term.sides]} ${termText(term, name)}`);
  problem.defines.forEach((j, i) => {
    const { index, value } = rows[i];
    if (j < 0) return;
    const own = index.indexOf(j);
    const isOther = (_: number, k: number): boolean => k !== own;
    const weights = value.filter(isOther).map((a) => -a / value[own]);
    definitions.set(
      j,
      `:= ${sumText(Array.from(index.filter(isOther), name), weights, rows[i].lower / value[own] + 0)}`,
    );
  });
  const constraints = rows.filter((_, i) => problem.defines[i] < 0);
  const costly = Array.from(cost.keys()).filter((j) => cost[j] !== 0);
  const objective = sumText(
    costly.map(name),
    costly.map((j) => cost[j]),
    problem.offset,
  );
  const variable = (j: number): string => {
    const head = definitions.has(j) ? `${name(j)} ${shorten(definitions.get(j) as string, options.maxWidth)}` : name(j);
    return domainText(head, lower[j], upper[j], integer[j]);
  };
  const constraint = (i: number): string => shorten(formatLinear(constraints[i], name), options.maxWidth);
  return ['objectives:', `min ${shorten(objective, options.maxWidth)}`].concat(
    section('constraints', constraints.length, constraint, options.maxEntries),
    problem.sets.map(({ type, members }) => `SOS${type}(${members.map(name).join(', ')})`),
    section('variables', problem.variableCount, variable, options.maxEntries),
    'end',
  );
}

function termText(term: Term, name: (variable: number) => string): string {
  const args = term.args.map(name);
  if (term.kind === 'binary') return term.operator.format(args[0], args[1]);
  if (term.kind === 'unary') {
    return term.operator.format(
      term.scale === 1 && term.shift === 0 ? args[0] : sumText(args, [term.scale], term.shift),
    );
  }
  const products = term.entries.map(({ first, second }) => `${args[first]}*${args[second]}`);
  return sumText(
    products,
    term.entries.map((entry) => entry.coefficient),
    0,
  );
}
