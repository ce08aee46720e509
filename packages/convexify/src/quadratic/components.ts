/** The connected components of a growing graph (union-find). */
export class Components {
  private readonly parent: Int32Array;

  constructor(vertexCount: number) {
    this.parent = Int32Array.from({ length: vertexCount }, (_, j) => j);
  }

  /** The vertex that stands for this one's component. */
  find(vertex: number): number {
    const { parent } = this;
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  }

  /** Adds an edge. Returns false if it closes a cycle. */
  join(x: number, y: number): boolean {
    const first = this.find(x);
    const second = this.find(y);
    this.parent[first] = second;
    return first !== second;
  }
}
