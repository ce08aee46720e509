import { Evaluator, type Model, Op } from '@couenne-ts/nl';
import { roundingAllowance, termSizes } from './rounding.js';
import { setViolation, specialOrderedSets, type SpecialOrderedSet } from './special-ordered-sets.js';
import { TolerantLogic } from './tolerant-logic.js';

export interface PointVerdict {
  feasible: boolean;
  /** In the model's own sense; 0 without an objective, and NaN at an infeasible point. */
  objective: number;
}

export interface Violation {
  kind: 'bound' | 'integrality' | 'sos' | 'constraint' | 'complementarity' | 'logical' | 'objective';
  /** Of the variable, the set in `specialOrderedSets`, the constraint, the logical constraint or the objective. */
  index: number;
  /** Absolute. It is 1 for a false logical constraint, and Infinity for a value that is undefined or not finite. */
  amount: number;
}

/** Receives a violation, and returns whether to look for more. */
type Report = (kind: Violation['kind'], index: number, amount: number) => boolean;

/** Rounding moves a larger angle by more than 1e-7. */
const LARGEST_SURE_ANGLE = 1e9;

const stopAtFirst: Report = () => false;

/**
 * Checks points against the model as the user gave it. Integers must be exact. Bounds, rows, sets and complementarity
 * hold to an absolute tolerance, plus the rounding error of their own terms. Every row and the objective must be defined.
 */
export class PointChecker {
  private readonly evaluator: Evaluator;
  private readonly logic: TolerantLogic;
  private readonly sets: SpecialOrderedSet[];
  /** The positions of the operands of periodic functions. */
  private readonly angles: number[] = [];
  /** Successive candidates tend to fail on the same row, so the scan starts at the last one that failed. */
  private firstRow = 0;
  private objectiveValue = NaN;

  /** An `objectiveIndex` of -1 means no objective. */
  constructor(
    private readonly model: Model,
    private readonly objectiveIndex: number,
  ) {
    this.evaluator = new Evaluator(model);
    this.logic = new TolerantLogic(model.expressions, this.evaluator);
    this.sets = specialOrderedSets(model);
    const { op } = model.expressions;
    for (let k = 0; k < op.length; k++)
      if (op[k] === Op.Sin || op[k] === Op.Cos || op[k] === Op.Tan) this.angles.push(k + 1);
  }

  /** Whether the feasible point that was last checked has an angle so large that rounding shows in its sine. */
  get isNoisy(): boolean {
    return this.angles.some((k) => Math.abs(this.evaluator.nodeValues[k]) > LARGEST_SURE_ANGLE);
  }

  /** Stops at the first violation. `x` holds one value for each variable of the model. */
  check(x: Float64Array, tolerance: number): PointVerdict {
    const feasible = this.scanVariables(x, tolerance, 0, stopAtFirst) && this.scanRows(x, tolerance, stopAtFirst);
    return { feasible, objective: feasible ? this.objectiveValue : NaN };
  }

  /** Every violation beyond the tolerances, worst first. */
  violations(x: Float64Array, tolerance: number, integerTolerance = 0): Violation[] {
    const found: Violation[] = [];
    const report: Report = (kind, index, amount) => found.push({ kind, index, amount }) > 0;
    this.scanVariables(x, tolerance, integerTolerance, report);
    this.scanRows(x, tolerance, report);
    return found.sort((a, b) => (a.amount === b.amount ? a.index - b.index : b.amount - a.amount));
  }

  private scanVariables(x: Float64Array, tolerance: number, integerTolerance: number, report: Report): boolean {
    const { count, lower, upper, integer } = this.model.variables;
    for (let j = 0; j < count; j++) {
      const value = x[j];
      const excess = Number.isFinite(value) ? Math.max(lower[j] - value, value - upper[j]) : Infinity;
      const outside = excess > tolerance && excess > tolerance + roundingAllowance(Math.abs(value), value);
      if (outside && !report('bound', j, excess)) return false;
      if (!integer[j]) continue;
      const fraction = Math.abs(value - Math.round(value));
      if (fraction > integerTolerance && !report('integrality', j, fraction)) return false;
    }
    for (let s = 0; s < this.sets.length; s++) {
      const amount = setViolation(this.sets[s], x);
      if (amount > tolerance && !report('sos', s, amount)) return false;
    }
    return true;
  }

  private scanRows(x: Float64Array, tolerance: number, report: Report): boolean {
    const { constraints, logicalConstraints } = this.model;
    const { evaluator, objectiveIndex } = this;
    evaluator.setPoint(x);
    for (let left = constraints.count, i = this.firstRow; left > 0; left--, i = (i + 1) % constraints.count) {
      const amount = this.rowViolation(i, x, tolerance);
      if (amount > 0 && !report(constraints.complements[i] < 0 ? 'constraint' : 'complementarity', i, amount)) {
        this.firstRow = i;
        return false;
      }
    }
    for (let i = 0; i < logicalConstraints.count; i++) {
      const position = logicalConstraints.expression[i];
      if (this.logic.holds(position, tolerance)) continue;
      if (!report('logical', i, Number.isNaN(evaluator.nodeValues[position]) ? Infinity : 1)) return false;
    }
    this.objectiveValue = objectiveIndex < 0 ? 0 : evaluator.objective(objectiveIndex);
    return Number.isFinite(this.objectiveValue) || report('objective', objectiveIndex, Infinity);
  }

  /** 0 for a row that holds within tolerance. */
  private rowViolation(i: number, x: Float64Array, tolerance: number): number {
    const { constraints, variables } = this.model;
    const body = this.evaluator.constraint(i);
    if (!Number.isFinite(body)) return Infinity;
    const j = constraints.complements[i];
    const side = j >= 0 ? 0 : body < constraints.lower[i] ? constraints.lower[i] : constraints.upper[i];
    let amount = j >= 0 ? Math.abs(body) : Math.max(constraints.lower[i] - body, body - constraints.upper[i]);
    if (amount <= tolerance || amount <= tolerance + roundingAllowance(this.rowSize(i, x), side)) return 0;
    if (j >= 0) amount = Math.min(amount, body > 0 ? x[j] - variables.lower[j] : variables.upper[j] - x[j]);
    return amount > tolerance ? amount : 0;
  }

  private rowSize(i: number, x: Float64Array): number {
    const { expression, start, variable, coefficient } = this.model.constraints;
    let total = termSizes(this.model.expressions, this.evaluator, expression[i]);
    for (let k = start[i]; k < start[i + 1]; k++) total += Math.abs(coefficient[k] * x[variable[k]]);
    return total;
  }
}
