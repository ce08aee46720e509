import type { Expr } from '../expression/node.js';
import { reachable } from '../expression/walk.js';
import type { BinaryOperator, UnaryOperator } from '../operators/types.js';

export const VARIABLE = 0;
export const SUM = 1;
/** Of exactly two factors. */
export const PRODUCT = 2;
export const UNARY = 3;
export const BINARY = 4;
export const CHOICE = 5;

/** An expression DAG in flat arrays. The variables come first, and every node comes after its children. */
export class Program {
  size = 0;
  edgeCount = 0;
  /** How many of the nodes are variables. */
  inputCount = 0;
  readonly kind: Uint8Array;
  /** A variable's index, or an operator's place in `unary` or `binary`. */
  readonly argument: Int32Array;
  readonly constant: Float64Array;
  /** The edges of node `i` are `start[i]` to `start[i + 1] - 1`. */
  readonly start: Int32Array;
  readonly child: Int32Array;
  readonly coefficient: Float64Array;
  readonly roots: Int32Array;

  constructor(
    nodeCapacity: number,
    edgeCapacity: number,
    rootCount: number,
    readonly unary: UnaryOperator[] = [],
    readonly binary: BinaryOperator[] = [],
  ) {
    this.kind = new Uint8Array(nodeCapacity);
    this.argument = new Int32Array(nodeCapacity);
    this.constant = new Float64Array(nodeCapacity);
    this.start = new Int32Array(nodeCapacity + 1);
    this.child = new Int32Array(edgeCapacity);
    this.coefficient = new Float64Array(edgeCapacity);
    this.roots = new Int32Array(rootCount);
  }

  addEdge(child: number, coefficient: number): void {
    this.child[this.edgeCount] = child;
    this.coefficient[this.edgeCount++] = coefficient;
  }

  /** Makes a node of the edges added since the last one. */
  addNode(kind: number, argument: number, constant: number): number {
    this.kind[this.size] = kind;
    this.argument[this.size] = argument;
    this.constant[this.size] = constant;
    this.start[this.size + 1] = this.edgeCount;
    if (kind === VARIABLE) this.inputCount++;
    return this.size++;
  }

  /** The value of a node other than a variable, given its children's. NaN always spreads upward. */
  compute(node: number, values: Float64Array): number {
    const { child } = this;
    const first = this.start[node];
    const kind = this.kind[node];
    if (kind === SUM) {
      const { coefficient } = this;
      let sum = this.constant[node];
      for (let e = first, end = this.start[node + 1]; e < end; e++) sum += coefficient[e] * values[child[e]];
      return sum;
    }
    const a = values[child[first]];
    if (a !== a) return NaN;
    if (kind === UNARY) return this.unary[this.argument[node]].value(a);
    const b = values[child[first + 1]];
    if (kind === PRODUCT) return a * b;
    if (b !== b) return NaN;
    if (kind === BINARY) return this.binary[this.argument[node]].value(a, b);
    const c = values[child[first + 2]];
    return c !== c || !holds(a) ? c : b;
  }
}

/** Whether a choice with this condition takes its first branch. */
export function holds(condition: number): boolean {
  return condition >= 0.5;
}

export function compile(roots: readonly Expr[]): Program {
  const place = new Map<Expr, number>();
  const nodes = reachable(roots);
  let nodeCount = 0;
  let edgeCount = 0;
  for (const { kind, children } of nodes) {
    const extraProducts = kind === 'product' ? children.length - 2 : 0;
    nodeCount += 1 + extraProducts;
    edgeCount += children.length + extraProducts;
  }

  const program = new Program(nodeCount, edgeCount, roots.length);
  const placeOf = (node: Expr): number => place.get(node) as number;
  for (const node of nodes) if (node.kind === 'variable') place.set(node, program.addNode(VARIABLE, node.index, 0));
  for (const node of nodes) {
    if (node.kind === 'variable') continue;
    if (node.kind === 'product') {
      place.set(node, addProductTree(program, node.children.map(placeOf)));
      continue;
    }
    for (let k = 0; k < node.children.length; k++) {
      program.addEdge(placeOf(node.children[k]), node.kind === 'sum' ? node.coefficients[k] : 1);
    }
    if (node.kind === 'sum') program.addNode(SUM, 0, node.constant);
    else if (node.kind === 'unary') program.addNode(UNARY, program.unary.push(node.operator) - 1, 0);
    else if (node.kind === 'binary') program.addNode(BINARY, program.binary.push(node.operator) - 1, 0);
    else program.addNode(CHOICE, 0, 0);
    place.set(node, program.size - 1);
  }
  roots.forEach((root, k) => (program.roots[k] = placeOf(root)));
  return program;
}

/** A balanced tree keeps the gradients of the partial products short. */
function addProductTree(program: Program, queue: number[]): number {
  for (let k = 0; k + 1 < queue.length; k += 2) {
    program.addEdge(queue[k], 1);
    program.addEdge(queue[k + 1], 1);
    queue.push(program.addNode(PRODUCT, 0, 0));
  }
  return queue[queue.length - 1];
}
