import type { Expr } from '../expression/node.js';
import { linearView, reachable } from '../expression/walk.js';
import { nextDown, nextUp } from '../interval/index.js';
import { Side } from '../lifted/lifted-problem.js';
import { Monotonicity, Rectangle } from '../operators/index.js';
import { type Problem, rootsOf, type Row } from '../problem/problem.js';

const MAX_DEFINITION_DEPTH = 6;

export function flipped(sides: number): number {
  return ((sides & Side.Under) << 1) | ((sides & Side.Over) >> 1);
}

export function sidesOfRow(row: Row): number {
  return (row.upper < Infinity ? Side.Under : 0) | (row.lower > -Infinity ? Side.Over : 0);
}

function through(sides: number, monotonicity: number): number {
  if (sides === Side.None || monotonicity === Monotonicity.Constant) return Side.None;
  if (monotonicity === Monotonicity.Unknown) return Side.Both;
  return monotonicity === Monotonicity.Increasing ? sides : flipped(sides);
}

/**
 * Per node id, the halves of its definition that matter: `Under` where something gains from the node being small.
 * This only directs cutting and branching. The search enforces the other halves too if a point needs them.
 */
export function neededSides(problem: Problem, rowSides: readonly number[]): Uint8Array {
  const nodes = reachable(rootsOf(problem));
  const sides = new Uint8Array(problem.dag.size);
  sides[problem.objective.id] |= Side.Under;
  problem.rows.forEach((row, i) => (sides[row.body.id] |= rowSides[i]));
  for (const set of problem.sets) for (const member of set.members) sides[member.id] = Side.Both;
  pushDown(nodes, sides);
  return sides;
}

function pushDown(nodes: readonly Expr[], sides: Uint8Array): void {
  const box = new Rectangle();
  for (let k = nodes.length - 1; k >= 0; k--) {
    const node = nodes[k];
    const own = sides[node.id];
    const [x, y] = node.children;
    switch (node.kind) {
      case 'sum':
        node.children.forEach((child, i) => (sides[child.id] |= node.coefficients[i] > 0 ? own : flipped(own)));
        break;
      case 'product': {
        const unsigned = node.children.filter((child) => child.lo < 0 && child.hi > 0).length;
        const negatives = node.children.filter((child) => child.lo < 0 && child.hi <= 0).length;
        for (const child of node.children) {
          const othersSigned = unsigned === (child.lo < 0 && child.hi > 0 ? 1 : 0);
          const odd = (negatives - (child.lo < 0 && child.hi <= 0 ? 1 : 0)) % 2 === 1;
          const direction = odd ? Monotonicity.Decreasing : Monotonicity.Increasing;
          sides[child.id] |= through(own, othersSigned ? direction : Monotonicity.Unknown);
        }
        break;
      }
      case 'unary': {
        const { operator } = node;
        sides[x.id] |= through(own, operator.monotonicity(x.lo, x.hi));
        if (x.lo < operator.domainLower) sides[x.id] |= Side.Over;
        if (x.hi > operator.domainUpper) sides[x.id] |= Side.Under;
        break;
      }
      case 'binary':
        box.set(x.lo, x.hi, y.lo, y.hi);
        sides[x.id] |= through(own, node.operator.monotonicity(0, box));
        sides[y.id] |= through(own, node.operator.monotonicity(1, box));
        if (!node.operator.isDefinedOn(box.set(nextUp(x.lo), nextDown(x.hi), nextUp(y.lo), nextDown(y.hi)))) {
          sides[x.id] = sides[y.id] = Side.Both;
        }
        break;
      case 'choice':
        node.children.forEach((child, i) => (sides[child.id] |= i === 0 && own ? Side.Both : own));
        break;
      case 'variable':
    }
  }
}

/**
 * Per row, the sides that matter. An equation `x = f(y)` needs only `x >= f(y)` when everything else wants `x` small
 * and its lower bound cannot bind, which is how many convex models are written.
 */
export function neededRowSides(problem: Problem): number[] {
  const { rows, dag } = problem;
  const rowSides = rows.map(sidesOfRow);
  if (!rowSides.includes(Side.Both)) return rowSides;
  const nodes = reachable(rootsOf(problem));
  for (let depth = 0, changed = true; changed && depth < MAX_DEFINITION_DEPTH; depth++) {
    changed = false;
    // Sides from everything but the linear terms of open equations, which are counted instead.
    const sides = new Uint8Array(dag.size);
    const equations = new Int32Array(problem.variableCount);
    sides[problem.objective.id] |= Side.Under;
    for (const set of problem.sets) for (const member of set.members) sides[member.id] = Side.Both;
    rows.forEach((row, i) => {
      if (rowSides[i] !== Side.Both) return void (sides[row.body.id] |= rowSides[i]);
      for (const child of linearView(row.body).children) {
        if (child.kind === 'variable') equations[child.index]++;
        else sides[child.id] = Side.Both;
      }
    });
    pushDown(nodes, sides);

    rows.forEach((row, i) => {
      if (rowSides[i] !== Side.Both || row.lower !== row.upper) return;
      const { children, coefficients } = linearView(row.body);
      children.forEach((child, k) => {
        if (rowSides[i] !== Side.Both || child.kind !== 'variable' || child.integer) return;
        const wanted = sides[child.id];
        if (equations[child.index] > 1 || wanted === Side.Both || wanted === Side.None) return;
        if (!boundIsImplied(row, k, wanted === Side.Under)) return;
        rowSides[i] = coefficients[k] > 0 ? flipped(wanted) : wanted;
        changed = true;
      });
    });
  }
  return rowSides;
}

/** Whether the equation itself keeps its term `k` above its lower bound, or else below its upper one. */
function boundIsImplied(row: Row, k: number, lowerBound: boolean): boolean {
  const { children, coefficients, constant } = linearView(row.body);
  const bound = lowerBound ? children[k].lo : children[k].hi;
  if (!Number.isFinite(bound)) return true;
  const a = coefficients[k];
  // The variable is furthest toward its bound when the row, with the variable at that bound, is at this extreme.
  const highest = lowerBound === a > 0;
  const extreme = highest ? row.body.hi : row.body.lo;
  const own = a * (highest === a > 0 ? children[k].hi : children[k].lo);
  let rest = extreme - own;
  if (!Number.isFinite(own) && children.length <= 1000) {
    rest = constant;
    children.forEach((child, i) => {
      if (i !== k) rest += coefficients[i] * (highest === coefficients[i] > 0 ? child.hi : child.lo);
    });
  }
  const reach = (row.lower - rest) / a;
  return (lowerBound ? reach - bound : bound - reach) >= -1e-6 * (1 + Math.abs(bound));
}
