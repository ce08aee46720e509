import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Evaluator, type Model } from '@couenne-ts/nl';
import { compileMod, ModError } from '../src/index.js';

export const compile = (text: string): Model => compileMod([{ name: 'm.mod', text }]).model;

export function compileFile(path: string): Model {
  const readFile = (name: string, from: string) => {
    const full = resolve(dirname(from), name);
    return { name: full, text: readFileSync(full, 'utf8') };
  };
  return compileMod([readFile(path, '.')], { readFile }).model;
}

export function errorOf(text: string): ModError {
  try {
    compile(text);
  } catch (error) {
    if (error instanceof ModError) return error;
    throw error;
  }
  throw new Error(`compiled: ${text}`);
}

/** The value of a constant expression, after some statements. */
export const valueOf = (expression: string, before = ''): number =>
  new Evaluator(compile(`${before}\nmodel; minimize o_: ${expression};`)).objective();

export function seeded(seed: number): () => number {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** What a solver sees at a point. A row counts by its distances to its sides, wherever its constant is kept. */
export function observe(model: Model, x: ArrayLike<number>) {
  const at = new Evaluator(model, x);
  const { constraints: rows } = model;
  const list = <T>(count: number, item: (index: number) => T) => Array.from({ length: count }, (_, i) => item(i));
  return {
    objectives: list(model.objectives.count, (i) => at.objective(i)),
    rows: list(rows.count, (i) => {
      const body = at.constraint(i);
      return rows.complements[i] >= 0 ? [body, rows.complements[i]] : [body - rows.lower[i], rows.upper[i] - body];
    }),
    logical: list(model.logicalConstraints.count, (i) => at.logicalConstraint(i)),
  };
}

export const close = (a: number, b: number): boolean =>
  a === b || (Number.isNaN(a) && Number.isNaN(b)) || Math.abs(a - b) <= 1e-9 * (1 + Math.min(Math.abs(a), Math.abs(b)));

export function randomPoint({ variables }: Model, random: () => number): number[] {
  return Array.from(variables.lower, (lower, j) => {
    const from = Math.min(Math.max(lower, -1), variables.upper[j]);
    const value = from + random() * Math.min(variables.upper[j] - from, 2);
    return variables.integer[j] ? Math.round(value) : value;
  });
}

/** Where two models with the same order differ at a point. */
export function differences(a: Model, b: Model, x: number[]): string[] {
  const [left, right] = [a, b].map((model) => Object.values(observe(model, x)).flat(2));
  if (left.length !== right.length) return ['the row counts'];
  return left.flatMap((value, k) => (close(value, right[k]) ? [] : [`value ${k}: ${value} and ${right[k]}`]));
}
