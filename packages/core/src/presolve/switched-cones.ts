import type { Dag } from '../expression/dag.js';
import type { Expr } from '../expression/node.js';
import { isBinaryValued, isLinear, linearView, powerView } from '../expression/walk.js';
import type { Row } from '../problem/problem.js';
import { asInequality } from '../problem/rows.js';

/** A larger range would make a big-M row that the integer tolerance leaks through. */
const LARGEST_RANGE = 1e4;

/**
 * `sum of squares <= y*z` for a binary `z` says that the sum is at most `y`, and that `z = 0` clears every square.
 * Perspective cuts then give the cone's strength, without its infinite slopes where `y` or `z` is zero.
 */
export function unfoldSwitchedCones(dag: Dag, rows: readonly Row[]): Row[] {
  const cones = rows.map((row) => asSwitchedCone(dag, row));
  const linked = new Set(cones.some(Boolean) ? rows.flatMap(linksIn) : []);
  const links: Row[] = [];
  const link = (base: Expr, binary: Expr, sign: number, reach: number): void => {
    const key = keyOf(base, binary, sign);
    if (reach <= 0 || linked.has(key)) return;
    linked.add(key);
    links.push({ body: dag.sum([base, binary], [sign, -reach]), lower: -Infinity, upper: 0 });
  };
  const unfolded = rows.map((row, i) => {
    const cone = cones[i];
    if (!cone) return row;
    for (const base of cone.bases) {
      link(base, cone.binary, 1, base.hi);
      link(base, cone.binary, -1, -base.lo);
    }
    return { ...row, body: cone.whenOn };
  });
  return unfolded.concat(links);
}

/** Stands for the fact that `sign * base <= 0` wherever `binary` is 0. */
function keyOf(base: Expr, binary: Expr, sign: number): string {
  return `${base.id} ${binary.id} ${sign}`;
}

function linksIn(row: Row): string[] {
  const { children, coefficients } = linearView(row.body);
  const inequality = asInequality(row);
  if (children.length !== 2 || inequality?.offset !== 0) return [];
  return children.map((base, k) => keyOf(base, children[1 - k], inequality.sign * Math.sign(coefficients[k])));
}

function asSwitchedCone(dag: Dag, row: Row): { binary: Expr; bases: Expr[]; whenOn: Expr } | undefined {
  const inequality = asInequality(row);
  const { children, coefficients, constant } = linearView(row.body);
  const at = children.findIndex(({ kind }) => kind === 'product');
  if (inequality?.offset !== 0 || at < 0 || children.length < 2 || children[at].children.length !== 2) return undefined;
  const binary = children[at].children.find(isBinaryValued);
  const level = children[at].children.find((factor) => factor !== binary) as Expr;
  const isSquare = (child: Expr): boolean => {
    const { base, exponent } = powerView(child);
    return exponent === 2 && isLinear(base) && Math.max(-base.lo, base.hi) <= LARGEST_RANGE;
  };
  const fits = (child: Expr, k: number): boolean =>
    k === at ? inequality.sign * coefficients[k] < 0 : inequality.sign * coefficients[k] > 0 && isSquare(child);
  if (!binary || !(level.lo >= 0) || !children.every(fits)) return undefined;
  const bases = children.toSpliced(at, 1).map((child) => powerView(child).base);
  return { binary, bases, whenOn: dag.sum(children.with(at, level), coefficients, constant) };
}
