import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Evaluator, expr, ModelBuilder, Op, type Model } from '../src/index.js';

export const instances = fileURLToPath(new URL('../../../../shared/instances', import.meta.url));
export const hasAsl = spawnSync('gjh_asl_json', ['-v']).error === undefined;

export function sharedFiles(set: string, extension: string): string[] {
  if (!existsSync(join(instances, set))) return [];
  const files = readdirSync(join(instances, set), { recursive: true, encoding: 'utf8' });
  return files.filter((file) => file.endsWith(extension)).map((file) => join(set, file));
}

export const readShared = (file: string) => readFileSync(join(instances, file));

/** What the AMPL Solver Library makes of a file; undefined where it cannot evaluate the starting point. */
export function askAsl(bytes: Uint8Array) {
  const folder = mkdtempSync(join(tmpdir(), 'nl-'));
  try {
    writeFileSync(join(folder, 'm.nl'), bytes);
    execFileSync('gjh_asl_json', ['m.nl', 'json=m.json', 'assumed_primal=1'], { cwd: folder, stdio: 'ignore' });
    const json = JSON.parse(readFileSync(join(folder, 'm.json'), 'utf8').replaceAll('Infinity', '1e999'));
    const evaluations = json['initial evaluations'];
    return {
      statistics: json['problem statistics'],
      objective: evaluations['objective function'][0].value as number,
      gradient: evaluations['objective function'][0].gradient,
      jacobian: evaluations["constraints' jacobian"],
      constraints: Object.values<number>(evaluations.constraints),
      bounds: Object.values<number[]>(json['variable bounds']),
    };
  } catch {
    return undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Every constraint, logical constraint and objective at a point. */
export function valuesAt(model: Model, x: ArrayLike<number>): number[] {
  const evaluator = new Evaluator(model, x);
  const each = (count: number, value: (i: number) => number) => Array.from({ length: count }, (_, i) => value(i));
  return [
    each(model.constraints.count, (i) => evaluator.constraint(i)),
    each(model.logicalConstraints.count, (i) => evaluator.logicalConstraint(i)),
    each(model.objectives.count, (i) => evaluator.objective(i)),
  ].flat();
}

/** The entries of two lists that differ by more than rounding. */
export function differences(found: number[], expected: number[], tolerance = 1e-9): unknown[] {
  if (found.length !== expected.length) return [{ found: found.length, expected: expected.length }];
  const agree = (a: number, b: number) => Object.is(a, b) || Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(b));
  return found.flatMap((value, k) => (agree(value, expected[k]) ? [] : [{ k, value, expected: expected[k] }]));
}

/** A small model with every kind of segment and node. */
export function everything(): Model {
  const builder = new ModelBuilder();
  const x = builder.addVariable({ lower: -1.5, upper: 2.25, initial: 0.5 });
  const y = builder.addVariable({ lower: 0, integer: true });
  const z = builder.addVariable({ upper: 7 });
  const w = builder.addVariable({ lower: 0, upper: 1, integer: true });
  const inner = builder.addDefinedVariable(expr.plus(expr.sin(x), expr.times(2, y)));
  const outer = builder.addDefinedVariable(expr.times(inner, inner));
  const imported = builder.addFunction({ name: 'lookup', acceptsStrings: true, arity: -2 });
  builder.addConstraint(expr.sum([outer, expr.exp(x), expr.abs(y), z]), { lower: 1, upper: 9, initialDual: -2 });
  builder.addConstraint(imported(['é # \n', x]), { upper: 3 });
  builder.addConstraint(expr.piecewiseLinear([1, 2], [-1, 2, 5], x), { lower: 4, upper: 4 });
  builder.addComplementarity(expr.plus(w, 1), z);
  builder.addLogicalConstraint(expr.or(expr.le(x, 1), expr.apply(Op.AllDiff, [x, y])));
  builder.addObjective(expr.sum([expr.times(x, y), expr.times(1.25, w), 3]), { maximize: true });
  builder.addObjective(expr.times(12.75, z));
  builder.setSuffix('priority', 'variable', 1, 5);
  builder.setSuffix('scale', 'constraint', 4, 0.5);
  builder.setSuffix('tag', 'problem', 0, -3);
  return builder.build();
}
