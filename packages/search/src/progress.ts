import type { Run } from './run.js';

/** Seconds between two reports when nothing else calls for one. */
const INTERVAL = 0.2;

/** Rounding outward from zero leaves specks such as -1e-305, and a point may beat the bound within its tolerance. */
export function reportedBound(proven: number, incumbentValue: number): number {
  return Math.min(Math.abs(proven) < 1e-200 ? 0 : proven, incumbentValue);
}

export function gapsOf(value: number, bound: number): { absoluteGap: number; relativeGap: number } {
  if (!Number.isFinite(value) || !Number.isFinite(bound)) return { absoluteGap: Infinity, relativeGap: Infinity };
  const absoluteGap = Math.abs(value - bound);
  return { absoluteGap, relativeGap: absoluteGap === 0 ? 0 : absoluteGap / Math.abs(value) };
}

/** Calls `onProgress` after the root, after each new incumbent, and a few times a second. */
export class ProgressReporter {
  private reportedAt = -Infinity;
  private reportedCount = 0;

  constructor(private readonly run: Run) {}

  update(findBound: () => number, openNodes: number): void {
    const { hooks, clock, incumbents, nodes } = this.run;
    if (!hooks.onProgress) return;
    const { seconds } = clock;
    if (seconds < this.reportedAt + INTERVAL && incumbents.count === this.reportedCount) return;
    [this.reportedAt, this.reportedCount] = [seconds, incumbents.count];
    const bound = reportedBound(findBound(), incumbents.value);
    const { relativeGap } = gapsOf(incumbents.value, bound);
    const objective = incumbents.best?.objective;
    hooks.onProgress({
      nodes: Math.max(0, nodes - 1),
      openNodes,
      objective,
      bound: incumbents.sense * bound,
      relativeGap,
      seconds,
    });
  }
}
