import { Evaluator, expr, type Expr, type Model, ModelBuilder, Op, type Variable } from '@couenne-ts/nl';
import { isClear } from './clearance.js';
import type { Dice } from './dice.js';

export type Relation = '<=' | '>=' | '=' | 'range';

interface Column {
  lower: number;
  upper: number;
  integer: boolean;
  initial?: number;
}

/** Another way to write the same model. */
export interface Rewriting {
  /** The position of each variable. */
  readonly position?: readonly number[];
  readonly rowScale?: (row: number) => number;
  readonly negate?: boolean;
}

/** A model under construction, with a planted point that its rows are fitted around. */
export class Draft {
  readonly columns: Column[] = [];
  readonly planted: number[] = [];
  readonly variables: Variable[] = [];
  readonly rows: { body: Expr; lower: number; upper: number }[] = [];
  readonly logical: Expr[] = [];
  readonly complementarities: { body: Expr; variable: Variable }[] = [];
  readonly sets: { type: 1 | 2; members: Variable[] }[] = [];
  /** Terms of the objective, which is minimised. Without any the model has no objective. */
  readonly costs: Expr[] = [];
  /** Writes the objective as the maximisation of its negative. */
  maximize = false;
  /** Whether the objective is known to be bounded. */
  bounded = true;
  private readonly defined: Expr[] = [];

  constructor(readonly dice: Dice) {}

  /** The box may be infinite only if the planted value is given. */
  real(lower: number, upper: number, planted = lower + ((upper - lower) * this.dice.integer(0, 8)) / 8): Variable {
    return this.add({ lower, upper, integer: false }, Math.min(planted, upper));
  }

  integer(lower: number, upper: number, planted = this.dice.integer(lower, upper)): Variable {
    return this.add({ lower, upper, integer: true }, planted);
  }

  binary(planted?: number): Variable {
    return this.integer(0, 1, planted);
  }

  define(body: Expr): Variable {
    return { op: Op.Variable, index: this.defined.push(body) - 1, defined: true };
  }

  /** The value at the planted point; NaN where it is undefined, or where rounding could decide it. */
  valueOf(body: Expr): number {
    const { builder, moved } = this.start(this.columns.map((_, j) => j));
    builder.addObjective(moved(body));
    const model = builder.build();
    const evaluator = new Evaluator(model, this.planted);
    const value = evaluator.objective();
    return Math.abs(value) < 1e12 && isClear(model, evaluator, this.planted) ? value : NaN;
  }

  /** Adds a row as given. */
  require(lower: number, body: Expr, upper: number): void {
    this.rows.push({ body, lower, upper });
  }

  /** Adds a row whose sides let the planted point in, often barely. */
  fit(body: Expr, relation: Relation = this.dice.pick(['<=', '<=', '>=', '>=', '=', 'range'])): void {
    const value = this.valueOf(body);
    if (Number.isNaN(value)) return;
    const slack = (): number => (relation === '=' ? 0 : this.dice.pick([0, 0.125, 0.5, 1, 3]));
    this.require(relation === '<=' ? -Infinity : value - slack(), body, relation === '>=' ? Infinity : value + slack());
  }

  /** A sum of the terms with random coefficients. */
  combine(terms: readonly Expr[], coefficient = (): number => this.dice.coefficient()): Expr {
    return sum(terms.map((term) => expr.times(coefficient(), term)));
  }

  build({ position = this.columns.map((_, j) => j), rowScale = () => 1, negate = false }: Rewriting = {}): Model {
    const { builder, moved } = this.start(position);
    this.rows.forEach(({ body, lower, upper }, i) => {
      const scale = rowScale(i);
      const [a, b] = [scale * lower, scale * upper];
      builder.addConstraint(expr.times(scale, moved(body)), { lower: Math.min(a, b), upper: Math.max(a, b) });
    });
    for (const { body, variable } of this.complementarities)
      builder.addComplementarity(moved(body), { ...variable, index: position[variable.index] });
    for (const condition of this.logical) builder.addLogicalConstraint(moved(condition));
    this.sets.forEach(({ type, members }, s) =>
      members.forEach(({ index }, k) => {
        builder.setSuffix('sosno', 'variable', position[index], type === 1 ? s + 1 : -s - 1);
        builder.setSuffix('ref', 'variable', position[index], k + 1);
      }),
    );
    if (this.costs.length > 0) {
      const maximize = this.maximize !== negate;
      builder.addObjective(expr.times(maximize ? -1 : 1, moved(sum(this.costs))), { maximize });
    }
    return builder.build();
  }

  private add(column: Column, planted: number): Variable {
    const variable: Variable = { op: Op.Variable, index: this.columns.push(column) - 1, defined: false };
    this.planted.push(planted);
    this.variables.push(variable);
    return variable;
  }

  private start(position: readonly number[]): { builder: ModelBuilder; moved: (node: Expr) => Expr } {
    const moved = (node: Expr): Expr => {
      if (typeof node !== 'object') return node;
      if (node.op !== Op.Variable) return { op: node.op, operands: node.operands.map(moved) };
      return node.defined ? node : { ...node, index: position[node.index] };
    };
    const builder = new ModelBuilder();
    for (let k = 0; k < position.length; k++) builder.addVariable(this.columns[position.indexOf(k)]);
    for (const body of this.defined) builder.addDefinedVariable(moved(body));
    return { builder, moved };
  }
}

export function sum(terms: readonly Expr[]): Expr {
  if (terms.length > 2) return expr.sum(terms);
  return terms.length === 2 ? expr.plus(terms[0], terms[1]) : (terms[0] ?? 0);
}
