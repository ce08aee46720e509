import { formatGap, formatGeneral, type Incumbent, type Progress, type SolverOptions } from '@couenne-ts/search';
import type { Print } from '../host.js';
import { right } from './numbers.js';

const ROWS_PER_HEADER = 25;
const WIDTHS = [10, 9, 16, 16, 10, 9];

function row(cells: readonly (string | number)[]): string {
  return cells.map((cell, i) => ` ${right(cell, WIDTHS[i])}`).join('');
}

/** The table that follows the search: a line for the root, for each better point, and now and then between. */
export class ProgressTable {
  private rows = 0;
  private last?: Progress;
  /** What found the newest point, until a line has shown it. */
  private source?: string;

  constructor(
    private readonly options: SolverOptions,
    private readonly print: Print,
  ) {}

  noteIncumbent(incumbent: Incumbent): void {
    this.source = incumbent.source;
  }

  update(progress: Progress): void {
    if (!this.isDue(progress)) return;
    if (this.rows++ % ROWS_PER_HEADER === 0) {
      this.print('');
      this.print(row(['Nodes', 'Open', 'Incumbent', 'Bound', 'Gap', 'Time']));
    }
    const { nodes, openNodes, objective, bound, relativeGap, seconds } = progress;
    const incumbent = objective === undefined ? '--' : formatGeneral(objective, 9);
    const cells = [nodes, openNodes, incumbent, formatGeneral(bound, 9), formatGap(relativeGap)];
    this.print(row([...cells, `${seconds.toFixed(2)}s`]) + (this.source === undefined ? '' : `  ${this.source}`));
    this.last = progress;
    this.source = undefined;
  }

  private isDue(progress: Progress): boolean {
    const { mip_log_level, bb_log_level, bb_log_interval } = this.options;
    if (mip_log_level === 0 || bb_log_level === 0) return false;
    const { last } = this;
    if (last === undefined || this.source !== undefined || mip_log_level > 1 || bb_log_level > 1) return true;
    if (last.nodes === 0 && progress.nodes > 0) return true;
    // Lines thin out as a run gets long, and slow nodes still show a sign of life.
    const waited = (progress.seconds - last.seconds) / Math.max(1, progress.seconds / 20);
    return waited >= (progress.nodes - last.nodes >= bb_log_interval ? 1 : 5);
  }
}
