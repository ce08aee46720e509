export { DivingHeuristic } from './diving.js';
export { FeasibilityPump } from './feasibility-pump.js';
export { discreteVariables, type Heuristic, type HeuristicContext } from './heuristic.js';
export { LocalSearch, type LocalSearchHost } from './local-search.js';
export { MultistartHeuristic } from './multistart.js';
export { NeighbourhoodSearch } from './neighbourhood.js';
export { RoundingHeuristic } from './rounding.js';
export { TabuSearch } from './tabu-search.js';
