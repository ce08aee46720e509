import { Relaxation, TermCuts } from '@couenne-ts/convexify';
import { Clock, lowerModel, PointChecker, Random, reformulate } from '@couenne-ts/core';
import { createLp } from '@couenne-ts/lp';
import { Propagator } from '@couenne-ts/tighten';
import { compileMod } from '../../mod/src/index.js';
import { discreteVariables, LocalSearch } from '../src/index.js';

/** The solved root of a minimisation, as the search would offer it to a heuristic, and what the heuristic does with it. */
export async function rootOf(text, { localSolves = true, ...changes } = {}) {
  const { model } = compileMod([{ name: 'test.mod', text }]);
  const clock = new Clock(performance.now(), Infinity);
  const original = lowerModel(model, 0, true, clock);
  const problem = reformulate(original, { detectStructure: true, wholeQuadratics: false, oneSided: true });
  const propagator = new Propagator(problem, { tolerance: 1e-6, passes: 10 });
  propagator.wakeAll();
  propagator.propagate();
  const { domain } = propagator;
  const root = { lower: domain.lower.slice(), upper: domain.upper.slice() };
  const termCuts = new TermCuts(problem, root);
  const cuts = [];
  for (const term of problem.terms) termCuts.initial(term, 3, cuts);
  const lp = await createLp(problem.variableCount, { engine: 'simplex' });
  const relaxation = new Relaxation(lp, problem.rows.concat(cuts), problem.cost, clock);
  relaxation.setBox(domain);
  await relaxation.solve(Infinity);

  const checker = new PointChecker(model, 0);
  const seen = { best: undefined, value: Infinity, localSolves: 0, work: 0, boxes: [] };
  const check = (point) => {
    const values = point.slice(0, original.variableCount).map((x, j) => (original.integer[j] ? Math.round(x) + 0 : x));
    const { feasible, objective } = checker.check(values, 1e-6);
    if (feasible && objective < seen.value) Object.assign(seen, { best: values, value: objective });
    return feasible ? objective : Infinity;
  };
  const host = { clock, enabled: localSolves, settings: () => ({}), record: () => seen.localSolves++, check };
  const context = {
    ...{ problem, root, propagator, relaxation, termCuts, clock },
    local: new LocalSearch(original, problem, host),
    point: lp.primal.slice(0, problem.variableCount),
    discrete: discreteVariables(problem),
    random: new Random(1),
    incumbent: () => seen.best,
    cutoff: () => Infinity,
    submit: (point) => seen.value > check(point),
    workLeft: () => 1e9,
    spend: (work) => (seen.work += work),
    searchBox: async (box) => seen.boxes.push(box) > 0,
    ...changes,
  };
  /** Runs a heuristic, and puts the node back as it was. */
  const run = async (heuristic) => {
    const [mark, cutCount] = [domain.mark, relaxation.cutCount];
    await heuristic.run(context);
    domain.undo(mark);
    propagator.clear();
    relaxation.truncate(cutCount);
    relaxation.setBox(domain);
    lp.setCost(problem.cost);
  };
  return { problem, context, seen, run, lp };
}
