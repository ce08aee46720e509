import { Partials } from '../operators/types.js';
import { PatternBuilder, type SparsePattern } from './pattern.js';
import { BINARY, CHOICE, holds, PRODUCT, type Program, SUM, UNARY, VARIABLE } from './program.js';

/**
 * The sparse gradient of every node, by forward accumulation. A node with one child stores none of its own: its
 * gradient is `scale[node]` times that of `base[node]`, so chains of unary functions cost one step a link.
 */
export class Gradients {
  readonly base: Int32Array;
  readonly scale: Float64Array;
  /** One row per node, empty unless the node is its own base. */
  readonly pattern: SparsePattern;
  readonly entries: Float64Array;
  /** Per edge, the derivative of the parent with respect to the child. */
  readonly partial: Float64Array;
  readonly affine: Uint8Array;
  readonly jacobianPattern: SparsePattern;
  /** The steps that one update takes. */
  readonly work: number;
  private readonly dense: Float64Array;
  private readonly partials = new Partials();
  private affineKnown = false;

  constructor(
    private readonly program: Program,
    variableCount: number,
  ) {
    const { size, kind, start, child, roots } = program;
    const base = (this.base = new Int32Array(size));
    const affine = (this.affine = new Uint8Array(size));
    const builder = new PatternBuilder(size, variableCount, size + program.edgeCount);
    let work = size;
    for (let node = 0; node < size; node++) {
      const single = start[node + 1] - start[node] === 1;
      base[node] = single ? base[child[start[node]]] : node;
      affine[node] = kind[node] === SUM || kind[node] === VARIABLE ? 1 : 0;
      if (kind[node] === VARIABLE) builder.add(program.argument[node]);
      let steps = 0;
      for (let e = start[node]; e < start[node + 1]; e++) {
        affine[node] &= affine[child[e]];
        if (single) break;
        const from = base[child[e]];
        for (let k = builder.start[from]; k < builder.start[from + 1]; k++, steps++) builder.add(builder.index[k]);
      }
      if (!affine[node]) work += 4 + 2 * steps;
      builder.endRow();
    }
    const pattern = (this.pattern = builder.finish());
    this.entries = new Float64Array(pattern.index.length).fill(1);
    this.scale = new Float64Array(size).fill(1);
    this.partial = program.coefficient.slice();
    this.dense = new Float64Array(variableCount);

    const rowStart = new Int32Array(roots.length + 1);
    for (let r = 0; r < roots.length; r++) {
      rowStart[r + 1] = rowStart[r] + pattern.start[base[roots[r]] + 1] - pattern.start[base[roots[r]]];
    }
    const index = new Int32Array(rowStart[roots.length]);
    for (let r = 0; r < roots.length; r++) {
      let k = pattern.start[base[roots[r]]];
      for (let at = rowStart[r]; at < rowStart[r + 1]; at++) index[at] = pattern.index[k++];
    }
    this.jacobianPattern = { start: rowStart, index };
    this.work = work + index.length;
  }

  update(values: Float64Array): void {
    const { base, scale, entries, partial, affine, dense, affineKnown } = this;
    const { size, inputCount, kind, start, child } = this.program;
    const { start: from, index } = this.pattern;
    for (let node = inputCount; node < size; node++) {
      if (affineKnown && affine[node]) continue;
      const first = start[node];
      if (kind[node] !== SUM) this.differentiate(node, values);
      if (base[node] !== node) {
        scale[node] = partial[first] === 0 ? 0 : partial[first] * scale[child[first]];
        continue;
      }
      for (let e = first, end = start[node + 1]; e < end; e++) {
        // A child without influence must not spread an infinite slope.
        if (partial[e] === 0) continue;
        const factor = partial[e] * scale[child[e]];
        const source = base[child[e]];
        for (let k = from[source], last = from[source + 1]; k < last; k++) dense[index[k]] += factor * entries[k];
      }
      for (let k = from[node], last = from[node + 1]; k < last; k++) {
        entries[k] = dense[index[k]];
        dense[index[k]] = 0;
      }
    }
    this.affineKnown = true;
  }

  copyJacobian(out: Float64Array): void {
    const { base, scale, entries } = this;
    const { roots } = this.program;
    const { start } = this.jacobianPattern;
    for (let r = 0; r < roots.length; r++) {
      const factor = scale[roots[r]];
      let k = this.pattern.start[base[roots[r]]];
      for (let at = start[r], end = start[r + 1]; at < end; at++) out[at] = factor * entries[k++];
    }
  }

  private differentiate(node: number, values: Float64Array): void {
    const { partial, program } = this;
    const { child, argument } = program;
    const first = program.start[node];
    const a = values[child[first]];
    switch (program.kind[node]) {
      case PRODUCT:
        partial[first] = values[child[first + 1]];
        partial[first + 1] = a;
        break;
      case UNARY:
        partial[first] = program.unary[argument[node]].derivative(a);
        break;
      case BINARY:
        program.binary[argument[node]].partials(a, values[child[first + 1]], this.partials);
        partial[first] = this.partials.x;
        partial[first + 1] = this.partials.y;
        break;
      case CHOICE:
        partial[first] = 0;
        partial[first + 1] = holds(a) ? 1 : 0;
        partial[first + 2] = holds(a) ? 0 : 1;
    }
  }
}

/** Counts the entries that accumulation reads, as if the children of a node had no variable in common. */
export function boundGradientWork({ size, inputCount, start, child, roots }: Program): number {
  const length = new Int32Array(size).fill(1, 0, inputCount);
  let work = 0;
  for (let node = inputCount; node < size; node++) {
    let sum = 0;
    for (let e = start[node]; e < start[node + 1]; e++) sum += length[child[e]];
    length[node] = Math.min(sum, inputCount);
    if (start[node + 1] - start[node] > 1) work += sum;
  }
  return roots.reduce((total, root) => total + length[root], work);
}
