import type { Clock } from '../clock.js';
import type { Expr } from '../expression/node.js';
import { factorsOf, linearView, reachable } from '../expression/walk.js';
import { addDown } from '../interval/index.js';
import type { Problem } from '../problem/problem.js';
import { eliminationOrder, type Step } from './order.js';
import { addTable, minimiseOverLast, sumOverSubsets, type Table, tabulate } from './tables.js';

/** The largest table then takes 32 MB. */
const MOST_NEIGHBOURS = 21;
const MOST_ENTRIES = 2 ** 26;
/** Limits on one term: the steps of a walk over it, and the work of its table, which is made without a pause. */
const MOST_VISITS = 2000;
const MOST_TERM_WORK = 1e8;
/** The rounding error of the sums must be far within the default gap. */
const MOST_ERROR = 1e-7;
const NODE_WORK = 5;

interface Piece {
  readonly node: Expr;
  readonly weight: number;
  readonly scope: readonly number[];
  /** Of making its table; 0 for a product of variables, which needs none. */
  readonly work: number;
}

/**
 * Minimises a function of binaries by nonserial dynamic programming (Bertelè and Brioschi 1972): each variable in turn
 * is replaced by a table of its best contribution, given its neighbours. The work is exponential only in their number.
 */
export class Elimination {
  readonly work: number;
  readonly bytes: number;
  private readonly position: Int32Array;
  /** By step: the pieces whose first variable to go is that step's. */
  private readonly pieces: Piece[][];

  /** For the problem's objective over its box, without its rows. Nothing unless the tables stay small. */
  static of({ objective, variableCount, lower, upper, integer }: Problem): Elimination | undefined {
    if (!integer.every((flag, j) => flag === 1 && lower[j] === 0 && upper[j] === 1)) return undefined;
    const { children, coefficients, constant } = linearView(objective);
    const pieces: Piece[] = [];
    let size = 0;
    for (const [k, node] of children.entries()) {
      const piece = pieceOf(node, coefficients[k]);
      if (!piece) return undefined;
      pieces.push(piece);
      size += Math.abs(piece.weight) * Math.max(-node.lo, node.hi);
    }
    // No term passes through more additions than these, and integers add up exactly.
    const isExact = size < 2 ** 52 && pieces.every(({ node, weight }) => node.integer && Number.isInteger(weight));
    const error = isExact ? 0 : Number.EPSILON * size * (pieces.length + 2 * variableCount + MOST_NEIGHBOURS);
    const scopes = pieces.map(({ scope }) => scope);
    const steps = error <= MOST_ERROR ? eliminationOrder(variableCount, scopes, MOST_NEIGHBOURS) : undefined;
    return steps && entriesOf(steps) <= MOST_ENTRIES ? new Elimination(steps, pieces, constant, error) : undefined;
  }

  private constructor(
    private readonly steps: readonly Step[],
    pieces: readonly Piece[],
    private readonly constant: number,
    private readonly error: number,
  ) {
    this.position = new Int32Array(steps.length);
    steps.forEach(({ variable }, k) => (this.position[variable] = k));
    this.pieces = steps.map(() => []);
    for (const piece of pieces) this.pieces[this.firstStepOf(piece.scope)].push(piece);
    this.work = steps.reduce((sum, { neighbours }, k) => {
      const tabulated = this.pieces[k].filter(({ work }) => work > 0);
      const passes = neighbours.length / 2 + tabulated.length + 4;
      return tabulated.reduce((total, { work }) => total + work, sum + passes * 2 ** neighbours.length);
    }, 0);
    this.bytes = 12 * entriesOf(steps);
  }

  /** A best point, and a bound that no point beats. Throws `OutOfTime` at the deadline. */
  async solve(clock: Clock): Promise<{ point: Float64Array; bound: number }> {
    const { steps } = this;
    const point = new Float64Array(steps.length);
    const waiting = steps.map((): Table[] => []);
    const choices: Uint8Array[] = [];
    let least = 0;
    for (const [k, { variable, neighbours }] of steps.entries()) {
      const table = await this.sumOfPieces(this.pieces[k], neighbours.concat(variable), point, clock);
      for (const part of waiting[k].splice(0)) addTable(part, table);
      const { rest, choices: best } = minimiseOverLast(table);
      choices.push(best);
      if (neighbours.length === 0) least += rest.values[0];
      else waiting[this.firstStepOf(neighbours)].push(rest);
    }
    for (let k = steps.length - 1; k >= 0; k--) {
      const { variable, neighbours } = steps[k];
      point[variable] = choices[k][neighbours.reduce((index, j, bit) => index + (point[j] << bit), 0)];
    }
    return { point, bound: addDown(addDown(least, -this.error), this.constant) };
  }

  private async sumOfPieces(pieces: Piece[], scope: number[], scratch: Float64Array, clock: Clock): Promise<Table> {
    await clock.checkpoint();
    const table = { scope, values: new Float64Array(2 ** scope.length) };
    for (const { scope: members, weight, work } of pieces) {
      if (work === 0) table.values[members.reduce((index, j) => index | (1 << scope.indexOf(j)), 0)] += weight;
    }
    sumOverSubsets(table.values);
    for (const piece of pieces.filter(({ work }) => work > 0)) {
      await clock.checkpoint();
      addTable(tabulate(piece.node, piece.weight, piece.scope, scratch), table);
    }
    return table;
  }

  private firstStepOf(scope: readonly number[]): number {
    return scope.reduce((first, j) => Math.min(first, this.position[j]), Infinity);
  }
}

function entriesOf(steps: readonly Step[]): number {
  return steps.reduce((sum, { neighbours }) => sum + 2 ** neighbours.length, 0);
}

function pieceOf(node: Expr, weight: number): Piece | undefined {
  let count = 0;
  const nodes = reachable([node], ({ children }) => (++count > MOST_VISITS ? [] : children));
  const scope = nodes.flatMap((part) => (part.kind === 'variable' ? [part.index] : []));
  if (!node.total || count > MOST_VISITS || scope.length === 0 || scope.length > MOST_NEIGHBOURS + 1) return undefined;
  const isProduct = factorsOf(node).every(({ kind }) => kind === 'variable');
  const work = isProduct ? 0 : NODE_WORK * nodes.length * 2 ** scope.length;
  return work <= MOST_TERM_WORK ? { node, weight, scope, work } : undefined;
}
