import { expr, type Expr, type Variable } from '@couenne-ts/nl';
import { type Draft, sum } from './draft.js';

const { plus, minus, times, pow, divide, abs } = expr;

/** Copies of one block, coupled in all pairs, in a ring or in a directed ring. One copy sometimes differs a little. */
export function symmetricCopies(draft: Draft): void {
  const { dice } = draft;
  const count = dice.integer(2, 5);
  const kinds = dice.list(2, 2, () =>
    dice.pick([() => draft.binary(), () => draft.integer(0, 2), () => draft.real(0, 2)]),
  );
  const blocks = dice.list(count, count, () => kinds.map((make) => make()));
  const pairs = dice.chance(0.4)
    ? blocks.flatMap((a, i) => blocks.filter((_, k) => k !== i).map((b) => [a, b]))
    : blocks.map((a, i) => [a, blocks[(i + 1) % count]]);

  const template = (): ((a: Variable[], b: Variable[]) => Expr) => {
    const [i, k, c, d] = [dice.below(2), dice.below(2), dice.coefficient(), dice.coefficient()];
    const join = dice.pick([
      times,
      times,
      (x: Expr, y: Expr): Expr => pow(minus(x, y), 2),
      (x: Expr, y: Expr): Expr => abs(minus(x, times(2, y))),
      (x: Expr, y: Expr): Expr => divide(x, plus(y, 1)),
    ]);
    return (a, b) => plus(times(c, join(a[i], b[k])), times(d, a[1 - i]));
  };
  for (const cost of dice.list(1, 2, template)) draft.costs.push(sum(pairs.map(([a, b]) => cost(a, b))));
  for (const row of dice.list(0, 2, template)) {
    const bodies = pairs.map(([a, b]) => row(a, b));
    const side = Math.max(...bodies.map((body) => draft.valueOf(body)));
    if (!Number.isNaN(side)) for (const body of bodies) draft.require(-Infinity, body, side);
  }
  draft.fit(sum(blocks.map(([first]) => first)));
  if (dice.chance(0.3)) draft.costs.push(times(dice.coefficient() / 8, dice.pick(draft.variables)));
}
