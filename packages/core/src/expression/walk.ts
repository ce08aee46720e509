import type { Expr, SumExpr } from './node.js';

let lastWalk = 0;

/** The nodes below the roots, each once, children first. */
export function reachable(roots: readonly Expr[], childrenOf = (node: Expr): readonly Expr[] => node.children): Expr[] {
  const walk = ++lastWalk;
  const order: Expr[] = [];
  const path: Expr[] = [];
  const next: number[] = [];
  for (const root of roots) {
    if (root.walk === walk) continue;
    root.walk = walk;
    path.push(root);
    next.push(0);
    while (path.length > 0) {
      const top = path.length - 1;
      const children = childrenOf(path[top]);
      let k = next[top];
      while (k < children.length && children[k].walk === walk) k++;
      if (k < children.length) {
        next[top] = k + 1;
        children[k].walk = walk;
        path.push(children[k]);
        next.push(0);
      } else {
        order.push(path.pop() as Expr);
        next.pop();
      }
    }
  }
  return order;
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

/** Images of the nodes of one DAG. */
export class NodeMap {
  private readonly images: (Expr | undefined)[];

  constructor(dagSize: number) {
    this.images = new Array<Expr | undefined>(dagSize).fill(undefined);
  }

  readonly imageOf = (node: Expr): Expr => this.images[node.id] as Expr;

  set(node: Expr, image: Expr): void {
    this.images[node.id] = image;
  }

  /** Maps every node below the roots that has no image yet, children first. */
  extend(roots: readonly Expr[], map: (node: Expr, children: readonly Expr[]) => Expr): void {
    for (const node of reachable(roots)) this.images[node.id] ??= map(node, node.children.map(this.imageOf));
  }
}
