import { formatGeneral } from '@couenne-ts/search';
import uPlot from 'uplot';

const HEIGHT = 210;

function colour(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(name);
}

function axis(unit: string, size: number, space: number): uPlot.Axis {
  const line = { stroke: colour('--line'), width: 1 };
  const values = (_: uPlot, ticks: number[]): string[] => ticks.map((tick) => formatGeneral(tick) + unit);
  return { stroke: colour('--muted'), grid: line, ticks: line, size, space, values };
}

function legendValue(_: uPlot, value: number | null): string {
  return value === null ? '–' : formatGeneral(value);
}

function steps(label: string, stroke: string, dash: number[]): uPlot.Series {
  const paths = uPlot.paths.stepped?.({ align: 1 });
  return { label, stroke: colour(stroke), width: 2, dash, paths, value: legendValue };
}

/** The incumbent and the bound over time. */
export class Plot {
  private readonly chart: uPlot;
  private data: [seconds: number[], incumbent: (number | null)[], bound: (number | null)[]] = [[], [], []];

  constructor(parent: HTMLElement) {
    const options: uPlot.Options = {
      width: parent.clientWidth,
      height: HEIGHT,
      scales: { x: { time: false, range: (_, __, latest) => [0, latest || 1] } },
      axes: [axis(' s', 32, 70), axis('', 76, 32)],
      cursor: { drag: { x: false, y: false } },
      legend: { markers: { stroke: (_, series) => `var(${series === 1 ? '--accent' : '--warm'})` } },
      series: [
        { label: 'Seconds', value: legendValue },
        steps('Incumbent', '--accent', []),
        steps('Bound', '--warm', [7, 4]),
      ],
    };
    this.chart = new uPlot(options, this.data, parent);
    new ResizeObserver(() => this.chart.setSize({ width: parent.clientWidth, height: HEIGHT })).observe(parent);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.chart.redraw());
  }

  clear(): void {
    this.data = [[], [], []];
    this.chart.setData(this.data);
  }

  add(seconds: number, objective: number | undefined, bound: number): void {
    const [times, objectives, bounds] = this.data;
    times.push(seconds);
    objectives.push(objective ?? null);
    bounds.push(Number.isFinite(bound) ? bound : null);
    this.chart.setData(this.data);
  }
}
