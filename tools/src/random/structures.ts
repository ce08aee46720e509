import { expr, type Expr, Op, type Variable } from '@couenne-ts/nl';
import { products } from './discrete.js';
import { type Draft, sum } from './draft.js';

const { plus, minus, times, divide, pow, log, exp, sqrt } = expr;

function signedVariables(draft: Draft, least: number, most: number): Variable[] {
  const { dice } = draft;
  return dice.list(least, most, () => {
    const lower = dice.pick([0, 0, -1, -3, 1]);
    const upper = lower + dice.pick([1, 2, 4, 6]);
    return dice.chance(0.25) ? draft.integer(lower, upper) : draft.real(lower, upper);
  });
}

function positiveVariables(draft: Draft, least: number, most: number): Variable[] {
  const { dice } = draft;
  return dice.list(least, most, () =>
    dice.chance(0.2) ? draft.integer(1, 5) : draft.real(dice.pick([0.125, 0.5, 1]), dice.integer(2, 6)),
  );
}

function addLinearRows(draft: Draft, most: number): void {
  const { dice, variables } = draft;
  for (let left = dice.integer(0, most); left > 0; left--)
    draft.fit(draft.combine(dice.some(variables, dice.integer(2, 4))));
}

/** Puts a function in the objective or in a row, on either side, so that its curvature helps or harms. */
function place(draft: Draft, body: Expr): void {
  const { dice } = draft;
  if (dice.chance(0.5)) draft.costs.push(times(dice.chance(0.7) ? dice.positive() : -dice.positive(), body));
  else
    draft.fit(
      plus(body, draft.combine(dice.some(draft.variables, dice.below(2)))),
      dice.pick(['<=', '<=', '<=', '>=', '=']),
    );
}

function finish(draft: Draft, make: () => Expr): void {
  for (let left = draft.dice.integer(1, 3); left > 0; left--) place(draft, make());
  addLinearRows(draft, 2);
  draft.costs.push(draft.combine(draft.variables));
}

/** A sum of `rank` squares of linear forms, multiplied out; `tilt` is added to its diagonal. */
function gramForm({ dice }: Draft, x: readonly Variable[], rank: number, tilt: number): Expr {
  const factor = dice.list(rank, rank, () => x.map(() => dice.integer(-4, 4) / 2));
  const entry = (i: number, j: number): number => factor.reduce((total, row) => total + row[i] * row[j], 0);
  return sum(
    x.flatMap((a, i) =>
      x.slice(0, i + 1).map((b, j) => times(i === j ? entry(i, i) + tilt : 2 * entry(i, j), times(a, b))),
    ),
  );
}

export function boxQuadratic(draft: Draft): void {
  const { dice } = draft;
  const x = dice.chance(0.5) ? dice.list(4, 8, () => draft.real(0, 1)) : signedVariables(draft, 3, 6);
  draft.costs.push(draft.combine([...x, ...products(draft, x, 0.8)]));
  addLinearRows(draft, dice.pick([0, 3]));
  if (dice.chance(0.3)) draft.fit(sum(x), '=');
}

/** Convex, singular, concave and barely indefinite forms. */
export function quadraticForms(draft: Draft): void {
  const { dice } = draft;
  const x = signedVariables(draft, 2, 5);
  finish(draft, () => gramForm(draft, x, dice.integer(1, x.length + 1), dice.pick([0, 0, 0, 0.5, -1e-3, -1e-7])));
}

export function pooling(draft: Draft): void {
  const { dice } = draft;
  const quality = draft.real(1, 3);
  const [inflows, outflows] = [0, 1].map(() => dice.list(2, 3, () => draft.real(0, dice.pick([4, 8, 100]))));
  draft.fit(minus(sum(inflows), sum(outflows)), '=');
  draft.fit(
    minus(
      draft.combine(inflows, () => dice.integer(1, 3)),
      times(quality, sum(outflows)),
    ),
    '=',
  );
  for (const outflow of outflows) {
    const bypass = draft.real(0, 8);
    draft.fit(plus(times(quality, outflow), draft.combine([bypass, outflow])), '<=');
    draft.fit(plus(outflow, bypass), '<=');
  }
  draft.costs.push(draft.combine(draft.variables));
}

export function conesAndNorms(draft: Draft): void {
  const { dice } = draft;
  const x = signedVariables(draft, 2, 4);
  // A cone's axis may be negative too: the row then describes two cones.
  const [s, t] = [0, 1].map(() => draft.real(dice.pick([0, 0, 0, -6, 1]), 8, dice.integer(5, 8)));
  const affine = (): Expr =>
    dice.chance(0.5) ? dice.pick(x) : plus(draft.combine(dice.some(x, 2)), dice.integer(-2, 2));
  const squares = (): Expr => sum([...dice.list(1, 3, () => pow(affine(), 2)), dice.pick([0, 0, 1, 1e-4])]);
  const cone = minus(dice.chance(0.7) ? squares() : gramForm(draft, x, 2, 0), dice.pick([pow(t, 2), times(s, t)]));
  if (draft.valueOf(cone) <= 0) draft.require(dice.chance(0.1) ? draft.valueOf(cone) : -Infinity, cone, 0);
  draft.costs.push(times(3, t));
  finish(draft, () => sqrt(dice.pick([squares, squares, () => plus(gramForm(draft, x, 2, 0), dice.below(2))])()));
}

/** Cones that a binary switches off, and products that must vanish. */
export function switchesAndExclusions(draft: Draft): void {
  const { dice } = draft;
  const x = dice.list(3, 5, () => draft.real(dice.pick([0, 0, -2]), dice.pick([1, 4]), dice.pick([0, 0, 0.5, 1])));
  for (let left = dice.integer(1, 3); left > 0; left--) {
    const level = draft.real(dice.pick([0, 0, 0, -1]), dice.pick([9, Infinity]), 8);
    const squares = sum(dice.some(x, dice.integer(1, 2)).map((v) => times(dice.positive(), pow(v, 2))));
    const cone = minus(squares, times(level, draft.binary()));
    if (draft.valueOf(cone) <= 0) draft.require(-Infinity, cone, 0);
    const pairs = sum(dice.list(1, 2, () => times(dice.pick([1, 2, -1]), times(...(dice.some(x, 2) as [Expr, Expr])))));
    if (draft.valueOf(pairs) === 0) draft.require(dice.pick([0, -Infinity]), pairs, dice.pick([0, 0, Infinity]));
    draft.costs.push(times(dice.positive(), level));
  }
  addLinearRows(draft, 1);
  draft.costs.push(draft.combine(draft.variables.filter(({ index }) => draft.columns[index].upper < Infinity)));
}

/** Squares less one square, multiplied out, with short rows that may or may not settle the sign of that one's base. */
export function skewCones(draft: Draft): void {
  const { dice } = draft;
  const x = signedVariables(draft, 2, 3);
  const [y, z] = dice.some(x, 2);
  const harmonic = (): Expr => minus(plus(times(x[0], x[1]), times(x[0], x[x.length - 1])), times(y, z));
  const indefinite = (): Expr => minus(gramForm(draft, x, x.length - 1, 0), gramForm(draft, x, 1, 0));
  const shifted = (): Expr => plus(times(dice.coefficient(), times(y, z)), draft.combine([y, z]));
  for (let left = dice.integer(1, 2); left > 0; left--) {
    const body = dice.pick([harmonic, indefinite, indefinite, shifted])();
    if (draft.valueOf(body) <= 0 && dice.chance(0.6)) draft.require(-Infinity, body, 0);
    else draft.fit(body, dice.pick(['<=', '<=', '>=']));
  }
  if (draft.valueOf(minus(y, z)) <= 0) draft.require(-Infinity, minus(y, z), 0);
  addLinearRows(draft, 2);
  draft.costs.push(draft.combine(x));
}

/** `x'w`, where equations make `w` the gradient of a form that is convex, or nearly or not at all. */
export function definedFactors(draft: Draft): void {
  const { dice } = draft;
  const x = signedVariables(draft, 2, 3);
  const factor = dice.list(1, 3, () => x.map(() => dice.integer(-2, 2)));
  const tilt = dice.pick([0, 0, 0.5, -1e-3, -2]);
  x.forEach((own, i) => {
    const entry = (j: number): number => factor.reduce((total, row) => total + row[i] * row[j], i === j ? tilt : 0);
    const value = sum([...x.map((other, j) => times(entry(j), other)), dice.integer(-1, 1)]);
    const planted = draft.valueOf(value);
    const w = draft.real(planted - dice.pick([1, 50]), planted + dice.pick([1, 50]), planted);
    draft.require(0, minus(w, value), 0);
    draft.costs.push(times(own, w));
  });
  draft.costs.push(draft.combine(x));
}

export function signomials(draft: Draft): void {
  const { dice } = draft;
  const x = positiveVariables(draft, 2, 4);
  const monomial = (): Expr => {
    const exponents = dice.pick([
      [-1, -0.5, -2],
      [0.25, 0.3, 0.5],
      [-1, -0.5, 2, 3],
      [1, 1, 2, -1, 0.5, 1.5],
    ]);
    return dice
      .some(x, dice.integer(2, 3))
      .map((v): Expr => pow(v, dice.pick(exponents)))
      .reduce((a, b) => (dice.chance(0.85) ? times(a, b) : divide(a, b)));
  };
  if (dice.chance(0.3)) draft.fit(monomial());
  finish(draft, () => draft.combine(dice.list(1, 2, monomial), () => dice.positive()));
}

/** Perspectives, entropies, log-sum-exp and ratios. */
export function curvedCompositions(draft: Draft): void {
  const { dice } = draft;
  const x = positiveVariables(draft, 2, 4);
  const nonnegative = draft.real(0, 4, dice.integer(1, 8) / 2);
  const on = draft.binary(1);
  finish(draft, () => {
    const [a, b] = dice.some(x, 2);
    const c = dice.pick([a, nonnegative]);
    const scale = plus(times(0.999, on), 0.001);
    return dice.pick<Expr>([
      times(c, log(c)),
      times(c, log(divide(c, b))),
      times(c, log(divide(c, plus(c, b)))),
      divide(pow(c, 2), b),
      divide(pow(minus(c, 2), 2), plus(b, 1)),
      times(b, exp(divide(c, plus(b, 1)))),
      times(plus(b, 1), exp(divide(c, plus(b, 1)))),
      expr.neg(times(scale, log(plus(1, divide(c, scale))))),
      times(scale, pow(divide(c, scale), 2)),
      log(plus(exp(c), exp(draft.combine([a, b])))),
      log(sum([times(dice.positive(), exp(draft.combine([a, c]))), exp(expr.neg(b)), dice.pick([0, 1, 2.5])])),
      divide(dice.pick<Expr>([2, c]), plus(times(dice.positive(), exp(minus(c, b))), dice.positive())),
      divide(c, plus(c, dice.positive())),
      divide(draft.combine([c, b]), plus(a, b)),
      times(c, exp(times(dice.sign(), c))),
      expr.neg(sqrt(times(c, b))),
      times(a, plus(minus(log(a), times(dice.pick([1, 0.5, 2]), log(plus(a, b)))), dice.integer(-2, 2))),
      times(scale, sum([pow(divide(c, scale), 2), times(-3, divide(c, scale)), times(2, on)])),
      times(times(exp(draft.combine([a])), pow(0.5, b)), dice.pick<Expr>([1, c])),
      sum([divide(c, b), times(dice.sign(), divide(pow(a, 2), b)), divide(dice.positive(), b)]),
      pow(nonnegative, nonnegative),
      log(times(dice.positive(), times(pow(plus(a, c), dice.pick([-1, 2])), pow(b, dice.pick([-2, 0.5]))))),
      dice.list(3, 4, (): Expr => draft.combine([nonnegative, b, on], () => dice.positive())).reduce(times),
    ]);
  });
}

export function polynomials(draft: Draft): void {
  const { dice } = draft;
  if (dice.chance(0.2)) {
    // Free variables, which only their highest powers hold in.
    const [a, b] = [0, 1].map(() => draft.real(-Infinity, Infinity, dice.integer(-4, 4) / 2));
    draft.costs.push(pow(a, 6), pow(b, 4), draft.combine([times(a, b), pow(a, 4), pow(b, 2), a]));
    return;
  }
  if (dice.chance(0.2)) {
    // A free variable that only a row holds in.
    const [z, a] = [draft.real(-Infinity, Infinity, dice.integer(-12, 12) / 2), draft.real(dice.pick([-1, 0.5]), 2)];
    const powers = dice.list(2, 4, (k) => times(dice.pick<Expr>([1, 1, a]), pow(z, k + 1)));
    draft.fit(draft.combine(powers), dice.pick(['=', '=', '<=', '>=']));
    draft.costs.push(draft.combine([a, expr.apply(Op.Atan, [z])]));
    return;
  }
  const x = signedVariables(draft, 1, 3);
  finish(draft, () => {
    const v = dice.pick(x);
    return dice.pick([
      () => draft.combine(dice.list(3, 6, (k) => pow(v, k + 1))),
      () => dice.list(2, 4, (): Expr => minus(v, dice.integer(-4, 6) / 2)).reduce(times),
      () => draft.combine(dice.list(2, 3, () => dice.list(2, 4, (): Expr => dice.pick(x)).reduce(times))),
      () => pow(minus(pow(v, 2), dice.pick(x)), 2),
    ])();
  });
}

/** Adds what presolve removes to a bounded model, and keeps it bounded. */
export function addRedundancy(draft: Draft): void {
  const { dice } = draft;
  const own = draft.variables.slice();
  const equalTo = (body: Expr, reach: number, factor = 1): Variable | undefined => {
    const value = draft.valueOf(body) / factor;
    if (Number.isNaN(value)) return undefined;
    const variable = draft.real(value - dice.pick([reach, Infinity]), value + dice.pick([reach, Infinity]), value);
    draft.require(0, minus(times(factor, variable), body), 0);
    return variable;
  };
  const use = (variable: Variable | undefined): void => {
    if (variable) place(draft, dice.pick([variable, pow(variable, 2), times(variable, dice.pick(own))]));
  };
  const integers = own.filter(({ index }) => draft.columns[index].integer);
  const steps = [
    // A doubleton equation, an alias, a defined variable and an implied integer.
    () => use(equalTo(plus(draft.combine(dice.some(own, 1)), dice.coefficient()), 2, dice.coefficient())),
    () => use(equalTo(dice.pick(own), 1)),
    () => use(equalTo(plus(times(dice.pick(own), dice.pick(own)), dice.pick(own)), 3, dice.coefficient())),
    () =>
      use(
        equalTo(
          draft.combine(dice.some(integers, 3), () => dice.integer(-3, 3)),
          2.5,
          dice.pick([1, 1, -1, 2]),
        ),
      ),
    // A doubleton equation in integers, a fixed variable and a singleton row.
    () =>
      draft.fit(
        draft.combine([draft.integer(-4, 6), dice.pick(own)], () => dice.sign() * dice.integer(1, 3)),
        '=',
      ),
    () => use(draft.real(1.5, 1.5)),
    () => draft.fit(draft.combine(dice.some(own, 1))),
    () => {
      const slack = dice.chance(0.3) ? draft.integer(0, 3) : draft.real(0, dice.pick([2, Infinity]), 1);
      draft.fit(draft.combine([slack, ...dice.some(own, 2)]));
      draft.costs.push(times(dice.below(3), slack));
    },
    () => {
      const parallel = draft.combine(dice.some(own, 3));
      draft.fit(parallel);
      draft.fit(times(dice.coefficient(), parallel));
    },
  ];
  for (const step of dice.some(steps, dice.integer(1, 4))) step();
  if (dice.chance(0.5)) moveObjectiveToRow(draft);
}

function moveObjectiveToRow(draft: Draft): void {
  const { dice, costs } = draft;
  const value = draft.valueOf(sum(costs));
  if (Number.isNaN(value)) return;
  const level = dice.chance(0.1)
    ? draft.integer(-Infinity, Infinity, Math.ceil(value))
    : draft.real(dice.pick([-Infinity, -Infinity, value - 5]), Infinity, value);
  const isEquation = !draft.columns[level.index].integer && dice.chance(0.5);
  draft.require(0, minus(level, sum(costs.splice(0))), isEquation ? 0 : Infinity);
  costs.push(times(dice.positive(), level));
}
