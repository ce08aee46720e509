import type { Expr } from '../expression/node.js';
import { powerView, reachable } from '../expression/walk.js';
import { abs } from '../operators/index.js';
import { type Problem, rootsOf } from '../problem/problem.js';

/** A problem's DAG with labels on its nodes and edges. A permutation that keeps them all is a symmetry of the problem. */
export class LabelledGraph {
  /** Children come before their parents. */
  readonly nodes: readonly Expr[];
  readonly labels: Int32Array;
  /** The edges from node `v` to its children are at `starts[v]` up to `starts[v + 1]`. */
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly edgeLabels: Int32Array;

  constructor(problem: Problem) {
    const nodes = (this.nodes = reachable(rootsOf(problem)));
    const numbers = new Map<string | number, number>();
    const numberOf = (key: string | number): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    const position = new Int32Array(problem.dag.size);
    const edgeCount = nodes.reduce((sum, node) => sum + node.children.length, 0);
    this.labels = new Int32Array(nodes.length);
    this.starts = new Int32Array(nodes.length + 1);
    this.targets = new Int32Array(edgeCount);
    this.edgeLabels = new Int32Array(edgeCount);
    const unsigned = unsignedDifferences(problem, nodes);
    let edge = 0;
    nodes.forEach((node, v) => {
      position[node.id] = v;
      this.labels[v] = numberOf(labelOf(node));
      const { children } = node;
      for (let k = 0; k < children.length; k++, edge++) {
        this.targets[edge] = position[children[k].id];
        const weight = node.kind === 'sum' ? node.coefficients[k] : node.kind === 'product' ? 1 : k;
        this.edgeLabels[edge] = numberOf(unsigned.has(node) ? `either sign of ${Math.abs(weight)}` : weight);
      }
      this.starts[v + 1] = edge;
    });

    const annotate = ({ id }: Expr, role: string): void => {
      this.labels[position[id]] = numberOf(`${this.labels[position[id]]} as ${role}`);
    };
    annotate(problem.objective, 'objective');
    for (const { body, lower, upper } of problem.rows) annotate(body, `row ${lower} ${upper}`);
    problem.sets.forEach(({ members }, s) => members.forEach((member, k) => annotate(member, `member ${s} ${k}`)));
  }

  /** An exact check, which owes nothing to the hashing that has suggested the permutation. */
  isAutomorphism(image: Int32Array): boolean {
    const { labels, starts } = this;
    if (new Set(image).size !== labels.length) return false;
    const edgesOf = (v: number, map: (child: number) => number): Float64Array =>
      Float64Array.from(
        this.targets.subarray(starts[v], starts[v + 1]),
        (child, k) => this.edgeLabels[starts[v] + k] * labels.length + map(child),
      ).sort();
    return image.every((w, v) => {
      if (w === v && this.targets.subarray(starts[v], starts[v + 1]).every((child) => image[child] === child))
        return true;
      const [mapped, actual] = [edgesOf(v, (child) => image[child]), edgesOf(w, (child) => child)];
      return labels[v] === labels[w] && mapped.length === actual.length && mapped.every((e, k) => e === actual[k]);
    });
  }
}

/** Differences `a*x - a*y` that are only squared or taken absolutely, so that `x` and `y` may change places. */
function unsignedDifferences(problem: Problem, nodes: readonly Expr[]): Set<Expr> {
  const differences = new Set<Expr>();
  for (const node of nodes) {
    const isEven = (node.kind === 'unary' && node.operator === abs) || powerView(node).exponent % 2 === 0;
    if (!isEven && differences.size > 0) for (const child of node.children) differences.delete(child);
    if (node.kind !== 'sum' || node.constant !== 0 || node.children.length !== 2) continue;
    if (node.coefficients[0] === -node.coefficients[1]) differences.add(node);
  }
  for (const root of rootsOf(problem)) differences.delete(root);
  return differences;
}

function labelOf(node: Expr): string {
  if (node.kind === 'variable') return `variable ${node.lo} ${node.hi} ${node.integer}`;
  if (node.kind === 'sum') return `sum ${node.constant}`;
  return node.kind === 'unary' || node.kind === 'binary' ? `${node.kind} ${node.operator.key}` : node.kind;
}
