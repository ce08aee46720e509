import { copyStart, withRoom } from '../arrays.js';
import { Factors } from '../factor/factors.js';
import type { Vertex } from './vertex.js';

type VertexState = Pick<Vertex, 'status' | 'x' | 'weight' | 'head' | 'dual' | 'factors' | 'largestStep'>;

/** A copy of a vertex with its factors. */
export class Snapshot implements VertexState {
  status: Uint8Array = new Uint8Array(0);
  x: Float64Array = new Float64Array(0);
  weight: Float64Array = new Float64Array(0);
  readonly head: Int32Array;
  readonly dual: Float64Array;
  readonly factors: Factors;
  largestStep = 0;
  private variableCount = 0;

  constructor(private readonly vertex: Vertex) {
    this.head = new Int32Array(vertex.size);
    this.dual = new Float64Array(vertex.size);
    this.factors = new Factors(vertex.size);
  }

  save(): void {
    const { length } = this.vertex.x;
    this.status = withRoom(this.status, length);
    this.x = withRoom(this.x, length);
    this.weight = withRoom(this.weight, length);
    this.variableCount = this.vertex.matrix.variableCount;
    this.copy(this.vertex, this);
  }

  restore(): void {
    this.copy(this, this.vertex);
  }

  private copy(from: VertexState, to: VertexState): void {
    const count = this.variableCount;
    copyStart(from.status, to.status, count);
    copyStart(from.x, to.x, count);
    copyStart(from.weight, to.weight, count);
    to.head.set(from.head);
    to.dual.set(from.dual);
    to.factors.copyFrom(from.factors);
    to.largestStep = from.largestStep;
    this.vertex.work += (count >> 1) + to.factors.takeWork();
  }
}
