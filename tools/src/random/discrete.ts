import { expr, type Expr, Op, type Variable } from '@couenne-ts/nl';
import { type Draft, sum } from './draft.js';

const { minus, times, pow } = expr;

/** Products of random pairs of the variables, squares included. */
export function products({ dice }: Draft, x: readonly Variable[], density: number): Expr[] {
  return x.flatMap((a, i) => x.slice(i).flatMap((b) => (dice.chance(density) ? [times(a, b)] : [])));
}

/** Knapsack, clique, parity, covering and precedence rows over binaries and small integers. */
function addCombinatorialRows(draft: Draft, x: readonly Variable[], count: number): void {
  const { dice } = draft;
  for (let left = count; left > 0; left--) {
    const many = dice.some(x, dice.integer(3, Math.max(3, x.length)));
    const few = dice.some(x, dice.integer(2, 4));
    const packing = (members: Variable[]): void =>
      draft.require(-Infinity, sum(members), Math.max(1, draft.valueOf(sum(members))));
    dice.pick([
      () =>
        draft.fit(
          draft.combine(many, () => dice.integer(3, 40)),
          '<=',
        ),
      () =>
        draft.fit(
          draft.combine(many, () => dice.integer(3, 40)),
          '<=',
        ),
      () => draft.fit(draft.combine(many, () => dice.integer(-9, 9))),
      () => draft.fit(draft.combine(few)),
      () => draft.fit(sum(few), dice.pick(['=', '>='])),
      () => packing(few),
      () => dice.some(x, 5).forEach((a, k, cycle) => packing([a, cycle[(k + 1) % cycle.length]])),
      () => draft.fit(minus(few[0], few[1]), '<='),
    ])();
  }
}

/** Few enough points to enumerate. Some rows ignore the planted point, so the model may be infeasible. */
export function smallIntegerProgram(draft: Draft): void {
  const { dice } = draft;
  const x = dice.chance(0.6)
    ? dice.list(6, 12, () => draft.binary())
    : dice.list(3, 5, () => draft.integer(dice.integer(-2, 0), dice.integer(1, 3)));
  addCombinatorialRows(draft, x, dice.integer(2, 6));
  draft.costs.push(draft.combine([...x, ...products(draft, x, dice.pick([0, 0, 0.2, 0.7]))]));
  if (dice.chance(0.3)) draft.fit(draft.combine([x[0], ...products(draft, x, 0.3)]));
  if (dice.chance(0.3)) {
    const side = dice.integer(0, 30);
    draft.require(
      side,
      draft.combine(x, () => dice.integer(-5, 15)),
      side + dice.below(2),
    );
  }
}

/** Enough integers for restarts and neighbourhood search. */
export function largeIntegerProgram(draft: Draft): void {
  const { dice } = draft;
  const x = dice.list(20, 32, () => (dice.chance(0.9) ? draft.binary(Number(dice.chance(0.35))) : draft.integer(0, 4)));
  addCombinatorialRows(draft, x, dice.integer(4, 10));
  draft.costs.push(draft.combine(x, () => -dice.integer(5, 40)));
  draft.costs.push(draft.combine(products(draft, x, dice.pick([0, 0, 0.04]))));
}

export function binaryQuadratic(draft: Draft): void {
  const { dice } = draft;
  if (dice.chance(0.4)) {
    const order = dice.some([0, 1, 2], 3);
    const grid = order.map((chosen) => order.map((_, j) => draft.binary(Number(j === chosen))));
    grid.forEach((row, i) => {
      draft.require(1, sum(row), 1);
      draft.require(1, sum(grid.map((other) => other[i])), 1);
    });
  } else {
    const x = dice.list(5, 11, () => draft.binary());
    addCombinatorialRows(draft, x, dice.below(3));
  }
  const x = draft.variables;
  const triples = dice.list(0, 2, () => dice.some<Expr>(x, 3).reduce(times));
  draft.costs.push(draft.combine([...x, ...triples, ...products(draft, x, dice.pick([0.4, 0.9]))]));
}

/** No rows, and terms that each hold a few of the binaries. */
export function binaryFunction(draft: Draft): void {
  const { dice } = draft;
  const x = dice.list(4, 11, () => draft.binary());
  const few = (): Expr[] => dice.some<Expr>(x, dice.integer(1, 4));
  const spins = (): Expr[] => few().map((b) => minus(times(2, b), 1));
  const term = (): Expr =>
    dice.pick([
      () => few().reduce(times),
      () => spins().reduce(times),
      () => pow(sum([spins().reduce(times), ...spins()]), 2),
      () => expr.sin(draft.combine(few())),
      () => expr.apply(Op.Floor, [times(0.7, draft.combine(few()))]),
      () => expr.sqrt(expr.plus(draft.combine(few()), dice.integer(0, 9))),
    ])();
  draft.costs.push(draft.combine(dice.list(3, 12, term)));
}

/** Flows that binaries switch on: big-M rows, semicontinuous variables, and costs that perspectives tighten. */
export function fixedCharge(draft: Draft): void {
  const { dice } = draft;
  const curve = dice.pick<(x: Expr) => Expr>([
    (x) => x,
    (x) => pow(x, 2),
    (x) => pow(x, 2),
    (x) => pow(x, 1.5),
    (x) => expr.sqrt(x),
    (x) => expr.exp(times(0.25, x)),
    (x) => expr.neg(expr.log(expr.plus(x, 1))),
  ]);
  const switches = dice.list(2, 7, () => draft.binary());
  const flows = switches.map((on) => {
    const [least, most] = [dice.pick([0, 0, 1, 2]), dice.integer(3, 9)];
    const flow = draft.real(0, dice.pick([most, 20, Infinity]), draft.planted[on.index] * dice.integer(least, most));
    const bigM = draft.columns[flow.index].upper === Infinity ? most : dice.pick([most, most, 1e3, 1e6]);
    draft.require(-Infinity, minus(flow, times(bigM, on)), 0);
    if (least > 0) draft.require(0, minus(flow, times(least, on)), Infinity);
    draft.costs.push(times(dice.integer(1, 12), on), times(dice.positive(), curve(flow)));
    return flow;
  });
  draft.fit(sum(flows), dice.pick(['>=', '=']));
  for (let left = dice.below(3); left > 0; left--) draft.fit(draft.combine(dice.some([...flows, ...switches], 4)));
  if (dice.chance(0.3)) draft.fit(sum(switches), '<=');
}
