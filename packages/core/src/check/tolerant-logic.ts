import { Op, type Evaluator, type Expressions } from '@couenne-ts/nl';
import { roundingAllowance, termSizes } from './rounding.js';

/** What a condition may be taken to be. Within tolerance of a boundary it is both; where undefined, neither. */
const TRUE = 1;
const FALSE = 2;

function negated(truth: number): number {
  return (truth & TRUE ? FALSE : 0) | (truth & FALSE ? TRUE : 0);
}

function isConnective(op: number): boolean {
  switch (op) {
    case Op.And:
    case Op.Or:
    case Op.Not:
    case Op.ForAll:
    case Op.Exists:
    case Op.Implies:
    case Op.Iff:
      return true;
    default:
      return false;
  }
}

function isCardinality(op: number): boolean {
  return op === Op.AtLeast || op === Op.AtMost || (op >= Op.Exactly && op <= Op.NotExactly);
}

/**
 * Decides logical constraints with a tolerance. A comparison that is needed in its closed form (<=, >=, =, or a
 * negated <, > or !=) may miss by the tolerance; one needed in its open form must hold exactly. The numbers that are
 * compared are computed exactly, conditions inside them included.
 */
export class TolerantLogic {
  private readonly truths: Uint8Array;
  private tolerance = 0;

  constructor(
    private readonly expressions: Expressions,
    private readonly evaluator: Evaluator,
  ) {
    this.truths = new Uint8Array(expressions.op.length);
  }

  /** Whether the condition at a position can be taken as true at the evaluator's point. */
  holds(position: number, tolerance: number): boolean {
    const value = this.evaluator.expression(position);
    if (value !== 0 && !Number.isNaN(value)) return true;
    this.tolerance = tolerance;
    const conditions = [position];
    for (const k of conditions) for (const operand of this.conditionsOf(k)) conditions.push(operand);
    for (const k of conditions.reverse()) this.truths[k] = this.truthOf(k);
    return (this.truths[position] & TRUE) !== 0;
  }

  /** The positions of the conditions that a node combines or, as `atleast` and its kin do, counts. */
  private conditionsOf(k: number): number[] {
    const { op } = this.expressions;
    const { ends } = this.evaluator;
    const parent = this.isCounting(k) ? ends[k + 1] : k;
    const operands: number[] = [];
    if (parent === k && !isConnective(op[k])) return operands;
    for (let operand = parent + 1; operand < ends[parent]; operand = ends[operand]) operands.push(operand);
    return operands;
  }

  private isCounting(k: number): boolean {
    const { op } = this.expressions;
    return isCardinality(op[k]) && op[this.evaluator.ends[k + 1]] === Op.Count;
  }

  private truthOf(k: number): number {
    const op = this.expressions.op[k];
    const operands = this.conditionsOf(k).map((operand) => this.truths[operand]);
    const [a, b, c] = operands;
    switch (op) {
      case Op.Not:
        return negated(a);
      case Op.And:
      case Op.ForAll:
        return operands.reduce((left, right) => choose(left, right, FALSE), TRUE);
      case Op.Or:
      case Op.Exists:
        return operands.reduce((left, right) => choose(left, TRUE, right), FALSE);
      case Op.Implies:
        return choose(a, b, c);
      case Op.Iff:
        return choose(a, b, negated(b));
    }
    const value = this.evaluator.nodeValues[k];
    if (Number.isNaN(value)) return 0;
    const exact = value !== 0 ? TRUE : FALSE;
    return (
      exact | (this.isCounting(k) ? countTruth(op, this.evaluator.nodeValues[k + 1], operands) : this.nearTruth(k))
    );
  }

  /** What a comparison becomes when its two sides are close enough to count as equal. */
  private nearTruth(k: number): number {
    const op = this.expressions.op[k];
    if (op < Op.Lt || op > Op.Ne) return 0;
    const { evaluator, expressions } = this;
    const second = evaluator.ends[k + 1];
    const [left, right] = [evaluator.nodeValues[k + 1], evaluator.nodeValues[second]];
    const sizes = termSizes(expressions, evaluator, k + 1) + termSizes(expressions, evaluator, second);
    if (!(Math.abs(left - right) <= this.tolerance + roundingAllowance(sizes, right))) return 0;
    return op === Op.Le || op === Op.Eq || op === Op.Ge ? TRUE : FALSE;
  }
}

function choose(condition: number, then: number, otherwise: number): number {
  return (condition & TRUE ? then : 0) | (condition & FALSE ? otherwise : 0);
}

/** Compares a threshold with each count that the conditions allow. */
function countTruth(op: number, threshold: number, conditions: number[]): number {
  const fewest = conditions.filter((truth) => truth === TRUE).length;
  const most = conditions.filter((truth) => truth & TRUE).length;
  let truth = 0;
  for (let count = fewest; count <= most; count++) {
    const atLeast = op === Op.AtLeast || op === Op.NotAtLeast;
    const atMost = op === Op.AtMost || op === Op.NotAtMost;
    truth |= (atLeast ? count >= threshold : atMost ? count <= threshold : count === threshold) ? TRUE : FALSE;
  }
  return op >= Op.NotAtLeast ? negated(truth) : truth;
}
