import type { Expr, SumExpr } from './node.js';

/** The nodes below the roots, each once, children first. */
export function reachable(roots: readonly Expr[], childrenOf = (node: Expr): readonly Expr[] => node.children): Expr[] {
  const seen = new Set<Expr>(roots);
  // A Set's iteration also visits what is added on the way.
  for (const node of seen) for (const child of childrenOf(node)) seen.add(child);
  return Array.from(seen).sort((a, b) => a.id - b.id);
}

export function isConstant(node: Expr): node is SumExpr & { readonly children: readonly [] } {
  return node.kind === 'sum' && node.children.length === 0;
}

export function isBinaryValued(node: Expr): boolean {
  return node.integer && node.lo >= 0 && node.hi <= 1;
}

/** Any node, seen as `constant + sum(coefficients[k] * children[k])`. */
export interface LinearView {
  readonly children: readonly Expr[];
  readonly coefficients: readonly number[];
  readonly constant: number;
}

export function linearView(node: Expr): LinearView {
  return node.kind === 'sum' ? node : { children: [node], coefficients: [1], constant: 0 };
}

/** Any node, seen as `base ^ exponent`. */
export interface Power {
  readonly base: Expr;
  readonly exponent: number;
}

export function powerView(node: Expr): Power {
  return node.kind === 'unary' && node.operator.name === 'power'
    ? { base: node.children[0], exponent: node.operator.parameters[0] }
    : { base: node, exponent: 1 };
}

export function factorsOf(node: Expr): readonly Expr[] {
  return node.kind === 'product' ? node.children : [node];
}

export function isLinear(node: Expr): boolean {
  return linearView(node).children.every((child) => child.kind === 'variable');
}

export function isBounded(node: Expr): boolean {
  return node.lo > -Infinity && node.hi < Infinity;
}

/** Maps every node below the roots, children first. Nodes already in `images` keep their image. */
export function mapNodes(
  roots: readonly Expr[],
  map: (node: Expr, children: readonly Expr[]) => Expr,
  images = new Map<Expr, Expr>(),
): (node: Expr) => Expr {
  const imageOf = (node: Expr): Expr => images.get(node) as Expr;
  for (const node of reachable(roots)) if (!images.has(node)) images.set(node, map(node, node.children.map(imageOf)));
  return imageOf;
}
