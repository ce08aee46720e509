import { expr, Op } from '@couenne-ts/nl';
import { defaultOptions, solve } from '@couenne-ts/search';
import { beforeAll, describe, expect, it } from 'vitest';
import { Dice } from '../src/random/dice.js';
import { Draft } from '../src/random/draft.js';
import { generate, variantOf } from '../src/random/generate.js';
import { Oracle } from '../src/random/oracle.js';
import { Summary } from '../src/random/summary.js';
import { faultsOf, runTrial } from '../src/random/trial.js';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

describe('the generator', () => {
  it('repeats a model and its variant from the seed', () => {
    const models = () => seeds(23).map((seed) => generate(seed).build(variantOf(seed, generate(seed))));
    expect(models()).toEqual(models());
  });

  it('writes every numeric and logical operator', () => {
    const written = new Set(seeds(2000).flatMap((seed) => Array.from(generate(seed).build().expressions.op)));
    const refused = ['Precision', 'NumberOfStrings', 'IfStrings', 'String', 'Call'];
    const spellingsOfPow = ['PowConstantExponent', 'PowConstantBase'];
    expect(
      Object.keys(Op)
        .filter((name) => !written.has(Op[name]))
        .sort(),
    ).toEqual([...refused, ...spellingsOfPow].sort());
  });

  it.each([
    ['exact arithmetic on a jump', 0.5, (x) => expr.apply(Op.Floor, [expr.times(4, x)]), 2],
    ['rounding on a jump', 0.1, (x) => expr.apply(Op.Floor, [expr.times(30, x)]), NaN],
    ['rounding at the edge of a domain', 0.1, (x) => expr.sqrt(expr.minus(expr.times(3, x), 0.3)), NaN],
    ['an undefined branch that is not chosen', 0, (x) => expr.ifThenElse(expr.gt(x, 0), expr.log(x), 3), 3],
  ])('trusts a value only where rounding cannot decide it: %s', (_, planted, body, value) => {
    const draft = new Draft(new Dice(0));
    expect(draft.valueOf(body(draft.real(0, 1, planted)))).toBe(value);
  });
});

describe('the oracle', () => {
  // Maximise i j with i + j <= 5: the optimum is 6, and the planted point has 0.
  const draft = new Draft(new Dice(0));
  const [i, j] = [draft.integer(0, 4, 0), draft.integer(0, 4, 0)];
  draft.require(-Infinity, expr.plus(i, j), 5);
  draft.costs.push(expr.neg(expr.times(i, j)));
  draft.maximize = true;
  const model = draft.build();
  const { best } = new Oracle(model, draft.planted, new Dice(0));
  const point = (a, b, objective = a * b) => ({ values: Float64Array.of(a, b), objective, source: 'test' });

  it('finds the optimum by enumeration', () => {
    expect(best.value).toBe(-6);
  });

  it('comes close to a continuous optimum on an equation', () => {
    const curve = new Draft(new Dice(0));
    const [x, y] = [curve.real(-2, 2, 1), curve.real(0, 4, 1)];
    curve.require(0, expr.minus(y, expr.pow(x, 2)), 0);
    curve.costs.push(y, x);
    expect(new Oracle(curve.build(), curve.planted, new Dice(0)).best.value).toBeCloseTo(-0.25, 4);
  });

  it.each([
    [[], {}],
    [['infeasible'], { outcome: { status: 'infeasible' }, incumbent: undefined }],
    [['unbounded'], { outcome: { status: 'unbounded' }, bound: Infinity }],
    [['bound'], { outcome: { status: 'limit', limit: 'time' }, bound: 5.999 }],
    [['bound'], { bound: NaN }],
    [['optimal'], { incumbent: point(2, 2) }],
    [['point'], { incumbent: point(3, 3) }],
    [['point'], { incumbent: point(2.5, 2.5) }],
    [['point'], { incumbent: point(2, 2, 6) }],
  ])('reports %j for the result changed by %j', async (kinds, change) => {
    const result = { ...(await solve(model, defaultOptions)), ...change };
    expect(faultsOf(model, result, best, true).map(({ kind }) => kind)).toEqual(kinds);
  });
});

describe('random models', () => {
  const summary = new Summary();
  beforeAll(async () => {
    // The last two are close calls for the rounding in propagation.
    for (const [seed, family] of [...seeds(300).map((seed) => [seed]), [20864, 'sets'], [39254, 'operators']])
      summary.add(seed, await runTrial(seed, { seconds: 20, nodes: 100 }, generate(seed, family)));
  });

  it('get no false answer', () => {
    expect(summary.faults.examples()).toEqual([]);
  });

  it('are mostly solved, and some are infeasible', () => {
    expect(summary.outcomes.get('optimal').size).toBeGreaterThan(60);
    expect(summary.outcomes.has('infeasible')).toBe(true);
  });

  it.each([
    ...['linearization', 'gomory', 'mir', 'cover', 'clique', 'zero-half', 'implied bound', 'disjunctive'],
    ...['rlt', 'eigenvector', 'odd cycle', 'perspective', 'obbt', 'probing', 'reduced costs', 'strong branching'],
    'elimination',
  ])('reach the plug-in %s', (name) => {
    expect(Array.from(summary.gains.keys())).toContain(name);
  });

  it.each(['hypot', 'monomial', 'perspective', 'polynomial', 'signPower', 'softplus'])(
    'reach the structure %s',
    (name) => {
      expect(Array.from(summary.operators.keys())).toContain(name);
    },
  );
});
