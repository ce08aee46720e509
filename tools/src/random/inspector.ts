import { Evaluator, type Model, Op } from '@couenne-ts/nl';
import { isClear } from './clearance.js';

/** Judges points by the model's own arithmetic, with none of the solver's code. */
export class Inspector {
  /** 1 for a minimisation, -1 for a maximisation. */
  readonly sense: number;
  private readonly evaluator: Evaluator;
  private readonly sets: { type: number; members: number[] }[];

  constructor(readonly model: Model) {
    this.evaluator = new Evaluator(model);
    this.sense = model.objectives.maximize[0] ? -1 : 1;
    // The generator lists each set's members in order of weight.
    const suffix = model.suffixes.find(({ name }) => name === 'sosno');
    this.sets = Array.from(new Set(suffix?.value), (number) => ({
      type: number > 0 ? 1 : 2,
      members: Array.from(suffix?.index.filter((_, k) => suffix.value[k] === number) ?? []),
    }));
  }

  /** The minimised objective at the point that was last inspected. */
  get value(): number {
    return this.model.objectives.count > 0 ? this.sense * this.evaluator.objective() : 0;
  }

  /**
   * Names the first requirement that a point misses. Rows may miss by `absolute` plus `relative` times the size of
   * their terms.
   */
  violation(x: Float64Array, absolute: number, relative: number): string | undefined {
    const { variables, constraints, logicalConstraints } = this.model;
    const { evaluator } = this;
    for (let j = 0; j < x.length; j++) {
      if (!(x[j] >= variables.lower[j] && x[j] <= variables.upper[j])) return `the bounds of variable ${j}`;
      if (variables.integer[j] && !Number.isInteger(x[j])) return `the integrality of variable ${j}`;
    }
    for (const { type, members } of this.sets) {
      const used = members.flatMap((j, k) => (Math.abs(x[j]) > absolute ? [k] : []));
      if (used[used.length - 1] - used[0] >= type) return 'an ordered set';
    }
    evaluator.setPoint(x);
    for (let i = 0; i < constraints.count; i++) {
      const body = evaluator.constraint(i);
      const j = constraints.complements[i];
      const miss =
        j < 0
          ? Math.max(constraints.lower[i] - body, body - constraints.upper[i])
          : Math.min(Math.abs(body), body > 0 ? x[j] - variables.lower[j] : variables.upper[j] - x[j]);
      if (!Number.isFinite(body) || (miss > absolute && miss > absolute + relative * this.sizeOf(i, x)))
        return `row ${i}`;
    }
    for (let i = 0; i < logicalConstraints.count; i++) {
      if (evaluator.logicalConstraint(i) !== 1 && !this.hasCloseCall(logicalConstraints.expression[i], absolute))
        return `logical constraint ${i}`;
    }
    return Number.isFinite(this.value) ? undefined : 'the domain of the objective';
  }

  /** Whether the feasible point that was last inspected is clear of jumps and edges. */
  isClear(x: Float64Array): boolean {
    return isClear(this.model, this.evaluator, x);
  }

  /** Moves a point onto each violated row in turn, through a continuous variable of the row's linear part. */
  repair(x: Float64Array, choose: (count: number) => number): void {
    const { variables, constraints } = this.model;
    const { start, variable, coefficient, lower, upper } = constraints;
    for (let i = 0; i < constraints.count; i++) {
      const count = start[i + 1] - start[i];
      if (count === 0) continue;
      const body = this.evaluator.setPoint(x).constraint(i);
      let change = Math.min(Math.max(body, lower[i]), upper[i]) - body;
      for (let tried = 0, first = choose(count); tried < count && Math.abs(change) > 0; tried++) {
        const k = start[i] + ((first + tried) % count);
        const j = variable[k];
        const target = x[j] + change / coefficient[k];
        if (variables.integer[j] || target < variables.lower[j] || target > variables.upper[j]) continue;
        [x[j], change] = [target, 0];
      }
    }
  }

  private sizeOf(row: number, x: Float64Array): number {
    const { start, variable, coefficient, expression } = this.model.constraints;
    const { nodeValues, ends } = this.evaluator;
    let size = 0;
    for (let k = start[row]; k < start[row + 1]; k++) size += Math.abs(coefficient[k] * x[variable[k]]);
    const root = expression[row];
    const isSum = this.model.expressions.op[root] === Op.Sum || this.model.expressions.op[root] === Op.Plus;
    for (let k = isSum ? root + 1 : root; k < ends[root]; k = ends[k]) size += Math.abs(nodeValues[k]);
    return size;
  }

  /** Whether a comparison in a condition has unequal sides within the tolerance, so that it may go either way. */
  private hasCloseCall(root: number, tolerance: number): boolean {
    const { nodeValues, ends } = this.evaluator;
    return this.model.expressions.op.subarray(root, ends[root]).some((op, offset) => {
      if (op < Op.Lt || op > Op.Ne) return false;
      const distance = Math.abs(nodeValues[root + offset + 1] - nodeValues[ends[root + offset + 1]]);
      return distance > 0 && distance <= tolerance;
    });
  }
}
