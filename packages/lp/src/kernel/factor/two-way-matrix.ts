import type { int } from '../numbers.js';
import { PackedLists } from './packed-lists.js';

/** The constraint matrix both ways. Variables below the column count are columns, and the others are rows. */
export class TwoWayMatrix {
  /** Includes the variables of removed rows, which wait to be used again. */
  variableCount: int;
  /** For each row variable, its columns. */
  rows: PackedLists;
  /** For each column, its row variables. */
  readonly columns: PackedLists;

  constructor(readonly columnCount: int) {
    this.variableCount = columnCount;
    this.rows = new PackedLists(columnCount);
    this.columns = new PackedLists(columnCount);
  }
}
