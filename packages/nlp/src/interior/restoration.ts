import type { Budget } from '../budget.js';
import { ElasticNlp, PENALTY } from './elastic-nlp.js';
import { InteriorPoint } from './interior-point.js';
import { KktSystem } from './kkt.js';
import { pushInside } from './start.js';
import { State } from './state.js';

/** How far the stuck point is moved off its bounds: at first, and when restoration itself gets stuck. */
const FIRST_PUSH = 1e-3;
const SECOND_PUSH = 0.1;
/** The violation counts as minimal when the duality gap is this share of it, with this dual error and pull. */
const GAP_SHARE = 1e-2;
const DUAL_TOLERANCE = 1e-3;
const WEAK_PULL = 1e-2;
/** Restoration gives up after this many steps without a gain of 1%. */
const MAX_IDLE_STEPS = 20;

/** The restoration phase: moves the point of the main method toward feasibility, regardless of the objective. */
export class Restoration {
  private firstMu = NaN;
  private retried = false;
  private leastLevel = Infinity;
  private idleSteps = 0;

  /** Returns undefined if the budget does not allow the analysis. */
  static create(main: InteriorPoint, budget: Budget): Restoration | undefined {
    const nlp = new ElasticNlp(main.state.nlp);
    const kkt = KktSystem.create(nlp, budget);
    return (
      kkt && new Restoration(main, nlp, new InteriorPoint(new State(nlp, kkt), main.adaptive, main.smallestMu, budget))
    );
  }

  private constructor(
    private readonly main: InteriorPoint,
    private readonly nlp: ElasticNlp,
    readonly method: InteriorPoint,
  ) {}

  begin(): void {
    const { mu, smallestMu, state } = this.main;
    this.firstMu = Math.max(Math.min(mu, PENALTY * state.primalError), state.primalError, smallestMu);
    this.retried = false;
    this.leastLevel = Infinity;
    this.startOver(Math.min(FIRST_PUSH, state.primalError));
  }

  /** Takes a step, and copies the new point to the main method. Returns a status if more steps would not help. */
  step(): 'infeasible' | 'failed' | undefined {
    const { nlp, method } = this;
    const { current, gradient, kkt } = this.main.state;
    if (!method.step()) {
      if (this.retried) return 'failed';
      this.retried = true;
      this.startOver(SECOND_PUSH);
    }
    const { state } = method;
    nlp.narrow(state.current.point, current.point);
    current.evaluate();
    this.main.state.nlp.differentiate(current.point, gradient, kkt.jacobian);

    const converged =
      state.primalError <= 1e-3 * current.infeasibility &&
      state.dualError <= DUAL_TOLERANCE &&
      state.complementarity * state.bounds.count <= GAP_SHARE * PENALTY * current.infeasibility;
    if (converged && nlp.proximity <= WEAK_PULL) return 'infeasible';
    const proximity = Math.min(Math.sqrt(method.mu), converged ? WEAK_PULL * nlp.proximity : Infinity);
    if (proximity < nlp.proximity / 2) {
      nlp.proximity = proximity;
      state.current.evaluate();
      state.measure();
      method.lineSearch.filter.clear();
    }
    const level = state.current.objective + PENALTY * state.current.infeasibility;
    if (level < 0.99 * this.leastLevel) {
      this.leastLevel = level;
      this.idleSteps = 0;
    }
    return ++this.idleSteps > MAX_IDLE_STEPS ? 'infeasible' : undefined;
  }

  private startOver(push: number): void {
    const { current, trial, nlp } = this.main.state;
    const { n, lower, upper } = nlp;
    for (let j = 0; j < lower.length; j++) {
      trial.point[j] = pushInside(j < n ? current.point[j] : current.rows[j - n], lower[j], upper[j], push);
    }
    const { state } = this.method;
    state.current.point.set(this.nlp.centreOn(trial.evaluate() ? trial : current, this.firstMu));
    state.current.evaluate();
    state.resetMultipliers((gap) => Math.min(PENALTY, this.firstMu / gap));
    this.method.begin(this.firstMu);
  }
}
