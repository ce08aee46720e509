import { isBinaryValued } from '../expression/walk.js';
import type { Problem, Row } from '../problem/problem.js';
import { LabelledGraph } from './graph.js';
import { classSizes, type Colouring, Refinement } from './refinement.js';

const WORK_LIMIT = 1e7;
const LARGEST_DAG = 1e5;

/**
 * Rows that keep some image of every point under the problem's symmetries, and cut off most others. A leading variable
 * is at least as large as the rest of its orbit; the next leader is chosen for the symmetries that fix the earlier
 * ones (cuts from the Schreier-Sims table). Any part of an orbit will do.
 */
export function orderingRows(problem: Problem): Row[] {
  const { dag } = problem;
  if (dag.size > LARGEST_DAG) return [];
  const graph = new LabelledGraph(problem);
  const refinement = new Refinement(graph, WORK_LIMIT);
  const followers = new Map<number, number[]>();
  let colours = refinement.initial();
  const ranks = leaderRanks(graph);
  while (!refinement.isExhausted) {
    const [leader, ...alike] = chooseClass(ranks, colours, Array.from(followers.values()).at(-1) ?? []);
    if (alike.length === 0) break;
    const fixed = refinement.singleOut(colours, leader);
    const orbit = new Set([leader]);
    const symmetries: Int32Array[] = [];
    for (const other of alike) {
      if (orbit.has(other) || refinement.isExhausted) continue;
      const image = refinement.match(fixed, refinement.singleOut(colours, other));
      if (!image || Array.from(followers.keys()).some((earlier) => image[earlier] !== earlier)) continue;
      symmetries.push(image);
      for (const member of orbit) for (const symmetry of symmetries) orbit.add(symmetry[member]);
    }
    followers.set(leader, Array.from(orbit).slice(1));
    colours = fixed;
  }

  return Array.from(followers).flatMap(([leader, own]) => {
    const implied = new Set(own.flatMap((follower) => followers.get(follower) ?? []));
    return own
      .filter((follower) => !implied.has(follower))
      .map((follower) => ({
        body: dag.difference(graph.nodes[leader], graph.nodes[follower]),
        lower: 0,
        upper: Infinity,
      }));
  });
}

/** By variable node. A good leader is much used, and if possible no binary, since binaries that are ordered often tie. */
function leaderRanks({ nodes, targets }: LabelledGraph): Map<number, number> {
  const scores = Float64Array.from(nodes, (node) => (isBinaryValued(node) ? 0 : targets.length));
  for (const child of targets) scores[child]++;
  const ranks = new Map<number, number>();
  nodes.forEach((node, v) => node.kind === 'variable' && ranks.set(v, scores[v]));
  return ranks;
}

/** A leader and the other variables of its colour. Going on within the last orbit gives a chain. */
function chooseClass(ranks: ReadonlyMap<number, number>, colours: Colouring, lastOrbit: readonly number[]): number[] {
  const variables = Array.from(ranks.keys());
  const sizes = classSizes(variables.map((v) => colours[v]));
  const hasLikes = (v: number): boolean => sizes.get(colours[v]) !== 1;
  const pool = (lastOrbit.some(hasLikes) ? lastOrbit : variables).filter(hasLikes);
  if (pool.length === 0) return [];
  const rankOf = (v: number): number => ranks.get(v) as number;
  const leader = pool.reduce((best, v) => (rankOf(v) > rankOf(best) ? v : best));
  return [leader].concat(variables.filter((v) => v !== leader && colours[v] === colours[leader]));
}
