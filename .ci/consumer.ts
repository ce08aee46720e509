// A user's program. It is compiled and run in a fresh project, against the packed libraries.
import { expr, ModelBuilder, readNl, writeNl } from '@couenne-ts/nl';
import { InputError, type Progress, solve } from 'couenne-ts';

function check(holds: boolean, what: string): asserts holds {
  if (!holds) throw new Error(`failed: ${what}`);
}

const builder = new ModelBuilder();
const x = builder.addVariable({ name: 'x', lower: -1, upper: 2 });
builder.addObjective(expr.times(x, x), { maximize: true });
const model = builder.build();

const built = await solve(model);
check(built.status === 'optimal', 'a built model is solved');
check(Math.abs(built.objective - 4) < 1e-3 && Math.abs(built.values.x - 2) < 1e-3, 'values come by name');

const { bytes } = writeNl(model, { binary: true });
check(readNl(bytes).variables.count === 1, 'a written model is read again');
check((await solve(bytes)).status === 'optimal', '.nl bytes are solved');

// Spreading points over a square: feasible points come at once, and a proof takes hours.
const spread = `
  var x {1..14} >= 0, <= 1; var y {1..14} >= 0, <= 1; var d >= 0, <= 2;
  maximize least: d;
  subject to apart {i in 1..14, j in 1..14: i < j}: (x[i] - x[j])^2 + (y[i] - y[j])^2 >= d;`;
const controller = new AbortController();
const onProgress = ({ objective }: Progress): void => {
  if (objective !== undefined) controller.abort();
};
const stopped = await solve(spread, { time_limit: 60 }, { signal: controller.signal, onProgress });
check(stopped.status === 'limit' && stopped.limit === 'interrupt', 'aborting stops the run');
check(stopped.values !== undefined && stopped.objective <= stopped.bound, 'the best point is kept');

// @ts-expect-error The types know every option.
const refusal: unknown = await solve(model, { timelimit: 1 }).catch((error: unknown) => error);
check(refusal instanceof InputError, 'a misspelt option is refused');

console.log('all is well');
