import { expr, type Expr, Op, type Variable } from '@couenne-ts/nl';
import { type Draft, sum } from './draft.js';

const { apply } = expr;

const UNARY: readonly Op[] = [
  ...[Op.Neg, Op.Abs, Op.Square, Op.Sqrt, Op.Exp, Op.Log, Op.Log10, Op.Logistic, Op.Sin, Op.Cos, Op.Tan],
  ...[Op.Asin, Op.Acos, Op.Atan, Op.Sinh, Op.Cosh, Op.Tanh, Op.Asinh, Op.Acosh, Op.Atanh],
];
const BINARY: readonly Op[] = [Op.Plus, Op.Minus, Op.Times, Op.Times, Op.Times, Op.Divide, Op.Divide, Op.Pow, Op.Less];
const EXPONENTS = [2, 2, 2, 3, 3, 4, 5, -1, -2, -3, 0.5, 1.5, 2.5, -0.5, 0.3, 1 / 3, 1, 0];
const COMPARISONS: readonly Op[] = [Op.Le, Op.Le, Op.Ge, Op.Ge, Op.Lt, Op.Gt, Op.Eq, Op.Ne];
const CARDINALITIES: readonly Op[] = [Op.AtLeast, Op.AtMost, Op.Exactly, Op.NotAtLeast, Op.NotAtMost, Op.NotExactly];

/** Operators that can grow past any threshold on a small box. */
const STEEP: readonly number[] = [
  ...[Op.Divide, Op.IntDiv, Op.Tan, Op.Log, Op.Log10, Op.Atanh],
  ...[Op.Pow, Op.SignPow, Op.Exp, Op.Sinh, Op.Cosh],
];

/** Random expressions over a draft's variables. */
class Grammar {
  private readonly leaves: Expr[];

  /** `jumps` is the share of operators that are discontinuous. */
  constructor(
    private readonly draft: Draft,
    private readonly jumps: number,
  ) {
    this.leaves = draft.variables.slice();
  }

  /** An expression that has a value at the planted point. */
  defined(depth: number): Expr {
    for (let attempt = 0; attempt < 20; attempt++) {
      const candidate = this.number(depth);
      if (!Number.isNaN(this.draft.valueOf(candidate))) return candidate;
    }
    return this.leaves[0];
  }

  /** Makes a subexpression that later ones share, with or without a defined variable. */
  share(): void {
    const body = this.defined(1);
    this.leaves.push(this.draft.dice.chance(0.6) ? this.draft.define(body) : body);
  }

  condition(depth: number): Expr {
    const { dice } = this.draft;
    if (depth === 0 || dice.chance(0.3)) {
      const right = dice.chance(0.7) ? dice.integer(-4, 6) / 2 : this.number(0);
      return apply(dice.pick(COMPARISONS), [this.number(dice.below(2)), right]);
    }
    const conditions = (count: number): Expr[] => dice.list(count, count, () => this.condition(depth - 1));
    return dice.pick([
      () => apply(dice.pick([Op.And, Op.Or, Op.Or, Op.Iff]), conditions(2)),
      () => apply(Op.Not, conditions(1)),
      () => apply(Op.Implies, dice.chance(0.5) ? conditions(3) : [...conditions(2), 1]),
      () => apply(dice.pick([Op.ForAll, Op.Exists]), conditions(3)),
      () => apply(dice.pick(CARDINALITIES), [dice.integer(0, 3), apply(Op.Count, conditions(3))]),
      () =>
        apply(
          dice.pick([Op.AllDiff, Op.SomeSame]),
          dice.list(2, 3, () => this.number(0)),
        ),
    ])();
  }

  private number(depth: number): Expr {
    const { dice } = this.draft;
    if (depth === 0) {
      const leaf = dice.pick(this.leaves);
      return dice.chance(0.7) ? leaf : expr.plus(expr.times(dice.coefficient(), leaf), dice.integer(-4, 4) / 2);
    }
    const operand = (): Expr => this.number(dice.below(depth));
    if (dice.chance(this.jumps)) return this.jump(operand);
    const unary = (): Expr => apply(dice.pick(UNARY), [operand()]);
    const binary = (): Expr => apply(dice.pick(BINARY), [operand(), operand()]);
    const power = (): Expr => expr.pow(operand(), dice.pick(EXPONENTS));
    const rare = [
      () => expr.pow(dice.pick([0.5, 2, 3, 10]), operand()),
      () => expr.divide(dice.coefficient(), operand()),
      () => apply(Op.SignPow, [operand(), dice.pick([0.5, 1.852, 2, 3])]),
      () => apply(Op.Atan2, [operand(), operand()]),
      () =>
        apply(dice.pick([Op.Min, Op.Max]), [...dice.list(1, 2, operand), dice.pick([operand(), dice.coefficient()])]),
      () => {
        const breakpoints = dice.some([-3, -1.5, -1, 0, 0.5, 1, 2.3, 4], dice.integer(1, 3)).sort((a, b) => a - b);
        const slopes = [0, ...breakpoints].map(() => dice.integer(-6, 6) / 2);
        return expr.piecewiseLinear(breakpoints, slopes, operand());
      },
    ];
    return dice.pick([unary, unary, unary, binary, binary, binary, power, power, dice.pick(rare), dice.pick(rare)])();
  }

  private jump(operand: () => Expr): Expr {
    const { dice } = this.draft;
    return dice.pick([
      () => apply(dice.pick([Op.Floor, Op.Ceil]), [operand()]),
      () => apply(dice.pick([Op.Round, Op.Trunc]), [operand(), dice.pick([0, 0, 1, -1])]),
      () => apply(dice.pick([Op.Rem, Op.IntDiv]), [operand(), dice.chance(0.7) ? dice.coefficient() : operand()]),
      () => expr.ifThenElse(this.condition(dice.below(2)), operand(), operand()),
      () =>
        apply(
          Op.Count,
          dice.list(1, 3, () => this.condition(0)),
        ),
      () => apply(Op.NumberOf, [dice.integer(0, 2), ...dice.list(1, 3, operand)]),
      () => {
        const guarded = operand();
        const [guard, branch] = dice.pick([
          [expr.gt(guarded, 0), expr.log(guarded)],
          [expr.ge(guarded, 0), expr.sqrt(guarded)],
          [expr.ne(guarded, 0), expr.divide(operand(), guarded)],
          [expr.le(expr.abs(guarded), 1), apply(Op.Asin, [guarded])],
        ]);
        return expr.ifThenElse(guard, branch, operand());
      },
    ])();
  }
}

// prettier-ignore
const BOXES = [[-1, 1], [0, 1], [-2, 3], [0, 4], [-5, 0], [1, 6], [-8, 8], [0.1, 2.5], [-3.7, -0.2], [0, Math.PI], [2, 2]];
// prettier-ignore
const WILD_BOXES = [[-Infinity, Infinity], [0, Infinity], [-Infinity, 1], [-1e9, 1e9], [0, 1e20], [1e-9, 1], [-1e4, 1e6]];

function tameVariable(draft: Draft): Variable {
  const { dice } = draft;
  if (dice.chance(0.3))
    return dice.chance(0.4) ? draft.binary() : draft.integer(dice.integer(-4, 1), dice.integer(1, 5));
  const [lower, upper] = dice.pick(BOXES);
  return draft.real(lower, upper);
}

function wildVariable(draft: Draft): Variable {
  const { dice } = draft;
  if (dice.chance(0.2)) {
    const scale = 10 ** dice.pick([-5, -3, 3, 6]);
    return draft.real(dice.pick([-scale, 0, scale]), 2 * scale);
  }
  const [lower, upper] = dice.pick(WILD_BOXES);
  if (dice.chance(0.2)) return draft.integer(Math.ceil(lower), upper, 1);
  return draft.real(lower, upper, Math.max(lower, dice.integer(-12, 12) / 4));
}

/** Adds an objective, rows and logical constraints over the draft's variables. */
function fill(draft: Draft, jumps: number, conditions: number): void {
  const { dice } = draft;
  const grammar = new Grammar(draft, jumps);
  while (dice.chance(0.25)) grammar.share();
  const body = (): Expr => {
    const terms = dice.list(1, 2, () => grammar.defined(dice.pick([1, 1, 2, 2, 3])));
    return draft.combine([...terms, ...dice.some(draft.variables, dice.below(3))]);
  };
  if (dice.chance(0.95)) draft.costs.push(body(), dice.pick([0, 0, 7.5]));
  for (let left = dice.below(3); left > 0; left--) draft.fit(body());
  for (let left = conditions; left > 0; left--) {
    const condition = grammar.condition(dice.integer(1, 2));
    const truth = draft.valueOf(expr.ifThenElse(condition, 1, 0));
    if (!Number.isNaN(truth)) draft.logical.push(truth ? condition : expr.not(condition));
  }
  const isSmall = draft.columns.every(({ lower, upper }) => lower >= -10 && upper <= 10);
  draft.bounded = isSmall && !draft.build().expressions.op.some((op) => STEEP.includes(op));
}

export function continuousOperators(draft: Draft): void {
  draft.dice.list(1, 4, () => tameVariable(draft));
  fill(draft, 0, 0);
}

export function jumpsAndLogic(draft: Draft): void {
  draft.dice.list(1, 4, () => tameVariable(draft));
  fill(draft, 0.45, draft.dice.below(3));
}

export function wildBoxes(draft: Draft): void {
  const { dice } = draft;
  dice.list(1, 2, () => wildVariable(draft));
  dice.list(0, 2, () => tameVariable(draft));
  fill(draft, 0.05, 0);
}

export function setsAndComplementarity(draft: Draft): void {
  const { dice } = draft;
  dice.list(0, 1, () => tameVariable(draft));
  if (dice.chance(0.6)) {
    const [type, first] = [dice.pick<1 | 2>([1, 2]), dice.below(3)];
    const members = dice.list(3, 5, (k) => {
      const isFree = k >= first && k < first + type;
      return draft.real(dice.pick([0, 0, -2]), dice.integer(1, 4), isFree ? dice.integer(0, 4) / 4 : 0);
    });
    draft.sets.push({ type, members });
    if (dice.chance(0.6)) draft.fit(sum(members), '=');
  }
  for (let left = draft.sets.length > 0 ? dice.below(2) : dice.integer(1, 3); left > 0; left--) {
    const [lower, upper] = dice.pick([
      [0, 4],
      [-1, 3],
      [0, Infinity],
      [-Infinity, 2],
    ]);
    const planted = dice.pick([lower, upper, 1].filter(Number.isFinite));
    const variable = draft.real(lower, upper, planted);
    const terms = [draft.real(-2, 2), ...dice.some(draft.variables, 2)];
    const body = draft.combine(dice.chance(0.3) ? [...terms, expr.times(terms[0], terms[1])] : terms);
    const slack = dice.below(3) * (planted === lower ? 1 : planted === upper ? -1 : 0);
    const value = draft.valueOf(body);
    if (!Number.isNaN(value)) draft.complementarities.push({ body: expr.plus(body, slack - value), variable });
  }
  draft.costs.push(draft.combine(draft.variables));
  fill(draft, 0, 0);
}

/** Few enough points to enumerate. Some rows ignore the planted point, so the model may be infeasible. */
export function integerOperators(draft: Draft): void {
  const { dice } = draft;
  dice.list(2, 4, () => draft.integer(dice.integer(-3, 0), dice.integer(1, 3)));
  fill(draft, 0.3, dice.below(2));
  if (dice.chance(0.4)) {
    const side = dice.integer(-4, 8);
    const product = expr.times(dice.pick(draft.variables), dice.pick(draft.variables));
    draft.require(
      side,
      draft.combine([product, ...draft.variables], () => dice.integer(-3, 3)),
      side,
    );
  }
}
