/** A variable, and those that it shares a term with at the moment when it is eliminated. */
export interface Step {
  readonly variable: number;
  readonly neighbours: readonly number[];
}

/** Eliminates a variable of least degree at each step. Returns nothing if one has more than `mostNeighbours`. */
export function eliminationOrder(
  variableCount: number,
  scopes: readonly (readonly number[])[],
  mostNeighbours: number,
): Step[] | undefined {
  const adjacent = Array.from({ length: variableCount }, (): Set<number> | undefined => new Set());
  const join = (members: readonly number[]): void => {
    for (const j of members) for (const k of members) if (j !== k) adjacent[j]?.add(k);
  };
  scopes.forEach(join);
  // A variable is listed again whenever its degree changes, and stale entries are skipped.
  const byDegree = Array.from({ length: mostNeighbours + 1 }, (): number[] => []);
  const list = (j: number): void => void byDegree[(adjacent[j] as Set<number>).size]?.push(j);
  adjacent.forEach((_, j) => list(j));

  const steps: Step[] = [];
  while (steps.length < variableCount) {
    const degree = byDegree.findIndex((entries) => entries.length > 0);
    if (degree < 0) return undefined;
    const variable = byDegree[degree].pop() as number;
    if (adjacent[variable]?.size !== degree) continue;
    const neighbours = Array.from(adjacent[variable]);
    adjacent[variable] = undefined;
    for (const j of neighbours) adjacent[j]?.delete(variable);
    join(neighbours);
    neighbours.forEach(list);
    steps.push({ variable, neighbours });
  }
  return steps;
}
