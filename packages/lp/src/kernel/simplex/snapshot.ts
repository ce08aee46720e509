import { copyStart, withRoom } from '../arrays.js';
import { Factors } from '../factor/factors.js';
import type { float } from '../numbers.js';
import type { Vertex } from './vertex.js';

/** A copy of a vertex with its factors. */
export class Snapshot {
  private status: Uint8Array = new Uint8Array(0);
  private x: Float64Array = new Float64Array(0);
  private weight: Float64Array = new Float64Array(0);
  private readonly head: Int32Array;
  private readonly dual: Float64Array;
  private readonly factors: Factors;
  private largestStep: float = 0;
  private variableCount = 0;

  constructor(private readonly vertex: Vertex) {
    this.head = new Int32Array(vertex.size);
    this.dual = new Float64Array(vertex.size);
    this.factors = new Factors(vertex.size);
  }

  save(): void {
    const { vertex } = this;
    const count = (this.variableCount = vertex.matrix.variableCount);
    this.status = withRoom(this.status, vertex.x.length);
    this.x = withRoom(this.x, vertex.x.length);
    this.weight = withRoom(this.weight, vertex.x.length);
    copyStart(vertex.status, this.status, count);
    copyStart(vertex.x, this.x, count);
    copyStart(vertex.weight, this.weight, count);
    this.head.set(vertex.head);
    this.dual.set(vertex.dual);
    this.factors.copyFrom(vertex.factors);
    this.largestStep = vertex.largestStep;
    vertex.work += (count >> 1) + this.factors.takeWork();
  }

  restore(): void {
    const { vertex, variableCount: count } = this;
    copyStart(this.status, vertex.status, count);
    copyStart(this.x, vertex.x, count);
    copyStart(this.weight, vertex.weight, count);
    vertex.head.set(this.head);
    vertex.dual.set(this.dual);
    vertex.factors.copyFrom(this.factors);
    vertex.largestStep = this.largestStep;
    vertex.work += (count >> 1) + vertex.factors.takeWork();
  }
}
