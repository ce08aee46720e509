import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from './table.js';

/** An instance, and its known answer. */
export interface Case {
  readonly name: string;
  readonly file: string;
  readonly maximize: boolean;
  readonly expected: number | 'infeasible' | 'unbounded';
}

export const OUTCOMES = ['solved', 'open', 'wrong', 'crash', 'overtime'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** One solver's run on one instance. */
export interface Run {
  readonly name: string;
  readonly outcome: Outcome;
  readonly seconds: number;
  readonly code?: number;
  readonly objective?: number;
  readonly violation?: number;
  readonly why: string;
}

/** One solver's runs, in the order of the cases. */
export interface Series {
  readonly label: string;
  readonly runs: readonly Run[];
}

export function readCases(folder: string): Case[] {
  const path = join(folder, 'expected.tsv');
  return readTable(path, ['name', 'sense', 'expected']).map(({ name, sense, expected: text }) => {
    const expected = text === 'infeasible' || text === 'unbounded' ? text : Number(text || NaN);
    if (Number.isNaN(expected)) throw new Error(`${path}: ${name}: "${text}" is not a number, infeasible or unbounded`);
    return { name, file: join(folder, `${name}.nl`), maximize: sense === 'max', expected };
  });
}

/** The recorded run of each case. One that took longer than the present limit counts as open. */
export function readRuns(path: string, cases: readonly Case[], limit: number): Run[] {
  const rows = new Map(readTable(path, ['name', 'outcome', 'seconds', 'why']).map((row) => [row.name, row]));
  return cases.map(({ name }) => {
    const row = rows.get(name);
    if (!row) throw new Error(`${path} has no row for ${name}`);
    const outcome = OUTCOMES.find((known) => known === row.outcome);
    const seconds = Number(row.seconds || NaN);
    if (!outcome || Number.isNaN(seconds)) throw new Error(`${path}: ${name} lacks a valid outcome or time`);
    return { name, outcome: outcome === 'solved' && seconds > limit ? 'open' : outcome, seconds, why: row.why };
  });
}

export function writeRuns(path: string, runs: readonly Run[]): void {
  const header = ['name', 'outcome', 'seconds', 'code', 'objective', 'violation', 'why'];
  const rows = runs.map(({ name, outcome, seconds, code, objective, violation, why }) => [
    name,
    outcome,
    seconds.toFixed(3),
    code,
    objective,
    violation?.toPrecision(3),
    why,
  ]);
  writeFileSync(path, [header, ...rows].map((row) => `${row.join('\t')}\n`).join(''));
}
