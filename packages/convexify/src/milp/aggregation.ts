import type { LinearRow } from '@couenne-ts/core';
import { isGlobal } from '../separator.js';
import { SafeInequality } from './safe-inequality.js';

/** The identity `sum(terms) = sum(multipliers[k] * activity of rows[k])`, true whatever the multipliers are. */
export class Aggregation {
  readonly terms: SafeInequality;
  readonly rows: LinearRow[] = [];
  readonly multipliers: number[] = [];
  /** Whether all its rows hold everywhere. */
  global = true;

  constructor(integer: Uint8Array) {
    this.terms = new SafeInequality(integer);
  }

  clear(): void {
    this.terms.clear();
    this.rows.length = this.multipliers.length = 0;
    this.global = true;
  }

  add(row: LinearRow, multiplier: number): void {
    this.terms.addTerms(row, multiplier);
    this.rows.push(row);
    this.multipliers.push(multiplier);
    this.global &&= isGlobal(row);
  }
}
