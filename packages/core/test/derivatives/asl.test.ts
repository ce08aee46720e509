import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readNl } from '@couenne-ts/nl';
import { expect, it } from 'vitest';
import { lowerModel, Tape, UnsupportedError } from '../../src/index.js';
import { hessianOf, jacobianOf, relativeError, valuesOf } from './helpers.js';

const formats = fileURLToPath(new URL('../../../../../shared/instances/formats', import.meta.url));
const available = existsSync(formats) && spawnSync('gjh_asl_json', ['-v']).error === undefined;
const ASSUMED_START = 0.7;

function askAsl(file: string) {
  const folder = mkdtempSync(join(tmpdir(), 'tape-'));
  try {
    copyFileSync(file, join(folder, 'm.nl'));
    const run = spawnSync('gjh_asl_json', ['m.nl', 'json=m.json', `assumed_primal=${ASSUMED_START}`], { cwd: folder });
    if (run.status !== 0) return undefined;
    return JSON.parse(readFileSync(join(folder, 'm.json'), 'utf8').replaceAll('Infinity', '1e999'));
  } catch {
    return undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The largest difference from the AMPL Solver Library at a file's start; undefined where either cannot evaluate it. */
function largestError(file: string) {
  const asl = askAsl(file);
  if (!asl) return undefined;
  const model = readNl(readFileSync(file));
  const { variables, constraints, objectives } = model;
  if (constraints.complements.some((partner) => partner >= 0)) return undefined;
  // Bounds would let the simplifier assume that the start lies within them.
  variables.lower.fill(-Infinity);
  variables.upper.fill(Infinity);
  variables.integer.fill(0);
  objectives.maximize.fill(0);
  let problem;
  try {
    problem = lowerModel(model, 0);
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
  const { primal, dual } = asl['supplied starting points'];
  const x = Array.from(variables.lower, (_, j) => primal[j] ?? ASSUMED_START);
  const bodies = problem.rows.slice(0, constraints.count).map((row) => row.body);
  const tape = new Tape([...bodies, problem.objective], x.length);
  const evaluations = asl['initial evaluations'];
  const objective = evaluations['objective function'][0];
  const slope = (i: number, j: number) =>
    i < bodies.length ? evaluations["constraints' jacobian"][`${i}_${j}`] : objective.gradient[j];
  let largest = 0;
  const compare = (found: number, expected = 0) => (largest = Math.max(largest, relativeError(found, expected)));
  valuesOf(tape, x).forEach((value, i) => compare(value, evaluations.constraints[i] ?? objective.value));
  jacobianOf(tape, x).forEach((row, i) => row.forEach((entry, j) => compare(entry, slope(i, j))));
  hessianOf(tape, x, [...bodies.map((_, i) => dual[i] ?? 1), 1]).forEach((row, i) => {
    for (let j = 0; j <= i; j++) compare(row[j], objective['lagrangian hessian'][`${i}_${j}`]);
  });
  return largest;
}

it.skipIf(!available)(
  'agrees with the AMPL Solver Library on values, Jacobians and Hessians',
  { timeout: 60_000 },
  () => {
    const files = readdirSync(formats, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.nl'));
    const errors = files.map((file) => ({ file, error: largestError(join(formats, file)) }));
    const compared = errors.filter(({ error }) => error !== undefined);
    expect(compared.filter(({ error }) => !(error! < 1e-9))).toEqual([]);
    expect(compared.length).toBeGreaterThan(files.length / 2);
  },
);
